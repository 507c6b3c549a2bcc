import type { Xyz } from '../../curve-part.js';
import { between, dot, minus, times } from '../vectors.js';
import type { Section, Station } from './section.js';

/** The curve is sought no farther from a leg than this share of its length. */
const MAX_MISS = 0.04;

/**
 * Hermite's cubic from one station to the next, near arc length. It guides the curve between them: the curve's point at
 * a share of the leg is where it passes the plane through the cubic's point that is normal to the chord.
 */
export class Leg {
  readonly chord: number = NaN;
  readonly direction: Xyz;
  readonly length: number = NaN;

  constructor(
    readonly from: Station,
    readonly to: Station,
  ) {
    this.chord = between(from.point, to.point);
    this.direction = times(minus(to.point, from.point), 1 / this.chord);
    // Right for an arc of a circle, up to the fourth order.
    this.length = this.chord * (1 + (2 - dot(from.tangent, this.direction) - dot(to.tangent, this.direction)) / 6);
  }

  /** One coordinate of the cubic at a share. */
  coordinate(s: number, i: number): number {
    const { from, to } = this;
    const r = 1 - s;
    const bend = this.length * s * r * (r * from.tangent[i] - s * to.tangent[i]);
    return from.point[i] + (s * s * (3 - 2 * s) * (to.point[i] - from.point[i]) + bend);
  }

  pointAt(s: number): Xyz {
    return [this.coordinate(s, 0), this.coordinate(s, 1), this.coordinate(s, 2)];
  }

  /** The derivative by length. */
  slopeAt(s: number): Xyz {
    return this.mix(6 * s * (1 - s), (1 - s) * (1 - 3 * s), s * (3 * s - 2));
  }

  /** The second derivative by length at the end. */
  endBend(): Xyz {
    return this.mix(-6 / this.length, 2 / this.length, 4 / this.length);
  }

  /** Starts the search for feet at the end that is nearer to a share. */
  hint(section: Section, s: number): void {
    section.hint((s < 0.5 ? this.from : this.to).feet);
  }

  /** Leaves the curve's point at a share in the section, and answers as its `solve` does. */
  solve(section: Section, s: number, precision: number): number {
    section.x = this.coordinate(s, 0);
    section.y = this.coordinate(s, 1);
    section.z = this.coordinate(s, 2);
    return section.solve(this.direction, MAX_MISS * this.length, precision);
  }

  private mix(chord: number, first: number, last: number): Xyz {
    const [d, p, q] = [this.direction, this.from.tangent, this.to.tangent];
    const k = (chord * this.chord) / this.length;
    return [
      k * d[0] + first * p[0] + last * q[0],
      k * d[1] + first * p[1] + last * q[1],
      k * d[2] + first * p[2] + last * q[2],
    ];
  }
}
