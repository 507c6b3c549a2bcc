// The arguments of a boolean as bodies: solids or faces with rigid locations, in batches that do not touch within themselves.
import { BoxTree } from '../bnd/box-tree.js';
import { diagonalOf, type Box } from '../bnd/box.js';
import { FaceBuilder } from '../build/face-builder.js';
import { Plane } from '../geom/surfaces/elementary-surface.js';
import type { Pln } from '../gp/3d/pln.js';
import { ElSLib } from '../gp/elslib.js';
import { Pnt } from '../gp/3d/pnt.js';
import { NotDoneError } from '../standard/errors.js';
import { areFacesClosed } from '../topo/closure.js';
import { signOf } from '../topo/kinds.js';
import { firstSightings } from '../topo/shape-map.js';
import type { Shape } from '../topo/shape.js';
import { holding } from './assemble/rebuild.js';
import { Operand } from './model/operand.js';

/** The solids, open shells and loose faces of a shape, each once. A closed shell counts as the solid within it. */
export function bodiesOf(name: string, shape: Shape): Shape[] {
  const isNew = firstSightings();
  const bodies: Shape[] = [];
  const add = (part: Shape): void => {
    const { type, children } = part.record;
    if (signOf(part.orientation) === 0 || !isNew(part)) return;
    if (type === 'compound' || type === 'compsolid') for (const child of children) add(child.within(part));
    else if (type === 'wire' || type === 'edge' || type === 'vertex')
      throw new NotDoneError(`${name} must be made of solids or faces, but has a loose ${type}`);
    else if (type === 'face') bodies.push(part);
    else if (children.length > 0)
      bodies.push(type === 'shell' && areFacesClosed([part]) ? holding('solid', [part]) : part);
  };
  add(shape);
  return bodies;
}

/** Whether a body has an inside. */
export function isSolid(body: Shape): boolean {
  return body.record.type === 'solid';
}

/** A box that is sure to hold some bodies. */
export function boxOf(bodies: readonly Shape[]): Box {
  return new Operand('the shape', bodies).box;
}

/** A face on a plane that reaches well past a box on all sides. */
export function faceAcross(plane: Pln, box: Readonly<Box>): Shape {
  const { u, v } = ElSLib.Parameters(
    plane,
    new Pnt((box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2),
  );
  const reach = diagonalOf(box);
  return new FaceBuilder(new Plane(plane), u - reach, u + reach, v - reach, v + reach).Face();
}

/** Sorts bodies into few lists, in each of which all are solids or none is, and no two boxes come within `gap`. */
export function batchesOf(bodies: readonly Shape[], gap: number): Shape[][] {
  if (bodies.length <= 1) return bodies.map((body) => [body]);
  const earlier = bodies.map((): number[] => []);
  const tree = new BoxTree(bodies.map((body) => boxOf([body])));
  tree.forEachPair(tree, gap, (i, j) => earlier[j].push(i));
  const batches: Shape[][] = [];
  const batchOf: number[] = [];
  bodies.forEach((body, i) => {
    const taken = new Set(earlier[i].map((j) => batchOf[j]));
    const free = batches.findIndex((batch, k) => !taken.has(k) && isSolid(batch[0]) === isSolid(body));
    batchOf[i] = free >= 0 ? free : batches.push([]) - 1;
    batches[batchOf[i]].push(body);
  });
  return batches;
}
