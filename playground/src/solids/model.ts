import {
  BufferAttribute,
  BufferGeometry,
  Box3,
  Color,
  CylinderGeometry,
  DoubleSide,
  GridHelper,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  MeshPhongMaterial,
  SphereGeometry,
  SRGBColorSpace,
  Vector3,
  type Material,
  type Raycaster,
} from 'three';
import { niceStep } from '../shell/numbers.js';
import type { ProductFacts } from './product.js';
import type { Body, Survey } from './protocol.js';
import { AXIS_COLOURS, PICKED_COLOUR } from './report.js';
import type { State } from './state.js';

// Pushed back a little, so that the edges are not lost in the faces.
const SKIN = { side: DoubleSide, shininess: 40, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
const PLAIN_COLOUR = '#9db0dc';
const OVERLAY = { depthTest: false, transparent: true };

/** Shared by all models, so that a slider does not compile shaders. The colours do on light and on dark. */
const MATERIALS = {
  face: new MeshPhongMaterial({ ...SKIN, color: PLAIN_COLOUR }),
  painted: new MeshPhongMaterial({ ...SKIN, vertexColors: true }),
  clear: new MeshPhongMaterial({ ...SKIN, vertexColors: true, transparent: true, depthWrite: false }),
  picked: new MeshPhongMaterial({ ...SKIN, color: PICKED_COLOUR }),
  edge: new LineBasicMaterial({ color: '#1f2a4a' }),
  wire: new LineBasicMaterial({ color: '#5f82f0' }),
  triangle: new MeshBasicMaterial({ color: '#1f2a4a', wireframe: true, transparent: true, opacity: 0.3 }),
  floor: new LineBasicMaterial({ color: '#8790a8', transparent: true, opacity: 0.22 }),
  axes: AXIS_COLOURS.map((color) => new MeshBasicMaterial({ ...OVERLAY, color })),
  rim: new MeshBasicMaterial({ ...OVERLAY, color: '#1b2030' }),
  centre: new MeshBasicMaterial({ ...OVERLAY, color: '#ffffff' }),
};

/** Has the materials let go of the renderer that drew with them. They can be used again. */
export function freeMaterials(): void {
  for (const material of Object.values(MATERIALS).flat()) material.dispose();
}

/** The colour and the opacity of each node's face. Faces share no nodes. */
function coloursOfNodes({ positions, indices, faceOffsets }: Survey['mesh'], colors: Float32Array): BufferAttribute {
  const values = new Float32Array((4 * positions.length) / 3);
  for (let face = 0; 4 * face < colors.length; face++) {
    const [r, g, b, opacity] = colors.subarray(4 * face);
    const colour = Number.isNaN(r) ? new Color(PLAIN_COLOUR) : new Color().setRGB(r, g, b, SRGBColorSpace);
    const entry = [...colour.toArray(), opacity];
    for (let i = 3 * faceOffsets[face]; i < 3 * faceOffsets[face + 1]; i++) values.set(entry, 4 * indices[i]);
  }
  return new BufferAttribute(values, 4);
}

/** A shape as three.js objects, moved to the origin and scaled to a radius of 1, which single precision can hold. */
export class Model extends Group {
  /** Half the diagonal of the shape's box. */
  readonly radius: number;
  private readonly middle: Vector3;
  private readonly skin: Mesh<BufferGeometry, Material[]>;
  private readonly triangles: Mesh;
  private readonly axes = new Group();
  private readonly faceOffsets: Uint32Array;
  private readonly product: ProductFacts | undefined;
  /** The faces that are drawn as picked. */
  private picked = '';

  constructor({ mesh, body, faces, product }: Survey) {
    super();
    const box = new Box3().setFromArray(mesh.positions).union(new Box3().setFromArray(mesh.edgePositions));
    this.middle = box.getCenter(new Vector3());
    this.radius = box.getSize(new Vector3()).length() / 2 || 1;
    this.faceOffsets = mesh.faceOffsets;

    const surface = new BufferGeometry()
      .setAttribute('position', this.placed(mesh.positions))
      .setAttribute('normal', new BufferAttribute(new Float32Array(mesh.normals), 3))
      .setIndex(new BufferAttribute(mesh.indices, 1));
    this.product = product;
    if (product) surface.setAttribute('color', coloursOfNodes(mesh, product.colors));
    this.skin = new Mesh(surface, [product ? MATERIALS.painted : MATERIALS.face, MATERIALS.picked, MATERIALS.clear]);
    this.triangles = new Mesh(surface, MATERIALS.triangle);

    const ends: number[] = [];
    mesh.edgeOffsets.forEach((first, edge, offsets) => {
      for (let i = first + 1; i < offsets[edge + 1]; i++) ends.push(i - 1, i);
    });
    const lines = new BufferGeometry().setAttribute('position', this.placed(mesh.edgePositions)).setIndex(ends);
    const edges = new LineSegments(lines, faces.length > 0 ? MATERIALS.edge : MATERIALS.wire);
    this.add(this.skin, this.triangles, edges, this.axes);
    if (!box.isEmpty()) this.addFloor(box.min.z);
    if (body) this.addAxes(body);
  }

  /** Shows the parts that the state asks for, and colours its face or its part. */
  dress({ axes, triangles, face, part }: State): void {
    this.axes.visible = axes;
    this.triangles.visible = triangles;
    const { faceOffsets, product } = this;
    const [from, to] = (part > 0 ? product?.parts.at(part - 1)?.faces : undefined) ?? [face - 1, face];
    if (this.picked === `${from} ${to}`) return;
    this.picked = `${from} ${to}`;
    const materialOf = (i: number): number =>
      i >= from && i < to ? 1 : product && product.colors[4 * i + 3] < 1 ? 2 : 0;
    const { geometry } = this.skin;
    geometry.clearGroups();
    for (let start = 0, end = 1; end < faceOffsets.length; end++) {
      if (end + 1 < faceOffsets.length && materialOf(end) === materialOf(start)) continue;
      geometry.addGroup(3 * faceOffsets[start], 3 * (faceOffsets[end] - faceOffsets[start]), materialOf(start));
      start = end;
    }
  }

  /** The number, from 1, of the first face that a ray meets, or 0. */
  faceOn(ray: Raycaster): number {
    const triangle = ray.intersectObject(this.skin)[0]?.faceIndex ?? -1;
    return this.faceOffsets.findIndex((offset) => offset > triangle);
  }

  /** Frees the memory of the graphics card. */
  free(): void {
    this.traverse((part) => (part as Partial<Mesh>).geometry?.dispose());
  }

  private placed(coordinates: ArrayLike<number>): BufferAttribute {
    const middle = this.middle.toArray();
    const placed = new Float32Array(coordinates.length).map((_, i) => (coordinates[i] - middle[i % 3]) / this.radius);
    return new BufferAttribute(placed, 3);
  }

  /** Squares of a round size, so that the shape is seen to grow on them. */
  private addFloor(z: number): void {
    const square = niceStep(this.radius / 8) / this.radius;
    const count = 2 * Math.ceil(0.9 / square);
    const floor = new LineSegments(new GridHelper(count * square, count).geometry, MATERIALS.floor);
    floor.rotation.x = Math.PI / 2;
    floor.position.z = (z - this.middle.z) / this.radius - 0.004;
    this.add(floor);
  }

  private addAxes({ centre, axes }: Body): void {
    const rods = axes.map((axis, i) => {
      const rod = new Mesh(new CylinderGeometry(0.005, 0.005, 1.7, 8), MATERIALS.axes[i]);
      rod.quaternion.setFromUnitVectors(new Vector3(0, 1, 0), new Vector3(...axis));
      return rod;
    });
    const ball = (radius: number, material: Material): Mesh => new Mesh(new SphereGeometry(radius), material);
    this.axes.add(...rods, ball(0.032, MATERIALS.rim), ball(0.021, MATERIALS.centre));
    this.axes.children.forEach((part, i) => (part.renderOrder = i + 1));
    this.axes.position.fromArray(this.placed(centre).array);
  }
}
