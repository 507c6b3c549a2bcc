// Lengths and areas whose integrands have a kink, or all but have one. Samples can miss it beside an interval's end.
import fc from 'fast-check';
import { BezierCurve, BezierSurface, BRepBuilder, BRepGProp, BRepTool, Cinert, OffsetSurface, Pnt, Vec } from 'tscade';
import { expect, test } from 'vitest';
import { uniform } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';
import { ellipsoid, fromCusp } from './closed-forms.js';

const { LinearProperties, SurfaceProperties } = BRepGProp;
const faceOn = (poles) => new BRepBuilder().MakeFace(new BezierSurface(poles));
const powerOfTen = (least, most) => uniform(least, most).map((exponent) => 10 ** exponent);

/** Every goal above rounding is met, one below it does no worse than the default, and no error is understated. */
function expectHonest(measure, shape, exact) {
  for (const eps of [1e-3, 1e-7, 1e-11, 1e-13, 1e-16]) {
    const props = measure(shape, { eps });
    expect(props.IsDone()).toBe(eps > 1e-16);
    expect(props.GetEpsilon()).toBeLessThanOrEqual(eps > 1e-16 ? eps : 1e-9);
    expectRelative(props.Mass(), exact, props.GetEpsilon());
  }
}

/** The curve (t², t³) for t from −before to 1, with its length. */
function cusp(before) {
  // A pole is the blossom at three ends of the range.
  const poles = [0, 1, 2, 3].map((pole) => {
    const [a, b, c] = [0, 1, 2].map((i) => (i < pole ? 1 : -before));
    return [(a * b + b * c + c * a) / 3, a * b * c];
  });
  return { poles, length: fromCusp(before) + fromCusp(1) };
}

test('a curve with a cusp', () => {
  const holds = (before) => {
    const { poles, length } = cusp(before);
    const curve = new BezierCurve(poles.map(([x, y]) => new Pnt(x, y, 0)));
    expectHonest(LinearProperties, new BRepBuilder().MakeEdge(curve), length);
  };
  fc.assert(fc.property(powerOfTen(-5, 0), holds), { numRuns: 30, examples: [[0.31253], [0.0169], [0.39019]] });
});

test.each([1e-2, 1e-4, 1e-6])('a curve that turns back at %d, at another speed and without saying so', (corner) => {
  const D1 = (t) => {
    const speed = t < corner ? -3 : 1;
    return { point: new Pnt(speed * (t - corner), 0, 0), d1: new Vec(speed, 0, 0) };
  };
  const props = new Cinert({ FirstParameter: () => 0, LastParameter: () => 1, D1 });
  expect(props.IsDone()).toBe(true);
  expectRelative(props.Mass(), 1 + 2 * corner, props.GetEpsilon());
});

test('a sheet with a crease along u or along v', () => {
  const holds = (before) => {
    const { poles, length } = cusp(before);
    expectHonest(SurfaceProperties, faceOn(poles.map(([x, y]) => [0, 1].map((z) => new Pnt(x, y, z)))), length);
    expectHonest(SurfaceProperties, faceOn([0, 1].map((z) => poles.map(([x, y]) => new Pnt(x, y, z)))), length);
  };
  fc.assert(fc.property(powerOfTen(-5, 0), holds), { numRuns: 10, examples: [[0.00274], [0.00031], [0.00227]] });
});

test('a sheet that folds over itself along a slanting line is measured, short of the ends of the fold', () => {
  // (u, w²) with w = v − p − q·u is folded flat along w = 0, so its area is ∫ (w(u, 0)² + w(u, 1)²) du.
  const holds = (p, end) => {
    const q = end - p;
    const w = (u, v) => v - p - q * u;
    const pairs = [[0, 0], [0, 1], [1, 1]]; // prettier-ignore
    const poles = pairs.map(([u1, u2]) =>
      pairs.map(([v1, v2]) => new Pnt((u1 + u2) / 2, (w(u1, v1) * w(u2, v2) + w(u1, v2) * w(u2, v1)) / 2, 0)),
    );
    const props = SurfaceProperties(faceOn(poles));
    expect(props.IsDone()).toBe(true);
    // Where the fold leaves the face, the outermost of six Gauss points may miss a corner δ = 0.034 deep in v. That
    // has the area δ³/3|q|, and counts with the wrong sign. The estimate does not see it.
    const area = p * p + (1 - p) ** 2 + (2 * p - 1) * q + (2 * q * q) / 3;
    expectNear(props.Mass(), area, (2 * 2 * 0.034 ** 3) / (3 * Math.abs(q)));
  };
  fc.assert(fc.property(uniform(0, 0.4), uniform(0.6, 1), holds), { numRuns: 5 });
});

test('the rim of a flat spheroid', () => {
  const holds = (c) => {
    const e = Math.sqrt(1 - c * c);
    expectHonest(SurfaceProperties, ellipsoid(1, 1, c), 2 * Math.PI * (1 + ((c * c) / e) * Math.log((1 + e) / c)));
  };
  const examples = [[0.0103], [0.0328], [0.0478], [2.96e-5]];
  fc.assert(fc.property(powerOfTen(-6, -1), holds), { numRuns: 30, examples });
});

test('the poles of an offset sphere, beside which its derivatives lose their digits', () => {
  const sphere = new OffsetSurface(BRepTool.Surface(ellipsoid(1, 1, 1)), 0.5);
  expectHonest(SurfaceProperties, new BRepBuilder().MakeFace(sphere), 9 * Math.PI);
});

test('an offset of a paraboloid that folds along two circles', () => {
  const [d, rise] = [0.8, [1, -1, 1]];
  const basis = new BezierSurface(rise.map((a, i) => rise.map((b, j) => new Pnt(i - 1, j - 1, a + b))));
  // With w² = 1 + 4r² the curvatures are 2/w and 2/w³, and this is the signed area out to w, for each radian.
  const signed = (w) => (w ** 3 / 3 - d * w * w - 2 * d * Math.log(w) - (4 * d * d) / w) / 4;
  const folded = 2 * (signed(Math.cbrt(2 * d)) - signed(2 * d)) - signed(1);
  const steps = 100_000;
  let area = 0;
  for (let i = 0.5; i < steps; i++) area += folded + signed(Math.hypot(1, 2 / Math.cos((i * Math.PI) / 4 / steps)));
  const props = SurfaceProperties(new BRepBuilder().MakeFace(new OffsetSurface(basis, d)));
  expect(props.IsDone()).toBe(true);
  expectRelative(props.Mass(), (2 * Math.PI * area) / steps, 1e-9);
});
