import * as K from 'tscade';
import { describe, expect, test } from 'vitest';
import { expectRelative } from '../support/near.js';
import { tee } from './cases.js';
import { alongX, box, common, cone, cylinder, faultsOf, partsOf, pick, pnt, spandrel, volumeOf } from './shapes.js';
import { trial } from './trial.js';

const typeOf = (face) => K.BRepTool.Surface(face).GetType();
const block = box(0, 0, 0, 10, 20, 8);

/** The greatest angle between the first faces and their neighbours, along the edges that they share. */
function worstAngle(shape, blends) {
  const normalAt = (face, point) => {
    const surface = K.BRepTool.Surface(face);
    const { u, v } = new K.ProjectPointOnSurf(point, surface).ThisSolution(1);
    return surface.Normal(u, v);
  };
  const angles = blends.flatMap((blend) =>
    partsOf(blend, 'edge').flatMap((edge) => {
      const other = partsOf(shape, 'face').find(
        (face) => !face.IsSame(blend) && partsOf(face, 'edge').some((own) => own.IsSame(edge)),
      );
      if (!other || K.BRepTool.Degenerated(edge)) return [];
      const curve = new K.EdgeCurve(edge);
      return Array.from({ length: 23 }, (_, i) => {
        const point = curve.Value(
          curve.FirstParameter() + ((i + 0.4) / 23) * (curve.LastParameter() - curve.FirstParameter()),
        );
        return Math.asin(new K.Vec(normalAt(blend, point)).CrossMagnitude(new K.Vec(normalAt(other, point))));
      });
    }),
  );
  expect(angles.length).toBeGreaterThan(40);
  return Math.max(...angles);
}

describe('surfaces', () => {
  test.each([
    ['cylinder', K.MakeFillet, block, [[0, 0, 4]]],
    ['plane', K.MakeChamfer, block, [[0, 0, 4]]],
    ['torus', K.MakeFillet, cone(6, 4, 8), [[-4, 0, 8]]],
    ['cone', K.MakeChamfer, cylinder(5, 8), [[-5, 0, 8]]],
  ])('a %s is stored as one', (type, Blend, shape, where) => {
    const [edge] = pick(shape, 'edge', where);
    expect(new Blend(shape, edge, 1).Generated(edge).map(typeOf)).toEqual([type]);
  });

  test.each([1, 0.1])('a fitted fillet of radius %d is tangent to both pipes', (radius) => {
    const shape = tee();
    const made = new K.MakeFillet(shape, pick(shape, 'edge', [[0, 3, Math.sqrt(27)]]), radius);
    const fitted = partsOf(made.Shape(), 'face').filter((face) => typeOf(face) === 'bspline');

    expect(faultsOf(made.Shape())).toEqual([]);
    expect(worstAngle(made.Shape(), fitted)).toBeLessThan(1e-6);
  });

  test('a fillet narrows to a point where its faces become tangent', () => {
    // The two cylinders touch at (0, ±5, 0). A ball rolls in their common part along an ellipse with half axes 4 and 4√2.
    const shape = common(cylinder(alongX(-9, 0, 0), 5, 18), cylinder(new K.Ax2(pnt(0, 0, -9), K.gp.DZ()), 5, 18));
    const rounded = new K.MakeFillet(shape, pick(shape, 'edge'), 1).Shape();

    expect(faultsOf(rounded)).toEqual([]);
    for (const face of partsOf(rounded, 'face').filter((face) => typeOf(face) === 'bspline')) {
      const { u1, u2 } = K.BRepTool.Surface(face).Bounds();
      const point = K.BRepTool.Surface(face).Value(0.3 * u1 + 0.7 * u2, 0.4);
      const axes = new K.Ax2(
        pnt(),
        new K.Dir(point.Z() > 0 ? 1 : -1, 0, point.X() > 0 ? -1 : 1),
        new K.Dir(Math.sign(point.X()), 0, Math.sign(point.Z())),
      );
      expectRelative(new K.ProjectPointOnCurve(point, new K.Ellipse(axes, 4 * Math.SQRT2, 4)).LowerDistance(), 1, 1e-6);
    }
    expect(volumeOf(rounded)).toBeLessThan((16 / 3) * 125 - 1);
  });
});

test('three radii at a corner leave less than the two smaller would, and more than the two larger', () => {
  const edges = pick(block, 'edge', [
    [0, 0, 4],
    [0, 5, 8],
    [5, 0, 8],
  ]);
  const [most, shape, least] = [
    [1, 2, 2],
    [1, 2, 3],
    [1, 3, 3],
  ].map((radii) => new K.MakeFillet(block, edges, radii).Shape());

  expect(faultsOf(shape)).toEqual([]);
  expect(volumeOf(shape)).toBeLessThan(volumeOf(most));
  expect(volumeOf(shape)).toBeGreaterThan(volumeOf(least));
});

describe('history', () => {
  const [top, bottom] = pick(block, 'face', [
    [5, 5, 8],
    [5, 5, 0],
  ]);

  test('an edge generates its fillet, and a vertex its ball', () => {
    const edges = pick(block, 'edge', [
      [0, 0, 4],
      [0, 5, 8],
      [5, 0, 8],
    ]);
    const vertex = partsOf(block, 'vertex').find((one) => K.BRepTool.Pnt(one).Distance(pnt(0, 0, 8)) === 0);
    const made = new K.MakeFillet(block, edges, 2);

    expect(edges.map((edge) => [made.IsDeleted(edge), ...made.Generated(edge).map(typeOf)])).toEqual(
      Array(3).fill([true, 'cylinder']),
    );
    expect(made.Generated(vertex).map(typeOf)).toEqual(['sphere']);
    expectRelative(K.BRepGProp.SurfaceProperties(made.Modified(top)[0]).Mass(), 8 * 18, 1e-9);
  });

  test('an untouched face is shared, and one that is used up is deleted', () => {
    const made = new K.MakeFillet(
      block,
      pick(block, 'edge', [
        [0, 5, 8],
        [10, 5, 8],
      ]),
      5,
    );

    expect(partsOf(made.Shape(), 'face').some((face) => face.IsSame(bottom))).toBe(true);
    expect([made.IsDeleted(bottom), made.Modified(bottom), made.IsDeleted(top)]).toEqual([false, [], true]);
  });

  test('it runs through rounds', () => {
    const edges = pick(block, 'edge', [
      [0, 0, 4],
      [0, 5, 8],
      [5, 0, 8],
    ]);
    const made = new K.MakeFillet(block, edges, [3, 1, 1]);

    expect(edges.map((edge) => made.Generated(edge).map(typeOf).includes('cylinder'))).toEqual([true, true, true]);
  });

  test('a wall keeps its face and generates the other side, and an open face becomes the rim', () => {
    const made = new K.MakeThickSolid(block, top, -1);
    const areas = (faces) => faces.map((face) => Number(K.BRepGProp.SurfaceProperties(face).Mass().toFixed(6)));

    expect([made.IsDeleted(bottom), areas(made.Generated(bottom)), areas(made.Modified(top))]).toEqual([
      false,
      [144],
      [56],
    ]);
  });
});

describe('arguments', () => {
  const [edge] = pick(block, 'edge', [[0, 0, 4]]);

  test('each solid of a compound is blended on its own', () => {
    const both = K.BRepBuilderAPI.MakeCompound([block, box(20, 0, 0, 1, 1, 1)]);
    expectRelative(volumeOf(new K.MakeFillet(both, edge, 2).Shape()), 1601 - 8 * spandrel(2), 1e-9);
  });

  test('a seam alone is nothing to blend', () => {
    const rod = cylinder(5, 8);
    expect(new K.MakeFillet(rod, pick(rod, 'edge', [[5, 0, 4]]), 1).Status()).toBe('degenerate');
  });

  test.each([
    [() => new K.MakeFillet(cylinder(1, 1), edge, 1), /a part of shape/],
    [() => new K.MakeFillet(block, edge, 0), /radius/],
    [() => new K.MakeFillet(block, [edge], [1, 2]), /radius/],
    [() => new K.MakeChamfer(block, edge, 1, 2, pick(block, 'face', [[5, 5, 8]])), /faces that have edges\[0\]/],
    [() => new K.MakeThickSolid(block, [], 0), /offset/],
  ])('a bad one throws at once (%#)', (call, message) => expect(call).toThrow(message));
});

test('seeded blends of machined blocks are right or refused', () => {
  const trials = Array.from({ length: 24 }, (_, seed) => trial(seed));

  expect(trials.flatMap(({ label, faults = [] }) => faults.map((fault) => `${label}: ${fault}`))).toEqual([]);
  expect(trials.filter(({ shape }) => shape).length).toBeGreaterThan(8);
}, 60_000);
