// Which edges are blended, and in which order.
//
// Where three fillets of unlike kind meet, the odd one goes first: the one that is concave among convex ones, or the
// other way round, or has the largest radius. The two others then run on round its end, as one chain. Of a convex
// and a concave blend that meet alone, the one that is like the third edge goes first, and the other runs on round its end.
import { contradiction } from '../../boolean/model/graph.js';
import { Operand, type OperandEdge } from '../../boolean/model/operand.js';
import type { History } from '../../brep/history.js';
import { ShapeMap } from '../../topo/shape-map.js';
import type { Shape } from '../../topo/shape.js';
import { checkClearance } from '../local/clearance.js';
import { endsAt, goesOn, isSharp, normalsAt, supportsOf, turnAcross, type End } from '../local/fans.js';
import { blendEdges } from './blender.js';
import type { Profile } from './stripe.js';

/** A chain ends where one of its faces gives way to another at more than this angle. */
const CREASE_ANGLE = 0.1;

/** A solid with some edges blended, and those that go on from them. `steps` gets the history of each round. */
export function blendInRounds(solid: Operand, profiles: ReadonlyMap<OperandEdge, Profile>, steps: History[]): Shape {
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
  const next = new Operand(solid.name, [blended]);
  return blendInRounds(
    next,
    new Map(next.edges.flatMap((edge) => (left.has(edge.shape) ? [[edge, left.get(edge.shape)!]] : []))),
    steps,
  );
}

function mirrored(profile: Profile): Profile {
  return 'radius' in profile ? profile : { distances: [profile.distances[1], profile.distances[0]] };
}

function areEqual(a: Profile, b: Profile): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** The sharp ones of some edges, and all sharp edges that go straight on from them, as chains. */
function chainsOf(given: ReadonlyMap<OperandEdge, Profile>): Map<OperandEdge, Profile>[] {
  const chains: Map<OperandEdge, Profile>[] = [];
  const taken = new Set<OperandEdge>();
  for (const [seed, profile] of given) {
    if (taken.has(seed)) continue;
    if (seed.part && !supportsOf(seed))
      contradiction('an edge with other than two faces cannot be blended,', seed.start.point);
    if (!isSharp(seed)) continue;
    const chain = new Map([[seed, profile]]);
    for (const [edge, own] of chain) {
      taken.add(edge);
      if (!areEqual(own, given.get(edge) ?? own))
        contradiction('the edges of one chain have different sizes', edge.start.point);
      for (const end of [true, false].map((isStart) => ({ edge, isStart }))) {
        const next = endsAt(end.isStart ? edge.start : edge.end).find((other) => continues(end, other));
        if (next && !chain.has(next.edge)) chain.set(next.edge, next.isStart === end.isStart ? mirrored(own) : own);
      }
    }
    chains.push(chain);
  }
  return chains;
}

/** Whether a blend goes on from one end into another: the edge does, and so do the faces on both sides. */
function continues(end: End, other: End): boolean {
  if (!other.edge.part || !goesOn(end, other) || !isSharp(other.edge) || !haveOneSign(end.edge, other.edge))
    return false;
  const ahead = normalsAt(other);
  return normalsAt(end).every((normal, side) => normal.Angle(ahead[1 - side]) < CREASE_ANGLE);
}

function haveOneSign(a: OperandEdge, b: OperandEdge): boolean {
  return turnAcross(a) > 0 === turnAcross(b) > 0;
}

/** The chains that can be blended now, as one map. The others wait for the ends of these. */
function firstRound(chains: readonly Map<OperandEdge, Profile>[]): Map<OperandEdge, Profile> {
  const chainOf = new Map(chains.flatMap((chain) => [...chain.keys()].map((edge) => [edge, chain] as const)));
  const radiusOf = (edge: OperandEdge): number => {
    const profile = chainOf.get(edge)!.get(edge)!;
    return 'radius' in profile ? profile.radius : NaN;
  };
  const waiting = new Set<Map<OperandEdge, Profile>>();
  const corners: OperandEdge[][] = [];
  for (const node of new Set([...chainOf.keys()].flatMap(({ start, end }) => [start, end]))) {
    const edges = node.edges.filter((edge) => chainOf.has(edge));
    const third = node.edges.find((edge) => !chainOf.has(edge) && isSharp(edge));
    if (edges.length === 2 && third && !haveOneSign(edges[0], edges[1]))
      waiting.add(chainOf.get(edges[haveOneSign(edges[0], third) ? 1 : 0])!);
    else corners.push(edges);
  }
  for (const edges of corners) {
    if (edges.length !== 3 || Number.isNaN(radiusOf(edges[0]))) continue;
    const others = (edge: OperandEdge): OperandEdge[] => edges.filter((other) => other !== edge);
    const odd =
      edges.find((edge) => others(edge).every((other) => !haveOneSign(edge, other))) ??
      edges.find((edge) => others(edge).every((other) => radiusOf(other) < radiusOf(edge)));
    if (odd) for (const edge of others(odd)) waiting.add(chainOf.get(edge)!);
  }
  // Two blends meet in a mitre only if they come together. Of three, one may go ahead alone, but not two.
  for (let count = -1; count !== waiting.size;) {
    count = waiting.size;
    for (const edges of corners) {
      const late = edges.filter((edge) => waiting.has(chainOf.get(edge)!));
      if (late.length !== 1) continue;
      const early = edges.filter((edge) => !late.includes(edge)).sort((a, b) => radiusOf(a) - radiusOf(b));
      if (early.length > 0) waiting.add(chainOf.get(early[0])!);
    }
  }
  const now = chains.filter((chain) => !waiting.has(chain));
  if (now.length === 0)
    contradiction('each fillet would have to come before another, as', [...chainOf.keys()][0].start.point);
  return new Map(now.flatMap((chain) => [...chain]));
}
