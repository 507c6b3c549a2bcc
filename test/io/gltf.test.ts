import { validateBytes } from 'gltf-validator';
import { Box3, SRGBColorSpace, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import * as K from 'tscade';
import { expect, test } from 'vitest';
import { cart, CURVES, mirror, scale, SHAPES, shift, turn } from './step-shapes.js';

const { Write } = K.RWGltf;
const { MakeCompound } = K.BRepBuilderAPI;
const box = K.BRepPrimAPI.MakeBox(1, 2, 3);
const close = (values, places) => values.map((value) => expect.closeTo(value, places));

/** A file as three.js reads it, and its tables. Khronos's validator must have nothing against it. */
async function load(bytes) {
  const { issues } = await validateBytes(bytes);
  expect(issues.messages.filter(({ code }) => code !== 'NODE_EMPTY')).toEqual([]);
  const { scene, parser } = await new GLTFLoader().parseAsync(bytes.buffer, '');
  scene.updateMatrixWorld();
  return { scene, json: parser.json };
}

/** The volume within the triangles of an object in mm³, and its centre in mm and with Z up. */
function measure(object) {
  let [volume, outward] = [0, 0];
  const centre = new Vector3();
  object.traverse(({ geometry, matrixWorld, isMesh }) => {
    for (let i = 0; isMesh && i < geometry.index.count; i += 3) {
      const at = (name, k) => new Vector3().fromBufferAttribute(geometry.attributes[name], geometry.index.getX(i + k));
      const [p, q, r] = [0, 1, 2].map((k) => at('position', k));
      outward = Math.min(outward, q.clone().sub(p).cross(r.clone().sub(p)).normalize().dot(at('normal', 0)));
      for (const corner of [p, q, r]) corner.applyMatrix4(matrixWorld).multiplyScalar(1000);
      const cone = (Math.sign(matrixWorld.determinant()) * p.dot(q.clone().cross(r))) / 6;
      volume += cone;
      centre.addScaledVector(p.add(q).add(r), cone / 4);
    }
  });
  expect(outward).toBe(0);
  return { volume, centre: [centre.x / volume, -centre.z / volume, centre.y / volume] };
}

test('a shape is in metres, with its Z up', async () => {
  const extent = async (options) => {
    const { min, max } = new Box3().setFromObject((await load(Write(box, options))).scene);
    return [...min.toArray(), ...max.toArray()];
  };
  expect(await extent()).toEqual(close([0, 0, -0.002, 0.001, 0.003, 0], 9));
  expect(await extent({ up: 'y', shapeUnit: 'inch' })).toEqual(close([0, 0, 0, 0.0254, 0.0508, 0.0762], 7));
});

test.each(Object.entries(SHAPES))('%s', async (_, [make, , volume]) => {
  const shape = make().Moved(turn.Multiplied(mirror).Multiplied(scale(2)));
  const { scene } = await load(Write(shape));
  if (volume) expect(measure(scene).volume / (8 * volume)).toBeCloseTo(1, 1.3);
  const centre = new Box3().setFromObject(scene, true).getCenter(new Vector3()).multiplyScalar(1000);
  const bounds = K.BRepBndLib.Add(shape);
  const middle = bounds
    .CornerMin()
    .Coord()
    .map((least, i) => (least + bounds.CornerMax().Coord()[i]) / 2);
  expect([centre.x, -centre.z, centre.y]).toEqual(close(middle, 1));
});

test('an assembly keeps its tree, instances, names and colours', async () => {
  const assembly = cart();
  const { scene, json } = await load(Write(assembly, { deflection: 1e-3 }));
  const treeOf = ({ name, children }) => (children ? { [name]: children.map((i) => treeOf(json.nodes[i])) } : name);
  const wheels = ['near', 'far'];
  expect(treeOf(json.nodes[json.scenes[0].nodes[0]])).toEqual({
    cart: ['plate', { axle: wheels }, { rear: wheels }, 'spare'],
  });
  const meshes = json.meshes.filter(({ name }) => name === 'wheel');
  expect(meshes.map(({ primitives }) => primitives[0].attributes)).toEqual(
    Array(2).fill(meshes[0].primitives[0].attributes),
  );

  const looks = [];
  scene.traverse(
    ({ material }) => material && looks.push([material.color.getHexString(SRGBColorSpace), material.opacity]),
  );
  expect(looks).toEqual([['ff0000', 1], ['00ff00', 1], ...Array(4).fill(['0000ff', 0.75]), ['ffff00', 0.75]]);
  assembly.Children().forEach((child, i) => {
    const props = K.BRepGProp.VolumeProperties(child.Shape());
    const { volume, centre } = measure(scene.children[0].children[i]);
    expect([volume / props.Mass(), ...centre]).toEqual(close([1, ...props.CentreOfMass().Coord()], 3));
  });
});

test('colours are linear, and names stay text', async () => {
  const name = '"}\\\n部😀';
  const { json } = await load(Write(new K.Assembly({ name, shape: box, color: [0.5, 0.02, 1] })));
  expect(json.materials[0].pbrMetallicRoughness.baseColorFactor).toEqual(close([0.21404, 0.02 / 12.92, 1, 1], 5));
  expect([json.nodes[0].name, json.meshes[0].name]).toEqual([name, name]);
});

test('every half turn keeps its axis', async () => {
  for (const axis of [K.gp.OX(), K.gp.OY(), K.gp.OZ()]) {
    const trsf = K.Trsf.Rotation(axis, Math.PI);
    const { scene } = await load(Write(new K.Assembly({ shape: box }).Moved(trsf)));
    expect(measure(scene).centre).toEqual(close(new K.Pnt(0.5, 1, 1.5).Transformed(trsf).Coord(), 5));
  }
});

test('a solid that a shape places often is stored once', async () => {
  const { json, scene } = await load(Write(MakeCompound([0, 5, 10].map((x) => box.Moved(shift(x, 0, 0))))));
  expect([json.meshes.length, json.nodes.length, measure(scene).volume]).toEqual([1, 4, expect.closeTo(18, 4)]);
});

test('a part far from the origin keeps its digits', async () => {
  const { scene } = await load(Write(box.Moved(shift(1e8, 0, 0))));
  const { min, max } = new Box3().setFromObject(scene);
  expect([min.x, max.x]).toEqual(close([1e5, 1e5 + 1e-3], 8));
});

test('free edges are lines, a fine mesh has long indices, and nothing is a valid file too', async () => {
  const { json } = await load(Write(CURVES.polygon[0]()));
  const [{ mode, indices }] = json.meshes[0].primitives;
  expect([mode, json.accessors[indices].count]).toEqual([1, 6]);
  const fine = await load(Write(K.BRepPrimAPI.MakeCylinder(1, 1), { angle: 3e-4 }));
  expect(fine.json.accessors.map(({ componentType }) => componentType)).toContain(5125);
  expect((await load(Write(MakeCompound([])))).json.meshes).toBeUndefined();
});

test('a face that cannot be meshed is named, and progress rises to 1', () => {
  const endless = new K.BRepBuilder().MakeFace(new K.Plane(K.gp.XOY()));
  expect(() => Write(MakeCompound([box, endless]))).toThrow(/face 7: /);
  expect(() => Write(cart(), { shapeUnit: 'm' })).toThrow(/shapeUnit must be the assembly's own, mm/);
  const fractions = [];
  Write(cart(), { onProgress: (fraction) => fractions.push(fraction) });
  expect([fractions.length > 2, fractions.at(-1), fractions]).toEqual([true, 1, [...fractions].sort()]);
});
