// Where every edge of a vertex is blended, the stripes stop where their contacts cross, and a new face fills the gap.
import { Plane, SphericalSurface } from '../../../geom/surfaces/elementary-surface.js';
import { Ax2 } from '../../../gp/3d/ax2.js';
import { Pnt } from '../../../gp/3d/pnt.js';
import { Vec } from '../../../gp/3d/vec.js';
import type { Closer, Corner } from './corner.js';
import { AFTER, BEFORE, type StripeEnd } from './stripe-end.js';

/** Closes all the ends at a vertex, given in their order round it. */
export function patch(corner: Corner, ends: readonly StripeEnd[]): Closer {
  const points = ends.map((end, i) => new Pnt(...corner.stopAtEachOther(end, ends[(i + 1) % ends.length]).point));
  return 'radius' in ends[0].stripe.profile ? ball(corner, ends, points) : triangle(corner, ends, points);
}

function triangle(corner: Corner, ends: readonly StripeEnd[], [a, b, c]: readonly Pnt[]): Closer {
  if (ends.length > 3) corner.refuse('more than three chamfers do not meet in a plane');
  // The caps have the patch on their right, so from outside they go round it clockwise.
  const plane = new Plane(a, new Vec(a, c).Crossed(new Vec(a, b)));
  return (blends) => {
    const face = corner.surgery.addFace(plane, 1, corner.node.vertices[0]);
    for (const end of ends) corner.capOn(end, blends.get(end.stripe)!, { face, place: [0, 0] });
  };
}

function ball(corner: Corner, ends: readonly StripeEnd[], points: readonly Pnt[]): Closer {
  const { surgery, node } = corner;
  const [centre, ...others] = ends.map((end) => end.stripe.section(end.stop(AFTER).t).centre!);
  if (others.some((other) => other.Distance(centre) > surgery.tolerances.most))
    corner.refuse('the fillets share no ball');
  // The poles and the seam are kept clear of the patch.
  const toMiddle = points.reduce((sum, point) => sum.Added(new Vec(centre, point)), new Vec(0, 0, 0));
  const frame = new Ax2(centre, toMiddle.Crossed(new Vec(centre, points[0])), toMiddle.Reversed());
  const { stripe } = ends[0];
  for (const end of ends) end.markAsSmooth();
  return (blends) => {
    const face = surgery.addFace(new SphericalSurface(frame, stripe.size()), stripe.convexity, node.vertices[0]);
    const right = { face, middle: [Math.PI, 0] as const };
    for (const end of ends)
      surgery.addEdge({ ...end.crossSection(), left: end.neighbour(blends.get(end.stripe)!, BEFORE), right });
  };
}
