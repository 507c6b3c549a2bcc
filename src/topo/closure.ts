// Whether shapes are closed: whether their oriented boundaries cancel.
import type { Surface } from '../geom/surfaces/surface.js';
import { forEachShape } from './explorer.js';
import { signOf } from './kinds.js';
import { placed, scaleOf } from './location.js';
import { ShapeMap } from './shape-map.js';
import type { Face, Shape, ShapeOfType } from './shape.js';

/** The edges or vertices that a shape uses more often one way than the other, each oriented that way. */
export function boundaryOf<T extends 'edge' | 'vertex'>(shape: Shape, type: T): ShapeOfType[T][] {
  const balances = new ShapeMap<ShapeOfType[T], number>();
  forEachShape(shape, type, (part) => balances.set(part, (balances.get(part) ?? 0) + signOf(part.orientation)));
  return [...balances]
    .filter(([, balance]) => balance !== 0)
    .map(([part, balance]) => part.Oriented(balance > 0 ? 'forward' : 'reversed') as ShapeOfType[T]);
}

/**
 * Whether the faces of a shell, or any others, enclose a volume: each edge that is not degenerate is bounded, and
 * used as often forward as reversed. Of faces without edges, one on a surface must be all of a closed surface, and
 * those that have only triangles must between them close up at equal nodes.
 */
export function areFacesClosed(shapes: readonly Shape[]): boolean {
  const balances = new ShapeMap<Shape, number>();
  const sides = new Map<string, number>();
  let faces = 0;
  let isOpen = false;
  const count = (face: Face): void => {
    if (signOf(face.orientation) === 0) return;
    faces++;
    let hasEdges = false;
    // Seen from outside, the edges of a mirrored face run round it the other way.
    const sense = Math.sign(scaleOf(face.location) * scaleOf(face.record.surfaceLocation));
    forEachShape(face, 'edge', (edge) => {
      hasEdges = true;
      isOpen ||= edge.record.last - edge.record.first === Infinity;
      if (!edge.record.degenerated) balances.set(edge, (balances.get(edge) ?? 0) + sense * signOf(edge.orientation));
    });
    if (hasEdges) return;
    const { surface } = face.record;
    if (surface) isOpen ||= !isClosedSurface(surface);
    else if (face.record.triangulation) balanceSides(face, sides);
    else isOpen = true;
  };
  for (const shape of shapes) forEachShape(shape, 'face', count);
  return faces > 0 && !isOpen && sides.size === 0 && balances.values().every((balance) => balance === 0);
}

function isClosedSurface(surface: Surface): boolean {
  const { first, last } = surface.vRange;
  return surface.IsUClosed() && (surface.GetType() === 'sphere' ? last - first >= Math.PI : surface.IsVClosed());
}

/** Adds the sides of a face's triangles to those that are not yet matched by one running the other way. */
function balanceSides({ record, location, orientation }: Face, sides: Map<string, number>): void {
  const triangulation = record.triangulation!;
  const { triangles } = triangulation;
  const sign = location.Transformation().IsNegative() ? -signOf(orientation) : signOf(orientation);
  const names = Array.from({ length: triangulation.NbNodes() }, (_, i) => {
    const { x, y, z } = placed(triangulation.Node(i + 1), location);
    return `${x} ${y} ${z}`;
  });
  triangles.forEach((node, i) => {
    const from = names[node];
    const to = names[triangles[i % 3 === 2 ? i - 2 : i + 1]];
    if (from === to) return;
    const side = from < to ? `${from} ${to}` : `${to} ${from}`;
    const balance = (sides.get(side) ?? 0) + (from < to ? sign : -sign);
    if (balance === 0) sides.delete(side);
    else sides.set(side, balance);
  });
}
