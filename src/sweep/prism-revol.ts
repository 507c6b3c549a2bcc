// Sweeps of one leg: prisms and revolutions.
import { nearestOnCurve } from '../extrema/curve/nearest.js';
import { mapped } from '../geom/evaluators/mapped.js';
import { checkAx1, type Ax1 } from '../gp/3d/ax1.js';
import { Ax3 } from '../gp/3d/ax3.js';
import { Dir } from '../gp/3d/dir.js';
import { Trsf } from '../gp/3d/trsf.js';
import { Vec } from '../gp/3d/vec.js';
import { checkBoolean, checkFinite, checkInstance, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { refuseIf } from '../topo/refusals.js';
import type { Compound, CompSolid, Edge, Face, Shape, Shell, Solid, Vertex, Wire } from '../topo/shape.js';
import type { Piece } from './drafts.js';
import { checkShells, flowOfCurves, flowThrough, senseOf, strayOf } from './flow.js';
import type { Leg } from './legs/leg.js';
import { Rotation } from './legs/rotation.js';
import { Translation } from './legs/translation.js';
import { MakeSweep } from './make-sweep.js';
import { longest, partsOf, pointsOn, Profile } from './profile.js';
import { refuse } from './refusal.js';
import { Sweep } from './sweep.js';

/** The kind of shape that a prism or a revolution makes of each kind of profile. */
export type Swept<S extends Shape> = S extends Vertex
  ? Edge
  : S extends Edge
    ? Face
    : S extends Wire
      ? Shell
      : S extends Face
        ? Solid
        : S extends Shell
          ? CompSolid
          : S extends Compound
            ? Compound
            : Shape;

/** An angle within this of a full turn is one. */
const FULL_TURN_SLACK = 1e-7;

/** A profile swept along a vector, with history. OCCT's `BRepPrimAPI_MakePrism`. */
export class MakePrism extends MakeSweep {
  /**
   * It is not done if a face or a straight edge holds the vector, or if the profile folds over as seen along it.
   * @param copy - Whether the result is to share nothing with the profile.
   */
  constructor(profile: Shape, vector: Vec, copy = false, canonize: true = true) {
    super(new Profile('profile', profile), (parts) => prism(parts, vector, copy, canonize));
  }
}

/** A profile turned about an axis, with history. OCCT's `BRepPrimAPI_MakeRevol`. */
export class MakeRevol extends MakeSweep {
  /**
   * It is not done if the profile crosses the axis, or turns within its own surface.
   * @param angle - A full turn by default, and at most. A negative one turns the other way.
   * @param copy - Whether the result is to share nothing with the profile.
   */
  constructor(profile: Shape, axis: Ax1, angle?: number, copy = false) {
    super(new Profile('profile', profile), (parts) => revolution(parts, axis, angle, copy));
  }
}

/**
 * Sweeps a profile along a vector. A vertex gives an edge, an edge a face, a wire a shell, a face a solid and a shell a
 * composite solid. Throws a `ConstructionError` that names the place where the class `MakePrism` is not done.
 */
export function makePrism<S extends Shape>(profile: S, vector: Vec, copy = false, canonize: true = true): Swept<S> {
  return prism(new Profile('profile', profile), vector, copy, canonize).shape as Swept<S>;
}

/** The same about an axis, by a full turn or by `angle`. The class `MakeRevol` has the history. */
export function makeRevol<S extends Shape>(profile: S, axis: Ax1, angle?: number, copy = false): Swept<S> {
  return revolution(new Profile('profile', profile), axis, angle, copy).shape as Swept<S>;
}

function prism(profile: Profile, vector: Vec, copy: boolean, canonize: boolean): Sweep {
  const length = checkInstance('vector', vector, Vec, 'a Vec').Magnitude();
  if (length <= CONFUSION) reject('the length of vector', length, `above ${CONFUSION}`, ConstructionError);
  refuseIf(!checkBoolean('canonize', canonize), 'canonize', 'planes and cylinders are always recognised');
  const leg = new Translation(new Dir(vector), length);
  const senses = sensesOf(profile, leg, 'the profile folds over as seen along the vector');
  const stations = [{}, { placement: Trsf.Translation(vector) }];
  return new Sweep(profile, { legs: [leg], stations }, senses, !checkBoolean('copy', copy));
}

const CROSSES_AXIS = 'the profile crosses the axis';

function revolution(profile: Profile, given: Ax1, angle = 2 * Math.PI, copy: boolean): Sweep {
  const axis = checkAx1('axis', given);
  const size = Math.abs(checkFinite('angle', angle));
  if (size === 0 || size > 2 * Math.PI + FULL_TURN_SLACK) {
    reject('angle', angle, 'other than 0, and at most 2π either way', ConstructionError);
  }
  const isFull = size >= 2 * Math.PI - FULL_TURN_SLACK;
  const leg = new Rotation(angle > 0 ? axis : axis.Reversed(), isFull ? 2 * Math.PI : size);
  const senses = sensesOf(profile, leg, CROSSES_AXIS);
  for (const pieces of freeCurvesOf(profile, profile.shape)) checkCurvesAbout(leg, pieces);
  const stations = isFull ? [{}] : [{}, { placement: leg.motionTo(size) }];
  return new Sweep(profile, { legs: [leg], stations }, senses, !checkBoolean('copy', copy));
}

/** Whether each face moves the way of its surface's normal. The faces of a shell must all move to one side of it. */
function sensesOf(profile: Profile, leg: Leg, folded: string): boolean[] {
  const senses = profile.faces.map((face) => {
    const flows = flowThrough(profile, face)(leg.screwAt(0));
    const tolerance = face.coedges.reduce((most, { edge }) => Math.max(most, profile.edges[edge].tolerance), 0);
    const sense =
      senseOf(flows, leg instanceof Rotation ? 2 * tolerance : tolerance / leg.last) ?? refuse(folded, strayOf(flows));
    if (Math.max(-flows[0].value, flows[1].value) * leg.last <= tolerance || sense === 0) {
      refuse('a face of the profile moves within its own surface, and sweeps no volume', flows[0].point);
    }
    return sense > 0;
  });
  checkShells(profile, senses, folded);
  return senses;
}

/** The curves of each wire or edge that is in no face. */
function freeCurvesOf(profile: Profile, shape: Shape): (Piece & { tolerance: number })[][] {
  const { type } = shape.record;
  if (type === 'compound') return partsOf(shape).flatMap((part) => freeCurvesOf(profile, part));
  if (type !== 'wire' && type !== 'edge') return [];
  const edges = (type === 'edge' ? [shape] : partsOf(shape)).map((edge) => profile.edges[profile.numberOf(edge)!]);
  const pieces = edges.flatMap(({ curve, ...rest }) => (curve ? { curve, ...rest } : []));
  return pieces.length > 0 ? [pieces] : [];
}

/** Curves in a plane with the axis must keep to one side of it, and any others may meet it only at their ends. */
function checkCurvesAbout(leg: Rotation, pieces: readonly (Piece & { tolerance: number })[]): void {
  const tolerance = 2 * pieces.reduce((most, piece) => Math.max(most, piece.tolerance), 0);
  const spokes = pieces.flatMap(pointsOn).map((point) => leg.spokeTo(point));
  const outward = longest(spokes);
  if (outward.Magnitude() <= tolerance) return;
  const normal = new Dir(outward.Crossed(leg.axis.direction));
  if (spokes.every((spoke) => Math.abs(spoke.Dot(normal)) <= tolerance)) {
    const flows = flowOfCurves(pieces, normal, leg.screwAt());
    if (senseOf(flows, tolerance) === undefined) refuse(CROSSES_AXIS, strayOf(flows));
    return;
  }
  const fromAbove = Trsf.Transformation(new Ax3(leg.axis.location, leg.axis.direction)).m.map((x, i) =>
    i < 8 ? x : 0,
  );
  for (const { curve, first, last } of pieces) {
    const ends = [curve.Value(first), curve.Value(last)];
    const [from, to] = [first + 1e-3 * (last - first), last - 1e-3 * (last - first)];
    if (ends.every((end) => leg.reachOf(end) <= tolerance) && leg.reachOf(curve.Value(from)) <= tolerance) continue;
    const { parameter, distance } = nearestOnCurve(mapped(curve.evaluator, fromAbove), [0, 0, 0], from, to);
    if (distance <= tolerance && parameter > from && parameter < to) refuse(CROSSES_AXIS, curve.Value(parameter));
  }
}
