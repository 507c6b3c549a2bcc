// When three conditions are only two, their solutions are a family, of which the qualifiers may leave all, a few or none.
import { distanceBetween, heightOver, type Cycle } from './cycle.js';
import type { Findings } from './findings.js';
import { addCentres, meet } from './meet.js';

/** The radii at which the offsets of two cycles touch or coincide, among some that mean nothing. */
function turningRadii(a: Cycle, b: Cycle): number[] {
  if (a.isLine && b.isLine) {
    // Offsets of parallels close in on each other at a whole number's rate, and at 0 they never meet.
    return [heightOver(b, a.x, a.y) / Math.round(b.rate - a.nx * b.nx - a.ny * b.ny)];
  }
  if (a.isLine || b.isLine) {
    const [line, round] = a.isLine ? [a, b] : [b, a];
    const height = heightOver(line, round.x, round.y);
    return [1, -1].map((sign) => (height - sign * round.radius) / (line.rate + sign * round.rate));
  }
  const distance = distanceBetween(a, b);
  return [distance, -distance].flatMap((reach) =>
    [1, -1].map((sign) => (reach - a.radius - sign * b.radius) / (1 + sign * b.rate)),
  );
}

/** Settles the circles that touch `a` and meet the condition `b`, where the condition `implied` adds only its qualifier. */
export function addFamily(found: Findings, a: Cycle, b: Cycle, implied: Cycle, branch: number): void {
  const { tolerance } = found;
  const bounds = (larger: number): number[] => [a, b, implied].filter((c) => c.larger === larger).map((c) => -c.radius);
  const least = Math.max(0, ...bounds(1));
  const most = Math.min(...bounds(-1));
  if (least > most + tolerance) return;
  const turns = turningRadii(a, b).filter((radius) => radius > least && radius < most);
  const radii = [least, ...turns.sort((p, q) => p - q)];
  // Past the last turn nothing changes, so any radius beyond it stands for infinity.
  radii.push(most < Infinity ? most : 2 * radii[turns.length] + (1e6 * tolerance || 1));
  for (let i = 1; i < radii.length; i++) {
    const middle = (radii[i - 1] + radii[i]) / 2;
    const isWide = radii[i] - radii[i - 1] > 4 * tolerance;
    if (isWide && meet(found, a, b, middle) !== 0) found.isFamily = true;
  }
  for (const radius of radii) addCentres(found, a, b, radius, branch);
}
