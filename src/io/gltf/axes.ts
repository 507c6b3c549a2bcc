// From a model's unit and axes to glTF's, which has metres and Y up.
import { scaleOf, type Location } from '../../topo/location.js';
import type { GltfNode } from './glb.js';

/** Converts points, directions and placements. */
export class Axes {
  /** @param metres - The size of the model's unit. */
  constructor(
    private readonly metres: number,
    private readonly isZUp: boolean,
  ) {}

  /** Points as measured from an origin. */
  points(values: ArrayLike<number>, origin: readonly number[]): Float32Array {
    const out = new Float32Array(values.length);
    for (let at = 0; at < out.length; at += 3) {
      this.put(values[at] - origin[0], values[at + 1] - origin[1], values[at + 2] - origin[2], this.metres, out, at);
    }
    return out;
  }

  /** Unit vectors. glTF allows no null one, which a triangle of no area may have. */
  normals(values: ArrayLike<number>): Float32Array {
    const out = new Float32Array(values.length);
    for (let at = 0; at < out.length; at += 3) {
      const length = Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2);
      if (length > 0) this.put(values[at], values[at + 1], values[at + 2], 1 / length, out, at);
      else out[at + 1] = 1;
    }
    return out;
  }

  /** A translation, or none if it is null. */
  translation([x, y, z]: readonly number[]): number[] | undefined {
    return x || y || z ? this.put(x, y, z, this.metres, [0, 0, 0], 0) : undefined;
  }

  /** A location as the fields of a node. A mirror is a turn with a negative scale. */
  placement(location: Location): Pick<GltfNode, 'translation' | 'rotation' | 'scale'> {
    if (location.IsIdentity()) return {};
    const { m } = location.Transformation();
    const scale = scaleOf(location);
    const [x, y, z, w] = quaternionOf(m.map((entry) => entry / scale));
    return {
      translation: this.translation([m[3], m[7], m[11]]),
      rotation: x || y || z ? this.put(x, y, z, 1, [0, 0, 0, w], 0) : undefined,
      scale: scale === 1 ? undefined : [scale, scale, scale],
    };
  }

  private put<T extends Float32Array | number[]>(
    x: number,
    y: number,
    z: number,
    factor: number,
    out: T,
    at: number,
  ): T {
    out[at] = factor * x;
    out[at + 1] = factor * (this.isZUp ? z : y);
    out[at + 2] = factor * (this.isZUp ? -y : z);
    return out;
  }
}

/** The unit quaternion q = (x, y, z, w) of a 3×4 rotation. Each row below is a multiple of it, and the largest is the surest. */
function quaternionOf(m: readonly number[]): number[] {
  const rows = [
    [1 + m[0] - m[5] - m[10], m[1] + m[4], m[2] + m[8], m[9] - m[6]],
    [m[1] + m[4], 1 - m[0] + m[5] - m[10], m[6] + m[9], m[2] - m[8]],
    [m[2] + m[8], m[6] + m[9], 1 - m[0] - m[5] + m[10], m[4] - m[1]],
    [m[9] - m[6], m[2] - m[8], m[4] - m[1], 1 + m[0] + m[5] + m[10]],
  ];
  const row = rows[rows.reduce((best, entries, i) => (entries[i] > rows[best][best] ? i : best), 0)];
  const length = Math.hypot(...row);
  return row.map((entry) => entry / length);
}
