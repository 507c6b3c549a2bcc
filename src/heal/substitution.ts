// Putting new parts in the place of old ones, as OCCT's `BRepTools_ReShape` does. No record is ever changed: what holds
// a replaced part is copied, and all else is shared.
import type { History } from '../brep/history.js';
import { vertexAt } from '../check/edges.js';
import { emptyCopy } from '../topo/copy.js';
import { compose } from '../topo/kinds.js';
import { PlacedMap } from '../topo/records/placed-map.js';
import { FLAG, ShapeRecord, type EdgeRecord } from '../topo/records/records.js';
import { shapeOf, type Edge, type Shape, type Vertex } from '../topo/shape.js';

/** A shape whatever its orientation was. */
export function forward<S extends Shape>(shape: S): S {
  return shape.orientation === 'forward' ? shape : shape.with(shape.location, 'forward');
}

/** A new shape of some parts. */
export function holding(
  type: 'wire' | 'shell' | 'solid' | 'compound',
  parts: Iterable<Shape>,
  isClosed = false,
): Shape {
  const record = new ShapeRecord(type);
  if (isClosed) record.flags |= FLAG.closed;
  for (const part of parts) record.append(part);
  return shapeOf(record);
}

/** A forward copy of a shape where it is, with other parts, which are given as they are to be placed. */
export function withParts<S extends Shape>(shape: S, parts: readonly Shape[]): S {
  const { location } = shape;
  const record = emptyCopy(shape.record);
  record.flags = shape.record.flags;
  for (const part of parts) {
    record.append(location.factorCount === 0 ? part : part.with(part.location.Predivided(location), part.orientation));
  }
  return shapeOf(record, location) as S;
}

/** A forward copy of an edge where it is, with other vertices. */
export function between(edge: Edge, first: Vertex, last: Vertex): Edge {
  const copy = withParts(edge, [forward(first), last.with(last.location, 'reversed')]);
  copy.record.flags = first.IsSame(last) ? copy.record.flags | FLAG.closed : copy.record.flags & ~FLAG.closed;
  return copy;
}

/** Gives the record of a new edge a range, on all its curves. */
export function setRange(record: EdgeRecord, first: number, last: number): void {
  record.first = first;
  record.last = last;
  for (const pcurve of record.pcurves.items) record.pcurves.set({ ...pcurve, first, last });
}

/** Replacements of placed parts. A part that has replaced another may be replaced in its turn. */
export class Substitution implements History {
  /** What stands in the place of each forward part. */
  private readonly images = new PlacedMap<ShapeRecord, readonly Shape[]>();
  private readonly heirs = new PlacedMap<ShapeRecord, readonly Shape[]>();
  isEmpty = true;

  /** Puts shapes in the place of a part, as they are to be where that is forward. With none, it is removed. */
  replace(part: Shape, images: readonly Shape[]): void {
    this.images.set(part.record, part.location, images);
    this.isEmpty = false;
  }

  /** Removes a part that has become a piece of others, which take some other part's place. */
  absorb(part: Shape, heirs: readonly Shape[]): void {
    this.replace(part, []);
    this.heirs.set(part.record, part.location, heirs);
  }

  /** Replaces a vertex by a looser copy, if its tolerance is below this. */
  loosen(given: Vertex, tolerance: number): void {
    for (const vertex of this.apply(given)) {
      if (vertex.record.tolerance >= tolerance) continue;
      const copy = withParts(vertex, []);
      copy.record.tolerance = tolerance;
      this.replace(vertex, [copy]);
    }
  }

  /** Makes the vertices of an edge at least as loose as it is. */
  loosenEnds(edge: Edge): void {
    for (const isFirst of [true, false]) {
      const vertex = vertexAt(edge, isFirst);
      if (vertex) this.loosen(vertex, edge.record.tolerance);
    }
  }

  /** What a shape has become by the replacements so far. One that has lost all its parts is gone too. */
  apply<S extends Shape>(shape: S): S[] {
    return (this.changed(shape) ?? [shape]) as S[];
  }

  imagesOf(part: Shape): readonly Shape[] | undefined {
    const next = this.heirs.get(part.record, part.location) ?? this.images.get(part.record, part.location);
    return next?.flatMap((image) => this.imagesOf(image) ?? image);
  }

  private changed(shape: Shape): Shape[] | undefined {
    const images = this.images.get(shape.record, shape.location);
    const own = images ? images.flatMap((image) => this.changed(image) ?? image) : this.rebuilt(shape);
    const { orientation } = shape;
    if (!own || orientation === 'forward') return own;
    const turned = own.map((image) => image.with(image.location, compose(orientation, image.orientation)));
    return orientation === 'reversed' ? turned.reverse() : turned;
  }

  private rebuilt(shape: Shape): Shape[] | undefined {
    const { children } = shape.record;
    if (children.length === 0) return undefined;
    const holder = { location: shape.location, orientation: 'forward' } as const;
    let parts: Shape[] | undefined;
    for (let i = 0; i < children.length; i++) {
      const part = children[i].within(holder);
      const images = this.changed(part);
      if (images) parts ??= children.slice(0, i).map((child) => child.within(holder));
      if (parts) for (const image of images ?? [part]) parts.push(image);
    }
    if (!parts) return undefined;
    const copies = parts.length > 0 ? [withParts(shape, parts)] : [];
    this.replace(shape, copies);
    return copies;
  }
}
