import type { Box } from '../bnd/box.js';
import type { Coedge } from '../brep/coedge.js';
import { curveForm, type CurveForm } from '../geom/analytic-form.js';
import { curveBox } from '../geom/bounds/boxes.js';
import type { DirectionCone } from '../geom/bounds/cone.js';
import type { CurvePart } from '../intersect/curve-part.js';
import type { Vertex } from '../topo/shape.js';
import { vertexAt } from './edges.js';

const jet = /* @__PURE__ */ new Float64Array(3);

/** A bounded coedge, with what the checks of its face keep asking of it. Its start and end are those of the boundary. */
export class Link {
  readonly path: CurveForm;
  readonly from: Vertex | undefined;
  readonly to: Vertex | undefined;
  readonly startU: number = NaN;
  readonly startV: number = NaN;
  readonly endU: number = NaN;
  readonly endV: number = NaN;
  readonly box: Box;
  /** The coedge with which its loop goes on. */
  next: Link | undefined = undefined;
  part: CurvePart | undefined = undefined;
  cone: DirectionCone | undefined = undefined;

  constructor(readonly coedge: Coedge) {
    const { edge, first, last, isReversed } = coedge;
    const path = (this.path = curveForm(coedge.pcurve.evaluator));
    this.from = vertexAt(edge, !isReversed);
    this.to = vertexAt(edge, isReversed);
    const start = isReversed ? last : first, end = isReversed ? first : last; // prettier-ignore
    path.evaluate(start, 0, jet, start);
    const u = (this.startU = jet[0]), v = (this.startV = jet[1]); // prettier-ignore
    path.evaluate(end, 0, jet, end);
    this.endU = jet[0];
    this.endV = jet[1];
    this.box =
      path.type === 'line'
        ? [Math.min(u, jet[0]), Math.min(v, jet[1]), 0, Math.max(u, jet[0]), Math.max(v, jet[1]), 0]
        : curveBox(path, first, last);
  }
}
