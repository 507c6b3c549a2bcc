// About how large a shape is, for the default deflection.
import { mapInPlace } from '../../geom/evaluators/mapped.js';
import type { Way } from '../../geom/evaluators/surface-evaluator.js';
import { PlaneEvaluator } from '../../geom/evaluators/swept.js';
import { edgeGeometry } from '../../topo/edge-geometry.js';
import { forEachShape } from '../../topo/explorer.js';
import { trsfOf, type Location } from '../../topo/location.js';
import { NODE, X } from '../faces/nodes.js';
import type { FaceJob, ShapeMesher } from './shape-mesher.js';
import { evenly } from '../edges/spacing.js';

const point = /* @__PURE__ */ new Float64Array(3);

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
      if (!geometry) return;
      const { curve, first, last, location } = geometry;
      for (const t of evenly(first, last, 8)) {
        curve.evaluator.evaluate(t, 0, point, t);
        whole.add(location);
      }
    },
    'face',
  );
  const [x1, y1, z1, x2, y2, z2] = whole.limits;
  return x1 <= x2 ? Math.hypot(x2 - x1, y2 - y1, z2 - z1) : 0;
}

function boxOf(job: FaceJob): Box {
  const { record, extent, faceMesh } = job;
  const box = new Box();
  for (let at = X; faceMesh && at < faceMesh.nodes.length; at += NODE) {
    for (let d = 0; d < 3; d++) point[d] = faceMesh.nodes[at + d];
    box.add();
  }
  if (!extent) return box;
  const surface = record.surface!.evaluator;
  const { u1, u2, v1, v2 } = extent;
  // A sample for each knot, since a spline may reach far out between any two.
  const stops = (way: Way, first: number, last: number): number[] =>
    evenly(
      first,
      last,
      surface instanceof PlaneEvaluator ? 1 : Math.min(200, 4 + surface.breaks(way, first, last, Infinity).length),
    );
  let us: number[] = [];
  let vs: number[] = [];
  job.attempt(() => ([us, vs] = [stops(0, u1, u2), stops(1, v1, v2)]));
  for (const v of vs) {
    for (const u of us) {
      surface.evaluate(u, v, 0, point);
      box.add(record.surfaceLocation);
    }
  }
  return box;
}
