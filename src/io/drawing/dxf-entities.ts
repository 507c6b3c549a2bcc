// Paths as the entities of DXF. Its arcs and ellipses run anticlockwise only; a polyline keeps the path's direction.
import { curveToSpline } from '../../approx/curve-to-spline.js';
import type { ConicEvaluator } from '../../geom/evaluators/analytic.js';
import { segment as clamped } from '../../geom/splines/editing.js';
import { netOf } from '../../geom/splines/spline.js';
import { TWO_PI } from '../../gp/numbers.js';
import { senseOf, type Segment, type Xy } from '../../planar/profile/segment.js';
import { P_CONFUSION } from '../../standard/precision.js';
import { axesOf, type Path } from './drawing.js';

/** A group code and its value. */
export type Group = readonly [code: number, value: string | number];

/** The type of an entity, and its groups after those that all entities have. */
export interface Entity {
  readonly type: string;
  readonly groups: readonly Group[];
}

/** The groups of a point at z = 0, whose x has this code. */
export function pointGroups(code: number, { x, y }: Xy): Group[] {
  return [[code, x], [code + 10, y], [code + 20, 0]]; // prettier-ignore
}

/** The entities of a path, in its order. */
export function entitiesOf({ segments, isClosed }: Path, hasPolylines: boolean, tolerance: number): Entity[] {
  const runs: Segment[][] = [];
  segments.forEach((segment, i) => {
    if (hasPolylines && i > 0 && !segment.isFreeForm() && !segments[i - 1].isFreeForm())
      runs[runs.length - 1].push(segment);
    else runs.push([segment]);
  });
  return runs.map((run) =>
    run.length > 1 ? polyline(run, isClosed && runs.length === 1) : entityOf(run[0], tolerance),
  );
}

/** Each vertex has the bulge of the arc that starts there: the tangent of a quarter of its angle. */
function polyline(run: readonly Segment[], isClosed: boolean): Entity {
  const vertices = run.flatMap((segment) => {
    const { curve, first, last, start } = segment;
    if (curve.type !== 'circle') return [{ point: start, bulge: 0 }];
    // The ends of an arc that is nearly whole do not fix its circle well.
    const points = last - first > 1.5 * Math.PI ? [start, segment.at((first + last) / 2)] : [start];
    return points.map((point) => ({ point, bulge: senseOf(curve) * Math.tan((last - first) / points.length / 4) }));
  });
  if (!isClosed) vertices.push({ point: run[run.length - 1].end, bulge: 0 });
  const groups: Group[] = [[100, 'AcDbPolyline'], [90, vertices.length], [70, isClosed ? 1 : 0]]; // prettier-ignore
  for (const { point, bulge } of vertices) {
    groups.push([10, point.x], [20, point.y]);
    if (bulge !== 0) groups.push([42, bulge]);
  }
  return { type: 'LWPOLYLINE', groups };
}

function entityOf(segment: Segment, tolerance: number): Entity {
  const { curve, start, end } = segment;
  if (curve.type === 'line')
    return { type: 'LINE', groups: [[100, 'AcDbLine'], ...pointGroups(10, start), ...pointGroups(11, end)] };
  if (curve.type === 'circle') return arc(curve, segment);
  return curve.type === 'ellipse' ? ellipse(curve, segment) : spline(segment, tolerance);
}

/** The angles, from 0 to 2π, between which a conic runs anticlockwise, if it has the angle 0 at the parameter `zero`. */
function anglesOf(conic: ConicEvaluator, { first, last }: Segment, zero: number): [from: number, to: number] {
  if (last - first >= TWO_PI - P_CONFUSION) return [0, TWO_PI];
  const [from, to] = senseOf(conic) > 0 ? [first - zero, last - zero] : [zero - last, zero - first];
  return [from - TWO_PI * Math.floor(from / TWO_PI), to - TWO_PI * (Math.ceil(to / TWO_PI) - 1)];
}

function arc(circle: ConicEvaluator, segment: Segment): Entity {
  const [x, y, , ax, ay] = circle.frame;
  const groups: Group[] = [[100, 'AcDbCircle'], ...pointGroups(10, { x, y }), [40, circle.radius()]];
  const [from, to] = anglesOf(circle, segment, -senseOf(circle) * Math.atan2(ay, ax));
  if (to - from === TWO_PI) return { type: 'CIRCLE', groups };
  groups.push([100, 'AcDbArc'], [50, (180 * from) / Math.PI], [51, (180 * to) / Math.PI]);
  return { type: 'ARC', groups };
}

function ellipse(conic: ConicEvaluator, segment: Segment): Entity {
  const [x, y] = conic.frame;
  const major = axesOf(conic);
  const [from, to] = anglesOf(conic, segment, major.at);
  const groups: Group[] = [[100, 'AcDbEllipse'], ...pointGroups(10, { x, y }), ...pointGroups(11, major)];
  groups.push([40, major.ratio], [41, from], [42, to]);
  return { type: 'ELLIPSE', groups };
}

/** Always clamped, which is the form that every reader takes. */
function spline(segment: Segment, tolerance: number): Entity {
  const { curve, first, last } = segment;
  const found = clamped(curveToSpline(curve, { first, last, period: 0 }, tolerance), segment);
  const { knots, multiplicities, degree, poleCount } = found.knots;
  const { poles, weights } = netOf(found);
  const [PLANAR, RATIONAL] = [8, 4];
  const groups: Group[] = [[100, 'AcDbSpline'], [210, 0], [220, 0], [230, 1], [70, PLANAR | (weights ? RATIONAL : 0)]]; // prettier-ignore
  groups.push([71, degree], [72, poleCount + degree + 1], [73, poleCount], [74, 0]);
  // Readers take knots that are close for one, so these are spread to a mean step of 1.
  const scale = (knots.length - 1) / (last - first);
  for (let i = 0; i < knots.length; i++)
    for (let k = 0; k < multiplicities[i]; k++) groups.push([40, scale * (knots[i] - first)]);
  for (const weight of weights ?? []) groups.push([41, weight]);
  for (let i = 0; i < poleCount; i++) groups.push(...pointGroups(10, { x: poles[3 * i], y: poles[3 * i + 1] }));
  return { type: 'SPLINE', groups };
}
