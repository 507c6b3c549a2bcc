// Whether a pipe runs through itself. Its path is cut into nearly straight stretches; where two come near each other,
// points of the one's surface are carried back along the other to the profile, and must not fall inside it.
import { addPoint, emptyBox, enlarge } from '../../bnd/box.js';
import { BoxTree } from '../../bnd/box-tree.js';
import { FaceDomain } from '../../brep/face-domain.js';
import { MakeFace } from '../../build/make-face.js';
import { subdivide } from '../../geom/evaluators/sampling.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { Trsf } from '../../gp/3d/trsf.js';
import { Vec } from '../../gp/3d/vec.js';
import { bracketedRoot } from '../../math/roots.js';
import { ConstructionError } from '../../standard/errors.js';
import { BRepTool } from '../../topo/brep-tool.js';
import { planeOf } from '../../topo/face-geometry.js';
import { TopExp } from '../../topo/top-exp.js';
import { MAX_TURN } from '../legs/leg.js';
import type { Profile } from '../profile.js';
import { refuse } from '../refusal.js';
import type { Extent } from './extent.js';
import type { Route } from './route.js';

/** A pipe that does not fold must turn by about half a turn, at least, to come back to itself. */
const LEAST_TURN = 0.9 * Math.PI;

/** The most sections that are tried on one stretch. */
const MAX_SECTIONS = 4096;

/** The points that are tried on each edge of the profile, and on all of them at least. */
const POINTS_PER_EDGE = 2, POINTS = 16; // prettier-ignore

/** The profile at one place on the path. */
interface Pose {
  readonly s: number;
  readonly motion: Trsf;
  readonly centre: Pnt;
}

interface Stretch {
  readonly leg: number;
  readonly from: Pose;
  readonly to: Pose;
  readonly chord: Vec;
  /** The distance from the chord within which the pipe stays. */
  readonly reach: number;
  /** How far the chords have turned since the start. */
  readonly turn: number;
}

/**
 * Refuses a pipe with a flat, closed profile that runs into itself by more than `tolerance`, as far as samples show.
 * @param ranges - For each leg, the parameters between which no mitre cuts it.
 */
export function checkOverlap(
  route: Route,
  ranges: readonly (readonly [number, number])[],
  profile: Profile,
  extent: Extent,
  tolerance: number,
): void {
  const { centre, radius, normal } = extent;
  if (!normal) return;
  const poseAt = (leg: number, s: number): Pose => {
    const [along, placement] = [route.legs[leg].motionTo(s), route.placements[leg]];
    const motion = placement ? along.Multiplied(placement) : along;
    return { s, motion, centre: centre.Transformed(motion) };
  };
  const stretches: Stretch[] = [];
  ranges.forEach(([first, last], leg) => {
    const inner = route.legs[leg].stops().filter((s) => s > first && s < last);
    const poses = first < last ? [first, ...inner, last].map((s) => poseAt(leg, s)) : [];
    for (let i = 1; i < poses.length; i++) {
      const [from, to, before] = [poses[i - 1], poses[i], stretches.at(-1)];
      const chord = new Vec(from.centre, to.centre);
      if (chord.Magnitude() <= tolerance) continue;
      const reach = radius + (route.legs[leg].stops().length > 2 ? (chord.Magnitude() * MAX_TURN) / 4 : 0);
      stretches.push({ leg, from, to, chord, reach, turn: before ? before.turn + before.chord.Angle(chord) : 0 });
    }
  });
  const total = stretches.at(-1)?.turn ?? 0;
  if (total < LEAST_TURN) return;

  let probe: Probe | undefined;
  const enter = (a: Stretch, b: Stretch): void => {
    const count = Math.min(MAX_SECTIONS, Math.ceil((4 * a.chord.Magnitude()) / radius));
    for (let i = 0; i < count; i++) {
      const share = (i + 0.5) / count;
      if (distanceTo(b, a.from.centre.Translated(a.chord.Multiplied(share))) > a.reach + b.reach) continue;
      const { motion } = poseAt(a.leg, a.from.s + share * (a.to.s - a.from.s));
      const [atStart, atEnd] = [b.from, b.to].map((pose) => pose.motion.Inverted());
      probe ??= probeOf(profile, tolerance);
      for (const point of probe.points.map((own) => own.Transformed(motion))) {
        const heightOf = (back: Trsf): number => new Vec(centre, point.Transformed(back)).Dot(normal);
        const [low, high] = [heightOf(atStart), heightOf(atEnd)];
        if (low * high > 0 || low === high || distanceTo(b, point) > b.reach) continue;
        const backAt = (s: number): Trsf => poseAt(b.leg, s).motion.Inverted();
        const s = bracketedRoot((at) => heightOf(backAt(at)), b.from.s, b.to.s, low, high, 1e-7 * (b.to.s - b.from.s));
        if (probe.isInside(point.Transformed(backAt(s)))) refuse('the pipe runs through itself', point);
      }
    }
  };
  const tree = new BoxTree(
    stretches.map(({ from, to, reach }) => {
      const box = emptyBox();
      for (const { x, y, z } of [from.centre, to.centre]) addPoint(box, x, y, z);
      return enlarge(box, reach);
    }),
  );
  tree.forEachPair(tree, 0, (i, j) => {
    const turn = stretches[j].turn - stretches[i].turn;
    if (turn < LEAST_TURN || (route.isClosed && total - turn < LEAST_TURN / 4)) return;
    enter(stretches[i], stretches[j]);
    enter(stretches[j], stretches[i]);
  });
}

function distanceTo({ from, chord }: Stretch, point: Pnt): number {
  const arm = new Vec(from.centre, point);
  return arm
    .Subtracted(chord.Multiplied(Math.max(0, Math.min(1, arm.Dot(chord) / chord.SquareMagnitude()))))
    .Magnitude();
}

/** Points on the profile's edges, and the test of a point in its plane. */
interface Probe {
  readonly points: readonly Pnt[];
  isInside(point: Pnt): boolean;
}

/** What is within any closed wire counts as inside, so that a thin wall does not slip between the samples. */
function probeOf(profile: Profile, tolerance: number): Probe {
  const pieces = profile.pieces();
  const points = pieces.flatMap(({ curve, first, last }) =>
    subdivide([first, last], POINTS_PER_EDGE, Math.ceil(POINTS / pieces.length))
      .slice(1)
      .map((t) => curve.Value(t)),
  );
  const loops = [
    ...TopExp.MapShapes(profile.shape, 'wire'),
    ...(profile.edges.length === 1 ? [profile.edges[0].source] : []),
  ];
  const regions = loops.flatMap((loop) => {
    if (!BRepTool.IsClosed(loop)) return [];
    try {
      const domain = new FaceDomain(MakeFace(loop).record);
      return { domain, toPlane: Trsf.Transformation(planeOf(domain.surface)!.Position()) };
    } catch (error) {
      if (error instanceof ConstructionError) return [];
      throw error;
    }
  });
  const isInside = (point: Pnt): boolean =>
    regions.some(({ domain, toPlane }) => {
      const { x, y } = point.Transformed(toPlane);
      return domain.classify(x, y, 4 * tolerance) === 'in';
    });
  return { points, isInside };
}
