// Whether loops that do not cross bound one region: an outer wire that runs anticlockwise, and holes within it.
import { BoxTree } from '../bnd/box-tree.js';
import { addBox, emptyBox, type Box } from '../bnd/box.js';
import type { FaceDomain } from '../brep/face-domain.js';
import { Region } from '../brep/region.js';
import { norm } from '../gp/numbers.js';
import { gaussRule } from '../math/quadrature/gauss.js';
import { pointOnFace, toleranceOf } from './edges.js';
import type { FaultKind, Report } from './fault.js';
import type { Link } from './link.js';

/** The share of its range at which a coedge is asked where it is: no simple fraction, against symmetry. */
const SAMPLE = 0.4142;

const jet = /* @__PURE__ */ new Float64Array(9);

/** A loop that does not touch itself. */
interface Ring {
  readonly links: readonly Link[];
  /** Positive if it runs anticlockwise. */
  readonly area: number;
  readonly box: Box;
  region: Region | undefined;
}

/**
 * Checks the sense and place of each loop. The others must wind once round a hole, and not at all round an outer loop.
 * @param isJunction - Whether another loop touches a coedge's start. A loop may change sides there.
 */
export function checkNesting(
  domain: FaceDomain,
  loops: readonly (readonly Link[])[],
  isJunction: (link: Link) => boolean,
  report: Report,
): void {
  if (loops.length === 1 && areaOf(loops[0]) > 0) return;
  const rings = loops
    .map((links): Ring => {
      const box = links.reduce((sum, link) => addBox(sum, link.box), emptyBox());
      return { links, area: areaOf(links), box, region: undefined };
    })
    .filter(({ area, box }) => Math.abs(area) > 1e-12 * (box[3] - box[0]) * (box[4] - box[1]));
  if (rings.length === 0) return;
  const outer = rings.reduce((a, b) => (Math.abs(b.area) > Math.abs(a.area) ? b : a));
  const refuse = (ring: Ring, link: Link, kind: FaultKind, message: string): void => {
    if (!isSliver(domain, ring))
      report(kind, link.coedge.wire, pointOnFace(domain, link.path, sampleOf(link)), message);
  };
  if (outer.area < 0) return refuse(outer, outer.links[0], 'reversed-wire', 'the outer wire of a face runs clockwise');

  const tree = new BoxTree(rings.map((ring) => ring.box));
  const windingAt = (ring: Ring, link: Link): number => {
    const t = sampleOf(link);
    link.path.evaluate(t, 0, jet, t);
    const [u, v] = [jet[0], jet[1]];
    let winding = 0;
    tree.forEach(
      (box) => box[0] <= u && u <= box[3] && box[1] <= v && v <= box[4],
      (item) => {
        const other = rings[item];
        if (other === ring) return;
        const state = (other.region ??= new Region([other.links.map(({ coedge }) => coedge)])).classify(u, v, 0, 0);
        if (state === 'on') winding = NaN;
        else if ((state === 'in') !== other.region.isUnbounded) winding += Math.sign(other.area);
      },
    );
    return winding;
  };
  for (const ring of rings) {
    for (const link of ring.links) {
      if (link !== ring.links[0] && !isJunction(link)) continue;
      const winding = windingAt(ring, link);
      if (Number.isNaN(winding)) continue;
      const isOuterWire = link.coedge.wire === outer.links[0].coedge.wire;
      if (ring.area < 0 ? winding === 1 : winding === 0 && isOuterWire) continue;
      if (isOuterWire) refuse(ring, link, 'self-crossing-wire', 'a wire crosses itself at a vertex');
      else if (winding > 0) refuse(ring, link, 'reversed-wire', 'the wire of a hole runs anticlockwise');
      else refuse(ring, link, 'misplaced-wire', 'a wire is outside its face, or within a hole');
      break;
    }
  }
}

function sampleOf({ coedge: { first, last } }: Link): number {
  return first + SAMPLE * (last - first);
}

/** The signed area within a loop in (u, v), with its gaps bridged: half the integral of p × dp. */
function areaOf(links: readonly Link[]): number {
  const { startU: u0, startV: v0 } = links[0];
  let [sum, u, v] = [0, 0, 0];
  for (const link of links) {
    const su = link.startU - u0, sv = link.startV - v0; // prettier-ignore
    sum += u * sv - v * su;
    u = link.endU - u0;
    v = link.endV - v0;
    sum += su * v - sv * u + (link.path.type === 'line' ? 0 : bulgeOf(link));
  }
  return sum / 2;
}

/** Twice the signed area between a coedge and its chord. */
function bulgeOf({ path, startU, startV, coedge: { first, last, isReversed } }: Link): number {
  let sum = 0;
  if (path.type === 'circle' || path.type === 'ellipse') {
    const f = path.frame;
    sum = (f[3] * f[7] - f[4] * f[6]) * (last - first - Math.sin(last - first));
  } else {
    const stops = [first, ...path.breaks(first, last, Infinity), last];
    const { nodes, weights } = gaussRule(stops.length > 4 ? 4 : 12);
    for (let i = 1; i < stops.length; i++) {
      const middle = (stops[i - 1] + stops[i]) / 2, half = (stops[i] - stops[i - 1]) / 2; // prettier-ignore
      for (let k = 0; k < nodes.length; k++) {
        path.evaluate(middle + half * nodes[k], 1, jet, middle);
        sum += half * weights[k] * ((jet[0] - startU) * jet[4] - (jet[1] - startV) * jet[3]);
      }
    }
  }
  return isReversed ? -sum : sum;
}

/** Whether a loop is no wider than the tolerances of its edges, so that its sense and its side mean nothing. */
function isSliver({ surface }: FaceDomain, { links, area, box }: Ring): boolean {
  surface.evaluator.evaluate((box[0] + box[3]) / 2, (box[1] + box[4]) / 2, 1, jet);
  const [uSpeed, vSpeed] = [norm(jet[3], jet[4], jet[5]), norm(jet[6], jet[7], jet[8])];
  let band = 0;
  for (const { box, coedge } of links) {
    band += toleranceOf(coedge.edge) * norm(uSpeed * (box[3] - box[0]), vSpeed * (box[4] - box[1]));
  }
  return Math.abs(area) * uSpeed * vSpeed <= band;
}
