import fc from 'fast-check';
import * as K from 'tscade';
import { describe, expect, test } from 'vitest';
import { perimeter } from '../cpnts/support.js';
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
  samplesOf,
  tilt,
  vertexAt,
} from './support.js';

const { PI, SQRT2 } = Math;
const area = (...args) => areaOf(...new K.MakeOffset(...args).Faces());
const plate = () => MakeFace(rectangle(0, 0, 20, 10));
const dumbbell = () =>
  polygon([0, 0], [6, 0], [6, 2], [10, 2], [10, 0], [16, 0], [16, 6], [10, 6], [10, 4], [6, 4], [6, 6], [0, 6]);

describe('closed profiles', () => {
  test("a convex face grows by Steiner's formula, with arcs at its corners", () => {
    const face = plate();
    const offset = new K.MakeOffset(face, 2);
    expectNear(areaOf(...offset.Faces()), 200 + 120 + 4 * PI, 1e-10);
    expect(kindsOf(offset.Shape())).toEqual([...Array(4).fill('circle'), ...Array(4).fill('line')]);
    expect(offset.Generated(vertexAt(face, 0, 0)).flatMap(kindsOf)).toEqual(['circle']);
    expectNear(lengthOf(offset.Generated(K.TopExp.MapShapes(face, 'edge')[0])[0]), 20, 1e-12);
  });

  test('a wire grows whichever way it runs, and a distance of 0 keeps it', () => {
    for (const wire of [rectangle(0, 0, 20, 10), rectangle(0, 0, 20, 10).Reversed()]) {
      expectNear(area(wire, -1), 144, 1e-10);
      expectNear(area(wire, 0), 200, 1e-10);
    }
  });

  test.each([
    ['a plate', plate, -5],
    ['a disc', () => circle(0, 0, 2), -2],
    ['a disc that is passed', () => circle(0, 0, 2), -7],
    ['a ring', () => MakeFace(circle(0, 0, 5), [circle(0, 0, 3)]), -1],
    ['a triangle', () => polygon([0, 0], [4, 0], [0, 3]), -1],
    ['an ellipse', () => MakeEdge(ellipse(5, 2)), -2],
  ])('%s vanishes', (_, make, distance) => expect(new K.MakeOffset(make(), distance).NbSolutions()).toBe(0));

  test('a neck of just twice the distance splits the loop', () => {
    expect([-0.99, -1, -1.01].map((d) => new K.MakeOffset(dumbbell(), d).Faces().length)).toEqual([1, 2, 2]);
    expectNear(area(dumbbell(), -1), 2 * (16 + 2 - PI / 2), 1e-10);
    expectNear(area(dumbbell(), -1, { join: 'mitre' }), 32, 1e-10);
  });

  test('holes shrink, vanish, merge and touch the outline', () => {
    const face = MakeFace(rectangle(0, 0, 40, 20), [circle(10, 10, 1), circle(14, 10, 1)]);
    expect([0.5, 1, -0.5, -1.5].map((d) => new K.MakeOffset(face, d).NbSolutions())).toEqual([3, 1, 3, 2]);
    const touching = new K.MakeOffset(MakeFace(rectangle(0, 0, 40, 20), [circle(20, 5, 1)]), -2);
    expect([touching.NbSolutions(), touching.Faces().length]).toEqual([2, 1]);
    expectNear(areaOf(...touching.Faces()), 36 * 16 - 9 * PI, 1e-10);
  });

  test('a bay closes into a hole', () => {
    const bay = polygon(
      [0, 0],
      [20, 0],
      [20, 20],
      [11, 20],
      [11, 15],
      [15, 15],
      [15, 5],
      [5, 5],
      [5, 15],
      [9, 15],
      [9, 20],
      [0, 20],
    );
    expect(new K.MakeOffset(bay, 1.5).Faces().map((face) => face.NbChildren())).toEqual([2]);
  });

  test('a wall of no thickness has no inside', () => {
    const face = MakeFace(rectangle(0, 0, 10, 10), [rectangle(0, 4, 2, 6)]);
    expectNear(area(face, -1, { join: 'mitre' }), 64 - 8, 1e-10);
  });

  test('a cusp gets a half turn on its outer side alone', () => {
    const arc = (x1, x2) => MakeArc(at(x1, 0), at((x1 + x2) / 2, Math.abs(x2 - x1) / 2), at(x2, 0));
    const arbelos = MakeWire([arc(4, -4), arc(-4, 0), arc(0, 4)]);
    expectNear(lengthOf(new K.MakeOffset(arbelos, 0.5).Shape()), PI * (4.5 + 3 * 0.5 + 2 * 1.5), 1e-9);
  });

  test('a mitre is cut square at its limit', () => {
    expectNear(area(plate(), 1, { join: 'mitre' }), 22 * 12, 1e-10);
    expect(kindsOf(new K.MakeOffset(plate(), 1, { join: 'mitre' }).Shape())).toHaveLength(4);
    expectNear(area(plate(), 1, { join: 'mitre', mitreLimit: 1 }), 22 * 12 - 4 * (SQRT2 - 1) ** 2, 1e-10);
  });

  test('mitres that coincide and abut leave no sliver', () => {
    const face = polygon([0, 0], [2, 0], [2, -3], [4, -3], [4, 0], [9, 0], [9, 6], [2, 6], [2, 1], [0, 1]);
    expectNear(area(face, -1, { join: 'mitre' }), 5 * 4, 1e-10);
  });

  test('an ellipse is followed within the tolerance, also past its least radius of curvature', () => {
    const edge = MakeEdge(ellipse(10, 4));
    expectNear(area(edge, 1), 40 * PI + perimeter(10, 4) + PI, 1e-5);
    for (const distance of [-1.6, -1.601, -3]) {
      const wire = new K.MakeOffset(edge, distance).ThisSolution(1);
      for (const point of samplesOf(wire)) expectNear(distanceTo(curvesOf(edge), point), -distance, 1e-7);
    }
    const poles = (options) =>
      K.BRepTool.Curve(new K.MakeOffset(edge, 1, options).Shape().Children()[0]).curve.NbPoles();
    expect(poles({ tolerance: 1e-3 })).toBeLessThan(poles({}) / 2);
  });

  test('a dense polygon shrinks as a regular one does', () => {
    const n = 600;
    const points = Array.from({ length: n }, (_, i) => [Math.cos((2 * PI * i) / n), Math.sin((2 * PI * i) / n)]);
    expectNear(area(polygon(...points), -0.97), n * Math.tan(PI / n) * (Math.cos(PI / n) - 0.97) ** 2, 1e-9);
  });
});

describe('open wires', () => {
  test('the outline goes round both sides', () => {
    expectNear(area(path([0, 0], [10, 0]), 1), 20 + PI, 1e-10);
    expectNear(area(path([0, 0], [10, 0]), -1, { join: 'mitre' }), 24, 1e-10);
    expect(new K.MakeOffset(path([0, 0], [10, 0], [10, 10], [5, 10], [5, -5]), 1).NbSolutions()).toBe(2);
    expect(new K.MakeOffset(path([0, 0], [10, 0]), 0).Status()).toBe('degenerate');
  });

  test('an edge that crosses itself keeps the distance all round its outline', () => {
    const edge = MakeEdge(new K.BezierCurve([at(0, 0), at(6, 4), at(-4, 4), at(2, 0)]));
    const offset = new K.MakeOffset(edge, 0.1);
    expect(offset.Faces().map((face) => [face.NbChildren(), new K.BRepCheckAnalyzer(face).IsValid()])).toEqual([
      [2, true],
    ]);
    for (const point of samplesOf(offset.Shape())) expectNear(distanceTo(curvesOf(edge), point), 0.1, 1e-7);
  });

  test('one side is the right for a positive distance, seen from the normal', () => {
    const side = (distance, normal) =>
      new K.MakeOffset(path([0, 0], [10, 0], [10, 10]), distance, { isOpenResult: true, normal });
    expectNear(lengthOf(side(1).Shape()), 20 + PI / 2, 1e-12);
    expectNear(lengthOf(side(-1).Shape()), 18, 1e-12);
    expectNear(lengthOf(side(1, new K.Dir(0, 0, -1)).Shape()), 18, 1e-12);
    expect(side(1).Faces()).toEqual([]);
  });
});

test('bad input is refused with its place', () => {
  const bent = K.BRepBuilderAPI.MakePolygon([at(0, 0), at(9, 0), at(9, 9), at(4, 5, 1), at(0, 9)], true);
  expect(() => new K.MakeOffset(bent, 1)).toThrow(/one plane.* at \(4, 5, 1\)/);
  expect(() => new K.MakeOffset(polygon([0, 0], [4, 4], [4, 0], [0, 3]), 1)).toThrow(/shape must not cross itself/);
  expect(() => new K.MakeOffset(K.TopExp.MapShapes(K.BRepPrimAPI.MakeSphere(1), 'face')[0], 1)).toThrow(/sphere/);
  expect(() => new K.MakeOffset(plate(), 1, { mitreLimit: 2 })).toThrow(/join/);
});

test('profiles on a grid keep the distance, and their area when turned, scaled and mirrored', () => {
  const column = fc.record({ width: fc.integer({ min: 1, max: 4 }), height: fc.integer({ min: 1, max: 7 }) });
  const distances = fc.constantFrom(-2, -1.5, -1, -0.5, 0.5, 1, 2);
  fc.assert(
    fc.property(
      fc.uniqueArray(column, { minLength: 1, selector: (c) => c.height }),
      distances,
      fc.constantFrom(1, -1, 0.01, 1000),
      (columns, distance, scale) => {
        let x = 0;
        const top = columns.flatMap(({ width, height }) => [
          [x, height],
          [(x += width), height],
        ]);
        const face = MakeFace(polygon([0, 0], ...top, [x, 0]));
        const offset = new K.MakeOffset(face, distance);
        for (const point of samplesOf(offset.Shape()))
          expectNear(distanceTo(curvesOf(face), point), Math.abs(distance), 1e-9);
        const moved = new K.MakeOffset(face.Moved(tilt(scale)).Reversed(), distance * Math.abs(scale));
        expect(moved.NbSolutions()).toBe(offset.NbSolutions());
        expectNear(areaOf(...moved.Faces()) / scale ** 2, areaOf(...offset.Faces()), 1e-8);
      },
    ),
    { numRuns: 40 },
  );
});
