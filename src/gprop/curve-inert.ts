// The properties of one curve or polyline.
import { somewhereIn } from '../geom/geometry.js';
import { checkPnt, Pnt } from '../gp/3d/pnt.js';
import { checkArray, checkPositive } from '../standard/checks.js';
import { polylineOf } from '../topo/edge-geometry.js';
import { checkShapeOf, type Edge } from '../topo/shape.js';
import { curveOf, type EdgeOrCurve } from './edge-tool.js';
import { Inert } from './inert.js';
import { Body } from './integrals/body.js';
import { addCurve, addPolyline } from './integrals/curve.js';
import { DEFAULT_EPS, integrateTo, type Integrator } from './integrals/integrator.js';
import { nodeOf } from './shape-body.js';

function wireBody(origin: Pnt, eps: number, add: (integrator: Integrator) => void): Body {
  return integrateTo(eps, { measure: 'length' }, (integrator) => {
    const body = new Body(origin);
    integrator.enter(body, undefined);
    add(integrator);
    integrator.leave(body, undefined, 1);
    return body;
  });
}

/** The length, centre and inertia of an edge or a bounded 3D curve. */
export class Cinert extends Inert {
  constructor();
  constructor(curve: EdgeOrCurve, location?: Pnt, eps?: number);
  constructor(curve?: EdgeOrCurve, location?: Pnt, eps?: number) {
    super();
    if (location !== undefined) this.SetLocation(location);
    if (curve !== undefined || location !== undefined) this.Perform(curve!, eps);
  }

  /** Measures a curve to a relative `eps`, 1e-9 by default. Returns the error reached. */
  Perform(curve: EdgeOrCurve, eps = DEFAULT_EPS): number {
    const taken = curveOf(curve);
    const { first, last } = taken.range;
    const origin = taken.Value(somewhereIn(taken.range));
    checkPositive('eps', eps);
    const body = wireBody(origin, eps, (integrator) => addCurve(integrator, taken.evaluator, first, last));
    return this.settle(body, eps).GetEpsilon();
  }
}

/** The length, centre and inertia of a polyline. */
export class MeshCinert extends Inert {
  constructor() {
    super();
  }

  /** The placed points of an edge's polygon, its own or one on a triangulation. `undefined` if it has none. */
  static PreparePolygon(edge: Edge): Pnt[] | undefined {
    const polyline = polylineOf(checkShapeOf('edge', edge));
    return polyline && Array.from({ length: polyline.points.length / 3 }, (_, i) => nodeOf(polyline, i));
  }

  /** Measures the segments from each point to the next. */
  Perform(nodes: readonly Pnt[]): void {
    const points = Array.from(checkArray('nodes', nodes), (node, i) => checkPnt(`nodes[${i}]`, node).Coord()).flat();
    const body = wireBody(nodes[0] ?? new Pnt(0, 0, 0), DEFAULT_EPS, (integrator) => addPolyline(integrator, points));
    this.settle(body, DEFAULT_EPS);
  }
}
