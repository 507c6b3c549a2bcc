// The checks of one face, in the frame of its record. Each stage needs the ones before it to have passed.
import { addBox, emptyBox } from '../bnd/box.js';
import { FaceDomain } from '../brep/face-domain.js';
import { curveOnSurface, planeOf } from '../topo/face-geometry.js';
import { signOf } from '../topo/kinds.js';
import type { Edge, Face, Wire } from '../topo/shape.js';
import { checkCrossings } from './crossings.js';
import { checkCoedge, somePointOf } from './edges.js';
import type { Report } from './fault.js';
import { Link } from './link.js';
import { checkNesting } from './nesting.js';
import { checkWire, LoopFinder } from './wires.js';

/** Checks a forward face at the identity, whose edges are sound by themselves. */
export function checkFace(face: Face, report: Report): void {
  const { record } = face;
  if (!record.surface) {
    if (!record.triangulation) report('no-geometry', face, somePointOf(face), 'a face has neither a surface nor triangles'); // prettier-ignore
    return;
  }
  const domain = new FaceDomain(record);
  if (!checkParts(domain, report)) return;
  const coedges = domain.coedges();
  let isSound = true;
  for (const coedge of coedges) isSound = checkCoedge(domain, coedge, report) && isSound;
  if (!isSound || coedges.length === 0 || coedges.some(({ first, last }) => last - first === Infinity)) return;

  const links = coedges.map((coedge) => new Link(coedge));
  const box = emptyBox();
  for (const link of links) addBox(box, link.box);
  const finder = new LoopFinder(domain, links, box, report);
  const loops: (readonly Link[])[] = [];
  for (let start = 0, end = 1; start < links.length; end++) {
    if (end < links.length && coedges[end].wire === coedges[start].wire) continue;
    const found = finder.loopsOf(links.slice(start, end));
    if (!found) isSound = false;
    for (const loop of found ?? []) loops.push(loop);
    start = end;
  }
  if (!isSound || !checkCrossings(domain, links, box, report)) return;
  checkNesting(domain, loops, (link) => finder.isJunction(link), report);
}

/** Checks that each wire has edges and each edge a pcurve, and returns whether they have. Checks internal edges whole. */
function checkParts(domain: FaceDomain, report: Report): boolean {
  const { face, surface, location } = domain;
  let [isSound, hasInternal] = [true, false];
  for (const wire of face.children) {
    if (wire.record.type !== 'wire') continue;
    if (wire.record.children.length === 0) isSound = checkWire(wire as Wire, report);
    for (const child of wire.record.children) {
      const edge = child.within(wire) as Edge;
      hasInternal ||= signOf(edge.orientation) === 0;
      if (planeOf(surface) || curveOnSurface(edge, surface, location)) continue;
      report('no-pcurve', edge, somePointOf(edge), "an edge has no pcurve on its face's surface");
      isSound = false;
    }
  }
  if (hasInternal) for (const coedge of domain.internalCoedges()) checkCoedge(domain, coedge, report);
  return isSound;
}
