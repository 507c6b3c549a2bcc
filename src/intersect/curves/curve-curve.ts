// Curve with curve, in the plane or in space.
import { boxesMeet, enlarge, type Box } from '../../bnd/box.js';
import { resolvable, type CurvePart } from '../curve-part.js';
import { Findings, type Stretch } from '../findings.js';
import { ArcPairs } from './arc-pairs.js';
import type { CurveContacts, CurveOverlap } from './contacts.js';
import { crossEllipseAndSpline } from './ellipse-spline.js';
import { meetLinesAndCircles } from './lines-and-circles.js';

/** Up to this many pairs of arcs, trying them all costs less than building trees. */
const FEW_PAIRS = 1024;

/**
 * Where two curves come within a tolerance of each other. Each connected stretch on which they do is one point or one
 * overlap; an overlap is cut at the seam of a closed curve. Throws a `NotDoneError` if a curve is too erratic to follow.
 */
export function intersectCurves(a: CurvePart, b: CurvePart, tolerance: number): CurveContacts {
  const simple = meetLinesAndCircles(a, b, tolerance) ?? crossEllipseAndSpline(a, b, tolerance);
  if (simple) return simple;
  const around = (part: CurvePart): Box | undefined =>
    part.isBounded() ? enlarge([...part.box()], 4 * resolvable(tolerance, part.box())) : undefined;
  return search(a.isBounded() ? a : a.within(around(b)), b.isBounded() ? b : b.within(around(a)), tolerance, false);
}

/** Where a curve meets itself, with the lesser parameters first. The seam of a closed curve and a cusp do not count. */
export function intersectSelf(part: CurvePart, tolerance: number): CurveContacts {
  const { type } = part.curve;
  if (type === 'line' || (type === 'circle' && part.last - part.first <= 2 * Math.PI))
    return { points: [], overlaps: [] };
  const bounded = part.within(undefined);
  return search(bounded, bounded, tolerance, true);
}

function search(a: CurvePart, b: CurvePart, given: number, isSelf: boolean): CurveContacts {
  const tolerance = resolvable(resolvable(given, a.box()), b.box());
  if (!boxesMeet(a.box(), b.box(), tolerance)) return { points: [], overlaps: [] };
  const findings = new Findings(a, b, tolerance);
  const pairs = new ArcPairs(findings, tolerance, isSelf);
  const first = a.arcs();
  const second = b.arcs();
  if (first.length * second.length <= FEW_PAIRS) {
    for (let i = 0; i < first.length; i++) {
      for (let j = isSelf ? i : 0; j < second.length; j++) pairs.search(first[i], second[j]);
    }
  } else {
    a.tree().forEachPair(b.tree(), tolerance, (i, j) => {
      pairs.search(first[i], second[j]);
      if (a === b && !isSelf) pairs.search(first[j], second[i]);
    });
    if (a === b) for (const arc of first) pairs.search(arc, arc);
  }
  const { touches, stretches } = findings.assemble(isSelf);
  pairs.release();
  return {
    points: touches.map(({ at, isTangent }) => ({
      onFirst: at.t,
      onSecond: at.u,
      x: at.x,
      y: at.y,
      z: at.z,
      isTangent,
    })),
    overlaps: stretches.map((stretch) => overlapOf(stretch, findings)),
  };
}

function overlapOf({ from, to, chain }: Stretch, findings: Findings): CurveOverlap {
  // Where one unbounded curve was cut off, both go on.
  const [before, after] = [from, to].map((end) => (findings.isAtHorizon(end) ? Infinity : 0));
  const sense = chain[0].isOpposed ? -1 : 1;
  return { onFirst: [from.t - before, to.t + after], onSecond: [from.u - sense * before, to.u + sense * after] };
}
