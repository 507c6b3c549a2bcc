// A torus may touch a surface that is not coaxial with it along a meridian: as an elbow does its pipe, a ball the tube
// that it closes, and a link of a chain the next.
import { norm } from '../../../gp/numbers.js';
import { ROUNDING_NOISE } from '../../../standard/precision.js';
import type { Xyz } from '../../curve-part.js';
import type { Elementary } from './elementary.js';
import { ExactCurves } from '../exact/curves.js';
import type { Clues, Tangency } from '../trace/clues.js';
import { NO_FEET } from '../trace/section.js';
import { across, between, cross, dot, lengthOf, minus, plus, times, unit } from '../vectors.js';
import { angleOf } from './common-normals.js';
import { pointOn } from './implicit.js';

/** The angles at which a meridian is looked at. */
const ANGLES = [0.3, 1.2, 2.1, 3, 3.9, 4.8, 5.7];

/** Adds the meridians along which a torus touches another surface, and the points at which other curves meet them. */
export function addTangentCircles(clues: Clues, torus: Elementary, other: Elementary): void {
  const { pair } = clues.section;
  const { radius, major, axis } = torus;
  const toAxis = angleOf(torus, other.axis);
  for (const line of [toAxis + Math.PI / 2, angleOf(torus, minus(other.origin, torus.origin)), toAxis]) {
    for (const u of [line, line + Math.PI]) {
      const x = torus.outward(u);
      const origin = plus(torus.origin, x, major);
      const normal = cross(x, axis);
      const circle = { centre: origin, x: times(x, radius), y: times(axis, radius) };
      // A slight angle between the surfaces opens a sliver beside the circle, deepest where another curve meets it.
      let gap = 0;
      const touches = (angle: number): boolean => {
        const point = pointOn(circle, angle);
        const distance = Math.abs(other.gapAt(point));
        const { nx, ny, nz } = other.distance;
        const sine = lengthOf(cross([nx, ny, nz], minus(point, origin))) / radius;
        gap = Math.max(gap, distance + sine * Math.sqrt(sine) * (major + radius));
        return gap <= pair.tolerance;
      };
      if (!ANGLES.every(touches)) continue;
      const isKnown = ({ distanceTo }: Tangency): boolean =>
        ANGLES.every((angle) => distanceTo(pointOn(circle, angle)) < radius / 100);
      if (clues.tangencies.some(isKnown)) continue;

      const found = new ExactCurves(pair);
      found.addCircle({ origin, normal, x }, radius, true);
      const distanceTo = (point: Xyz): number => {
        const offset = minus(point, origin);
        return norm(dot(offset, normal), lengthOf(across(offset, normal)) - radius);
      };
      const level = 4 * gap + 16 * clues.section.gapNoise + ROUNDING_NOISE * pair.magnitude;
      clues.tangencies.push({ curves: found.curves, level, size: radius, distanceTo });
      for (const direction of equalBends(torus, other, origin, normal, pair.tolerance)) {
        clues.touches.push({ point: plus(origin, direction, radius), feet: NO_FEET, gap: level, size: radius });
      }
    }
  }
}

/**
 * The directions n from the centre of a tangent circle in which both surfaces bend alike across it. Carried to that
 * centre, the curvature of a tube is n·K, where K is that of its spine; about its own axis a torus has −1 / major.
 */
function equalBends(torus: Elementary, other: Elementary, centre: Xyz, normal: Xyz, tolerance: number): Xyz[] {
  if (other.type === 'sphere') return [];
  const bendOf = ({ origin, major }: Elementary): Xyz => times(minus(centre, origin), 1 / (major * major));
  const isTorus = other.type === 'torus';
  const isEquator = isTorus && between(centre, other.origin) < other.major / 2;
  const bend = across(isTorus && !isEquator ? minus(bendOf(torus), bendOf(other)) : bendOf(torus), normal);
  const cos = isEquator ? -1 / (other.major * lengthOf(bend)) : 0;
  const [x, slack] = [unit(bend), (4 * tolerance) / torus.major];
  if (!(cos >= -1 - slack && lengthOf(bend) > 0)) return [];
  if (cos <= -1 + slack) return [times(x, -1)];
  return [1, -1].map((side) => plus(times(x, cos), cross(normal, x), side * Math.sqrt(1 - cos * cos)));
}
