import fc from 'fast-check';
import * as K from 'tscade';
import { expect } from 'vitest';
import { faultsOf } from '../../src/check/validity.js';
import { uniform } from '../support/arbitraries.js';
import { areaOf, volumeOf } from '../support/invariants.js';
import { expectRelative } from '../support/near.js';

export const { MakeArc, MakeCompound, MakeEdge, MakeFace, MakeVertex, MakeWire } = K.BRepBuilderAPI;
export const P = (x, y, z = 0) => new K.Pnt(x, y, z);
export const [X, Y, Z] = [new K.Dir(1, 0, 0), new K.Dir(0, 1, 0), new K.Dir(0, 0, 1)];

export const line = (a, b) => MakeEdge(P(...a), P(...b));
export const arc = (a, b, c) => MakeArc(P(...a), P(...b), P(...c));
export const path = (...points) => MakeWire(points.slice(1).map((point, i) => line(points[i], point)));
export const polygon = (...points) => path(...points, points[0]);
export const circle = (centre, radius, normal = Z, x?) =>
  MakeEdge(new K.Circle(new K.Ax2(P(...centre), normal, x), radius));
export const disc = (...args) => MakeFace(circle(...args));
export const square = (half, z = 0) => polygon([-half, -half, z], [half, -half, z], [half, half, z], [-half, half, z]);
export const bezier = (...points) => MakeEdge(new K.BezierCurve(points.map((point) => P(...point))));

export const partsOf = (shape, type) => K.TopExp.MapShapes(shape, type);
export const lengthOf = (shape) => K.BRepGProp.LinearProperties(shape).Mass();

/** The kinds of a shape's surfaces, in alphabetical order. */
export const surfacesOf = (shape) =>
  partsOf(shape, 'face')
    .map((face) => K.BRepTool.Surface(face).GetType())
    .sort()
    .join(' ');

/** Expects a shape to pass the checker, with its tolerances in order. */
export function expectValid(shape) {
  expect(faultsOf(shape, { strict: true }).map(({ message }) => message)).toEqual([]);
  return shape;
}

/** Expects a valid solid of this volume. */
export function expectSolid(shape, volume, tolerance = 1e-9) {
  expectRelative(volumeOf(expectValid(shape)), volume, tolerance);
  return shape;
}

/** Expects a valid face or shell of this area. */
export function expectSheet(shape, area, tolerance = 1e-9) {
  expectRelative(areaOf(expectValid(shape)), area, tolerance);
  return shape;
}

/** Expects an operation not to be done, for this cause. */
export function expectRefused(operation, cause) {
  expect(operation.IsDone()).toBe(false);
  expect(() => operation.Shape()).toThrow(cause);
}

/** Faces of lines, arcs and splines round the origin of the XY plane, within a radius of 1.3, some with a hole. */
export const profile = fc
  .tuple(
    fc.array(fc.tuple(uniform(0.8, 1), fc.nat(2), uniform(0.85, 1.15)), { minLength: 4, maxLength: 7 }),
    fc.nat(2),
    fc.boolean(),
  )
  .map(([corners, hole, isReversed]) => {
    const at = (i, radius) => [
      radius * Math.cos((2 * Math.PI * i) / corners.length),
      radius * Math.sin((2 * Math.PI * i) / corners.length),
    ];
    const edges = corners.map(([radius, kind, bulge], i) => {
      const [from, to] = [at(i, radius), at((i + 1) % corners.length, corners[(i + 1) % corners.length][0])];
      if (kind === 0) return line(from, to);
      return kind === 1
        ? arc(from, at(i + 0.5, 1.1 * bulge), to)
        : bezier(from, at(i + 0.3, bulge), at(i + 0.7, 1.8 - bulge), to);
    });
    const face = MakeFace(MakeWire(edges), [[], [circle([0.1, 0], 0.2)], [square(0.2)]][hole]);
    return isReversed ? face.Reversed() : face;
  });

/** The area and the centre of a face. */
export function measure(face) {
  const props = K.BRepGProp.SurfaceProperties(face);
  return { area: props.Mass(), centre: props.CentreOfMass() };
}
