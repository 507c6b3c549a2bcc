// From segments in a plane back to edges in space.
import { curveToSpline } from '../../approx/curve-to-spline.js';
import { Assembler, toleranceNear } from '../../build/assembler.js';
import { directionIn, pointIn } from '../../build/frames.js';
import { Circle } from '../../geom/curves/conics.js';
import type { Curve } from '../../geom/curves/curve.js';
import { Line } from '../../geom/curves/line.js';
import { BSplineCurve } from '../../geom/curves/spline-curve.js';
import { netOf } from '../../geom/splines/spline.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { CONFUSION } from '../../standard/precision.js';
import { BRepBuilder } from '../../topo/building/builder.js';
import type { Edge, Vertex, Wire } from '../../topo/shape.js';
import { senseOf, type Segment, type Xy } from './segment.js';

/** Makes vertices, edges and wires in the XY plane of a frame. */
export class PlanarBuilder {
  private readonly shapes = new BRepBuilder();
  private readonly make = new Assembler();

  constructor(readonly frame: Ax2) {}

  point({ x, y }: Xy): Pnt {
    return pointIn(this.frame, x, y, 0);
  }

  /** A vertex for the ends of curves that are within `gap` of a point. */
  vertex(at: Xy, gap: number): Vertex {
    const point = this.point(at);
    return this.shapes.MakeVertex(point, Math.max(toleranceNear(point), 1.001 * gap));
  }

  /** The edge along a segment. One that is no line, circle or spline becomes a spline within the tolerance. */
  edge(segment: Segment, start: Vertex, end: Vertex, tolerance = CONFUSION): Edge {
    const { curve, first, last } = segment;
    const { frame } = this;
    if (curve.type === 'line') {
      const line = new Line(this.point(segment.start), directionIn(frame, segment.start.dx, segment.start.dy, 0));
      return this.edgeOn(line, 0, segment.length(), start, end);
    }
    if (curve.type === 'circle') {
      const [x, y] = curve.frame;
      const sense = senseOf(curve);
      const axis = sense > 0 ? frame.direction : frame.direction.Reversed();
      const toStart = directionIn(frame, sense * segment.start.dy, -sense * segment.start.dx, 0);
      const circle = new Circle(new Ax2(this.point({ x, y }), axis, toStart), curve.radius());
      return this.edgeOn(circle, 0, Math.min(last - first, 2 * Math.PI), start, end);
    }
    const spline = curveToSpline(curve, { first, last, period: 0 }, tolerance);
    const { knots, multiplicities, degree, poleCount } = spline.knots;
    const { poles: flat, weights } = netOf(spline);
    const poles = Array.from({ length: poleCount }, (_, i) => pointIn(frame, flat[3 * i], flat[3 * i + 1], 0));
    const made = new BSplineCurve({ poles, weights, knots, multiplicities, degree });
    return this.edgeOn(made, made.range.first, made.range.last, start, end);
  }

  /** The edge on a part of a curve in space. */
  edgeOn(curve: Curve, first: number, last: number, start: Vertex, end: Vertex): Edge {
    return this.make.edge(this.shapes.MakeEdge(curve), start, first, end, last);
  }

  wire(edges: readonly Edge[], isClosed: boolean): Wire {
    return this.make.wire(edges, isClosed);
  }
}
