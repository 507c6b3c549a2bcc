import { addPoint, emptyBox } from '../../bnd/box.js';
import type { Dir } from '../../gp/3d/dir.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { planeOf } from '../../topo/face-geometry.js';
import { planeThrough, type Profile } from '../profile.js';
import { slackNear } from '../sides.js';

/** The room that a profile takes. */
export interface Extent {
  /** Points all along its edges. */
  readonly points: readonly Pnt[];
  /** The centre and radius of a ball that holds its edges. The centre is in its plane. */
  readonly centre: Pnt;
  readonly radius: number;
  /** The normal of its plane, if it has one. */
  readonly normal: Dir | undefined;
}

/** How far a curve may bulge beyond its samples, as a share of the profile's size. */
const BULGE = 0.01;

/** Measures a profile. */
export function extentOf(profile: Profile): Extent {
  const points = profile.points();
  const box = emptyBox();
  for (const { x, y, z } of points) addPoint(box, x, y, z);
  const middle = new Pnt((box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2);
  const plane = planeThrough(points, slackNear(middle));
  const normal = plane.isFlat && profile.faces.every(({ surface }) => planeOf(surface)) ? plane.normal : undefined;
  const centre = normal
    ? middle.Translated(new Vec(normal).Multiplied(new Vec(middle, points[0]).Dot(normal)))
    : middle;
  const radius = (1 + BULGE) * points.reduce((most, point) => Math.max(most, point.Distance(centre)), 0);
  return { points, centre, radius, normal };
}
