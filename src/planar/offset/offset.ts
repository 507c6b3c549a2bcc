// The offset of closed paths is the boundary of what it covers. All of that boundary lies on the raw offset, so a piece
// of the raw offset between two crossings is either covered or on the boundary, and one point of it tells which.
//
//      ───────────┼╌╌╌      Each edge is moved by the distance, and the curves are cut where they meet.
//      ━━━━━━━┓   │         The dashed pieces are nearer to the source than the distance, and are dropped.
//             ┃   │         The rest is chained into loops.
import { addBox, boxesMeet, diagonalOf, emptyBox } from '../../bnd/box.js';
import { BoxTree } from '../../bnd/box-tree.js';
import type { Region } from '../../brep/region.js';
import { NotDoneError } from '../../standard/errors.js';
import { CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';
import { gapBetween, regionOf, type Segment } from '../profile/segment.js';
import { Cover } from './cover.js';
import { loopsOf } from './loops.js';
import { piecesOf, type Piece } from './noding.js';
import { Obstacle } from '../profile/parallel.js';
import { rawOffset, type Leg, type OffsetStyle, type RawCurve } from './raw-offset.js';

/**
 * A feature of just the tolerance's size may count as there for one curve and not for the next, and then the loops do
 * not close. So other multiples of the tolerance are tried, each with another point of the pieces.
 */
const ATTEMPTS = [
  [1, 0.47],
  [1, 0.56],
  [0.13, 0.38],
  [5.3, 0.59],
  [0.017, 0.53],
  [31, 0.43],
];

/** Splines are fitted no closer than this share of the profile's size. */
const FIT_SHARE = 1e-10;

/** A raw curve whose box meets more than this many others is shortened before it is cut. */
const CROWD = 24;

/** How often it is halved at most, to find the stretches at its ends that are covered. */
const MAX_HALVINGS = 10;

/** The loops of the offset of some paths. Throws an `Obstacle` if it cannot vouch for them. */
export function offsetLoops(paths: readonly (readonly Leg[])[], style: OffsetStyle): Piece[][] {
  const sources = paths.flatMap((legs) => legs.filter((leg) => !leg.isReturn).map((leg) => leg.segment));
  const { gap, usual } = tolerancesOf(paths, Math.abs(style.distance));
  let obstacle: unknown;
  for (const [factor, share] of ATTEMPTS) {
    try {
      return attempt(
        paths,
        sources,
        style,
        Math.max(factor * usual, Math.max(1, factor) * gap),
        share,
        obstacle !== undefined,
      );
    } catch (error) {
      if (!(error instanceof Obstacle || error instanceof NotDoneError)) throw error;
      obstacle ??= error;
    }
  }
  throw obstacle;
}

/** The least tolerance that bridges the gaps of the source and its rounding, and the one to start with. */
function tolerancesOf(paths: readonly (readonly Leg[])[], radius: number): { gap: number; usual: number } {
  const box = emptyBox();
  let [gap, isFreeForm] = [0, false];
  for (const legs of paths) {
    legs.forEach(({ segment }, i) => {
      addBox(box, segment.extent());
      gap = Math.max(gap, gapBetween(legs.at(i - 1)!.segment.end, segment.start));
      isFreeForm ||= segment.isFreeForm();
    });
  }
  const noise = ROUNDING_NOISE * (radius + Math.max(-box[0], -box[1], box[3], box[4]));
  const usual = Math.max(Math.min(CONFUSION, radius / 16), isFreeForm ? FIT_SHARE * (diagonalOf(box) + radius) : 0);
  return { gap: 2 * gap + 8 * noise, usual };
}

function attempt(
  paths: readonly (readonly Leg[])[],
  sources: readonly Segment[],
  style: OffsetStyle,
  tolerance: number,
  share: number,
  isRetry: boolean,
): Piece[][] {
  const radius = Math.abs(style.distance);
  if (radius < 2 * tolerance)
    throw new Obstacle('the distance is within the gaps or the rounding of the edges', sources[0].start);
  const { curves, mitres } = rawOffset(paths, style, tolerance);
  const cover = new Cover(sources, radius, mitres);
  // A piece can be on the wrong side of the source: on a long mitre, or beside a wall that has no thickness.
  const hasSides = (mitres.length > 0 || isRetry) && !paths[0].some((leg) => leg.isReturn);
  const region: Region | undefined = hasSides
    ? regionOf(paths.map((legs) => legs.map((leg) => leg.segment)))
    : undefined;
  const kept = piecesOf(thinned(curves, cover, tolerance), tolerance).filter(({ curve, first, last }) => {
    const point = curve.segment.at(first + share * (last - first));
    if (cover.holds(point, 0.75 * tolerance)) return false;
    return !region || (region.classify(point.x, point.y, 0, 0) === 'in') === style.distance < 0;
  });
  // A curve that leaves the boundary along its tangent is within the tolerance of it for about √(tolerance·radius).
  return loopsOf(kept, tolerance, 32 * Math.sqrt(tolerance * radius));
}

/**
 * Where the distance is large beside the detail, each raw curve crosses many, nearly all of them deep within the cover.
 * This drops what is sure to be covered at the ends of such lines and arcs, so those crossings are never found.
 */
function thinned(curves: RawCurve[], cover: Cover, tolerance: number): RawCurve[] {
  if (curves.length <= 4 * CROWD) return curves;
  const tree = new BoxTree(curves.map(({ segment }) => segment.extent()));
  return curves.filter((curve) => {
    const { segment } = curve;
    let neighbours = 0;
    tree.forEach(
      (box) => neighbours <= CROWD && boxesMeet(box, segment.extent()),
      () => neighbours++,
    );
    if (neighbours <= CROWD || segment.isFreeForm()) return true;
    /** The parameter nearest to `from` that may not be covered. */
    const exposed = (from: number, to: number, halvings: number): number | undefined => {
      const middle = (from + to) / 2;
      if (cover.holds(segment.at(middle), Math.abs(segment.length(from, middle)) + 16 * tolerance)) return undefined;
      return halvings === 0 ? from : (exposed(from, middle, halvings - 1) ?? exposed(middle, to, halvings - 1));
    };
    const first = exposed(segment.first, segment.last, MAX_HALVINGS);
    const last = first === undefined ? first : exposed(segment.last, segment.first, MAX_HALVINGS);
    if (first === undefined || last === undefined || last <= first) return false;
    curve.segment = segment.between(first, last);
    return true;
  });
}
