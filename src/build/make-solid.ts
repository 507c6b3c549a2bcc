// Shells from faces that share their edges, and solids from closed shells.
import { BoxTree } from '../bnd/box-tree.js';
import { diagonalOf } from '../bnd/box.js';
import { SolidRegion } from '../brep/classify/solid-region.js';
import type { State } from '../brep/region.js';
import { shapeBox } from '../brep/shape-box.js';
import { Surface } from '../geom/surfaces/surface.js';
import { checkArray, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { BRepTool } from '../topo/brep-tool.js';
import { areFacesClosed } from '../topo/closure.js';
import { Explorer, forEachShape } from '../topo/explorer.js';
import { signOf } from '../topo/kinds.js';
import { scaleOf } from '../topo/location.js';
import { FLAG, ShapeRecord } from '../topo/records/records.js';
import { firstSightings, ShapeMap } from '../topo/shape-map.js';
import { checkShapeOf, CompSolid, shapeOf, Shell, Solid, type Edge, type Face, type Shape } from '../topo/shape.js';
import { TopExp } from '../topo/top-exp.js';
import { FaceBuilder, type FaceBounds } from './face-builder.js';

/** A face, by its index, and the way in which it runs along an edge. */
type Use = readonly [face: number, sign: number];

/**
 * A shell for each set of faces that hang together by their edges. In each, the fewer faces are reversed to agree with
 * the rest. Throws a `ConstructionError` if that cannot be done, as on a Möbius strip.
 */
export function shellsOf(faces: readonly Face[]): Shell[] {
  const usesOfEdges = new ShapeMap<Edge, Use[]>();
  const borders = faces.map((face, i) => {
    const border: Use[][] = [];
    // Seen from outside, the edges of a mirrored face run round it the other way.
    const mirror = Math.sign(scaleOf(face.location) * scaleOf(face.record.surfaceLocation));
    forEachShape(face, 'edge', (edge) => {
      if (edge.record.degenerated || signOf(edge.orientation) === 0) return;
      const uses = usesOfEdges.get(edge) ?? [];
      if (uses.push([i, mirror * signOf(edge.orientation)]) === 1) usesOfEdges.set(edge, uses);
      border.push(uses);
    });
    return border;
  });

  /** 1 for a face that stays as it is, −1 for one that is reversed, and 0 until it is reached. */
  const senses = faces.map(() => 0);
  const shells: Shell[] = [];
  for (let seed = 0; seed < faces.length; seed++) {
    const members: number[] = [];
    // An edge of more than two faces holds them together, but does not tell how they face.
    const pending = [seed];
    for (let start; (start = pending.pop()) !== undefined;) {
      if (senses[start] !== 0) continue;
      senses[start] = 1;
      const patch = [start];
      for (const face of patch) {
        for (const uses of borders[face]) {
          if (uses.length > 2) pending.push(...uses.splice(0).map(([other]) => other));
          if (uses.length !== 2) continue;
          const [[, own], [other, sign]] = uses[0][0] === face ? uses : [uses[1], uses[0]];
          const sense = -senses[face] * own * sign;
          if (senses[other] === -sense) throw new ConstructionError('the faces form a surface that has only one side');
          if (senses[other] === 0) patch.push(other);
          senses[other] = sense;
        }
      }
      const majority = Math.sign(patch.reduce((sum, face) => sum + senses[face], 0.5));
      for (const face of patch) senses[face] *= majority;
      for (const face of patch) members.push(face);
    }
    if (members.length === 0) continue;
    const shell = wholeOf('shell', members.sort((a, b) => a - b).map((i) => (senses[i] > 0 ? faces[i] : faces[i].Reversed()))); // prettier-ignore
    if (areFacesClosed([shell])) shell.record.flags |= FLAG.closed;
    shells.push(shell as Shell);
  }
  return shells;
}

function wholeOf(type: 'shell' | 'solid', parts: readonly Shape[]): Shape {
  const record = new ShapeRecord(type);
  for (const part of parts) record.append(part);
  return shapeOf(record);
}

/** The shell of faces that share their edges, with the fewer reversed to agree with the rest. `Sewing` joins loose faces. */
export function MakeShell(faces: readonly Face[]): Shell;
/** The shell of one face: all of a bounded surface, or a rectangle of its (u, v). */
export function MakeShell(surface: Surface, ...bounds: FaceBounds): Shell;
export function MakeShell(from: readonly Face[] | Surface, ...bounds: FaceBounds): Shell {
  if (from instanceof Surface) return shellsOf([new FaceBuilder(from, ...bounds).Face()])[0];
  if (bounds[0] !== undefined) reject('uMin', bounds[0], 'left out, since there is no surface');
  const faces = Array.from(checkArray('faces', from, 1), (face, i) => checkShapeOf('face', face, `faces[${i}]`));
  const shells = shellsOf(faces.filter(firstSightings()));
  if (shells.length === 1) return shells[0];
  throw new ConstructionError(`faces must share their edges, but are in ${shells.length} pieces: join them by Sewing`);
}

/** The shells round a composite solid, without the faces between its cells. */
function hullOf(cells: CompSolid): Shell[] {
  const counts = new ShapeMap<Face, number>();
  forEachShape(cells, 'face', (face) => counts.set(face, (counts.get(face) ?? 0) + 1));
  return shellsOf([...counts].flatMap(([face, count]) => (count === 1 ? [face] : [])));
}

/**
 * The solid that closed shells bound: the one that is round the others faces outward, and those are voids. A solid
 * gives its shells, and a composite solid those round its cells.
 */
export function MakeSolid(shells: Shell | Solid | CompSolid | readonly (Shell | Solid)[], ...more: Shell[]): Solid {
  const shellsIn = (name: string, item: unknown): Shell[] => {
    if (item instanceof CompSolid) return hullOf(item);
    return item instanceof Shell || item instanceof Solid ? [...new Explorer(item, 'shell')] : reject(name, item, 'a shell or a solid'); // prettier-ignore
  };
  const listed = Array.isArray(shells) && Array.from(checkArray('shells', shells as unknown[]));
  const all = [
    ...(listed ? listed.flatMap((item, i) => shellsIn(`shells[${i}]`, item)) : shellsIn('shells', shells)),
    ...more.flatMap((item, i) => (item === undefined ? [] : shellsIn(`more[${i}]`, item))),
  ];
  if (all.length === 0) throw new ConstructionError('shells must hold a shell, but holds none');
  const open = all.findIndex((shell) => !areFacesClosed([shell]));
  if (open >= 0) throw new ConstructionError(`shells must be closed, but shell ${open + 1} is open`);
  const outward = all.map((shell) => (new SolidRegion(shell).holdsInfinity() ? shell.Reversed() : shell));
  if (outward.length === 1) return wholeOf('solid', outward) as Solid;

  const boxes = outward.map((shell) => shapeBox(shell));
  const outer = boxes.reduce((best, box, i) => (diagonalOf(box) > diagonalOf(boxes[best]) ? i : best), 0);
  const regions = outward.map((shell) => new SolidRegion(shell));
  const hasVertex = (shell: Shell, state: State, region: SolidRegion): boolean =>
    TopExp.MapShapes(shell, 'vertex').some((vertex) => region.classify(BRepTool.Pnt(vertex).Coord(), vertex.record.tolerance) === state); // prettier-ignore
  const refuse = (i: number, where: string, other: number): never => {
    throw new ConstructionError(`shells must bound one solid, but shell ${i + 1} is ${where} shell ${other + 1}`);
  };
  const tree = new BoxTree(boxes);
  outward.forEach((shell, i) => {
    if (i === outer) return;
    if (hasVertex(shell, 'out', regions[outer])) refuse(i, 'outside', outer);
    for (const other of tree.itemsNear(boxes[i])) {
      if (other !== i && other !== outer && hasVertex(shell, 'in', regions[other]))
        refuse(i, 'within the void of', other);
    }
  });
  const voids = outward.filter((_, i) => i !== outer).map((shell) => shell.Reversed());
  return wholeOf('solid', [outward[outer], ...voids]) as Solid;
}
