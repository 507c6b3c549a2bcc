import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { ax2, trsf, uniform } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';
import {
  areaOf,
  builder,
  compoundOf,
  countOf,
  expectWithin,
  faceOn,
  keyAt,
  leastFacing,
  meshOf,
  openSides,
  rectangle,
  trianglesOf,
  vectorAt,
  volumeOf,
  xy,
} from './support.js';

const folder = new URL('../parts/', import.meta.url);
const names = readdirSync(folder).filter((name) => name.endsWith('.brep'));
const textOf = (name) => readFileSync(new URL(name, folder), 'utf8');
const plane = new K.Plane(xy);
const along = (x) => K.Trsf.Translation(new K.Vec(x, 0, 0));

function expectSolid(shape, deflection?, angle?) {
  const mesher = new K.IncrementalMesh(shape, deflection, angle);
  const mesh = mesher.ThisSolution(1);
  expect(openSides(mesh)).toEqual([]);
  expect(leastFacing(mesh)).toBeGreaterThan(0);
  const area = K.BRepGProp.SurfaceProperties(shape).Mass();
  expectNear(volumeOf(mesh), K.BRepGProp.VolumeProperties(shape).Mass(), area * mesher.Deflection());
  expectWithin(shape, mesh, mesher.Deflection());
}

describe('solids are watertight, face outward and keep the deflection', () => {
  test.each(names)('%s', (name) => expectSolid(K.BRepTools.Read(textOf(name)), undefined, 0.5));

  test('primitives, whole or cut, under any similarity', () => {
    const size = uniform(0.3, 3);
    const primitive = fc
      .tuple(fc.nat(4), ax2, size, size, fc.option(uniform(0.3, 6)))
      .map(([kind, axes, a, b, angle]) => {
        const made = [
          () => new K.Cylinder(axes, a, b),
          () => new K.Cone(axes, a, 0, b),
          () => new K.Cone(axes, a, a + b, b),
          () => new K.Sphere(axes, a),
          () => new K.Torus(axes, a + b, b),
        ][kind]();
        if (angle) made.SetAngle(angle);
        return made.Solid();
      });
    const property = fc.property(primitive, trsf, uniform(0.02, 0.3), uniform(0.4, 2), (solid, by, deflection, angle) =>
      expectSolid(solid.Moved(by), deflection, angle),
    );
    fc.assert(property, { numRuns: 60 });
  });

  test('a prism whose top is its bottom, moved', () => {
    const lift = new K.Location(K.Trsf.Translation(new K.Vec(0, 0, 0.7)));
    const vertex = builder.MakeVertex(new K.Pnt(1, 0, 0));
    const edgeOn = (curve, last, end) => {
      const edge = builder.MakeEdge(curve);
      builder.Range(edge, 0, last);
      builder.Add(edge, vertex);
      builder.Add(edge, end.Reversed());
      return edge;
    };
    const rim = edgeOn(new K.Circle(xy, 1), 2 * Math.PI, vertex);
    const seam = edgeOn(new K.Line(new K.Pnt(1, 0, 0), new K.Dir(0, 0, 1)), 0.7, vertex.Moved(lift));
    const [wall, cap] = [builder.MakeFace(new K.CylindricalSurface(xy, 1)), builder.MakeFace(plane)];
    const line = (u, v, du) => new K.Line2d(new K.Pnt2d(u, v), new K.Dir2d(du, 1 - du));
    builder.UpdateEdge(rim, line(0, 0, 1), wall);
    builder.UpdateEdge(rim.Moved(lift), line(0, 0.7, 1), wall);
    builder.UpdateEdge(seam, line(2 * Math.PI, 0, 0), line(0, 0, 0), wall);
    for (const [face, edges] of [
      [wall, [rim, seam, rim.Moved(lift).Reversed(), seam.Reversed()]],
      [cap, [rim]],
    ]) {
      const wire = builder.MakeWire();
      for (const edge of edges) builder.Add(wire, edge);
      builder.Add(face, wire);
    }
    const prism = compoundOf([wall, cap.Reversed(), cap.Moved(lift)]);
    fc.assert(
      fc.property(trsf, (by) => expectSolid(prism.Moved(by))),
      { numRuns: 10 },
    );
  });

  test('one part at two scales', () => {
    const ball = new K.Sphere(1).Solid();
    expectSolid(compoundOf([ball, ball.Moved(K.Trsf.Scale(new K.Pnt(5, 0, 0), -6))]), 0.05, 1);
  });

  test('but a reversed one faces inward', () => {
    const mesh = meshOf(new K.Wedge(xy, 1, 2, 3).Solid().Reversed());
    expectNear([volumeOf(mesh), leastFacing(mesh)], [-6, 1]);
  });
});

describe('the result', () => {
  const box = new K.Wedge(xy, 1, 2, 3).Solid();

  test("has each face's triangles in the order of an Explorer", () => {
    const shape = compoundOf([box, box.Moved(along(5))]);
    const mesh = meshOf(shape);
    expect([...mesh.faceOffsets]).toEqual(Array.from({ length: 13 }, (_, i) => 2 * i));
    [...new K.Explorer(shape, 'face')].forEach((face, i) => {
      const nodes = new Set(trianglesOf(mesh, 2 * i, 2 * i + 2).flat());
      const sum = [...nodes].map((node) => vectorAt(mesh.positions, node)).reduce((p, q) => p.Added(q));
      expectNear(sum.Divided(4), K.BRepGProp.SurfaceProperties(face).CentreOfMass());
    });
  });

  test("has a polyline through the faces' nodes for each distinct edge, empty for a point", () => {
    const shape = new K.Cone(2, 0, 5).Solid().Moved(K.Trsf.Rotation(xy.Axis(), 1));
    const { positions, edgePositions, edgeOffsets } = meshOf(shape);
    const nodes = new Set(Array.from({ length: positions.length / 3 }, (_, i) => keyAt(positions, i)));
    const edges = K.TopExp.MapShapes(shape, 'edge');
    expect(edgeOffsets).toHaveLength(edges.length + 1);
    edges.forEach((edge, i) => {
      let length = 0;
      for (let k = edgeOffsets[i]; k < edgeOffsets[i + 1]; k++) {
        expect(nodes).toContain(keyAt(edgePositions, k));
        if (k > edgeOffsets[i])
          length += vectorAt(edgePositions, k)
            .Subtracted(vectorAt(edgePositions, k - 1))
            .Magnitude();
      }
      expectRelative(length, K.BRepGProp.LinearProperties(edge).Mass(), 0.003);
    });
  });

  test('has free edges, and is empty for an empty shape', () => {
    const edge = builder.MakeEdge(new K.Circle(xy, 2));
    builder.Range(edge, 0, Math.PI);
    const mesh = meshOf(edge, 1, Math.PI / 2);
    expect(countOf(mesh)).toBe(0);
    expectNear(mesh.edgePositions, [2, 0, 0, 0, 2, 0, -2, 0, 0]);
    expect([...meshOf(compoundOf([])).faceOffsets]).toEqual([0]);
  });

  test('survives being sent to a worker', () => expect(structuredClone(meshOf(box))).toEqual(meshOf(box)));

  test('keeps the triangles of a face that has nothing else', () => {
    const nodes = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1];
    const face = builder.MakeFace(new K.Triangulation({ nodes, triangles: [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3] }));
    const mesh = meshOf(face.Moved(K.Trsf.Mirror(xy)));
    expect(openSides(mesh)).toEqual([]);
    expectNear([volumeOf(mesh), leastFacing(mesh)], [1 / 6, 1]);
  });

  test('closes up against a face that has only triangles', () => {
    const coarse = new K.IncrementalMesh(new K.Cylinder(1, 2).Solid(), 1, 1).Shape();
    const [wall, top, bottom] = K.TopExp.MapShapes(coarse, 'face');
    const bare = builder.MakeFace(K.BRepTool.Triangulation(top).triangulation);
    for (const wire of top.Oriented('forward').Children()) builder.Add(bare, wire);
    expect(openSides(meshOf(compoundOf([wall, bare.Oriented(top.Orientation()), bottom]), 0.01))).toEqual([]);
  });

  test('follows the size of the shape by default', () => {
    for (const r of [1e-3, 1, 1e4])
      expectRelative(new K.IncrementalMesh(new K.Sphere(r).Solid()).Deflection(), 2e-3 * Math.sqrt(3) * r);
  });
});

describe('Shape', () => {
  test.each(['assembly.brep', 'cone-in-sphere.brep', 'loft.brep'])(
    'of %s carries the triangles, in a file too',
    (name) => {
      const shape = K.BRepTools.Read(textOf(name)).Moved(K.Trsf.Mirror(xy));
      const before = K.BRepTools.Write(shape);
      const mesher = new K.IncrementalMesh(shape);
      const copy = K.BRepTools.Read(K.BRepTools.Write(mesher.Shape()));
      const mesh = mesher.ThisSolution(1);
      expectRelative(K.BRepGProp.VolumeProperties(copy, { useTriangulation: true }).Mass(), volumeOf(mesh), 1e-9);
      expectRelative(K.BRepGProp.SurfaceProperties(copy, { useTriangulation: true }).Mass(), areaOf(mesh), 1e-9);
      const [rough, exact] = [true, false].map((useTriangulation) =>
        K.BRepGProp.LinearProperties(copy, { useTriangulation }).Mass(),
      );
      expect(rough).toBeLessThan(exact);
      expectRelative(rough, exact, 0.003);
      expect(K.BRepTools.Write(shape)).toBe(before);
    },
  );
});

describe('progress', () => {
  const shape = K.BRepTools.Read(textOf('tiny-die.brep'));

  test('rises to 1', () => {
    const seen = [];
    new K.IncrementalMesh(shape, { onProgress: (fraction) => seen.push(fraction) });
    expect(seen.length).toBeGreaterThan(10);
    expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
    expect(seen.at(-1)).toBe(1);
  });

  test("is given up by throwing, even one of the kernel's errors", () => {
    const onProgress = () => {
      throw new K.DomainError('enough');
    };
    expect(() => new K.IncrementalMesh(shape, { onProgress })).toThrow('enough');
  });
});

describe('what cannot be meshed', () => {
  const good = faceOn(plane, [rectangle(0, 1, 0, 1)]);
  const open = faceOn(plane, [rectangle(0, 1, 0, 1)]);
  const wire = builder.MakeWire();
  for (const edge of K.TopExp.MapShapes(open, 'edge').slice(1)) builder.Add(wire, edge);
  builder.Remove(open, open.Children()[0]);
  builder.Add(open, wire);

  test.each([
    ['unbounded', builder.MakeFace(plane)],
    ['neither a surface nor triangles', builder.MakeFace()],
    ['a wire is open', open],
    ['crosses itself', faceOn(plane, [[[0, 0], [4, 3], [4, 0], [0, 1]]])], // prettier-ignore
    ['crosses itself', faceOn(plane, [rectangle(0, 4, 0, 4), rectangle(1, 2, 1, 2)])],
    ['clockwise', faceOn(plane, [rectangle(0, 1, 0, 1).reverse()])],
    [
      'covers its surface 10 times',
      faceOn(new K.CylindricalSurface(plane.Position(), 1), [rectangle(0, 20 * Math.PI, 0, 1)]),
    ],
  ])('is reported: %s', (cause, face) => {
    const mesher = new K.IncrementalMesh(compoundOf([good, face, good]));
    expect(mesher.Status()).toBe('degenerate');
    expect(mesher.Failures()).toEqual([{ index: 2, face, cause: expect.stringContaining(cause) }]);
    expect([...mesher.PartialMesh().faceOffsets]).toEqual([0, 2, 2, 4]);
    expect(() => mesher.ThisSolution(1)).toThrow(new RegExp(`face 2: .*${cause}`));
    expect(() => mesher.Shape()).toThrow(K.NotDoneError);
  });

  test.each([
    [[undefined], 'shape must be a Shape'],
    [[good, 0], 'deflection must be positive'],
    [[good, NaN], 'deflection must be a finite number'],
    [[good, '0.1'], 'deflection must be a finite number'],
    [[good, null], 'deflection must be a finite number'],
    [[good, 0.1, 'wide'], 'angle must be a finite number'],
    [[good, 0.1, true, 0.5], 'isRelative must be false'],
    [[good, 0.1, 0.5, 0.5], 'isRelative must be'],
    [[good, 0.1, false, 0.5, true], 'isInParallel must be false'],
    [[good, {}, undefined, 0.5], 'deflection must be a finite number'],
    [[good, { angle: -1 }], 'angle must be positive'],
    [[good, { deflecton: 1 }], 'each key of options'],
    [[good, { onProgress: 1 }], 'onProgress must be a function'],
  ])('bad arguments are refused: %#', (args, message) => expect(() => new K.IncrementalMesh(...args)).toThrow(message));

  test("OCCT's order of arguments is understood", () => {
    for (const isRelative of [false, undefined]) {
      const mesher = new K.IncrementalMesh(good, 0.1, isRelative, 0.4, false);
      expect([mesher.Deflection(), mesher.Angle()]).toEqual([0.1, 0.4]);
    }
  });

  test('too many triangles are refused', () => {
    const ball = new K.Sphere(1).Solid();
    const many = (part) => compoundOf(Array.from({ length: 200 }, (_, i) => part.Moved(along(i))));
    const ellipse = builder.MakeEdge(new K.Ellipse(xy, 2, 1));
    builder.Range(ellipse, 0, 6);
    const cam = K.BRepTools.Read(textOf('extruded-cam.brep'));
    for (const args of [
      [ball, 1e-8],
      [ball, 1e-300],
      [ball, 5e-324],
      [ball, 1, 1e-6],
      [many(many(ball)), 1e-3],
      [ellipse, 1e-15],
      [cam, 1e-14],
    ]) {
      expect(() => new K.IncrementalMesh(...args)).toThrow(/past the limit of 20000000/);
    }
  });

  test('a damaged file ends in a finite mesh, in reported faces or in a KernelError', () => {
    const values = fc.constantFrom('0', '-3', '7.5', '1e-12', '1e6', '1e15', '1e300');
    const property = fc.property(fc.constantFrom(...names), uniform(0, 0.999), values, (name, share, value) => {
      const text = textOf(name);
      const numbers = [...text.matchAll(/-?\d+\.\d+(e-\d+)?/g)];
      const { index, 0: old } = numbers[Math.floor(share * numbers.length)];
      try {
        const shape = K.BRepTools.Read(text.slice(0, index) + value + text.slice(index + old.length));
        for (const array of Object.values(new K.IncrementalMesh(shape).PartialMesh()))
          expect(array.every(Number.isFinite)).toBe(true);
      } catch (error) {
        if (!(error instanceof K.KernelError)) throw error;
      }
    });
    fc.assert(property, { numRuns: 60 });
  });
});
