// About how large a shape is, for the default deflection.
import { LineEvaluator } from '../geom/evaluators/analytic.js';
import { mapInPlace } from '../geom/evaluators/mapped.js';
import { PlaneEvaluator } from '../geom/evaluators/swept.js';
import { edgeGeometry } from '../topo/edge-geometry.js';
import { forEachShape } from '../topo/explorer.js';
import { trsfOf, type Location } from '../topo/location.js';
import type { FaceJob, ShapeMesher } from './shape-mesher.js';
import { NODE, X } from './nodes.js';

const SAMPLES = 8;

const point = /* @__PURE__ */ new Float64Array(3);
const uv = /* @__PURE__ */ new Float64Array(3);

/** The least and the greatest x, y and z of some points. */
class Box {
  readonly limits = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];

  /** Takes in `point` under a location, if it is finite. */
  add(location?: Location): void {
    const trsf = location && trsfOf(location);
    if (trsf) mapInPlace(trsf.m, point, 0);
    if (!Number.isFinite(point[0] + point[1] + point[2])) return;
    for (let d = 0; d < 3; d++) {
      this.limits[d] = Math.min(this.limits[d], point[d]);
      this.limits[3 + d] = Math.max(this.limits[3 + d], point[d]);
    }
  }

  addBox({ limits }: Box, location: Location): void {
    for (let corner = 0; corner < 8; corner++) {
      for (let d = 0; d < 3; d++) point[d] = limits[(corner >> d) & 1 ? 3 + d : d];
      this.add(location);
    }
  }
}

/** The diagonal of a box about samples of a shape's faces and free edges. 0 if there are none. */
export function sizeOf({ shape, jobs }: ShapeMesher): number {
  const whole = new Box();
  const boxes = new Map([...jobs.values()].map((job) => [job.record, boxOf(job)]));
  forEachShape(shape, 'face', ({ record, location }) => whole.addBox(boxes.get(record)!, location));
  forEachShape(
    shape,
    'edge',
    (edge) => {
      const geometry = edgeGeometry(edge);
      for (let i = 0; geometry && i <= SAMPLES; i++) {
        const t = geometry.first + ((geometry.last - geometry.first) * i) / SAMPLES;
        geometry.curve.evaluator.evaluate(t, 0, point, t);
        whole.add(geometry.location);
      }
    },
    'face',
  );
  const [x1, y1, z1, x2, y2, z2] = whole.limits;
  return x1 <= x2 ? Math.hypot(x2 - x1, y2 - y1, z2 - z1) : 0;
}

function boxOf({ record, sides, extent, patch }: FaceJob): Box {
  const box = new Box();
  for (let at = X; patch && at < patch.nodes.length; at += NODE) {
    for (let d = 0; d < 3; d++) point[d] = patch.nodes[at + d];
    box.add();
  }
  if (!extent) return box;
  const surface = record.surface!.evaluator;
  const add = (u: number, v: number): void => {
    surface.evaluate(u, v, 0, point);
    box.add(record.surfaceLocation);
  };
  for (const { strand, path, first, last } of sides) {
    const count = strand.curve instanceof LineEvaluator ? 1 : SAMPLES;
    for (let i = 0; i <= count; i++) {
      const t = first + ((last - first) * i) / count;
      path.evaluate(t, 0, uv, t);
      add(uv[0], uv[1]);
    }
  }
  // A face bulges beyond its sides. Where it covers little of its extent, the surface there says nothing about it.
  if (surface instanceof PlaneEvaluator || extent.cover < 0.5) return box;
  const { u1, u2, v1, v2 } = extent;
  for (let j = 1; j < 4; j++) for (let i = 1; i < 4; i++) add(u1 + ((u2 - u1) * i) / 4, v1 + ((v2 - v1) * j) / 4);
  return box;
}
