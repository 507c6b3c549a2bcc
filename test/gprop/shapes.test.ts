import fc from 'fast-check';
import * as K from 'tscade';
import { Ax1, Ax2, BRepGProp, Dir, DomainError, GProps, NotDoneError, Pln, Pnt, TopExp, Trsf, Vec } from 'tscade';
import { describe, expect, test } from 'vitest';
import { ax2, trsf } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';
import { compound, ellipsoid, SOLIDS, trough, XYZ } from './closed-forms.js';

const { LinearProperties, SurfaceProperties, VolumeProperties, VolumePropertiesGK } = BRepGProp;
const { PI } = Math;
const box = () => SOLIDS.box.make(XYZ, 1);
const shift = (x, y = 0, z = 0) => Trsf.Translation(new Vec(x, y, z));

describe.each(Object.entries(SOLIDS))('%s', (_, { make, volume, area, centre, moments }) => {
  test.each([VolumeProperties, VolumePropertiesGK])('has its volume, centre and inertia in any frame', (measure) => {
    const holds = (axes) => {
      const props = measure(make(axes, 1));
      const middle = new Pnt(...centre).Transformed(Trsf.Displacement(XYZ, axes));
      expectRelative(props.Mass(), volume, 1e-9);
      expectNear(props.CentreOfMass(), middle, 1e-9);
      [axes.XDirection(), axes.YDirection(), axes.Direction()].forEach((direction, i) =>
        expectRelative(props.MomentOfInertia(new Ax1(middle, direction)), volume * moments[i], 1e-9),
      );
    };
    fc.assert(fc.property(ax2, holds), { numRuns: 5 });
  });

  test('is never farther off than its error says, at any eps, size and distance', () => {
    for (const size of [1e-4, 1, 1e5]) {
      for (const distance of [0, 1e3, 1e7]) {
        const away = distance * size;
        const shape = make(new Ax2(new Pnt(0.3 * away, -0.7 * away, away), new Dir(1, 2, 3)), size);
        for (const eps of [1e-2, 1e-4, 1e-6, 1e-9, 1e-12, 1e-16]) {
          for (const [measure, exact] of [
            [VolumeProperties, volume * size ** 3],
            [SurfaceProperties, area * size ** 2],
          ]) {
            const props = measure(shape, { eps });
            expectRelative(props.Mass(), exact, props.GetEpsilon());
            expect(props.Status()).toBe(props.GetEpsilon() <= eps ? 'done' : 'not-converged');
            if (eps >= 1e-9 && distance <= 1e3) expect(props.IsDone()).toBe(true);
          }
        }
      }
    }
  });

  test('follows a similarity, and keeps its sign in a mirror', () => {
    const shape = make(XYZ, 1);
    const holds = (motion) => {
      const scale = Math.abs(motion.ScaleFactor());
      const props = VolumeProperties(shape.Moved(motion));
      expectRelative(props.Mass(), volume * scale ** 3, 1e-9);
      expectNear(props.CentreOfMass(), new Pnt(...centre).Transformed(motion), 1e-8);
      const principal = Object.values(props.PrincipalProperties().Moments()).map((m) => m / volume / scale ** 5);
      expectNear(principal, moments.toSorted(), 1e-8);
      expectRelative(SurfaceProperties(shape.Moved(motion)).Mass(), area * scale ** 2, 1e-9);
    };
    fc.assert(fc.property(trsf, holds), { numRuns: 10 });
  });
});

test('a goal out of reach leaves the best values to be had', () => {
  const props = VolumeProperties(ellipsoid(1, 2, 3), { eps: 1e-20 });
  expect(props.Status()).toBe('not-converged');
  expect(() => props.NbSolutions()).toThrow(/not-converged.*eps/);
  expect(props.GetEpsilon()).toBeLessThan(1e-12);
  expectRelative(props.Mass(), 8 * PI, props.GetEpsilon());
});

test('the area of a parabolic sheet, and the volumes between it and a plane', () => {
  expectRelative(SurfaceProperties(trough()).Mass(), Math.sqrt(5) / 2 + Math.asinh(2) / 4, 1e-9);
  const under = VolumePropertiesGK(trough(), new Pln(new Pnt(5, 5, 0), new Dir(0, 0, 1)));
  expectRelative(under.Mass(), 1 / 3);
  expectNear(under.CentreOfMass(), [3 / 4, 1 / 2, 3 / 10]);
  expectRelative(under.MomentOfInertia(new Ax1(new Pnt(0, 0, 0), new Dir(0, 1, 0))), 1 / 5 + 1 / 21);
});

test('a placed sheet and a plane placed with it hold the same prism', () => {
  const floor = new Pln(new Pnt(5, 5, 0), new Dir(0, 0, 1));
  const holds = (motion) => {
    const under = VolumePropertiesGK(trough().Moved(motion), floor.Transformed(motion));
    expectRelative(under.Mass(), Math.abs(motion.ScaleFactor()) ** 3 / 3, 1e-9);
    expectNear(under.CentreOfMass(), new Pnt(3 / 4, 1 / 2, 3 / 10).Transformed(motion), 1e-8);
  };
  fc.assert(fc.property(trsf, holds), { numRuns: 10 });
});

describe('what counts', () => {
  test('an edge counts for each face unless skipShared', () => {
    expectRelative(LinearProperties(box()).Mass(), 48);
    expectRelative(LinearProperties(box(), { skipShared: true }).Mass(), 24);
    expectRelative(LinearProperties(new K.Sphere(2).Solid(), { skipShared: true }).Mass(), 2 * PI);
  });

  test('a solid counts at each place, and at one place once with skipShared', () => {
    const part = box();
    const assembly = compound(part, part, part.Moved(shift(10)));
    expectRelative(VolumeProperties(assembly).Mass(), 18);
    const once = VolumeProperties(assembly, { skipShared: true });
    expectRelative(once.Mass(), 12);
    expectNear(once.CentreOfMass(), [5.5, 1, 1.5]);
    expectRelative(SurfaceProperties(assembly, { skipShared: true }).Mass(), 44);
  });

  test('a reversed solid has a negative volume and the same area', () => {
    expectRelative(VolumeProperties(box().Reversed()).Mass(), -6);
    expectRelative(SurfaceProperties(box().Reversed()).Mass(), 22);
  });

  test('onlyClosed leaves out open shells and loose faces', () => {
    const cup = new K.Wedge(XYZ, 1, 1, 1);
    cup.Open('ZMax');
    expectRelative(VolumeProperties(compound(box(), cup.Shell(), trough()), { onlyClosed: true }).Mass(), 6);
  });

  test('useTriangulation measures the triangles that a face has', () => {
    const builder = new K.BRepBuilder();
    const face = ellipsoid(1, 1, 1);
    const corner = { nodes: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], triangles: [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3] };
    builder.UpdateFace(face, new K.Triangulation(corner));
    const props = VolumeProperties(face, { useTriangulation: true });
    expectRelative(props.Mass(), 1 / 6);
    expectNear(props.CentreOfMass(), [0.25, 0.25, 0.25]);
    expectRelative(props.MatrixOfInertia().Value(1, 1), 1 / 80);
    expectRelative(props.MatrixOfInertia().Value(1, 2), 1 / 480);
    expectRelative(VolumeProperties(face).Mass(), (4 / 3) * PI, 1e-9);
  });

  test('an empty shape has no mass', () => {
    expect(VolumeProperties(compound()).Mass()).toBe(0);
    expect(() => VolumeProperties(compound()).RadiusOfGyration(new Ax1(new Pnt(0, 0, 0), new Dir(0, 0, 1)))).toThrow(
      /no mass/,
    );
  });
});

describe('GProps', () => {
  test('adds parts by their densities', () => {
    const system = new GProps();
    system.Add(VolumeProperties(SOLIDS.sphere.make(XYZ, 1)), 3);
    system.Add(VolumeProperties(SOLIDS.sphere.make(XYZ, 1).Moved(shift(4))));
    const ball = (4 / 3) * PI;
    expectRelative(system.Mass(), 4 * ball);
    expectNear(system.CentreOfMass(), [1, 0, 0]);
    expectNear(Object.values(system.StaticMoments()), [4 * ball, 0, 0]);
    const principal = system.PrincipalProperties();
    expectNear(Object.values(principal.Moments()), [1.6 * ball, 13.6 * ball, 13.6 * ball], 1e-11);
    expectNear(Math.abs(principal.FirstAxisOfInertia().X()), 1);
    expectNear(principal.RadiusOfGyration().rxx, Math.sqrt(0.4));
    expect([principal.HasSymmetryAxis(), principal.HasSymmetryPoint()]).toEqual([true, false]);
  });

  test('takes a shape through into, while the call returns that shape alone', () => {
    const into = new GProps();
    VolumeProperties(box(), into);
    expectRelative(VolumeProperties(box().Moved(shift(2)), into, { eps: 1e-6 }).Mass(), 6);
    const [{ mass, centre }] = into;
    expectNear([mass, centre], [12, 1.5, 1, 1.5]);
  });

  test('refuses what the flags turned off', () => {
    const massOnly = VolumePropertiesGK(box(), { centre: false });
    expectRelative(massOnly.Mass(), 6);
    expect(() => massOnly.CentreOfMass()).toThrow(NotDoneError);
    const noInertia = VolumePropertiesGK(ellipsoid(1, 2, 3), { inertia: false, useSpan: false, eps: 1e-6 });
    expectRelative(noInertia.Mass(), 8 * PI, 1e-6);
    expectNear(noInertia.CentreOfMass(), [0, 0, 0], 1e-6);
    expect(() => noInertia.MatrixOfInertia()).toThrow(/inertia was not asked for/);
  });
});

test('progress rises to 1', () => {
  const seen = [];
  SurfaceProperties(compound(box(), trough()), { onProgress: (fraction) => seen.push(fraction) });
  expect(seen.length).toBeGreaterThan(6);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toBe(1);
});

test('unbounded geometry and bad options are named', () => {
  const builder = new K.BRepBuilder();
  expect(() => SurfaceProperties(builder.MakeFace(new K.Plane(new K.Ax3(XYZ))))).toThrow(/unbounded/);
  expect(() => LinearProperties(builder.MakeEdge(new K.Line(new Pnt(0, 0, 0), new Dir(1, 0, 0))))).toThrow(/unbounded/);
  expect(() => VolumeProperties(box(), { eps: 0 })).toThrow(/eps must be positive/);
  expect(() => VolumeProperties(box(), { epsilon: 1 })).toThrow(/epsilon/);
  expect(() => VolumeProperties(TopExp.MapShapes(box(), 'face'))).toThrow(DomainError);
});
