// The sets of neighbouring faces that lie on one surface, each face laid into the (u, v) of the first beside the last.
import { turnsTo } from '../../build/pcurves/projection.js';
import { coordinateAt } from '../../geom/evaluators/sampling.js';
import { curveOnSurface, faceSurface, type LocalSurface } from '../../topo/face-geometry.js';
import type { Edge } from '../../topo/shape.js';
import { areAlike, type EdgeNode, type FaceNode, type Incidence } from './incidence.js';
import { IN_PLACE, mayBeSame, placementOn, type ChartMap, type Placement } from './same-surface.js';
import type { Settings } from './settings.js';

/** Faces to merge, each with how it lies on the surface of the first. */
export type Group = Map<FaceNode, Placement>;

/** The groups of two or more faces. Each face is compared with the first of its group, so that no error adds up. */
export function groupsOf({ faces }: Incidence, settings: Settings): Group[] {
  const groups: Group[] = [];
  const taken = new Set<FaceNode>();
  for (const seed of faces) {
    if (seed.isFixed || taken.has(seed)) continue;
    const group = grow(seed, taken, settings);
    if (!group) continue;
    groups.push(group);
    for (const face of group.keys()) taken.add(face);
  }
  return groups;
}

/** The face across an edge, if the two are the only ones of their solids that use it, and are in the same solids. */
function across(face: FaceNode, edge: EdgeNode): FaceNode | undefined {
  if (edge.isFixed || !edge.shape.record.curve) return undefined;
  const { faces } = edge;
  const near = faces.length === 2 ? faces : faces.filter(({ owners }) => owners.some((n) => face.owners.includes(n)));
  const other = near[0] === face ? near[1] : near[0];
  return near.length === 2 && other !== face && !other.isFixed && areAlike(face.owners, other.owners)
    ? other
    : undefined;
}

function grow(seed: FaceNode, taken: ReadonlySet<FaceNode>, settings: Settings): Group | undefined {
  const candidate = (face: FaceNode, edge: EdgeNode): FaceNode | undefined => {
    const other = across(face, edge);
    return other && !taken.has(other) && mayBeSame(seed.shape, other.shape, settings) ? other : undefined;
  };
  if (!seed.edges.some((edge) => candidate(seed, edge))) return undefined;
  const target = faceSurface(seed.shape)!;
  const group: Group = new Map([[seed, IN_PLACE]]);
  const placements = new Map<FaceNode, Placement | undefined>();
  // Faces that fit as they lie come before those that must move by a period, so that a seam stays where it is.
  const fitting: [FaceNode, Placement][] = [];
  const moved: [FaceNode, Placement][] = [];
  /** Whether an edge that must stay would end up with the merged face on both sides. */
  const wouldEnclose = (face: FaceNode): boolean =>
    face.edges.some((edge) => edge.faces.some((other) => group.has(other)) && !across(face, edge));

  for (let next: [FaceNode, Placement] | undefined = [seed, IN_PLACE]; next; next = fitting.pop() ?? moved.pop()) {
    const [face, placement] = next;
    if (face !== seed) {
      if (group.has(face) || !placements.get(face)) continue;
      if (wouldEnclose(face)) {
        placements.set(face, undefined);
        continue;
      }
    }
    group.set(face, placement);
    for (const edge of face.edges) {
      const other = candidate(face, edge);
      if (!other || group.has(other)) continue;
      if (!placements.has(other)) placements.set(other, placementOn(target, other.shape, settings.linearTolerance));
      const found = placements.get(other);
      const beside = found && laidBeside(target, edge, [face, placement], [other, found]);
      if (beside) (beside === found ? fitting : moved).push([other, beside]);
    }
  }
  return group.size > 1 ? group : undefined;
}

/** The target's (u, v) for the middle of an edge, by way of one of its faces. */
function middleOf(use: Edge, face: FaceNode, map: ChartMap): [u: number, v: number] | undefined {
  const { surface, location } = faceSurface(face.shape)!;
  const found = curveOnSurface(use, surface, location);
  if (!found) return undefined;
  const [u, v] = [0, 1].map((axis) => coordinateAt(found.curve.evaluator, axis, (found.first + found.last) / 2));
  return [map[0] * u + map[1] * v + map[2], map[3] * u + map[4] * v + map[5]];
}

/** The placement that has a second face join a first along an edge. None if it lies on the first, or cannot join it. */
function laidBeside(
  { surface }: LocalSurface,
  edge: EdgeNode,
  [face, placement]: [FaceNode, Placement],
  [other, found]: [FaceNode, Placement],
): Placement | undefined {
  const [use, otherUse] = [face, other].map((user) => edge.uses[edge.faces.indexOf(user)]);
  if ((use.orientation === otherUse.orientation) === (placement.isOpposed === found.isOpposed)) return undefined;
  if (!placement.map || !found.map || surface.evaluator.type === 'plane') return found;
  const [here, there] = [middleOf(use, face, placement.map), middleOf(otherUse, other, found.map)];
  if (!here || !there) return undefined;
  const map = found.map.slice();
  for (const [uOrV, { first, last, period }] of [surface.uRange, surface.vRange].entries()) {
    map[3 * uOrV + 2] += turnsTo(here[uOrV], there[uOrV], period);
    if (period === 0 && Math.abs(here[uOrV] - there[uOrV]) > (last - first) / 2) return undefined;
  }
  return map[2] === found.map[2] && map[5] === found.map[5] ? found : { map, isOpposed: found.isOpposed };
}
