// One operation on two operands, through all the stages:
//
//     1 nodes      where vertices, edges and faces of the two meet             intersect/nodes.ts
//     2 segments   edges and section curves cut at the nodes, and merged       intersect/segments.ts
//     3 pieces     faces split along the segments inside them                  split/split-face.ts
//     4 placement  each piece in, out of, or on the other operand              assemble/classify.ts
//     5 shells     the pieces that the operation keeps, joined up              assemble/shells.ts
//     6 shapes     vertices, edges and faces with measured tolerances          assemble/rebuild.ts
//
// A stage that finds the earlier ones at odds gives up, and the work starts again with other tolerances.
import type { History } from '../brep/history.js';
import type { Xyz } from '../intersect/curve-part.js';
import { KernelError, NotDoneError } from '../standard/errors.js';
import type { Shape } from '../topo/shape.js';
import { classifyPieces } from './assemble/classify.js';
import { historyOf } from './assemble/history.js';
import { oriented, Rebuilt } from './assemble/rebuild.js';
import { shellsOf, type OrientedPiece } from './assemble/shells.js';
import { solidsOf } from './assemble/solids.js';
import { NodeFinder } from './intersect/nodes.js';
import { SegmentCutter } from './intersect/segments.js';
import type { Piece, Placement } from './model/graph.js';
import { Operand } from './model/operand.js';
import { attemptsAt, type Tolerances } from './model/tolerances.js';
import { splitFace } from './split/split-face.js';
import { InvalidFaces, verifyFaces } from './verify.js';

/** What is made of two operands. */
export type Operation = 'fuse' | 'common' | 'cut' | 'split' | 'section';

/** The solids, faces, or edges and vertices that an operation gives, and their history. */
export interface Combined {
  readonly bodies: readonly Shape[];
  readonly history: History;
}

/** How often an attempt is made again with nodes where its faces had faults. */
const MAX_TOUCH_ROUNDS = 3;

/** The placements that are kept of the first operand, of a solid and of a face, and of the second. */
const KEPT: Record<Operation, Record<'solid' | 'face' | 'tool', readonly Placement[]>> = {
  fuse: { solid: ['out', 'same'], face: ['out', 'same', 'opposite'], tool: ['out'] },
  common: { solid: ['in', 'same'], face: ['in', 'same', 'opposite'], tool: ['in'] },
  cut: { solid: ['out', 'opposite'], face: ['out'], tool: ['in'] },
  split: { solid: [], face: [], tool: ['in'] },
  section: { solid: [], face: [], tool: [] },
};

/**
 * Combines two lists of bodies, each of which is fit to be an `Operand`. Throws a `NotDoneError` with the first
 * attempt's reason if none succeeds.
 * @param tick - Is told the share of the work that is done.
 */
export function combine(
  operation: Operation,
  object: readonly Shape[],
  tool: readonly Shape[],
  fuzzy = 0,
  tick: (share: number) => void = () => undefined,
): Combined {
  const operands = (): [Operand, Operand] => [new Operand('the shape', object), new Operand('a tool', tool)];
  const first = operands();
  let reason: string | undefined;
  for (const tolerances of attemptsAt(...first, fuzzy)) {
    // An operand may touch itself at a point that is no vertex, and both sides of that may come into one face. And a
    // pcurve may stray where its edge passes close by a pole. A node at that point mends either.
    for (let touches: Xyz[] = [], round = 0; round <= MAX_TOUCH_ROUNDS; round++) {
      try {
        const isRetry = reason !== undefined;
        return attempt(operation, isRetry ? operands() : first, tolerances, touches, isRetry, tick);
      } catch (error) {
        if (!(error instanceof KernelError)) throw error;
        reason ??= error.message;
        if (!(error instanceof InvalidFaces && error.touches.length > 0)) break;
        touches = [...touches, ...error.touches];
      }
    }
  }
  throw new NotDoneError(reason);
}

/** @param isRetry - A first attempt trusts that no operand touches itself; a later one looks. */
function attempt(
  operation: Operation,
  [a, b]: [Operand, Operand],
  tolerances: Tolerances,
  touches: readonly Xyz[],
  isRetry: boolean,
  tick: (share: number) => void,
): Combined {
  const gap = tolerances.widest();
  const finder = new NodeFinder([a.near(b.box, gap), b.near(a.box, gap)], tolerances, touches, (share) =>
    tick(0.5 * share),
  );
  if (isRetry) finder.locateOnAllFaces();
  const { grid, pairs, piercings } = finder;
  const cutter = new SegmentCutter(grid, tolerances);
  cutter.cutEdges([a, b]);
  pairs.forEach((pair, i) => (tick(0.5 + (0.3 * i) / pairs.length), cutter.cutSections(pair)));
  for (const piercing of piercings) cutter.checkSectionsAt(piercing);
  const [own, foreign] = [a, b].map(({ faces }) =>
    faces.flatMap((face) => (tick(0.8), splitFace(face, tolerances.accuracy))),
  );

  const kept = select(operation, [a, b], own, foreign, tolerances.most);
  const shells = a.isSolid ? shellsOf(kept, gap) : [kept];
  const loose = operation === 'section' ? [...cutter.shared.keys()] : [];
  const rebuilt = new Rebuilt(
    shells.flat().map(({ piece }) => piece),
    loose,
    tolerances.most,
  );
  tick(0.9);
  verifyFaces(rebuilt.newFaces);

  const solids = a.isSolid ? solidsOf(shells, rebuilt) : [];
  const bodies: Shape[] = a.isSolid
    ? solids.map(({ shape }) => shape)
    : kept.map(({ piece, sense }) => oriented(rebuilt.faces.get(piece)!, sense > 0));
  if (operation === 'section') {
    for (const edge of rebuilt.edges.values()) bodies.push(edge);
    const touches = new Set(a.faces.flatMap(({ nodes }) => [...nodes]));
    for (const node of touches) if (!rebuilt.vertices.has(node)) bodies.push(rebuilt.vertexOf(node));
  }
  return { bodies, history: historyOf([a, b], rebuilt, cutter.shared, solids) };
}

/** The pieces that an operation keeps, turned as the result has them. */
function select(
  operation: Operation,
  [a, b]: readonly Operand[],
  own: readonly Piece[],
  foreign: readonly Piece[],
  most: number,
): OrientedPiece[] {
  const rules = KEPT[operation];
  const keep = (pieces: readonly Piece[], other: Operand, placements: readonly Placement[]): readonly Piece[] => {
    if (placements.length > 0) classifyPieces(pieces, other, most);
    return pieces.filter(({ placement }) => placements.includes(placement!));
  };
  const turned = (pieces: readonly Piece[], factor: number): OrientedPiece[] =>
    pieces.flatMap((piece) => {
      const sense = factor * piece.face.sense;
      return sense === 0 ? [1, -1].map((both) => ({ piece, sense: both })) : { piece, sense };
    });
  const fromObject = operation === 'split' ? own : keep(own, b, a.isSolid ? rules.solid : rules.face);
  const fromTool = a.isSolid || operation === 'fuse' ? keep(foreign, a, rules.tool) : [];
  return [...turned(fromObject, 1), ...turned(fromTool, operation === 'split' ? 0 : operation === 'cut' ? -1 : 1)];
}
