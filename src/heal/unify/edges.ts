// Merging each chain of edges that lie on one curve. A chain that would spoil a face stays as it is.
import { joined } from '../../approx/compatible.js';
import { curveToSpline } from '../../approx/curve-to-spline.js';
import { pcurveOf } from '../../build/pcurves/pcurve.js';
import { pointOf } from '../../check/edges.js';
import { firstFault } from '../../check/validity.js';
import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import { ReversedEvaluator } from '../../geom/evaluators/mapped.js';
import { SPACE_3D } from '../../geom/space.js';
import { DomainError } from '../../standard/errors.js';
import { curveOnSurface, faceSurface, type CurveInFace, type LocalSurface } from '../../topo/face-geometry.js';
import { IDENTITY, placed } from '../../topo/location.js';
import { EdgeRecord } from '../../topo/records/records.js';
import { shapeOf, type Edge, type Vertex } from '../../topo/shape.js';
import { between, Substitution } from '../substitution.js';
import { chainsOf, covers, untrimmed, type Chain, type Piece } from './chains.js';
import { unlessRefused } from './faces.js';
import { curveIn, gapOnSurface, storable } from '../edge-curves.js';
import type { FaceNode, Incidence } from './incidence.js';
import { ROOM, type Settings } from './settings.js';

/** The edge of a chain. It is exact if its curves are those of the seed, gone on with as they were. */
interface Merged {
  readonly chain: Chain;
  readonly edge: Edge;
  readonly isExact: boolean;
}

/** The substitution that merges edges, if there are any to merge. */
export function mergeEdges(incidence: Incidence, settings: Settings): Substitution | undefined {
  let mergers = chainsOf(incidence, settings).flatMap((chain) => unlessRefused(() => merge(chain, settings)) ?? []);
  while (mergers.length > 0) {
    const substitution = new Substitution();
    for (const merged of mergers) note(merged, substitution);
    const doubtful = new Set(mergers.flatMap(({ chain, isExact }) => (isExact ? [] : chain.seed.faces)));
    const spoilt = new Set([...doubtful].filter(({ shape }) => firstFault(substitution.apply(shape)[0])));
    if (spoilt.size === 0) return substitution;
    mergers = mergers.filter(({ chain, isExact }) => isExact || !chain.seed.faces.some((face) => spoilt.has(face)));
  }
  return undefined;
}

function note({ chain, edge }: Merged, substitution: Substitution): void {
  for (const piece of chain.pieces) {
    if (piece.edge === chain.seed) substitution.replace(piece.edge.shape, [edge]);
    else substitution.absorb(piece.edge.shape, [edge]);
  }
  const { curve, curveLocation, first, last, tolerance } = edge.record;
  (edge.Children() as Vertex[]).forEach((vertex, i) => {
    const gap = pointOf(vertex).Distance(placed(curve!.Value(i === 0 ? first : last), curveLocation));
    substitution.loosen(vertex, Math.max(tolerance, gap > vertex.record.tolerance ? ROOM * gap : 0));
  });
}

/** One spline for pieces that each have their own. */
function splineThrough(pieces: readonly Piece[], tolerance: number): Curve {
  const splines = pieces.map(({ edge: { shape }, isReversed }) => {
    const { first, last } = shape.record;
    const curve = curveIn(IDENTITY, shape);
    if (!isReversed) return curveToSpline(curve, { first, last, period: 0 }, tolerance);
    return curveToSpline(new ReversedEvaluator(curve), { first: -last, last: -first, period: 0 }, tolerance);
  });
  return bsplineCurve(SPACE_3D, joined(splines, tolerance));
}

function merge(chain: Chain, { linearTolerance }: Settings): Merged {
  const { pieces, seed, range, gap } = chain;
  const loosest = pieces.reduce((most, { edge }) => Math.max(most, edge.shape.record.tolerance), 0);
  const bare = new EdgeRecord(loosest);
  bare.curve = range ? untrimmed(seed.shape.record.curve!) : splineThrough(pieces, linearTolerance);
  if (range) bare.curveLocation = seed.shape.location.Multiplied(seed.shape.record.curveLocation);
  [bare.first, bare.last] = range ?? [bare.curve.range.first, bare.curve.range.last];
  const [head, tail] = [pieces[0], pieces[pieces.length - 1]];
  const start = head.isReversed ? head.edge.last! : head.edge.first!;
  const end = tail.isReversed ? tail.edge.first! : tail.edge.last!;
  const edge = between(shapeOf(bare) as Edge, start.shape, end.shape);
  const { record } = edge;
  const { first, last } = record;

  let isExact = range !== undefined && gap < 1e-3 * loosest;
  const pcurveOn = (support: LocalSurface, isReversed: boolean): Curve2d => {
    const { surface, location } = support;
    const on = ({ edge: { shape }, isReversed: isAgainst }: Piece): CurveInFace => {
      const found = curveOnSurface(isReversed === isAgainst ? shape : shape.Reversed(), surface, location);
      if (!found) throw new DomainError('an edge has no pcurve');
      return found;
    };
    const own = storable(untrimmed(on({ edge: seed, isReversed: false }).curve), edge, support);
    if (range && covers(own.range, first, last) && gapOnSurface(edge, own, support, loosest) === loosest) return own;
    isExact = false;
    const { curve, first: from, last: to } = on(head);
    const { x, y } = curve.Value(head.isReversed ? to : from);
    const found = pcurveOf(curveIn(location, edge), first, last, surface, { near: [x, y], tolerance: loosest });
    record.tolerance = Math.max(record.tolerance, found.tolerance);
    return found.curve;
  };
  for (const face of new Set<FaceNode>(seed.faces)) {
    const support = faceSurface(face.shape);
    if (!support) throw new DomainError('a face of the edges has only triangles');
    const { surface, location } = support;
    if (record.pcurves.get(surface, location)) continue;
    const stored = seed.shape.record.pcurves.get(surface, location.Predivided(seed.shape.location));
    const [curve, reversedCurve] = [pcurveOn(support, false), stored?.reversedCurve && pcurveOn(support, true)];
    record.pcurves.set({ support: surface, location, curve, reversedCurve, continuity: stored?.continuity ?? 'C0', first, last }); // prettier-ignore
  }
  return { chain, edge, isExact };
}
