// Whether the faces of a shell fit together.
import { areFacesClosed } from '../topo/closure.js';
import { signOf } from '../topo/kinds.js';
import { scaleOf } from '../topo/location.js';
import { PlacedMap } from '../topo/records/placed-map.js';
import type { ShapeRecord } from '../topo/records/records.js';
import type { Edge, Face, Shell } from '../topo/shape.js';
import { Components } from './components.js';
import { somePointOf } from './edges.js';
import type { Report } from './fault.js';

/** How the faces of a shell use an edge. */
interface EdgeUses {
  readonly edge: Edge;
  /** The first face that has it, and the last that it bounds, by their places in the shell. */
  readonly first: number;
  last: number;
  count: number;
  /** The uses forward, less those reversed. */
  balance: number;
}

/** Checks a shell, which may be open unless it `mustClose`. Returns whether it passed. */
export function checkShell(shell: Shell, mustClose: boolean, report: Report): boolean {
  const faces = shell.Children() as Face[];
  const refuse: (...fault: Parameters<Report>) => false = (...fault) => (report(...fault), false);
  if (faces.length === 0) return refuse('empty', shell, undefined, 'a shell has no faces');
  const signs = new PlacedMap<ShapeRecord, number>();
  for (const face of faces) {
    const sign = signOf(face.orientation);
    if (sign !== 0 && signs.get(face.record, face.location) === sign) {
      return refuse('repeated', face, somePointOf(face), 'a shell has the same face twice');
    }
    signs.set(face.record, face.location, sign);
  }

  const pieces = new Components(faces.length);
  const unbalanced = usesOfEdges(faces, pieces).filter(({ balance }) => balance !== 0);
  const clashes = unbalanced.filter(({ count }) => count === 2);
  if (clashes.length > 0) {
    const { face, edge } = mostReversed(clashes);
    return refuse('reversed-face', faces[face], somePointOf(edge), 'a face is turned the other way from its neighbour');
  }
  if (mustClose && unbalanced.length > 0) {
    const count = unbalanced.length;
    const message = `a shell of a solid is open along ${count === 1 ? 'an edge' : `${count} edges`}`;
    return refuse('open-shell', shell, somePointOf(unbalanced[0].edge), message);
  }
  // Faces without edges are whole surfaces or meshes, and only their geometry can tell how they fit.
  if (faces.some(({ record }) => record.children.length === 0)) {
    return (
      !mustClose || areFacesClosed([shell]) || refuse('open-shell', shell, undefined, 'a shell of a solid is open')
    );
  }
  if (pieces.count === 1) return true;
  const message = `a shell is in ${pieces.count} pieces that share no edge`;
  return refuse('disconnected', shell, somePointOf(faces[pieces.firstApart()]), message);
}

/** Counts the uses of each edge, and joins the faces that share one. */
function usesOfEdges(faces: readonly Face[], pieces: Components): EdgeUses[] {
  const all: EdgeUses[] = [];
  const byEdge = new PlacedMap<ShapeRecord, EdgeUses>();
  faces.forEach((face, i) => {
    // Seen from outside, the edges of a mirrored face run round it the other way.
    const mirror = Math.sign(scaleOf(face.location) * scaleOf(face.record.surfaceLocation));
    for (const wire of face.record.children) {
      const holder = wire.location.factorCount === 0 ? face.location : face.location.Multiplied(wire.location);
      const sense = mirror * signOf(face.orientation) * signOf(wire.orientation);
      for (const child of wire.record.children as Edge[]) {
        const { record } = child;
        if (record.degenerated) continue;
        const location = holder.factorCount === 0 ? child.location : holder.Multiplied(child.location);
        let uses = byEdge.get(record, location);
        if (!uses) {
          const edge = location === child.location ? child : child.with(location, child.orientation);
          all.push((uses = { edge, first: i, last: i, count: 0, balance: 0 }));
          byEdge.set(record, location, uses);
        }
        pieces.join(uses.first, i);
        const sign = sense * signOf(child.orientation);
        if (sign === 0) continue;
        uses.last = i;
        uses.count++;
        uses.balance += sign;
      }
    }
  });
  return all;
}

/** The face that has the most of the edges at which two faces disagree, with one of those edges. */
function mostReversed(clashes: readonly EdgeUses[]): { face: number; edge: Edge } {
  const counts = new Map<number, number>();
  let worst = { face: 0, edge: clashes[0].edge, count: 0 };
  for (const { first, last, edge } of clashes) {
    for (const face of [first, last]) {
      const count = (counts.get(face) ?? 0) + 1;
      counts.set(face, count);
      if (count >= worst.count) worst = { face, edge, count };
    }
  }
  return worst;
}
