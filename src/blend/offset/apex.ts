// The round that closes the gap at the apex of a cone whose offset moves away from its axis.
import type { Node } from '../../boolean/model/graph.js';
import { Circle } from '../../geom/curves/conics.js';
import { SphericalSurface } from '../../geom/surfaces/elementary-surface.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { TWO_PI } from '../../gp/numbers.js';
import { inMeridian, raised } from '../local/spine.js';
import type { Neighbour, Surgery } from '../local/surgery.js';

/**
 * Puts in the cap of the ball about an old apex.
 * @param tip - The apex of the offset cone, which the cap cuts off.
 * @param rim - Where the offset's seam now ends, on the cap's rim.
 * @param cone - The offset cone, beside that rim.
 */
export function roundApex(surgery: Surgery, apex: Node, tip: Pnt, rim: Node, cone: Neighbour, distance: number): void {
  const centre = new Pnt(...apex.point);
  const frame = new Ax2(centre, new Vec(centre, tip), new Vec(centre, new Pnt(...rim.point)));
  const [radius, height] = inMeridian(frame, new Pnt(...rim.point), 0);
  const latitude = Math.atan2(height, radius);
  const sphere = new SphericalSurface(frame, Math.abs(distance));
  const face = surgery.addFace(sphere, Math.sign(distance), apex.vertices[0]);
  const pole = surgery.nodeAt(sphere.Value(0, Math.PI / 2));
  const beside = (u: number): Neighbour => ({ face, middle: [u, latitude] });
  const seenFromOutside = (left: Neighbour, right: Neighbour) =>
    distance > 0 ? { left, right } : { left: right, right: left };
  surgery.addEdge({
    curve: new Circle(raised(frame, height), radius),
    from: { t: 0, node: rim },
    to: { t: TWO_PI, node: rim },
    ...seenFromOutside(beside(Math.PI), cone),
  });
  surgery.addEdge({
    curve: new Circle(new Ax2(centre, frame.yDirection.Reversed(), frame.xDirection), Math.abs(distance)),
    from: { t: latitude, node: rim },
    to: { t: Math.PI / 2, node: pole },
    ...seenFromOutside(beside(TWO_PI), beside(0)),
  });
  surgery.addPole(face, pole);
}
