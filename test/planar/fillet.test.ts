import fc from 'fast-check';
import * as K from 'tscade';
import { expect, test } from 'vitest';
import { expectNear } from '../support/near.js';
import {
  areaOf,
  at,
  circle,
  curvesOf,
  distanceTo,
  ellipse,
  kindsOf,
  lengthOf,
  MakeArc,
  MakeEdge,
  MakeFace,
  MakeWire,
  path,
  polygon,
  rectangle,
  tilt,
  vertexAt,
} from './support.js';

const { PI } = Math;
const plate = (holes = []) => MakeFace(rectangle(0, 0, 20, 10), holes);
const halfDisc = () => MakeFace(MakeWire([MakeEdge(at(-4, 0), at(4, 0)), MakeArc(at(4, 0), at(0, 4), at(-4, 0))]));
const cause = (fillet) => {
  expect(fillet.Status()).toBe('degenerate');
  return () => fillet.Shape();
};

/** The greatest angle between edges that follow each other in a closed wire. */
function sharpestTurn(wire) {
  const ends = [...new K.WireExplorer(wire)].map((edge) => {
    const curve = new K.EdgeCurve(edge);
    const both = [curve.FirstParameter(), curve.LastParameter()].map((t) => curve.DN(t, 1));
    return edge.Orientation() === 'forward' ? both : both.reverse().map((tangent) => tangent.Reversed());
  });
  return Math.max(...ends.map(([start], i) => start.Angle(ends.at(i - 1)[1])));
}

test('all corners are rounded, the hollow ones and those of holes too', () => {
  const face = MakeFace(polygon([0, 0], [20, 0], [20, 10], [10, 10], [10, 20], [0, 20]), [rectangle(2, 2, 8, 8)]);
  expectNear(areaOf(new K.MakeFillet2d(face, 2).Shape()), 300 - 36 - (5 - 1 - 4) * (4 - PI), 1e-10);
  for (const scale of [1, -3]) {
    const made = new K.MakeFillet2d(plate().Moved(tilt(scale)).Reversed(), 2 * Math.abs(scale)).Shape();
    expectNear(areaOf(made) / scale ** 2, 200 - 4 * (4 - PI), 1e-10);
    for (const wire of made.Children()) expect(sharpestTurn(wire)).toBeLessThan(1e-12);
  }
});

test('history tells the fillet, the trimmed edges and those left alone', () => {
  const face = plate();
  const corner = vertexAt(face, 20, 0);
  const [bottom, right, top] = K.TopExp.MapShapes(face, 'edge');
  const fillet = new K.MakeFillet2d(face, [corner], 3);
  expectNear(
    [fillet.Generated(corner), fillet.Modified(bottom), fillet.Modified(right)].flat().map(lengthOf),
    [1.5 * PI, 17, 7],
    1e-12,
  );
  expect([fillet.Modified(top), fillet.IsDeleted(top), fillet.IsDeleted(corner)]).toEqual([[], false, true]);
  expect(fillet.Modified(face)[0].IsSame(fillet.Shape())).toBe(true);
  expectNear(areaOf(face), 200, 1e-12);
});

test('fillets may use up an edge, alone or in pairs', () => {
  const face = plate();
  const slot = new K.MakeFillet2d(face, 5);
  expect(kindsOf(slot.Shape())).toHaveLength(6);
  expectNear(areaOf(slot.Shape()), 100 + 25 * PI, 1e-10);
  expect(slot.IsDeleted(K.TopExp.MapShapes(face, 'edge')[1])).toBe(true);
  expectNear(areaOf(new K.MakeFillet2d(face, [vertexAt(face, 0, 0)], 10).Shape()), 100 + 25 * PI, 1e-10);
  expectNear(areaOf(new K.MakeFillet2d(MakeFace(polygon([0, 0], [4, 0], [0, 3])), 1).Shape()), PI, 1e-10);
  expect(kindsOf(new K.MakeFillet2d(path([0, 0], [3, 0], [3, 3]), 3).Shape())).toEqual(['circle']);
  expectNear(areaOf(new K.MakeFillet2d(halfDisc(), 2).Shape()), 4 * PI, 1e-9);
});

test('what does not fit names its corner', () => {
  const face = plate();
  expect(cause(new K.MakeFillet2d(face, [vertexAt(face, 20, 10)], 11))).toThrow(
    /radius 11 does not fit the corner at \(20, 10, 0\)/,
  );
  expect(cause(new K.MakeFillet2d(face, 6))).toThrow(/too short.*\(20, 0, 0\).*\(20, 10, 0\)/);
  expect(cause(new K.MakeFillet2d(face, { chamfer: 11 }))).toThrow(/chamfer of 11/);
  expect(cause(new K.MakeFillet2d(plate([circle(1.5, 1.5, 1)]), 4))).toThrow(/another edge.*\(0, 0, 0\)/);
  expect(cause(new K.MakeFillet2d(plate([circle(0.5, 0.5, 0.2)]), 4))).toThrow(/another wire.*\(0, 0, 0\)/);
  const straight = path([0, 0], [1, 0], [2, 0]);
  expect(cause(new K.MakeFillet2d(straight, [vertexAt(straight, 1, 0)], 1))).toThrow(/tangent.*\(1, 0, 0\)/);
  expect(() => new K.MakeFillet2d(straight, [vertexAt(straight, 2, 0)], 1)).toThrow(/\(2, 0, 0\) is not/);
});

test('chamfers are even, uneven or at an angle, and measured along the edges', () => {
  const face = plate();
  const vertex = vertexAt(face, 20, 0);
  const [bottom, right] = K.TopExp.MapShapes(face, 'edge');
  const cut = (corner) => new K.MakeFillet2d(face, [{ vertex, ...corner }]);
  expectNear(areaOf(new K.MakeFillet2d(face, { chamfer: 2 }).Shape()), 192, 1e-10);
  expectNear(lengthOf(cut({ edge: right, chamfer: 2, otherChamfer: 5 }).Modified(bottom)[0]), 15, 1e-12);
  expectNear(
    lengthOf(cut({ edge: bottom, chamfer: 3, angle: PI / 3 }).Modified(right)[0]),
    10 - 3 * Math.sqrt(3),
    1e-12,
  );
  expect(() => cut({ radius: 1, chamfer: 1 })).toThrow(/corners\[0\] must have/);
  const half = halfDisc();
  expectNear(
    lengthOf(new K.MakeFillet2d(half, { chamfer: 1 }).Modified(K.TopExp.MapShapes(half, 'edge')[1])[0]),
    4 * PI - 2,
    1e-9,
  );
});

test('fillets are tangent to ellipses and splines, also where an edge meets itself', () => {
  const lens = MakeWire([
    MakeEdge(ellipse(6, 3), 0, PI),
    MakeEdge(new K.BezierCurve([at(-6, 0), at(-2, -3), at(3, 0), at(6, 0)])),
  ]);
  const drop = MakeWire([MakeEdge(new K.BezierCurve([at(0, 0), at(12, 8), at(-12, 8), at(0, 0)]))]);
  for (const wire of [lens, lens.Reversed(), drop]) {
    const fillet = new K.MakeFillet2d(wire, 0.7);
    expect(sharpestTurn(fillet.Shape())).toBeLessThan(1e-9);
    for (const vertex of K.TopExp.MapShapes(wire, 'vertex')) {
      const centre = K.BRepTool.Curve(fillet.Generated(vertex)[0]).curve.Location();
      expectNear(distanceTo(curvesOf(wire), centre), 0.7, 1e-10);
    }
  }
});

test('a corner between lines is rounded the short way, whichever way it turns', () => {
  fc.assert(
    fc.property(fc.double({ min: 0.001, max: 3, noNaN: true }), fc.constantFrom(1, -1), (turn, side) => {
      const wire = path([-20, 0], [0, 0], [20 * Math.cos(turn), 20 * side * Math.sin(turn)]);
      expectNear(lengthOf(new K.MakeFillet2d(wire.Moved(tilt()), 1).Shape()), 40 - 2 * Math.tan(turn / 2) + turn, 1e-8);
    }),
  );
});
