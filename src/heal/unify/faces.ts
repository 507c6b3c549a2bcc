// Merging each group of faces that lie on one surface. A group whose face would not be valid stays as it is.
import { firstFault } from '../../check/validity.js';
import { KernelError } from '../../standard/errors.js';
import { forEachShape } from '../../topo/explorer.js';
import { faceSurface } from '../../topo/face-geometry.js';
import type { Face } from '../../topo/shape.js';
import type { Substitution } from '../substitution.js';
import { groupsOf } from './groups.js';
import { mergeInChart, type Merger } from './in-chart.js';
import type { Incidence } from './incidence.js';
import { mergeWithNewSeams } from './new-seams.js';
import type { Placement } from './same-surface.js';
import type { Settings } from './settings.js';
import { sidesOf } from './sides.js';

/** Notes the mergers of faces in a substitution. */
export function mergeFaces(incidence: Incidence, settings: Settings, substitution: Substitution): void {
  for (const group of unlessRefused(() => groupsOf(incidence, settings)) ?? []) {
    // An earlier merger may have cut or copied edges of these faces.
    const members = [...group].map(([{ shape }, placement]) => [substitution.apply(shape)[0], placement] as const);
    const merger = mergerOf(members);
    if (!merger) continue;
    for (const [edge, images] of merger.edges) substitution.replace(edge, images);
    forEachShape(merger.face, 'edge', (edge) => substitution.loosenEnds(edge));
    substitution.replace(members[0][0], [merger.face]);
    for (const [face] of members.slice(1)) substitution.absorb(face, [merger.face]);
  }
}

/** The result of some work, or none if the geometry does not allow it. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof KernelError) return undefined;
    throw error;
  }
}

function mergerOf(members: readonly (readonly [Face, Placement])[]): Merger | undefined {
  const target = faceSurface(members[0][0])!;
  const sides = unlessRefused(() => sidesOf(members));
  if (!sides) return undefined;
  const tolerance = members.reduce((least, [{ record }]) => Math.min(least, record.tolerance), Infinity);
  const attempt = (merge: () => Merger | undefined): Merger | undefined => {
    const merger = unlessRefused(merge);
    return merger && !firstFault(merger.face) ? merger : undefined;
  };
  const inChart = sides.every(({ pcurve }) => pcurve)
    ? attempt(() => mergeInChart(target, sides, tolerance))
    : undefined;
  return inChart ?? attempt(() => mergeWithNewSeams(target, sides));
}
