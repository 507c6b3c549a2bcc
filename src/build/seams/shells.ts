// Drafted faces as shells whose neighbours agree on the outside, and closed shells as solids that face outward.
import { addBox, emptyBox } from '../../bnd/box.js';
import { surfaceBox } from '../../geom/bounds/boxes.js';
import { subdivide } from '../../geom/evaluators/sampling.js';
import { gaussRule } from '../../math/quadrature/gauss.js';
import type { Coordinates } from '../../extrema/minimum.js';
import type { DraftFace } from './face.js';
import { momentOf, Outline } from './loops.js';

/** Faces that hang together by their edges. */
export interface DraftShell {
  readonly faces: DraftFace[];
  /** Whether each edge is used as often one way as the other. */
  readonly isClosed: boolean;
}

/** The steps along each edge, and across each face, at which the sign of a volume is settled at the latest. */
const MAX_STEPS = 32;

/** The points of Gauss's rule on each step. */
const ORDER = 4;

const jet = /* @__PURE__ */ new Float64Array(9);

/** The connected sets of some faces, in the given order. In each, the fewer faces are turned to agree with the rest. */
export function draftShells(faces: readonly DraftFace[]): DraftShell[] {
  // By the stop at which a part of an edge starts: the faces that use it, as index + 1, negative where they run backward.
  const uses = new Map<object, number[]>();
  const partsOf = faces.map(({ wires, isReversed }, index) => {
    const parts: number[][] = [];
    for (const loop of wires) {
      for (const { edge, from, to } of loop) {
        if (!edge.curve) continue;
        const isForward = from.t < to.t;
        const end = isForward ? to : from;
        for (let i = edge.stops.indexOf(isForward ? from : to); edge.stops[i] !== end; i++) {
          let users = uses.get(edge.stops[i]);
          if (!users) uses.set(edge.stops[i], (users = []));
          users.push(isForward === isReversed ? -1 - index : 1 + index);
          parts.push(users);
        }
      }
    }
    return parts;
  });
  const signs = faces.map(() => 0);
  const signOf = (use: number): number => Math.sign(use) * signs[Math.abs(use) - 1];
  const shells: DraftShell[] = [];
  const seen = new Set<number[]>();
  for (let first = 0; first < faces.length; first++) {
    if (signs[first] !== 0) continue;
    signs[first] = 1;
    const members = [first];
    // An edge with more than two faces says nothing of their sides, so it is crossed last.
    const crowded: number[][] = [];
    const reach = (use: number, sign: number): void => {
      if (signOf(use) !== 0) return;
      members.push(Math.abs(use) - 1);
      signs[Math.abs(use) - 1] = sign;
    };
    for (let i = 0; i < members.length; i++) {
      for (const users of partsOf[members[i]]) {
        if (users.length > 2 && !seen.has(users)) seen.add(crowded[crowded.push(users) - 1]);
        if (users.length === 2)
          for (let k = 0; k < 2; k++) reach(users[k], -Math.sign(users[k]) * signOf(users[1 - k]));
      }
      while (i === members.length - 1 && crowded.length > 0) for (const use of crowded.pop()!) reach(use, 1);
    }
    const majority = members.reduce((sum, i) => sum + signs[i], 0) < 0 ? -1 : 1;
    for (const i of members) if (signs[i] !== majority) faces[i].isReversed = !faces[i].isReversed;
    const isBalanced = (users: number[]): boolean => users.reduce((sum, use) => sum + signOf(use), 0) === 0;
    const isClosed = members.every((i) => partsOf[i].every((users) => (users.length > 2 && !seen.delete(users)) || isBalanced(users))); // prettier-ignore
    shells.push({ faces: members.sort((a, b) => a - b).map((i) => faces[i]), isClosed });
  }
  return shells;
}

/** Whether a vertex of one shell is within the box of another, as it must be if the first is a void in the second. */
export function mayHold({ faces }: DraftShell): (inner: DraftShell) => boolean {
  const box = emptyBox();
  for (const { surface, wires } of faces) {
    const { low, high } = new Outline(wires[0]);
    addBox(box, surfaceBox(surface.evaluator, { u1: low[0], u2: high[0], v1: low[1], v2: high[1] }));
  }
  return (inner) => {
    const { point } = inner.faces[0].wires[0][0].from.vertex;
    // The outlines are polygons, which may cut a little off.
    return [0, 1, 2].every((d) => Math.abs(2 * point[d] - box[d] - box[3 + d]) <= 1.05 * (box[3 + d] - box[d]));
  };
}

/** The volume behind the faces of a closed shell, worked out no more finely than it takes to be sure of its sign. */
export function roughVolume({ faces }: DraftShell): number {
  const centre = faces[0].wires[0][0].from.vertex.point;
  const shares = faces.map(() => NaN);
  let volume = NaN;
  for (let steps = 1; steps <= MAX_STEPS; steps *= 2) {
    const before = volume;
    let size = (volume = 0);
    faces.forEach((face, i) => {
      // More steps change nothing for a plane.
      const isKnown = steps > 1 && face.surface.evaluator.type === 'plane';
      if (!isKnown) shares[i] = ((face.isReversed ? -1 : 1) * fluxOf(face, centre, steps)) / 3;
      volume += shares[i];
      size += Math.abs(shares[i]);
    });
    if (volume > size / 2 || Math.abs(volume - before) < Math.abs(volume) / 10) break;
  }
  return volume;
}

/** The flux of the vector from a centre through a forward face: by Green's theorem, round its wires of ∫ du along a row. */
function fluxOf({ surface: { evaluator }, wires }: DraftFace, centre: Coordinates, steps: number): number {
  const density = (u: number, v: number): number => {
    evaluator.evaluate(u, v, 1, jet);
    return (
      (jet[0] - centre[0]) * (jet[4] * jet[8] - jet[5] * jet[7]) +
      (jet[1] - centre[1]) * (jet[5] * jet[6] - jet[3] * jet[8]) +
      (jet[2] - centre[2]) * (jet[3] * jet[7] - jet[4] * jet[6])
    );
  };
  if (evaluator.type === 'plane') return density(0, 0) * wires.reduce((sum, loop) => sum + momentOf(loop, 1, true), 0);
  const { nodes, weights } = gaussRule(ORDER);
  const start = wires[0][0].head[0] + wires[0][0].shift[0];
  const row = (u: number, v: number): number => {
    const half = (u - start) / (2 * steps);
    let sum = 0;
    for (let i = 0; i < steps && Math.abs(half) > 1e-12; i++) {
      for (let k = 0; k < ORDER; k++) sum += half * weights[k] * density(start + half * (2 * i + 1 + nodes[k]), v);
    }
    return sum;
  };
  let flux = 0;
  for (const loop of wires) {
    for (const coedge of loop) {
      const { from, to, pcurve } = coedge;
      const count = pcurve.evaluator.type === 'line' ? steps : 2 * steps;
      flux += coedge.integrate(1, ORDER, subdivide([from.t, to.t], count, 1), row);
    }
  }
  return flux;
}
