// The one solver for three conditions, of which at least one is to touch a round cycle: the *apex*.
//
// Measure the centre (x, y) from the apex's centre, and let ρ = r + the apex's radius. Touching the apex is then the
// cone x² + y² = ρ². Each other condition is a plane:
//
//     a round cycle at (dx, dy), larger by dR    dx·x + dy·y + dR·ρ = (dx² + dy² − dR²) / 2    its cone less the apex's
//     a straight one through (dx, dy)           −nx·x − ny·y + rate·ρ = rate·R − n·(dx, dy)
//
// Two planes share a line P + t·D, which cuts the cone where  lead·t² + 2·half·t + rest = 0.  A root is numbered by the
// sign of that quadratic's slope, which is the sign of the Jacobian of the three conditions. So it keeps its number
// under any motion that does not merge it with the other, and under a cyclic change of the conditions' order.
import { allAllow, productOf, type Cycle } from './cycle.js';
import type { Findings } from './findings.js';

/** The right side of the plane of a cycle. */
export function levelOf(apex: Cycle, c: Cycle): number {
  const dx = c.x - apex.x;
  const dy = c.y - apex.y;
  const dR = c.radius - apex.radius;
  return c.isLine ? c.rate * apex.radius - c.nx * dx - c.ny * dy : (dx * dx + dy * dy - dR * dR) / 2;
}

/**
 * Adds the circles that touch `apex` and `a` and meet the condition `b`.
 * @param discriminant - half² − lead·rest, which must be positive. Callers have it as a product of gaps, free of the
 * cancellation in that difference.
 * @param hasStraight - Whether one root is a straight line, within the tolerance. That is the far one.
 * @param flips - The bits of a branch that change if all sides are flipped, which only negates the radius; 0 if the
 * qualifiers forbid that.
 * @param isExchanged - Whether the caller has exchanged two of the conditions, which the roots' numbers should not show.
 */
export function addOnCone(
  found: Findings,
  apex: Cycle,
  a: Cycle,
  b: Cycle,
  discriminant: number,
  hasStraight: boolean,
  branch: number,
  flips = 0,
  isExchanged = false,
): void {
  const ax = a.isLine ? -a.nx : a.x - apex.x;
  const ay = a.isLine ? -a.ny : a.y - apex.y;
  const ar = a.isLine ? a.rate : a.radius - apex.radius;
  const bx = b.isLine ? -b.nx : b.x - apex.x;
  const by = b.isLine ? -b.ny : b.y - apex.y;
  const br = b.isLine ? b.rate : b.radius - apex.radius;
  const levelA = levelOf(apex, a);
  const levelB = levelOf(apex, b);

  // D = A × B, and P = (levelA·B − levelB·A) × D / |D|² is the point of the line nearest the apex.
  const dx = ay * br - ar * by;
  const dy = ar * bx - ax * br;
  const dr = ax * by - ay * bx;
  const scale = 1 / (dx * dx + dy * dy + dr * dr);
  const wx = (levelA * bx - levelB * ax) * scale;
  const wy = (levelA * by - levelB * ay) * scale;
  const wr = (levelA * br - levelB * ar) * scale;
  const px = wy * dr - wr * dy;
  const py = wr * dx - wx * dr;
  const pr = wx * dy - wy * dx;

  // With a line to touch, the lead is a perfect square, and loses half as many digits in that form.
  const touchesB = b.isLine && b.rate === 1;
  const mixed = a.isLine && touchesB ? productOf(a, b) : ax * bx + ay * by - ar * br;
  const lead = a.isLine || touchesB ? mixed * mixed : dx * dx + dy * dy - dr * dr;
  const half = px * dx + py * dy - pr * dr;
  const rest = px * px + py * py - pr * pr;
  const far = half < 0 ? 0 : 1;
  const sum = (1 - 2 * far) * Math.sqrt(discriminant) - half;
  for (let root = 0; root < 2; root++) {
    if (root === far && hasStraight) continue;
    const t = root === far ? sum / lead : rest / sum;
    const radius = pr + t * dr - apex.radius;
    const isFlipped = radius < 0 && flips !== 0;
    if (isFlipped || allAllow(apex, a, b, radius, found.tolerance)) {
      // The flip mirrors the ρ axis and negates the plane of each line, and each of those negates the Jacobian.
      const place = (branch + (isExchanged ? 1 - root : root)) ^ (isFlipped ? flips + (1 ^ a.isLine ^ b.isLine) : 0);
      found.addCircle(apex.x + (px + t * dx), apex.y + (py + t * dy), isFlipped ? -radius : radius, 1 << place);
    }
  }
}
