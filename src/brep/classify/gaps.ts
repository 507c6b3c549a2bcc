// Where a face does not quite reach its edges and vertices. A ray may slip through there, or meet two faces for one.
//
// Tolerances only bound these gaps, and on exact geometry they are a million times too wide. So the gaps are measured:
// a tube about each edge, and a ball about each vertex.
import { invertOnCurve } from '../../extrema/curve/nearest.js';
import { distanceOf, type Coordinates } from '../../extrema/minimum.js';
import { CurvePart, type Xyz } from '../../intersect/curve-part.js';
import { intersectCurves } from '../../intersect/curves/curve-curve.js';
import { curveOnSurface } from '../../topo/face-geometry.js';
import { Edge, type Vertex } from '../../topo/shape.js';
import { boxAt, pointOf, type EdgeElement, type FaceElement } from './elements.js';
import type { Ray } from './ray.js';

/** The steps in which an edge is compared with its pcurve. */
const STEPS = 23;

/** The factor on a measured gap, for what lies between the samples. */
const SAFETY = 1.5;

interface Gap {
  readonly radius: number;
  readonly balls: readonly { readonly centre: Xyz; readonly radius: number }[];
}

/** The gaps round one face, each measured when something first comes near it. */
export class Gaps {
  private readonly known: (Gap | undefined)[] = [];

  constructor(private readonly face: FaceElement) {}

  /** Whether a point is in a gap, or within `margin` of an edge or a vertex. */
  hold(point: Coordinates, margin: number): boolean {
    const { face } = this;
    return face.edgeTree.itemsNear(boxAt(point), this.reach() + margin).some((i) => {
      const { radius, balls } = this.gapAt(i);
      return (
        balls.some((ball) => distanceOf(ball.centre, point) <= Math.max(ball.radius, margin)) ||
        face.edges[i].nearest(point).distance <= Math.max(radius, margin)
      );
    });
  }

  /** The same for any point of a ray. */
  meet(ray: Ray, margin: number): boolean {
    const { face } = this;
    const reach = this.reach() + margin;
    return ray.itemsOf(face.edgeTree, reach).some((i) => {
      const { radius, balls } = this.gapAt(i);
      if (balls.some((ball) => ray.distanceTo(ball.centre) <= Math.max(ball.radius, margin))) return true;
      const { box, part } = face.edges[i];
      const [first, last] = ray.rangeIn(box, reach)!;
      const { points, overlaps } = intersectCurves(
        new CurvePart(ray.line, first, last),
        part,
        Math.max(radius, margin),
      );
      return points.length + overlaps.length > 0;
    });
  }

  /** How far a gap may reach from an edge: its end and the face's corner may be on opposite sides of the vertex. */
  reach(): number {
    return (1 + SAFETY) * this.face.tolerance;
  }

  private gapAt(index: number): Gap {
    return (this.known[index] ??= measure(this.face, this.face.edges[index]));
  }
}

function measure(face: FaceElement, { shape, part }: EdgeElement): Gap {
  if (!(shape instanceof Edge) || !part.isBounded()) return { radius: 0, balls: [] };
  const { curve, first, last } = part;
  const ends = [part.pointAt(first), part.pointAt(last)];
  const corners = [...ends];
  const location = face.shape.location.Multiplied(face.domain.location);
  const uv = new Float64Array(3);
  let widest = 0;
  // A seam has a pcurve for each orientation.
  const sides = [shape, shape.Reversed()].map((edge) => curveOnSurface(edge, face.domain.surface, location));
  for (const side of sides[0]?.curve === sides[1]?.curve || face.form.type === 'plane' ? [sides[0]] : sides) {
    for (let i = 0; side && i <= STEPS; i++) {
      const t = side.first + (i / STEPS) * (side.last - side.first);
      side.curve.evaluator.evaluate(t, 0, uv, t);
      const point = face.pointAt(uv[0], uv[1]);
      const foot = invertOnCurve(curve, point, first + (i / STEPS) * (last - first), first, last);
      widest = Math.max(widest, distanceOf(point, part.pointAt(foot)));
      if (i === 0 || i === STEPS) corners.push(point);
    }
  }
  const widened = (gap: number): number => SAFETY * Math.min(gap, face.tolerance);
  const balls = (shape.Children() as Vertex[]).map(pointOf).map((centre) => {
    const end = distanceOf(centre, ends[0]) <= distanceOf(centre, ends[1]) ? 0 : 1;
    const gaps = corners.filter((_, i) => i % 2 === end).map((corner) => distanceOf(centre, corner));
    return { centre, radius: widened(Math.max(...gaps)) };
  });
  return { radius: widened(widest), balls };
}
