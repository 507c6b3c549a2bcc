// Whether a pipe folds over: every point of the profile must move forward through it, all along the spine.
import { subdivide } from '../../geom/evaluators/sampling.js';
import type { Dir } from '../../gp/3d/dir.js';
import type { Trsf } from '../../gp/3d/trsf.js';
import { CONFUSION } from '../../standard/precision.js';
import { flowOfCurves, flowThrough, type Flow, type FlowRange } from '../flow.js';
import { FreeFormLeg } from '../legs/free-form.js';
import { velocityOf, type Leg, type Screw } from '../legs/leg.js';
import type { Profile } from '../profile.js';
import { refuse } from '../refusal.js';
import { moved } from '../sweep.js';
import type { Extent } from './extent.js';
import type { Route } from './route.js';

/** Below this share of the spine's speed, the profile does not move forward. */
const STANDSTILL = 1e-6;

/** A flow above this share of the speed needs no closer look. */
const CLEAR = 0.2;

/** The thirds that are cut off in search of the tightest bend between two samples. */
const SEARCH_STEPS = 20;

/** Whether each face of the profile moves the way of its surface's normal. Refuses a pipe that folds over. */
export function sensesAlong(route: Route, profile: Profile, extent: Extent): boolean[] {
  const senses = profile.faces.map((face) => senseAlong(route, extent, flowThrough(profile, face), extent.normal));
  const pieces = profile.pieces();
  if (profile.faces.length > 0 || pieces.length === 0) return senses;
  const [curve] = route.curves;
  const tangent = moved(curve.tangentAt(curve.first), route.placements[0]?.Inverted());
  const isAcross = extent.normal && Math.abs(extent.normal.Dot(tangent)) > STANDSTILL;
  if (isAcross || route.trihedron !== 'fixed') {
    const normal = isAcross ? extent.normal : tangent;
    senseAlong(route, extent, (screw) => flowOfCurves(pieces, normal, screw), normal);
  }
  return senses;
}

/** @param normal - That of the profile's plane, either way, if it has one. */
function senseAlong(
  route: Route,
  extent: Extent,
  flowsOf: (screw: Screw) => FlowRange,
  normal: Dir | undefined,
): boolean {
  const { centre, radius } = extent;
  const backs = route.placements.map((placement) => placement?.Inverted());
  const screwAt = (k: number, s: number): Screw => movedScrew(route.legs[k].screwAt(s), backs[k]);
  const initial = screwAt(0, route.legs[0].first);
  const [least, greatest] = flowsOf(initial);
  const sense = least.value + greatest.value < 0 ? -1 : 1;
  const ahead = normal && (velocityOf(initial, centre).Dot(normal) < 0 ? normal.Reversed() : normal);

  route.legs.forEach((leg, k) => {
    /** The least forward flow as a share of the speed, or less. */
    const marginAt = (s: number): number => {
      const screw = screwAt(k, s);
      const velocity = velocityOf(screw, centre);
      const speed = velocity.Magnitude() + radius * screw.angular.Magnitude();
      const sure = ahead ? velocity.Dot(ahead) - radius * screw.angular.CrossMagnitude(ahead) : 0;
      if (sure > CLEAR * speed) return sure / speed;
      const flows = flowsOf(screw);
      const [slowest, fastest] = sense > 0 ? flows : [flows[1], flows[0]];
      const placeOf = ({ point }: Flow) => moved(point, route.placements[k]).Transformed(leg.motionTo(s));
      if (sense * fastest.value <= STANDSTILL * speed)
        refuse('the spine runs along the profile, not through it', placeOf(fastest));
      // On an arc the profile may reach the axis, as that of a revolution may.
      const limit = leg instanceof FreeFormLeg ? STANDSTILL * speed : -2 * CONFUSION;
      if (sense * slowest.value < limit) refuse('the pipe is wider than its bend', placeOf(slowest));
      return (sense * slowest.value) / speed;
    };
    if (leg instanceof FreeFormLeg) searchLeast(leg, marginAt);
    else marginAt(leg.first);
  });
  return sense > 0;
}

/** Looks at a margin all along a leg, and closely wherever it dips. */
function searchLeast(leg: Leg, marginAt: (s: number) => number): void {
  const stops = subdivide(leg.stops(), 2, 1);
  const margins = stops.map(marginAt);
  margins.forEach((margin, i) => {
    if (margin > CLEAR || margins[i - 1] <= margin || margins[i + 1] < margin) return;
    let [low, high] = [stops[i - 1] ?? stops[i], stops[i + 1] ?? stops[i]];
    for (let step = 0; step < SEARCH_STEPS; step++) {
      const [a, b] = [(2 * low + high) / 3, (low + 2 * high) / 3];
      if (marginAt(a) < marginAt(b)) high = b;
      else low = a;
    }
  });
}

function movedScrew(screw: Screw, by: Trsf | undefined): Screw {
  if (!by) return screw;
  const { origin, linear, angular } = screw;
  return { origin: origin.Transformed(by), linear: linear.Transformed(by), angular: angular.Transformed(by) };
}
