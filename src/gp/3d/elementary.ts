// The five elementary surfaces in closed form, for `ElSLib`.
import { checkFinite, checkNonNegative, reject } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { checkKind } from '../kind.js';
import { norm, positiveAngle } from '../numbers.js';
import type { Frame } from './frame.js';

/** A surface in the coordinates of its frame. */
export interface ClosedForm {
  readonly frame: Frame;
  /** The derivative taken `nu` times in u and `nv` times in v, or the point if both are 0. */
  derivative(u: number, v: number, nu: number, nv: number): [x: number, y: number, z: number];
  /** The parameters of the point nearest to (x, y, z). */
  parameters(x: number, y: number, z: number): [u: number, v: number];
}

const checkPosition = (position: unknown): Frame => checkKind('position', position, 'an Ax2 or Ax3');

/** The angle of (x, y), in [0, 2π); that of the origin is 0. */
const angleOf = (x: number, y: number): number => positiveAngle(Math.atan2(y, x + 0));

/** The n-th derivative of radius·(cos t, sin t): each is a quarter turn. */
function circular(radius: number, t: number, n: number): [number, number] {
  const cycle = [Math.cos(t), -Math.sin(t), -Math.cos(t), Math.sin(t)];
  return [radius * cycle[n % 4], radius * cycle[(n + 3) % 4]];
}

/** A meridian, whose n-th derivative is given as (distance from the axis, height), turned by u about Z. */
function revolved(meridian: (v: number, n: number) => [number, number]): ClosedForm['derivative'] {
  return (u, v, nu, nv) => {
    const [distance, height] = meridian(v, nv);
    return [...circular(distance, u, nu), nu === 0 ? height : 0];
  };
}

/** The plane (u, v, 0). */
export function plane(position: Frame): ClosedForm {
  return {
    frame: checkPosition(position),
    derivative: (u, v, nu, nv) => (nu + nv === 0 ? [u, v, 0] : nu + nv === 1 ? [nu, nv, 0] : [0, 0, 0]),
    parameters: (x, y) => [x, y],
  };
}

/** The cone whose radius is `radius` at v = 0. At an angle of 0 it is a cylinder. */
export function cone(position: Frame, radius: number, semiAngle: number): ClosedForm {
  checkNonNegative('radius', radius);
  if (Math.abs(checkFinite('semiAngle', semiAngle)) >= Math.PI / 2) {
    reject('semiAngle', semiAngle, 'between −π/2 and π/2', ConstructionError);
  }
  const [sin, cos] = [Math.sin(semiAngle), Math.cos(semiAngle)];
  return {
    frame: checkPosition(position),
    derivative: revolved((v, n) => (n === 0 ? [radius + v * sin, v * cos] : n === 1 ? [sin, cos] : [0, 0])),
    parameters(x, y, z) {
      // Past the apex, the meridian at u lies on the far side of the axis.
      const side = radius * cos + z * sin < 0 ? -1 : 1;
      return [angleOf(side * x, side * y), (side * norm(x, y) - radius) * sin + z * cos];
    },
  };
}

/** The sphere with longitude u and latitude v. */
export function sphere(position: Frame, radius: number): ClosedForm {
  checkNonNegative('radius', radius);
  return {
    frame: checkPosition(position),
    derivative: revolved((v, n) => circular(radius, v, n)),
    parameters: (x, y, z) => [angleOf(x, y), Math.atan2(z, norm(x, y))],
  };
}

/** The torus with the angle u about its axis, and v about its tube. */
export function torus(position: Frame, major: number, minor: number): ClosedForm {
  checkNonNegative('majorRadius', major);
  checkNonNegative('minorRadius', minor);
  return {
    frame: checkPosition(position),
    derivative: revolved((v, n) => {
      const [distance, height] = circular(minor, v, n);
      return [n === 0 ? major + distance : distance, height];
    }),
    parameters(x, y, z) {
      // A tube that crosses the axis may come nearer from the far side.
      const gap = (side: number) => Math.abs(norm(side * norm(x, y) - major, z) - minor);
      const side = gap(-1) < gap(1) ? -1 : 1;
      return [angleOf(side * x, side * y), angleOf(side * norm(x, y) - major, z)];
    },
  };
}
