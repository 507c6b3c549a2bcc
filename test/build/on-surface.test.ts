import * as K from 'tscade';
import { describe, expect, it } from 'vitest';
import { expectNear, expectRelative } from '../support/near.js';
import {
  arc,
  circle,
  expectSheet,
  expectValid,
  lengthOf,
  line,
  MakeEdge,
  MakeFace,
  MakeVertex,
  MakeWire,
  P,
  polygon,
  square,
  X,
  Z,
} from '../sweep/support.js';

const { PI } = Math;
const axes = new K.Ax3(P(0, 0), Z, X);
const [cylinder, sphere] = [new K.CylindricalSurface(axes, 2), new K.SphericalSurface(axes, 2)];
const uv = (u, v) => new K.Pnt2d(u, v);
const along = (du, dv) => new K.Line2d(uv(0, 0), new K.Dir2d(du, dv));
const drawn = (surface, ...corners) =>
  MakeWire(
    corners.map((corner, i) =>
      MakeEdge(new K.BezierCurve2d([uv(...corner), uv(...corners[(i + 1) % corners.length])]), surface),
    ),
  );

describe('an edge on a surface', () => {
  it('is exact where it can be', () => {
    const typeOf = (edge) => new K.EdgeCurve(expectValid(edge)).GetType();
    expect(typeOf(MakeEdge(along(1, 0), cylinder, 0, 2 * PI))).toBe('circle');
    expect(typeOf(MakeEdge(along(0, 1), cylinder, 0, 1))).toBe('line');
    expect(typeOf(MakeEdge(new K.Ellipse2d(new K.Ax2d(uv(0, 0), new K.Dir2d(1, 0)), 2, 1), new K.Plane(axes)))).toBe(
      'ellipse',
    );
  });

  it('follows its pcurve elsewhere, between parameters or vertices', () => {
    const start = MakeVertex(P(2, 0));
    const edge = expectValid(MakeEdge(along(3, 4), cylinder, start, cylinder.Value(3, 4), 0, 5));
    expectRelative(lengthOf(edge), Math.hypot(6, 4), 1e-7);
    expectNear(new K.EdgeCurve(edge).Value(2), cylinder.Value(1.2, 1.6), 1e-7);
    expect(K.TopExp.FirstVertex(edge).IsSame(start)).toBe(true);
  });

  it('must be bounded, and on the surface', () => {
    expect(() => MakeEdge(along(1, 1), cylinder)).toThrow(/must be bounded/);
    expect(() => MakeEdge(along(1, 1), sphere, 0, 3)).toThrow(/must stay on surface/);
    expect(() => MakeEdge(new K.Line(P(0, 0), X), cylinder, 0, 1)).toThrow(/curve must be/);
  });
});

describe('a face on a surface', () => {
  it('takes wires that were drawn on it, either way round and over several turns', () => {
    const strip = drawn(cylinder, [0, 0], [15, 6], [15, 7], [0, 1]);
    const hole = drawn(cylinder, [1, 0.8], [1.1, 0.8], [1.1, 1]);
    for (const wire of [strip, strip.Reversed()]) expectSheet(MakeFace(cylinder, [wire, hole]), 2 * (15 - 0.01));
    expect(() => MakeFace(cylinder, drawn(cylinder, [0, 0], [1, 1], [1, 0], [0, 2]))).toThrow(/cross/);
  });

  it('gets a seam between two circles, whichever way they run', () => {
    const [low, high] = [circle([0, 0], 2), circle([0, 0, 3], 2, Z, new K.Dir(1, 1, 0))];
    for (const a of [low, low.Reversed()])
      for (const b of [high, high.Reversed()]) expectSheet(MakeFace(cylinder, [a, b]), 12 * PI);
  });

  it('is on the left of its wire where both sides are bounded', () => {
    const parallel = circle([0, 0, 1], Math.sqrt(3));
    expectSheet(MakeFace(sphere, parallel), 4 * PI);
    expectSheet(MakeFace(sphere, parallel.Reversed()), 12 * PI);
    const s = Math.SQRT2;
    const octant = MakeWire([
      arc([2, 0], [s, s], [0, 2]),
      arc([0, 2], [0, s, s], [0, 0, 2]),
      arc([0, 0, 2], [s, 0, s], [2, 0]),
    ]);
    expectSheet(MakeFace(sphere, octant), 2 * PI);
  });

  it('has the normal of a plane, and holes that run either way', () => {
    const face = expectSheet(
      MakeFace(new K.Plane(axes), [square(2).Reversed(), circle([1, 1], 0.5), circle([-1, -1], 0.5).Reversed()]),
      16 - PI / 2,
    );
    expect(face.Orientation()).toBe('forward');
  });

  it('may be a rectangle or the whole surface', () => {
    expectSheet(MakeFace(sphere), 16 * PI);
    expectSheet(MakeFace(cylinder, 0, 1, 0, 3), 6);
  });

  it('is refused off the surface, open, crossed or in pieces', () => {
    const plane = new K.Plane(axes);
    expect(() => MakeFace(plane, square(1, 0.1))).toThrow(/wires\[0\] must lie on surface/);
    expect(() => MakeFace(plane, line([0, 0], [1, 0]))).toThrow(/be closed/);
    expect(() => MakeFace(plane, polygon([0, 0], [1, 1], [1, 0], [0, 2]))).toThrow(K.ConstructionError);
    expect(() => MakeFace(plane, [square(1), circle([5, 0], 1)])).toThrow(K.ConstructionError);
    expect(() => MakeFace(cylinder, circle([0, 0], 2))).toThrow(K.ConstructionError);
  });
});
