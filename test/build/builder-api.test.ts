import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { curves, within } from '../geom/samples.js';
import { ax2, pnt, trsf, uniform } from '../support/arbitraries.js';
import { areaOf, countsOf, expectSound } from '../support/invariants.js';
import { expectNear, expectRelative } from '../support/near.js';
import { spline2d, standard } from '../prim/samples.js';

const { PI, sin, cos } = Math;
const { MakeArc, MakeCompound, MakeEdge, MakeFace, MakePolygon, MakeVertex, MakeWire } = K.BRepBuilderAPI;
const p = (x, y) => new K.Pnt2d(x, y);
const polygon = (...xy) =>
  MakePolygon(
    xy.map((at) => p(...at)),
    true,
  );
const square = (x, y, side) => polygon([x, y], [x + side, y], [x + side, y + side], [x, y + side]);
const circle = (x, y, r, angle = 0) =>
  MakeEdge(new K.Circ2d(new K.Ax2d(p(x, y), new K.Dir2d(cos(angle), sin(angle))), r));
const ends = (shape) =>
  Object.values(shape.ShapeType() === 'edge' ? K.TopExp.Vertices(shape, true) : K.TopExp.Vertices(shape)).map(
    K.BRepTool.Pnt,
  );

describe('edges', () => {
  test.each(Object.entries(curves))('on a %s run between its parameters', (_, curve) => {
    const [a, b] = [0.2, 0.7].map((f) => within(curve.FirstParameter(), curve.LastParameter(), f));
    const edge = MakeEdge(curve, a, b);
    expectSound(edge);
    const spatial = (t) => [...curve.Value(t).Coord(), 0].slice(0, 3);
    for (const t of [a, (a + b) / 2, b]) expectNear(new K.EdgeCurve(edge).Value(t), spatial(t));
    expectNear(ends(MakeEdge(curve, b, a)), [spatial(b), spatial(a)]);
  });

  test('have one vertex if closed, and none at an open end', () => {
    expect([circle(0, 0, 1), MakeEdge(curves.line), MakeEdge(curves.line, 0)].map((edge) => countsOf(edge)[2])).toEqual(
      [1, 0, 1],
    );
  });

  test('between points of a circle run the way that it does', () => {
    const middle = (isDirect) => {
      const arc = new K.EdgeCurve(
        MakeEdge(new K.Circ2d(new K.Ax22d(p(0, 0), new K.Dir2d(1, 0), isDirect), 2), p(0, -2), p(0, 2)),
      );
      return arc.Value((arc.FirstParameter() + arc.LastParameter()) / 2);
    };
    expectNear([middle(true), middle(false)], [2, 0, 0, -2, 0, 0]);
  });

  test('an arc through three points of a circle is that part of it', () => {
    const property = fc.property(ax2, uniform(0.1, 9), uniform(0.1, 3), uniform(0.1, 3), (axes, r, a, b) => {
      const whole = new K.Circle(axes, r);
      const arc = MakeArc(whole.Value(0), whole.Value(a), whole.Value(a + b));
      expectSound(arc);
      expectNear([K.BRepTool.Range(arc).last, new K.EdgeCurve(arc).Value(a)], [a + b, whole.Value(a)], 1e-9);
    });
    fc.assert(property);
  });
});

describe('wires', () => {
  test('join edges in any order and direction, and change none of them', () => {
    const points = fc.uniqueArray(pnt, { minLength: 3, maxLength: 9, selector: (point) => point.X() });
    const property = fc.property(
      points,
      fc.boolean(),
      fc.array(uniform(-1, 1), { minLength: 9 }),
      (row, isClosed, keys) => {
        const stops = isClosed ? [...row, row[0]] : row;
        const edges = stops
          .slice(1)
          .map((to, i) => (i > 0 && keys[i] < 0 ? MakeEdge(to, stops[i]) : MakeEdge(stops[i], to)));
        const shuffled = edges.toSorted((a, b) => Math.abs(keys[edges.indexOf(a)]) - Math.abs(keys[edges.indexOf(b)]));
        const before = K.BRepTools.Write(MakeCompound(edges));
        const wire = MakeWire(shuffled);
        expectSound(wire);
        expect([countsOf(wire), K.BRepTool.IsClosed(wire), wire.Closed()]).toEqual([
          [0, edges.length, row.length],
          isClosed,
          isClosed,
        ]);
        const path = wire.Children().map(ends);
        path.slice(1).forEach(([start], i) => expectNear(start, path[i][1]));
        expect(path.some((step) => step.every((point, i) => point.IsEqual(ends(shuffled[0])[i])))).toBe(true);
        expect(K.BRepTools.Write(MakeCompound(edges))).toBe(before);
      },
    );
    fc.assert(property);
  });

  test('join placed edges and other wires', () => {
    const side = MakeEdge(p(1, -1), p(1, 1));
    const turned = (k) => side.Moved(K.Trsf.Rotation(standard.Axis(), (k * PI) / 2));
    const face = MakeFace(MakeWire([MakeWire([side, turned(1)]), turned(3), turned(2).Reversed()]));
    expectSound(face);
    expectRelative(areaOf(face), 4);
  });

  test('bridge a gap within the tolerance by a larger vertex', () => {
    const edges = [MakeEdge(p(0, 0), p(1, 0)), MakeEdge(p(1.001, 0), p(0, 1)), MakeEdge(p(0, 1), p(0, 0))];
    expect(K.BRepTool.IsClosed(MakeWire(edges))).toBe(false);
    expectSound(MakeFace(MakeWire(edges, 0.01)));
  });

  test('a polygon closes if asked, or if it comes back', () => {
    const points = [p(0, 0), p(1, 0), p(0, 1)];
    const wires = [MakePolygon(points), MakePolygon(points, true), MakePolygon([...points, p(0, 0)])];
    expect(wires.map(countsOf)).toEqual([
      [0, 2, 3],
      [0, 3, 3],
      [0, 3, 3],
    ]);
  });
});

describe('faces', () => {
  test('have the area of their outline less their holes, however those run and wherever they are', () => {
    const radii = fc.array(uniform(4, 9), { minLength: 6, maxLength: 30 });
    const property = fc.property(radii, trsf, fc.array(fc.boolean(), { minLength: 3 }), (rs, placement, flips) => {
      const step = (2 * PI) / rs.length;
      const wires = [
        polygon(...rs.map((r, i) => [r * cos(i * step), r * sin(i * step)])),
        circle(-1.5, 0, 1),
        square(0, 0, 2),
      ];
      const [outer, ...holes] = wires.map((wire, i) => (flips[i] ? wire.Reversed() : wire).Moved(placement));
      const face = MakeFace(outer, holes);
      expectSound(face);
      const star = rs.reduce((sum, r, i) => sum + (r * rs.at(i - 1) * sin(step)) / 2, 0);
      expectRelative(areaOf(face), (star - PI - 4) * placement.ScaleFactor() ** 2, 1e-10);
    });
    fc.assert(property, { numRuns: 40 });
  });

  test('face the way about which their outline runs counter-clockwise', () => {
    const normal = (wire) => K.BRepTool.Surface(MakeFace(wire)).Normal(0, 0);
    expectNear([normal(square(0, 0, 1)), normal(square(0, 0, 1).Reversed())], [0, 0, 1, 0, 0, -1]);
  });

  test.each([
    ['a thin tube', () => MakeFace(circle(0, 0, 1), [circle(0, 0, 0.99999, 0.1)]), PI * (1 - 0.99999 ** 2)],
    ['a hole that touches', () => MakeFace(circle(0, 0, 2), [circle(1, 0, 1)]), 3 * PI],
    [
      'a slot',
      () =>
        MakeFace(
          MakeWire([
            MakeEdge(p(0, 0), p(4, 0)),
            MakeArc(p(4, 0), p(5, 1), p(4, 2)),
            MakeEdge(p(4, 2), p(0, 2)),
            MakeArc(p(0, 2), p(-1, 1), p(0, 0)),
          ]),
        ),
      8 + PI,
    ],
    [
      'a cusp',
      () =>
        MakeFace(
          MakeWire([
            MakeEdge(p(0, 0), p(1, 0)),
            MakeEdge(p(1, 0), p(1, 1)),
            MakeEdge(new K.Circ2d(p(0, 1), 1), p(0, 0), p(1, 1)),
          ]),
        ),
      1 - PI / 4,
    ],
    [
      'a parabolic arch',
      () =>
        MakeFace(
          MakeWire([
            MakeEdge(
              spline2d(
                [
                  [0, 0],
                  [1, 6],
                  [2, 0],
                ],
                2,
              ),
            ),
            MakeEdge(p(0, 0), p(2, 0)),
          ]),
        ),
      4,
    ],
    [
      'a spline with corners',
      () =>
        MakeFace(
          MakeEdge(
            spline2d(
              [
                [0, 0],
                [2, 0],
                [2, 2],
                [1, 1],
                [0, 2],
              ],
              1,
              true,
            ),
          ),
        ),
      3,
    ],
    [
      'a sieve',
      () =>
        MakeFace(
          square(-1, -1, 11),
          Array.from({ length: 100 }, (_, i) => circle(i % 10, Math.floor(i / 10), 0.4)),
        ),
      121 - 16 * PI,
    ],
  ])('%s', (_, make, area) => expectRelative(areaOf(make()), area, 1e-9));

  test('a polygon is refused just if two of its sides cross', () => {
    const corners = fc.array(fc.tuple(uniform(0, 9), uniform(0, 9)), { minLength: 4, maxLength: 6 });
    const side = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    const property = fc.property(corners, (xy) => {
      const sides = xy.map((to, i) => [xy.at(i - 1), to]);
      const straddles = ([a, b], [c, d]) => side(a, b, c) * side(a, b, d) < 0;
      const make = () => MakeFace(polygon(...xy));
      if (sides.some((s) => sides.some((t) => straddles(s, t) && straddles(t, s))))
        expect(make).toThrow(/cross itself/);
      else
        expectRelative(areaOf(make()), Math.abs(sides.reduce((sum, [a, b]) => sum + side([0, 0], a, b), 0)) / 2, 1e-9);
    });
    fc.assert(property, { numRuns: 300 });
  });

  test('round holes are refused just if they overlap each other or the outside', () => {
    const hole = fc.tuple(uniform(-4, 4), uniform(-4, 4), uniform(0.1, 2), uniform(0, 6));
    const property = fc.property(hole, hole, (a, b) => {
      const gap = Math.min(
        ...[a, b].map(([x, y, r]) => 5 - Math.hypot(x, y) - r),
        Math.hypot(a[0] - b[0], a[1] - b[1]) - a[2] - b[2],
      );
      fc.pre(Math.abs(gap) > 1e-5);
      const make = () => MakeFace(circle(0, 0, 5), [circle(...a), circle(...b)]);
      if (gap < 0) expect(make).toThrow(K.ConstructionError);
      else expect(make().NbChildren()).toBe(3);
    });
    fc.assert(property, { numRuns: 500 });
  });

  test.each([0, 1, 2, 3, 4, 5])('a hole that barely pokes out at the angle %d is refused', (angle) => {
    expect(() => MakeFace(circle(0, 0, 5), [circle(4.00001 * cos(angle), 4.00001 * sin(angle), 1)])).toThrow(
      /must not cross/,
    );
  });
});

test('a compound shares its shapes', () => {
  const vertex = MakeVertex(p(1, 2));
  const parts = MakeCompound([vertex, vertex.Moved(K.Trsf.Translation(new K.Vec(0, 0, 5)))]).Children();
  expect(parts.every((part) => part.IsPartner(vertex))).toBe(true);
  expectNear(parts.map(K.BRepTool.Pnt), [1, 2, 0, 1, 2, 5]);
});

test.each([
  [/to must differ/, () => MakeEdge(p(1, 1), p(1, 1))],
  [/curve must be a curve/, () => MakeEdge('line')],
  [/last must be on curve, but is 1 from it/, () => MakeEdge(new K.Circ2d(p(0, 0), 1), p(1, 0), p(0, 2))],
  [/first must be on curve/, () => MakeEdge(curves.bezier, p(1, 0), p(0, 2))],
  [/last must be from 0 to 1/, () => MakeEdge(curves.bezier, 0, 2)],
  [
    /is a single point/,
    () =>
      MakeEdge(
        spline2d(
          [
            [1, 1],
            [1, 1],
          ],
          1,
        ),
      ),
  ],
  [/not in a line/, () => MakeArc(p(0, 0), p(1, 1), p(2, 2))],
  [/points\[2\] must differ/, () => MakePolygon([p(0, 0), p(1, 0), p(1, 0)])],
  [/at least 3 to close/, () => MakePolygon([p(0, 0), p(1, 0)], true)],
  [/length of edges must be at least 1/, () => MakeWire([])],
  [/edges\[0\] must be an edge or a wire/, () => MakeWire([p(0, 0)])],
  [/edges\[0\] must have a vertex at each end/, () => MakeWire([MakeEdge(curves.line)])],
  [/edges\[1\] is 0.5 from an end/, () => MakeWire([MakeEdge(p(0, 0), p(1, 0)), MakeEdge(p(1.5, 0), p(2, 0))])],
  [/edges\[2\] branches off/, () => MakeWire([p(1, 0), p(0, 1), p(1, 1)].map((to) => MakeEdge(p(0, 0), to)))],
  [/outer must be a wire/, () => MakeFace(undefined)],
  [/outer must be closed/, () => MakeFace(MakePolygon([p(0, 0), p(1, 0), p(0, 1)]))],
  [/all in one line/, () => MakeFace(polygon([0, 0], [1, 0], [2, 0]))],
  [/outer must lie in the plane/, () => MakeFace(MakePolygon([p(0, 0), p(1, 0), new K.Pnt(1, 1, 0.1), p(0, 1)], true))],
  [/holes\[0\] must be within outer/, () => MakeFace(square(0, 0, 1), [circle(5, 5, 1)])],
  [/holes\[0\] must be within outer/, () => MakeFace(square(0, 0, 1), [circle(0, 0, 5)])],
  [
    /holes\[1\] must be within outer and in no other hole/,
    () => MakeFace(circle(0, 0, 3), [circle(0, 0, 2), circle(0, 0, 1)]),
  ],
  [/holes\[0\] must not cross outer/, () => MakeFace(square(0, 0, 4), [circle(4, 2, 1)])],
  [/holes\[.\] must/, () => MakeFace(square(0, 0, 4), [circle(2, 2, 1), circle(2, 2, 1)])],
  [/holes\[.\] must/, () => MakeFace(square(0, 0, 4), [square(1, 1, 1), square(1, 1, 1)])],
  [/shapes\[1\] must be a Shape/, () => MakeCompound([circle(0, 0, 1), 2])],
])('refuses with %s', (message, call) => {
  expect(call).toThrow(K.KernelError);
  expect(call).toThrow(message);
});
