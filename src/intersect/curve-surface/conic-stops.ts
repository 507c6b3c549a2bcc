// A line or a conic is rational, (X, Y, Z) / W, and an elementary surface is the zero set of a polynomial F of degree
// k = 1, 2 or 4. Along the curve F is N / Wᵏ, so it turns back only where the polynomial N′·W − k·N·W′ changes sign.
import type { ConicEvaluator, LineEvaluator } from '../../geom/evaluators/analytic.js';
import { product } from '../../math/polynomial-product.js';
import { signChanges } from '../../math/polynomial.js';
import { clamp } from '../segments.js';
import type { SignedDistance } from '../signed-distance.js';

type Polynomial = readonly number[];

/** The longest part of an ellipse that is put in terms of the tangent of one half angle. */
const MAX_SWEEP = 2.1;

/** Parameters from `first` to `last`, ascending, between which the curve passes through the surface once at most. */
export function monotoneStops(
  curve: LineEvaluator | ConicEvaluator,
  first: number,
  last: number,
  surface: SignedDistance,
): number[] {
  if (curve.type === 'line' && surface.form.type === 'plane') return [first, last];
  const [o, a, b] = inFrame(curve.frame, surface.form.frame);
  const stops = [first];
  const add = (
    coordinate: (i: number) => Polynomial,
    w: Polynomial,
    low: number,
    high: number,
    parameter: (s: number) => number,
  ): void => {
    const [n, k] = implicit(surface, coordinate(0), coordinate(1), coordinate(2), w);
    const slope = sum(product(derivative(n), w), product(n, derivative(w)), -k);
    for (const s of signChanges(slope, low, high)[0]) stops.push(clamp(parameter(s), stops[stops.length - 1], last));
  };
  if (curve.type === 'line') {
    // Measured from the point nearest to the surface's origin, the coefficients are small.
    const foot = -(o[0] * a[0] + o[1] * a[1] + o[2] * a[2]) / (a[0] * a[0] + a[1] * a[1] + a[2] * a[2]);
    const start = clamp(foot || 0, first, last);
    add(
      (i) => [o[i] + start * a[i], a[i]],
      [1],
      first - start,
      last - start,
      (s) => start + s,
    );
  } else if (curve.kind === 'parabolic') {
    add(
      (i) => [o[i], b[i], a[i]],
      [1],
      first,
      last,
      (s) => s,
    );
  } else if (curve.kind === 'hyperbolic') {
    add((i) => [(a[i] - b[i]) / 2, o[i], (a[i] + b[i]) / 2], [0, 1], Math.exp(first), Math.exp(last), Math.log);
  } else {
    const count = Math.ceil((last - first) / MAX_SWEEP);
    for (let piece = 0; piece < count; piece++) {
      const middle = first + ((piece + 0.5) * (last - first)) / count;
      const [cos, sin, reach] = [Math.cos(middle), Math.sin(middle), Math.tan((last - first) / (4 * count))];
      const coordinate = (i: number): Polynomial => {
        const out = cos * a[i] + sin * b[i];
        return [o[i] + out, 2 * (cos * b[i] - sin * a[i]), o[i] - out];
      };
      if (piece > 0) stops.push(Math.max(stops[stops.length - 1], first + (piece * (last - first)) / count));
      add(coordinate, [1, 0, 1], -reach, reach, (s) => middle + 2 * Math.atan(s));
    }
  }
  stops.push(last);
  return stops;
}

/** A curve's origin and vectors in the coordinates of a surface's frame. */
function inFrame(f: readonly number[], g: readonly number[]): number[][] {
  const local: number[][] = [];
  for (let at = 0; at < f.length; at += 3) {
    const [x, y, z] = at === 0 ? [f[0] - g[0], f[1] - g[1], f[2] - g[2]] : [f[at], f[at + 1], f[at + 2]];
    local.push([x * g[3] + y * g[4] + z * g[5], x * g[6] + y * g[7] + z * g[8], x * g[9] + y * g[10] + z * g[11]]);
  }
  return local;
}

/** N and k. */
function implicit(
  surface: SignedDistance,
  x: Polynomial,
  y: Polynomial,
  z: Polynomial,
  w: Polynomial,
): [Polynomial, number] {
  const { form, radius, slope, major, height } = surface;
  if (form.type === 'plane') return [z, 1];
  const rho2 = sum(product(x, x), product(y, y), 1);
  if (form.type === 'cylinder' || form.type === 'cone') {
    const r = sum(product(w, [radius]), z, slope);
    return [sum(rho2, product(r, r), -1), 2];
  }
  const [h, w2] = [sum(z, w, -height), product(w, w)];
  const power = sum(sum(rho2, product(h, h), 1), w2, (major - radius) * (major + radius));
  return form.type === 'sphere' ? [power, 2] : [sum(product(power, power), product(rho2, w2), -4 * major * major), 4];
}

/** p + factor·q. */
function sum(p: Polynomial, q: Polynomial, factor: number): Polynomial {
  const result: number[] = [];
  for (let i = 0; i < p.length || i < q.length; i++)
    result.push((i < p.length ? p[i] : 0) + (i < q.length ? factor * q[i] : 0));
  return result;
}

function derivative(p: Polynomial): Polynomial {
  return p.slice(1).map((coefficient, i) => (i + 1) * coefficient);
}
