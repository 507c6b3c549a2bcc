// The public fillets and chamfers.
import { holding } from '../../boolean/assemble/rebuild.js';
import { bodiesOf, isSolid } from '../../boolean/bodies.js';
import { Operand, type OperandEdge } from '../../boolean/model/operand.js';
import { verifySolid } from '../../boolean/verify.js';
import { historyOfCopy, MakeShape, type History } from '../../brep/history.js';
import { bakeScales } from '../../brep/transform.js';
import { checkArray, checkLength, checkPositive, reject } from '../../standard/checks.js';
import { KernelError, NotDoneError } from '../../standard/errors.js';
import { Explorer } from '../../topo/explorer.js';
import { ShapeMap } from '../../topo/shape-map.js';
import { checkShape, checkShapeOf, type Edge, type Face, type Shape } from '../../topo/shape.js';
import { blendEdges } from './blender.js';
import { checkClearance } from './clearance.js';
import { supportsOf } from './fans.js';
import { chainsOf, firstRound } from './rounds.js';
import type { Profile } from './stripe.js';

/** Gives an edge its profile. It is told the edge's place in the caller's list, and how to find a part of the shape. */
type Profiler = (index: number, edge: OperandEdge, imageOf: (part: Shape) => Shape) => Profile;

/** What fillets and chamfers share. OCCT's `BRepFilletAPI_LocalOperation`. */
export abstract class LocalOperation extends MakeShape {
  /** @internal */
  protected constructor(shape: Shape, edges: readonly Edge[], profileOf: Profiler) {
    super();
    const baked = bakeScales(shape);
    const steps: History[] = baked.shape === shape ? [] : [historyOfCopy(shape, baked)];
    const wanted = new ShapeMap<Shape, number>();
    edges.forEach((edge, i) => wanted.set(baked.imageOf(edge), i));
    let hasStarted = false;
    try {
      const bodies = bodiesOf('the shape', baked.shape).map((body) => {
        if (!isSolid(body))
          throw new NotDoneError('the shape must be made of solids, but has a loose face or an open shell');
        const solid = new Operand('the shape', [body]);
        const own = solid.edges.filter((edge) => wanted.has(edge.shape));
        if (own.length > 0) verifySolid('the shape', body);
        return {
          solid,
          profiles: new Map(
            own.map((edge) => [edge, profileOf(wanted.get(edge.shape)!, edge, (part) => baked.imageOf(part))]),
          ),
        };
      });
      const count = steps.length;
      hasStarted = true;
      const solids = bodies.map(({ solid, profiles }) => blendInRounds(solid, profiles, steps));
      if (steps.length === count) this.fail('degenerate', 'none of the edges is sharp');
      else this.finish(solids.length === 1 ? solids[0] : holding('compound', solids), ...steps);
    } catch (error) {
      if (!(error instanceof (hasStarted ? KernelError : NotDoneError))) throw error;
      this.fail(hasStarted ? 'not-converged' : 'degenerate', error.message);
    }
  }
}

function blendInRounds(solid: Operand, profiles: ReadonlyMap<OperandEdge, Profile>, steps: History[]): Shape {
  const chains = chainsOf(profiles);
  if (chains.length === 0) return solid.bodies[0];
  const round = firstRound(chains);
  const { solid: blended, history, patches } = blendEdges(solid, round);
  checkClearance(blended, patches);
  steps.push(history);
  const left = new ShapeMap<Shape, Profile>();
  for (const [edge, profile] of chains.flatMap((chain) => [...chain])) {
    if (!round.has(edge)) for (const image of history.imagesOf(edge.shape) ?? []) left.set(image, profile);
  }
  if (left.size === 0) return blended;
  const next = new Operand('the shape', [blended]);
  return blendInRounds(
    next,
    new Map(next.edges.flatMap((edge) => (left.has(edge.shape) ? [[edge, left.get(edge.shape)!]] : []))),
    steps,
  );
}

/** One part of a shape or a list of them, as a list. Each must be of a kind, and in the shape. */
function partsIn<T extends 'edge' | 'face'>(shape: Shape, type: T, given: Shape | readonly Shape[]) {
  const own = new ShapeMap<Shape, true>();
  for (const part of new Explorer(checkShape('shape', shape), type)) own.set(part, true);
  const list = Array.isArray(given) ? checkArray<Shape>(`${type}s`, given, 1) : [given as Shape];
  return Array.from(list, (part) =>
    own.has(checkShapeOf(type, part, `each of ${type}s`))
      ? checkShapeOf(type, part)
      : reject(`each of ${type}s`, part, 'a part of shape'),
  );
}

/** One size for all of `count` edges, or one for each. */
function sizesOf(name: string, given: number | readonly number[], count: number): number[] {
  const list = Array.isArray(given)
    ? checkLength<number>(name, given, count)
    : Array<number>(count).fill(given as number);
  return Array.from(list, (size) => checkPositive(name, size));
}

/** A solid with some edges rounded by a rolling ball. Each fillet goes on along the edges that are tangent to its own. */
export class MakeFillet extends LocalOperation {
  /** @param radius - One for all edges, or one for each. */
  constructor(shape: Shape, edges: Edge | readonly Edge[], radius: number | readonly number[]) {
    const list = partsIn(shape, 'edge', edges);
    const radii = sizesOf('radius', radius, list.length);
    super(shape, list, (i) => ({ radius: radii[i] }));
  }
}

/** A solid with some edges bevelled. Each chamfer goes on along the edges that are tangent to its own. */
export class MakeChamfer extends LocalOperation {
  /** @param distance - From the edge along each face: one for all edges, or one for each. */
  constructor(shape: Shape, edges: Edge | readonly Edge[], distance: number | readonly number[]);
  /** With `distance` along that face of each edge which is among `faces`, and `otherDistance` along the other. */
  constructor(
    shape: Shape,
    edges: Edge | readonly Edge[],
    distance: number | readonly number[],
    otherDistance: number | readonly number[],
    faces: Face | readonly Face[],
  );
  constructor(
    shape: Shape,
    edges: Edge | readonly Edge[],
    distance: number | readonly number[],
    otherDistance?: number | readonly number[],
    faces?: Face | readonly Face[],
  ) {
    const list = partsIn(shape, 'edge', edges);
    const first = sizesOf('distance', distance, list.length);
    const isEven = otherDistance === undefined && faces === undefined;
    const second = isEven ? first : sizesOf('otherDistance', otherDistance!, list.length);
    const references = isEven ? [] : partsIn(shape, 'face', faces!);
    super(shape, list, (i, edge, imageOf) => {
      const sides = supportsOf(edge)?.map(({ face }) =>
        references.some((reference) => imageOf(reference).IsSame(face.shape)),
      );
      if (!isEven && sides && sides[0] === sides[1])
        reject('faces', faces, `one of the two faces of each edge, as of edges[${i}]`);
      return { distances: sides?.[1] ? [second[i], first[i]] : [first[i], second[i]] };
    });
  }
}
