// Stage 3: each face is split along its imprints into pieces.
import { BoxTree } from '../../bnd/box-tree.js';
import { addBox, emptyBox } from '../../bnd/box.js';
import { endOf, startOf } from '../../brep/coedge.js';
import { Region } from '../../brep/region.js';
import { curveForm } from '../../geom/analytic-form.js';
import { curveBox } from '../../geom/bounds/boxes.js';
import { subdivide } from '../../geom/evaluators/sampling.js';
import { gaussIntegral } from '../../math/quadrature/integrate.js';
import { contradiction, OFF_CENTRE, type Piece, type Use } from '../model/graph.js';
import type { OperandFace } from '../model/operand.js';
import { traceLoops } from './loops.js';
import { boundaryUses } from './uses.js';

/** The pieces of a face. */
export function splitFace(face: OperandFace, accuracy: number): Piece[] {
  const wires = boundaryUses(face, accuracy);
  const isTouched = face.imprints.length > 0 || wires.some((wire) => wire.some(({ error }) => error !== undefined));
  const regions = isTouched ? nested(face, traceLoops(face, wires.flat())) : [wires.filter((wire) => wire.length > 0)];
  return piecesOf(face, regions);
}

/** A piece for each list of loops. Each segment is told of its uses in them. */
export function piecesOf(face: OperandFace, regions: readonly Use[][][]): Piece[] {
  return regions
    .filter((loops) => loops.length > 0)
    .map((loops) => {
      const piece: Piece = { face, loops, uses: loops.length === 1 ? loops[0] : loops.flat(), placement: undefined };
      for (const use of piece.uses) {
        use.piece = piece;
        use.segment.uses.push(use);
      }
      return piece;
    });
}

/** Each anticlockwise loop, followed by the clockwise ones that it is the innermost to hold. */
export function nested(face: OperandFace, loops: readonly Use[][]): Use[][][] {
  if (loops.length === 1) return [[loops[0]]];
  const areas = loops.map(areaOf);
  const outer = loops.flatMap((loop, i) =>
    areas[i] > 0 ? { loops: [loop], area: areas[i], region: undefined as Region | undefined } : [],
  );
  const holes = loops.filter((_, i) => !(areas[i] > 0));
  const boxOf = (loop: Use[]) =>
    loop.reduce((box, use) => addBox(box, curveBox(use.pcurve.evaluator, use.first, use.last)), emptyBox());
  const tree = new BoxTree(holes.length > 0 ? outer.map(({ loops }) => boxOf(loops[0])) : []);
  for (const hole of holes) {
    const [{ segment, pcurve }] = hole;
    const [u, v] = pcurve.jet(segment.at(OFF_CENTRE), 0);
    // What fills the hole has the point on its boundary.
    const around = tree
      .itemsNear([u, v, 0, u, v, 0])
      .map((i) => outer[i])
      .filter(({ loops }) => loops[0].every((use) => use.segment !== segment));
    const holder = around
      .sort((a, b) => a.area - b.area)
      .find(
        (one, i) =>
          i === around.length - 1 || (one.region ??= new Region([one.loops[0]])).classify(u, v, 0, 0) === 'in',
      );
    if (!holder) contradiction('a loop of edges is outside its face', segment.start.point, [face]);
    holder.loops.push(hole);
  }
  return outer.map(({ loops }) => loops);
}

/** The area that a loop goes anticlockwise round in (u, v): the integral of u·dv, with its gaps bridged. */
function areaOf(loop: readonly Use[]): number {
  const [origin] = startOf(loop[0]);
  const under = ([u1, v1]: number[], [u2, v2]: number[]): number => ((u1 + u2) / 2 - origin) * (v2 - v1);
  const jet = new Float64Array(6);
  let area = 0;
  loop.forEach((use, i) => {
    area += under(endOf(loop.at(i - 1)!), startOf(use));
    const form = curveForm(use.pcurve.evaluator);
    if (form.type === 'line') return void (area += under(startOf(use), endOf(use)));
    const stops = subdivide([use.first, ...form.breaks(use.first, use.last, Infinity), use.last], 1, 4);
    const integrand = (t: number): number => (form.evaluate(t, 1, jet, t), (jet[0] - origin) * jet[4]);
    for (let k = 1; k < stops.length; k++)
      area += (use.isReversed ? -1 : 1) * gaussIntegral(integrand, stops[k - 1], stops[k], 8);
  });
  return area;
}
