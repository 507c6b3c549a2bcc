// The cross-section of a blend in a plane square to its spine, by Newton's method on the distances to its two faces.
import { contradiction } from '../../boolean/model/graph.js';
import type { OperandFace } from '../../boolean/model/operand.js';
import { Foot, invertOnSurface } from '../../extrema/surface/nearest.js';
import type { Range } from '../../geom/geometry.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';
import { flatOf, outwardAt } from './fans.js';

const MAX_STEPS = 40;

/** The share of its range by which a surface is followed past its border, for a part of a blend that is trimmed off. */
const OVERRUN = 0.25;

/** Where a blend meets one of its faces. */
export interface Contact {
  readonly point: Pnt;
  readonly u: number;
  readonly v: number;
  /** The face's unit normal, out of the solid. */
  readonly normal: Vec;
}

/** A cross-section: an arc about a centre, or else a straight line, from the left face to the right one. */
export interface CrossSection {
  readonly centre?: Pnt;
  readonly contacts: readonly [left: Contact, right: Contact];
}

/** A face, and a (u, v) of it near the section. */
export interface Hint {
  readonly face: OperandFace;
  readonly u: number;
  readonly v: number;
}

/**
 * The miss near a point at which an iteration ends, after so many steps. It grows from rounding error towards a tenth of
 * `CONFUSION`, since the rounding in a foot may keep the last digits from settling.
 */
export function settledAt(step: number, { x, y, z }: Pnt): number {
  const noise = ROUNDING_NOISE * (1 + Math.abs(x) + Math.abs(y) + Math.abs(z));
  return Math.max(noise * (1 + step * step), Math.min(noise * 4 ** (step - 3), CONFUSION / 10));
}

/** The foot of a point on the surface of a face, downhill from a hint or from an earlier foot. */
export function contactNear(hint: Hint, point: Pnt, { u, v }: Pick<Hint, 'u' | 'v'> = hint): Contact {
  const { face } = hint;
  const flat = flatOf(face);
  if (flat) return contactOnPlane(flat.frame, flat.normal, point);
  const surface = face.surface();
  const isSphere = surface.GetType() === 'sphere';
  const around = ({ first, last, period }: Range, at: number): number[] => {
    const overrun = isSphere ? 0 : OVERRUN * (last - first);
    // Half a turn away, a torus that crosses its axis has another sheet.
    const reach = period / (isSphere ? 2 : 4);
    return period > 0 ? [at - reach, at + reach] : [first - overrun, last + overrun];
  };
  const [[u1, u2], [v1, v2]] = [around(surface.uRange, u), around(surface.vRange, v)];
  const foot = new Foot(u, v);
  invertOnSurface(surface.evaluator, point.Coord(), { u1, u2, v1, v2 }, foot);
  return { point: surface.Value(foot.u, foot.v), u: foot.u, v: foot.v, normal: outwardAt(face, foot.u, foot.v) };
}

function contactOnPlane(f: readonly number[], normal: Vec, point: Pnt): Contact {
  const x = point.x - f[0], y = point.y - f[1], z = point.z - f[2]; // prettier-ignore
  const u = x * f[3] + y * f[4] + z * f[5], v = x * f[6] + y * f[7] + z * f[8]; // prettier-ignore
  return {
    point: new Pnt(f[0] + u * f[3] + v * f[6], f[1] + u * f[4] + v * f[7], f[2] + u * f[5] + v * f[8]),
    u,
    v,
    normal,
  };
}

/** The ball that touches two faces, with its centre at `heights` over them, in the plane through a point of the spine. */
export function ballSection(
  hints: readonly Hint[],
  heights: readonly number[],
  spine: Pnt,
  tangent: Vec,
  guess = spine,
): CrossSection {
  let contacts: Contact[] = [];
  const centre = solve(guess, spine, tangent, hints, (point) => {
    contacts = hints.map((hint, side) => contactNear(hint, point, contacts[side]));
    return contacts.map(({ point: foot, normal }, side) => [normal, normal.Dot(new Vec(foot, point)) - heights[side]]);
  });
  return { centre, contacts: [contacts[0], contacts[1]] };
}

/** The points of two faces at some distances from a point of the spine, in the plane through it. */
export function chordSection(
  hints: readonly Hint[],
  distances: readonly number[],
  spine: Pnt,
  tangent: Vec,
): CrossSection {
  const [left, right] = hints.map((hint, side) => {
    let contact = contactNear(hint, spine);
    const inward = contact.normal
      .Crossed(tangent)
      .Normalized()
      .Multiplied(side === 0 ? 1 : -1);
    solve(spine.Translated(inward.Multiplied(distances[side])), spine, tangent, hints, (point) => {
      contact = contactNear(hint, point, contact);
      const chord = new Vec(spine, point);
      return [
        [contact.normal, contact.normal.Dot(new Vec(contact.point, point))],
        [chord.Normalized(), chord.Magnitude() - distances[side]],
      ];
    });
    return contact;
  });
  return { contacts: [left, right] };
}

/** The point of the plane at which two functions are 0. `measure` gives the gradient and the value of each. */
function solve(
  start: Pnt,
  spine: Pnt,
  tangent: Vec,
  hints: readonly Hint[],
  measure: (point: Pnt) => [Vec, number][],
): Pnt {
  const unit = tangent.Normalized();
  for (let step = 0, point = start; step < MAX_STEPS; step++) {
    const [[a, f], [b, g]] = measure(point);
    const h = unit.Dot(new Vec(spine, point));
    if (Math.max(Math.abs(f), Math.abs(g), Math.abs(h)) <= settledAt(step, point)) return point;
    const determinant = a.Dot(b.Crossed(unit));
    if (!(Math.abs(determinant) > 1e-9)) break;
    const move = b.Crossed(unit).Multiplied(f).Added(unit.Crossed(a).Multiplied(g)).Added(a.Crossed(b).Multiplied(h));
    point = point.Translated(move.Multiplied(-1 / determinant));
  }
  return contradiction(
    'the blend does not fit between the faces of its edge',
    spine.Coord(),
    hints.map(({ face }) => face),
  );
}
