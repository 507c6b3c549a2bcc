import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as K from 'tscade';
import { slope } from '../geom/samples.js';
import { expectNear } from '../support/near.js';

const { BRepTool, BRepTools, CompCurve, TopExp, WireExplorer } = K;
const { MakeArc, MakeEdge, MakeFace, MakePolygon, MakeWire } = K.BRepBuilderAPI;
const builder = new K.BRepBuilder();
const p = (x, y) => new K.Pnt(x, y, 0);

function wireOf(edges) {
  const wire = builder.MakeWire();
  for (const edge of edges) builder.Add(wire, edge);
  return wire;
}

function expectConnected(edges) {
  edges
    .slice(1)
    .forEach((edge, i) => expect(TopExp.FirstVertex(edge, true).IsSame(TopExp.LastVertex(edges[i], true))).toBe(true));
}

describe('WireExplorer', () => {
  const corners = [p(0, 0), p(2, 0), p(3, 1), p(2, 2), p(0, 2), p(-1, 1)];

  it.each([false, true])('walks edges that are stored in any order, closed: %s', (isClosed) => {
    const edges = MakePolygon(corners, isClosed).Children();
    const property = fc.property(fc.shuffledSubarray(edges, { minLength: edges.length }), (shuffled) => {
      for (const wire of [wireOf(shuffled), wireOf(shuffled).Reversed()]) {
        const walked = [...new WireExplorer(wire)];
        expect(walked).toHaveLength(edges.length);
        expectConnected(walked);
      }
    });
    fc.assert(property, { numRuns: 20 });
  });

  it('gives the vertex at which it enters each edge', () => {
    const walk = new WireExplorer(MakePolygon(corners).Reversed());
    const found = [];
    for (; walk.More(); walk.Next()) found.push(BRepTool.Pnt(walk.CurrentVertex()));
    expect(found).toEqual(corners.slice(1).reverse());
    expect(() => walk.Current()).toThrow('past its last edge');
  });

  it('follows a face round its seams and poles', () => {
    const faces = [new K.Torus(3, 1), new K.Sphere(1), new K.Cylinder(1, 2)].map((made) => made.LateralFace());
    for (const face of faces.flatMap((face) => [face, face.Reversed()])) {
      const edges = face.Children()[0].Children();
      const property = fc.property(fc.shuffledSubarray(edges, { minLength: 4 }), (shuffled) => {
        const ends = [...new WireExplorer(wireOf(shuffled), face)].map((edge) => {
          const { first, last } = BRepTool.UVPoints(edge, face);
          return edge.Orientation() === 'forward' ? [first, last] : [last, first];
        });
        expect(ends).toHaveLength(4);
        ends.forEach(([start], i) => expectNear(start, ends.at(i - 1)[1]));
        expectConnected([...new WireExplorer(wireOf(shuffled))]);
      });
      fc.assert(property, { numRuns: 12 });
    }
  });
});

describe('CompCurve', () => {
  // Along x for 3, round a half circle of radius 1 that is stored the other way, and back for 2.
  const hook = MakeWire([MakeEdge(p(0, 0), p(3, 0)), MakeArc(p(3, 2), p(4, 1), p(3, 0)), MakeEdge(p(3, 2), p(1, 2))]);
  const along = (s) =>
    s <= 3 ? p(s, 0) : s <= 3 + Math.PI ? p(3 + Math.sin(s - 3), 1 - Math.cos(s - 3)) : p(6 + Math.PI - s, 2);

  it('has a knot for each edge, or the lengths for knots', () => {
    expect(new CompCurve(hook).Intervals('C1')).toEqual([0, 1, 2, 3]);
    expectNear(new CompCurve(hook).Value(1.5), p(4, 1));
    const curve = new CompCurve(hook, true);
    for (const s of [0, 1, 3, 4, 7, 5 + Math.PI]) expectNear(curve.Value(s), along(s));
    expectNear(
      curve.D2(4).d2,
      slope((s) => curve.D1(s).d1, 4),
      1e-9,
    );
    expectNear(new CompCurve(hook, false, 0.5, 2 + 1e-8, 1e-7).Intervals('C1'), [0.5, 1, 2]);
  });

  it('is measured and divided as any curve', () => {
    const curve = new CompCurve(hook);
    expectNear(K.AbscissaPoint.Length(curve), 5 + Math.PI, 1e-9);
    expectNear(curve.Value(new K.AbscissaPoint(curve, 6, 1 / 3).Parameter()), along(7), 1e-8);
    [...new K.UniformAbscissa(curve, { count: 8 })].forEach(({ point }, i) =>
      expectNear(point, along((i * (5 + Math.PI)) / 7), 1e-8),
    );
    const square = new CompCurve(MakePolygon([p(0, 0), p(1, 0), p(1, 1), p(0, 1)], true));
    expect([...new K.UniformDeflection(square, 0.01)].map(({ parameter }) => parameter)).toEqual([0, 1, 2, 3, 4]);
    expect([square.IsClosed(), square.Continuity()]).toEqual([true, 'C0']);
  });

  it('tells the edge at a parameter, placed, scaled or reversed', () => {
    const curve = new CompCurve(hook.Moved(K.Trsf.Scale(p(1, 1), -2)).Reversed(), true);
    for (const [view, u] of [
      [curve, 1],
      [curve, 6],
      [curve.Reversed(), -15],
    ]) {
      // prettier-ignore
      const { edge, parameter } = view.Edge(u);
      expectNear(new K.EdgeCurve(edge).Value(parameter), view.Value(u));
    }
  });

  it('refuses a wire that is empty or in pieces', () => {
    expect(() => new CompCurve(wireOf([]))).toThrow('wire must have an edge');
    expect(() => new CompCurve(wireOf([MakeEdge(p(0, 0), p(1, 0)), MakeEdge(p(3, 0), p(4, 0))]))).toThrow('a gap of 2');
  });
});

it('finds the outer wire wherever it is stored, and the bounds of a face and its parts', () => {
  const rim = MakeWire([MakeEdge(new K.Circ2d(new K.Pnt2d(1, 0), 5))]);
  const hole = MakePolygon([p(0, 0), p(0, 2), p(1, 0)], true);
  const face = builder.MakeFace(new K.Plane(new K.Ax2(p(0, 0), new K.Dir(0, 0, 1), new K.Dir(1, 0, 0))));
  expect(BRepTools.OuterWire(face)).toBeUndefined();
  expect(BRepTools.UVBounds(face).u2).toBe(Infinity);
  for (const wire of [hole, rim]) builder.Add(face, wire);
  const moved = face.Moved(K.Trsf.Scale(p(7, 7), 2)).Reversed();
  expect(BRepTools.OuterWire(moved).IsEqual(moved.Children()[1])).toBe(true);
  expectNear(Object.values(BRepTools.UVBounds(moved)), [-8, 12, -10, 10]);
  expectNear(Object.values(BRepTools.UVBounds(moved, moved.Children()[0])), [0, 2, 0, 4]);
  expect(BRepTools.OuterWire(MakeFace(rim, [hole])).IsSame(rim)).toBe(true);
});

it('makes a face with a grid of holes', () => {
  const holes = Array.from({ length: 400 }, (_, i) =>
    MakeEdge(new K.Circ2d(new K.Pnt2d(3 * (i % 20) + 2, 3 * Math.floor(i / 20) + 2), 1)),
  );
  const outer = MakePolygon([p(0, 0), p(61, 0), p(61, 61), p(0, 61)], true);
  expectNear(K.BRepGProp.SurfaceProperties(MakeFace(outer, holes)).Mass(), 61 * 61 - 400 * Math.PI, 1e-7);
  expect(() => MakeFace(outer, [...holes, MakeEdge(new K.Circ2d(new K.Pnt2d(30, 29), 0.5))])).toThrow('holes[400]');
});
