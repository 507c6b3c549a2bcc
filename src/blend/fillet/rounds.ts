// Which edges are blended, and in which order.
//
// Unlike blends that meet at a vertex go in rounds, and those of a later round run on along the edges that the earlier
// ones have left there:
//
//     three fillets, one convex among concave ones or the reverse    that one first; the others round its end
//     three fillets, two of them equal and less than the third       likewise
//     three fillets, one less than both others                       that one last, along their mitre to its tip
//     a convex and a concave blend alone                             first the one that is like the third edge
import { contradiction, type Node } from '../../boolean/model/graph.js';
import { Operand, type OperandEdge } from '../../boolean/model/operand.js';
import type { History } from '../../brep/history.js';
import { ShapeMap } from '../../topo/shape-map.js';
import type { Shape } from '../../topo/shape.js';
import { checkClearance } from '../local/clearance.js';
import { endsAt, goesOn, isSharp, nodesOf, normalsAt, supportsOf, turnAcross, type End } from '../local/fans.js';
import { blendEdges } from './blender.js';
import type { Profile } from './stripe.js';

/** Edges that go straight on into each other, with their profiles. */
type Chain = Map<OperandEdge, Profile>;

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
  for (const chain of chains) {
    for (const [edge, profile] of chain)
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
function chainsOf(given: ReadonlyMap<OperandEdge, Profile>): Chain[] {
  const chains: Chain[] = [];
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
  if (!goesOn(end, other) || !isSharp(other.edge) || !haveOneSign(end.edge, other.edge)) return false;
  const ahead = normalsAt(other);
  return normalsAt(end).every((normal, side) => normal.Angle(ahead[1 - side]) < CREASE_ANGLE);
}

function haveOneSign(a: OperandEdge, b: OperandEdge): boolean {
  return turnAcross(a) > 0 === turnAcross(b) > 0;
}

/** Those of the blended edges of a vertex that must wait for the others. */
function laterAt(node: Node, edges: readonly OperandEdge[], radiusOf: (edge: OperandEdge) => number): OperandEdge[] {
  if (edges.length === 2 && !haveOneSign(edges[0], edges[1])) {
    const third = node.edges.find((edge) => !edges.includes(edge) && isSharp(edge));
    return third ? edges.filter((edge) => !haveOneSign(edge, third)) : [];
  }
  if (edges.length !== 3 || Number.isNaN(radiusOf(edges[0]))) return [];
  const alike = edges.filter((edge) => edges.some((other) => other !== edge && haveOneSign(edge, other)));
  if (alike.length === 2) return alike;
  const least = Math.min(...edges.map(radiusOf));
  const smallest = edges.filter((edge) => radiusOf(edge) === least);
  return smallest.length < 3 ? smallest : [];
}

/** The chains that can be blended now, as one map. The others wait for the ends of these. */
function firstRound(chains: readonly Chain[]): Chain {
  if (chains.length === 1) return chains[0];
  const chainOf = new Map<OperandEdge, Chain>();
  for (const chain of chains) for (const edge of chain.keys()) chainOf.set(edge, chain);
  const radiusOf = (edge: OperandEdge): number => {
    const profile = chainOf.get(edge)!.get(edge)!;
    return 'radius' in profile ? profile.radius : NaN;
  };
  const waiting = new Set<Chain>();
  // The edges of a vertex that are to go in one round, since they meet in a mitre or a ball.
  const together: OperandEdge[][] = [];
  for (const node of nodesOf(chainOf.keys())) {
    const edges = node.edges.filter((edge) => chainOf.has(edge));
    const later = laterAt(node, edges, radiusOf);
    for (const edge of later) waiting.add(chainOf.get(edge)!);
    together.push(
      later,
      edges.filter((edge) => !later.includes(edge)),
    );
  }
  for (let count = 0; count !== waiting.size;) {
    count = waiting.size;
    for (const edges of together) {
      const late = edges.filter((edge) => waiting.has(chainOf.get(edge)!));
      // Of three that share a ball, one may go ahead alone.
      if (late.length !== 1 || edges.length === 1) continue;
      waiting.add(chainOf.get(edges.find((edge) => edge !== late[0])!)!);
    }
  }
  const now: Chain = new Map();
  for (const [edge, chain] of chainOf) if (!waiting.has(chain)) now.set(edge, chain.get(edge)!);
  if (now.size === 0)
    contradiction('each fillet would have to come before another, as', [...chainOf.keys()][0].start.point);
  return now;
}
