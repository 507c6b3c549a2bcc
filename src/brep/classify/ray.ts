// A part of a straight line, against boxes and faces.
import type { Box } from '../../bnd/box.js';
import type { BoxTree } from '../../bnd/box-tree.js';
import type { Coordinates } from '../../extrema/minimum.js';
import { LineEvaluator } from '../../geom/evaluators/analytic.js';
import { mapped } from '../../geom/evaluators/mapped.js';
import { norm } from '../../gp/numbers.js';
import { CurvePart, type Xyz } from '../../intersect/curve-part.js';
import type { SurfaceContacts } from '../../intersect/curve-surface/contacts.js';
import { intersectCurveSurface } from '../../intersect/curve-surface/curve-surface.js';
import type { FaceElement } from './elements.js';

/** A ray's way through the box of an item. */
export interface Passage {
  readonly item: number;
  readonly range: readonly [number, number];
  /** The least |w| of the range. */
  readonly distance: number;
}

/** The points origin + w·direction, for w from `first` to `last`. The direction is a unit vector. */
export class Ray {
  readonly line: LineEvaluator;

  constructor(
    readonly origin: Coordinates,
    readonly direction: Coordinates,
    readonly first = 0,
    readonly last = Infinity,
  ) {
    this.line = new LineEvaluator([origin[0], origin[1], origin[2], direction[0], direction[1], direction[2]]);
  }

  /** The range of w in which the ray is in a box that is enlarged by `gap`. None if it misses that. */
  rangeIn(box: Readonly<Box>, gap: number): readonly [number, number] | undefined {
    let { first, last } = this;
    for (let i = 0; i < 3; i++) {
      const low = box[i] - gap - this.origin[i];
      const high = box[i + 3] + gap - this.origin[i];
      const rate = this.direction[i];
      if (rate === 0) {
        if (low > 0 || high < 0) return undefined;
        continue;
      }
      first = Math.max(first, (rate > 0 ? low : high) / rate);
      last = Math.min(last, (rate > 0 ? high : low) / rate);
      if (first > last) return undefined;
    }
    return [first, last];
  }

  /** The items of a tree whose boxes the ray comes within `gap` of. */
  itemsOf(tree: BoxTree, gap: number): number[] {
    const items: number[] = [];
    tree.forEach(
      (box) => this.rangeIn(box, gap) !== undefined,
      (item) => items.push(item),
    );
    return items;
  }

  /** The same items with their ranges, by rising distance of those from the origin. */
  passages(tree: BoxTree, boxOf: (item: number) => Readonly<Box>, gap: number): Passage[] {
    return this.itemsOf(tree, gap)
      .map((item) => {
        const range = this.rangeIn(boxOf(item), gap)!;
        return { item, range, distance: Math.max(0, range[0], -range[1]) };
      })
      .sort((a, b) => a.distance - b.distance);
  }

  /** The point at w. */
  pointAt(w: number): Xyz {
    const { origin, direction } = this;
    return [origin[0] + w * direction[0], origin[1] + w * direction[1], origin[2] + w * direction[2]];
  }

  /** The distance from a point to the ray. */
  distanceTo(point: Coordinates): number {
    const { origin, direction: d } = this;
    const [x, y, z] = [point[0] - origin[0], point[1] - origin[1], point[2] - origin[2]];
    const w = Math.min(Math.max(x * d[0] + y * d[1] + z * d[2], this.first), this.last);
    return norm(x - w * d[0], y - w * d[1], z - w * d[2]);
  }

  /** Where a range of the ray meets a face's surface within the face's bounds, whether in the face or not. */
  contactsWith(face: FaceElement, [first, last]: readonly [number, number], tolerance: number): SurfaceContacts {
    const part = new CurvePart(mapped(this.line, face.inverse), first, last);
    return intersectCurveSurface(part, face.part, tolerance / face.scale);
  }
}
