// Pairs whose insides need no search. If a motion slides both along themselves, it carries any nearest points between
// their insides on to a boundary or a seam, at the same distance; there a vertex or an edge has them too.
import { magnitudeOf, type Coordinates } from '../../extrema/minimum.js';
import { isRevolved } from '../../geom/analytic-form.js';
import { mapInPlace } from '../../geom/evaluators/mapped.js';
import { mappedPoint, type EdgeElement, type FaceElement } from '../classify/elements.js';
import { cross, lengthOf, unit } from './vectors.js';

/** The angle, and the share of the coordinates' size, by which two axes may differ and be one. */
const SAME_AXIS = 1e-13;

type Element = EdgeElement | FaceElement;

interface Axis {
  /** None if any point will do. */
  readonly point: Coordinates | undefined;
  readonly direction: Coordinates;
}

/** Whether an edge or a face has no minimum with the inside of a face, crossings of the edge apart, that borders lack. */
export function isSettledByBorders(a: Element, b: FaceElement): boolean {
  // A line that is not level with a plane is nearest to it at an end, and so is each ruling of a surface.
  const isStraight = (element: Element): boolean =>
    element.kind === 'face' ? element.isRuled() : element.part.curve.type === 'line';
  if ((isOfType(b, 'plane') && isStraight(a)) || (isOfType(a, 'plane') && isStraight(b))) return true;
  const [s, t] = [slideOf(a), slideOf(b)];
  if (s && t && areParallel(s, t)) return true;
  const [p, q] = [axisOf(a), axisOf(b)];
  if (!p || !q) return false;
  if (isOfType(a, 'sphere') && isOfType(b, 'sphere') && isOn(p.point!, { point: q.point, direction: [0, 0, 0] }))
    return true;
  // A sphere turns about any axis through its centre, but its nearest point may be on the axis, and stay there.
  return areParallel(p.direction, q.direction) && (!p.point || !q.point || isOn(p.point, q));
}

function isOfType(element: Element, type: 'plane' | 'sphere'): boolean {
  return element.kind === 'face' && element.form.type === type;
}

function areParallel(a: Coordinates, b: Coordinates): boolean {
  return lengthOf(cross(a, b)) <= SAME_AXIS;
}

/** Whether a point is on an axis; on one with a null direction, at its point. */
function isOn(point: Coordinates, axis: Axis): boolean {
  const offset = [0, 1, 2].map((i) => point[i] - axis.point![i]);
  const miss = lengthOf(magnitudeOf(axis.direction) > 0 ? cross(offset, axis.direction) : offset);
  return miss <= SAME_AXIS * (magnitudeOf(point) + magnitudeOf(axis.point!));
}

function placedDirection({ matrix }: FaceElement, direction: readonly number[]): Coordinates {
  const values = [0, 0, 0, ...direction];
  mapInPlace(matrix, values, 1);
  return unit(values.slice(3));
}

/** The direction along which a line, a cylinder or an extrusion slides. */
function slideOf(element: Element): Coordinates | undefined {
  if (element.kind === 'edge')
    return element.part.curve.type === 'line' ? unit(element.part.curve.frame.slice(3)) : undefined;
  const { form } = element;
  if (form.type === 'cylinder') return placedDirection(element, form.frame.slice(9));
  return form.type === 'extrusion' ? placedDirection(element, form.direction) : undefined;
}

/** The axis about which a circle, a plane or a surface of revolution turns. That of a sphere has its centre. */
function axisOf(element: Element): Axis | undefined {
  if (element.kind === 'edge') {
    const { curve } = element.part;
    if (curve.type !== 'circle') return undefined;
    return { point: curve.frame, direction: unit(cross(curve.frame.slice(3), curve.frame.slice(6))) };
  }
  const { form } = element;
  if (form.type !== 'plane' && !isRevolved(form)) return undefined;
  const f = form.frame;
  const height = form.type === 'sphere' ? form.profile.frame[2] : 0;
  const origin = [0, 1, 2].map((i) => f[i] + height * f[9 + i]);
  const point = form.type === 'plane' ? undefined : mappedPoint(element.matrix, origin);
  return { point, direction: placedDirection(element, f.slice(9)) };
}
