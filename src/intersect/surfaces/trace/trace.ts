// From the clues to the curves.
import { addPoint, boxesMeet, emptyBox } from '../../../bnd/box.js';
import type { Xyz } from '../../curve-part.js';
import { contactsOf, unresolved, type SurfaceContacts } from '../contacts.js';
import type { Pair } from '../pair.js';
import { between } from '../vectors.js';
import type { Clues } from './clues.js';
import { curveOf } from './fit.js';
import { Guide } from './guide.js';
import { junctionsOf } from './junctions.js';
import type { Station } from './section.js';
import { Stuck, Tracer, type Branch } from './tracer.js';

/** The most singular points that may come to light only as curves are followed. */
const MAX_SURPRISES = 12;

/** A curve can be stuck at a singular point only if the sine between the surfaces is below this. */
const MAX_STUCK_SINE = 1e-3;

/**
 * Follows and fits all curves.
 * @param runOn - How far they go on past a border.
 */
export function trace(clues: Clues, runOn: number): SurfaceContacts {
  const { section, touches, tangencies } = clues;
  const { pair } = section;
  for (let surprises = 0; ; surprises++) {
    const junctions = junctionsOf(clues);
    try {
      const { branches, corners } = new Tracer(clues, junctions, runOn);
      const curves = branches
        .flatMap((branch) => partsNear(pair, branch))
        .map((branch) => curveOf(new Guide(section, branch)));
      const points = junctions.map(({ touch }) => touch.point).filter((point) => isInBox(pair, point));
      return contactsOf([...tangencies.flatMap((tangency) => tangency.curves), ...curves], [...points, ...corners]);
    } catch (error) {
      if (!(error instanceof Stuck)) throw error;
      // A turn that is too tight for rounding to show is taken as a cusp.
      const { point, feet } = error.place;
      section.hint(feet);
      const gap = section.errorAt(point);
      const isNew = touches.every((touch) => between(touch.point, point) > 0);
      if (!(section.sine() < MAX_STUCK_SINE && gap <= pair.tolerance && isNew && surprises < MAX_SURPRISES)) {
        throw unresolved('a curve cannot be followed', point);
      }
      touches.push({ point, feet, gap, size: pair.radius });
    }
  }
}

function isInBox({ box, tolerance }: Pair, point: Xyz): boolean {
  return boxesMeet(box, [...point, ...point], tolerance);
}

/** A branch without the legs that are far from the region. Fitting is the dear part. */
function partsNear({ box }: Pair, branch: Branch): Branch[] {
  const { stations, isClosed } = branch;
  const hull = emptyBox();
  const parts: Station[][] = [];
  for (let i = 1, isGoingOn = false; i < stations.length; i++) {
    const [from, to] = [stations[i - 1], stations[i]];
    addPoint(emptyBox(hull), ...from.point);
    addPoint(hull, ...to.point);
    const isNear = boxesMeet(box, hull, between(from.point, to.point) / 6);
    if (isNear && isGoingOn) parts[parts.length - 1].push(to);
    else if (isNear) parts.push([from, to]);
    isGoingOn = isNear;
  }
  if (parts[0]?.length === stations.length) return [branch];
  if (isClosed && parts.length > 1 && parts[0][0] === stations[0] && parts.at(-1)!.at(-1) === stations.at(-1)) {
    parts[0].unshift(...parts.pop()!.slice(0, -1));
  }
  return parts.map((part) => ({ stations: part, isClosed: false }));
}
