import * as K from 'tscade';
import { expect, test } from 'vitest';
import { curveForm, surfaceForm } from '../../src/geom/analytic-form.js';
import { expectNear } from '../support/near.js';
import { curves, helix, surfaces } from './samples.js';

const frame = new K.Ax2(new K.Pnt(1, -2, 3), new K.Dir(1, 2, 2), new K.Dir(2, -1, 1));
const place = (x, y, z) => new K.Pnt(x, y, z).Transformed(K.Trsf.Transformation(new K.Ax3(frame)).Inverted());
const along = (x, y, z) => new K.Dir(new K.Vec(place(0, 0, 0), place(x, y, z)));
const line2d = (x, y, dx, dy) => new K.Line2d(new K.Pnt2d(x, y), new K.Dir2d(dx, dy));
const on = (surface, ...line) => new K.CurveOnSurface(line2d(...line), surface);
const revolved = (curve) => new K.SurfaceOfRevolution(curve, frame.Axis());
const mirror = K.Trsf.Mirror(new K.Ax2(new K.Pnt(1, 0, 0), new K.Dir(1, 1, 0)));

test.each([
  ['line', new K.OffsetCurve(curves.line, 2, new K.Dir(0, 1, 0))],
  ['circle', new K.OffsetCurve(curves.circle, -0.5, frame.Direction())],
  ['circle', new K.OffsetCurve2d(curves['circle 2d'], 3)],
  ['offset', new K.OffsetCurve(curves.circle, 1, new K.Dir(0, 1, 0))],
  ['line', on(surfaces.cone, 1, 2, 0, -1)],
  ['circle', on(surfaces.cone, 1, 2, -1, 0)],
  ['circle', on(surfaces.torus, 1, 2, 0, -1).Reversed().Transformed(mirror)],
  ['on-surface', on(surfaces.cylinder, 1, 2, 1, 1)],
  ['line', on(surfaces.extrusion, 1, 2, 0, 1)],
  ['parabola', on(surfaces.extrusion, 0, 2, 1, 0).Reversed()],
  ['ellipse', new K.CurveOnSurface(curves['ellipse 2d'], surfaces.plane)],
  ['spline', new K.CurveOnSurface(curves['spline 2d'], surfaces.plane).Reversed()],
  ['spline', on(new K.SurfaceOfRevolution(curves['periodic spline'], frame.Axis()), 2, 0, 0, -1)],
  ['other', new K.UserCurve(helix).Reversed()],
])('a curve whose form is a %s has that form’s points (%#)', (type, { evaluator }) => {
  const form = curveForm(evaluator);
  expect(form.type).toBe(type);
  for (const t of [-1.3, 0.4, 2]) {
    const [own, found] = [new Float64Array(6), new Float64Array(6)];
    evaluator.evaluate(t, 1, own, t);
    form.evaluate(t, 1, found, t);
    expectNear(found, own, 1e-11);
  }
});

test.each([
  ['plane', new K.SurfaceOfLinearExtrusion(curves.line, frame.XDirection())],
  ['extrusion', new K.SurfaceOfLinearExtrusion(curves.line, along(1, 0, 1))],
  ['cylinder', new K.SurfaceOfLinearExtrusion(curves.circle, frame.Direction().Reversed())],
  ['cylinder', revolved(new K.Line(place(-1, 2, 5), along(0, 0, -1)))],
  ['cone', revolved(new K.Line(place(1, 2, 5), along(-1, -2, 1)))],
  ['cone', revolved(new K.Line(place(0, 0, 5), along(-1, -2, 1)))],
  ['revolution', revolved(new K.Line(place(1, 2, 5), along(1, 0, 1)))],
  ['revolution', revolved(new K.Line(place(1, 2, 5), along(1, 2, 0)))],
  ['sphere', revolved(new K.Circle(new K.Ax2(place(0, 0, 5), along(1, 3, 0), along(-3, 1, 2)), 2))],
  ['torus', revolved(new K.Circle(new K.Ax2(place(-3, 1, 5), along(1, 3, 0), along(-3, 1, 2)), 2))],
  ['cone', surfaces['offset cone']],
])('a surface whose form is a %s has that form’s points (%#)', (type, surface) => {
  const form = surfaceForm(surface.evaluator);
  expect(form.type).toBe(type);
  const found = new Float64Array(9);
  form.evaluate(0.7, -1.1, 1, found);
  expectNear(found, Object.values(surface.D1(0.7, -1.1)));
});

test('GetType gives the declared kind, through trims and placements', () => {
  const typesOf = (samples, ...names) => names.map((name) => samples[name].GetType());
  expect(
    typesOf(
      curves,
      'line 2d',
      'trimmed circle',
      'ellipse',
      'hyperbola 2d',
      'trimmed parabola',
      'bezier',
      'trimmed 2d',
      'offset',
      'on a surface',
    ),
  ).toEqual(['line', 'circle', 'ellipse', 'hyperbola', 'parabola', 'bezier', 'bspline', 'offset', 'other']);
  expect(
    typesOf(
      surfaces,
      'plane',
      'trimmed',
      'cone',
      'sphere',
      'torus',
      'bezier',
      'periodic spline',
      'revolved line',
      'extrusion',
      'offset cone',
    ),
  ).toEqual(['plane', 'cylinder', 'cone', 'sphere', 'torus', 'bezier', 'bspline', 'revolution', 'extrusion', 'offset']);
  expect(new K.EdgeCurve(K.BRepBuilderAPI.MakeEdge(curves.bezier).Moved(mirror)).Reversed().GetType()).toBe('bezier');
});
