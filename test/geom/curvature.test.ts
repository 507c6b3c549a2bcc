import { expect, test } from 'vitest';
import * as K from 'tscade';
import { curves, helix, surfaces, within } from './samples.js';

const bezier = (...xy) => new K.BezierCurve2d(xy);

test('curves have the curvatures of their closed forms', () => {
  expect(new K.CLProps(curves.ellipse, 0).Curvature()).toBeCloseTo(3, 13);
  expect(new K.CLProps(curves['parabola 2d'], 0).Curvature()).toBeCloseTo(1 / 1.4, 13);
  expect(new K.CLProps(helix, 2).Curvature()).toBeCloseTo(0.5, 8);
  for (const radius of [1e-9, 1, 1e9]) {
    const props = new K.CLProps2d(new K.Circ2d(new K.Pnt2d(0, 0), radius), 0);
    props.SetParameter(Math.PI / 2);
    expect(props.Curvature() * radius).toBeCloseTo(1, 13);
    expect(props.CentreOfCurvature().Distance(new K.Pnt2d(0, 0))).toBeLessThan(1e-14 * radius);
    expect([props.Tangent().x, props.Normal().y]).toEqual([expect.closeTo(-1, 14), expect.closeTo(-1, 14)]);
  }
});

test('a straight place has no normal, and a cusp no curvature', () => {
  for (const props of [
    new K.CLProps(curves.line, 3),
    new K.CLProps(bezier(0, 0, 0.1, 0.3, 0.7, 2.1), 0.3),
    new K.CLProps(bezier(0, 0, 1, 1, 2, -1, 3, 0), 0.5),
  ]) {
    expect([props.Curvature(), props.IsNormalDefined()]).toEqual([0, false]);
    expect(() => props.Normal()).toThrow('it is straight');
  }
  const cusp = new K.CLProps(bezier(0, 0, 1, 1, 0, 1, 1, 0), 0.5);
  expect([cusp.Status(), cusp.Tangent().y]).toEqual(['degenerate', -1]);
  expect(() => cusp.Curvature()).toThrow('vanishes at 0.5');
  expect(new K.CLProps(bezier(0, 0, 1, 0, 1, 0), 1).Tangent().x).toBe(1);
  expect(new K.CLProps(bezier(1, 1, 1, 1), 0.5).IsTangentDefined()).toBe(false);
});

test('surfaces have the curvatures of their closed forms', () => {
  const torus = new K.SLProps(new K.ToroidalSurface(surfaces.plane.Position(), 3, 1), 1, 2);
  expect(torus.MinCurvature()).toBeCloseTo(-1, 13);
  expect(torus.GaussianCurvature()).toBeCloseTo(Math.cos(2) / (3 + Math.cos(2)), 13);
  expect(torus.CurvatureDirections().max.IsParallel(torus.TangentU(), 1e-12)).toBe(true);
  expect(torus.IsUmbilic()).toBe(false);
  for (const v of [0.3, 1.5707, Math.PI / 2, -Math.PI / 2]) {
    const sphere = new K.SLProps(surfaces.sphere, 1, v);
    expect([sphere.IsUmbilic(), sphere.MeanCurvature()]).toEqual([true, expect.closeTo(-0.5, 10)]);
  }
  const plane = new K.SLProps(surfaces.plane, 1, 2);
  expect([plane.IsUmbilic(), plane.GaussianCurvature()]).toEqual([true, 0]);
});

test.each(Object.entries(surfaces))(
  "along a principal direction of a %s the normal turns by Rodrigues' formula",
  (_, surface) => {
    const { u1, u2, v1, v2 } = surface.Bounds();
    const [u, v] = [within(u1, u2, 0.33), within(v1, v2, 0.71)];
    const props = new K.SLProps(surface, u, v);
    const [su, sv, n] = [props.D1U(), props.D1V(), new K.Vec(props.Normal())];
    const { max, min } = props.CurvatureDirections();
    for (const [direction, curvature] of [
      [new K.Vec(max), props.MaxCurvature()],
      [new K.Vec(min), props.MinCurvature()],
    ]) {
      const [du, dv] = [n.DotCross(direction, sv), n.DotCross(su, direction)].map(
        (x) => (1e-5 * x) / n.DotCross(su, sv),
      );
      const turn = new K.Vec(surface.Normal(u + du, v + dv)).Subtracted(new K.Vec(surface.Normal(u - du, v - dv)));
      expect(turn.Divided(2e-5).Added(direction.Multiplied(curvature)).Magnitude()).toBeLessThan(1e-6);
    }
  },
);

test('an apex has no normal, and a smooth pole has one', () => {
  const apex = new K.SLProps(surfaces.cone, 1, 2 / Math.sin(0.3));
  expect([apex.Status(), apex.IsNormalDefined(), apex.IsTangentUDefined(), apex.IsTangentVDefined()]).toEqual([
    'degenerate',
    false,
    false,
    true,
  ]);
  expect(() => apex.MeanCurvature()).toThrow(K.NotDoneError);
  const pole = new K.SLProps(K.GeomConvert.SurfaceToBSplineSurface(surfaces.sphere), 1, Math.PI / 2);
  expect(pole.Normal().Angle(surfaces.sphere.Axis().Direction())).toBeLessThan(1e-6);
});
