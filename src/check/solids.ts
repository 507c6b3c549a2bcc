// How closed shells lie in space: which way each faces, and which holds which.
import { BoxTree } from '../bnd/box-tree.js';
import { SolidRegion } from '../brep/classify/solid-region.js';
import { FaceDomain } from '../brep/face-domain.js';
import { shapeBox } from '../brep/shape-box.js';
import { somewhereIn } from '../geom/geometry.js';
import type { Pnt } from '../gp/3d/pnt.js';
import { GProps } from '../gprop/gprops.js';
import { integrateTo } from '../gprop/integrals/integrator.js';
import { bodyOfShape, FACES } from '../gprop/shape-body.js';
import { CONFUSION } from '../standard/precision.js';
import { Explorer } from '../topo/explorer.js';
import { placed } from '../topo/location.js';
import type { Shape, Shell } from '../topo/shape.js';
import { pointOnFace, somePointOf, toleranceOf } from './edges.js';
import type { Report } from './fault.js';

/** The relative error of a volume of which only the sign is wanted. */
const ROUGH = 1e-2;

/** The volume behind the faces of a closed shell, to a digit or two: negative if they face inward. */
export function roughVolumeOf(shell: Shape): number {
  const task = { measure: 'cone', isMassOnly: true } as const;
  const body = integrateTo(ROUGH, task, (integrator) => bodyOfShape(shell, FACES, integrator, {}));
  return new GProps().settle(body, ROUGH, 0).Mass();
}

/** Points of a shell that are not its vertices, since shells may touch there. Each comes with its tolerance. */
function* samplesOf(shell: Shape): Generator<[Pnt, number]> {
  for (const { record, location } of new Explorer(shell, 'face')) {
    if (!record.surface) {
      if (record.triangulation) yield [placed(record.triangulation.Node(1), location), CONFUSION];
      continue;
    }
    const domain = new FaceDomain(record);
    for (const { pcurve, first, last, edge } of domain.coedges()) {
      const point = pointOnFace(domain, pcurve.evaluator, first + 0.4142 * (last - first));
      yield [placed(point, location), toleranceOf(edge)];
    }
    if (domain.coedges().length > 0) continue;
    const point = record.surface.Value(somewhereIn(record.surface.uRange), somewhereIn(record.surface.vRange));
    yield [placed(point, location.Multiplied(record.surfaceLocation)), CONFUSION];
  }
}

/**
 * For each of some closed shells that do not cross, the smallest of the others that is round it, or −1.
 * @param volumes - Their `roughVolumeOf`.
 */
export function holdersOf(shells: readonly Shape[], volumes: readonly number[]): number[] {
  if (shells.length < 2) return shells.map(() => -1);
  const boxes = shells.map((shell) => shapeBox(shell));
  const tree = new BoxTree(boxes);
  const regions: (SolidRegion | undefined)[] = [];
  const sizeOf = (i: number): number => Math.abs(volumes[i]);
  const holds = (outer: number, inner: number): boolean => {
    const slack = 1e-3 * Math.cbrt(sizeOf(inner));
    if ([0, 1, 2].some((k) => boxes[inner][k] < boxes[outer][k] - slack || boxes[inner][k + 3] > boxes[outer][k + 3] + slack)) return false; // prettier-ignore
    const region = (regions[outer] ??= new SolidRegion(volumes[outer] < 0 ? shells[outer].Reversed() : shells[outer]));
    for (const [point, tolerance] of samplesOf(shells[inner])) {
      const state = region.classify(point.Coord(), tolerance);
      if (state !== 'on') return state === 'in';
    }
    // All its edges lie on the other, as where a ball touches the wall of a pipe along its seam.
    return sizeOf(inner) < (1 - ROUGH) * sizeOf(outer);
  };
  return shells.map((_, i) => {
    const larger = tree.itemsNear(boxes[i]).filter((other) => sizeOf(other) > sizeOf(i));
    return larger.sort((a, b) => sizeOf(a) - sizeOf(b)).find((other) => holds(other, i)) ?? -1;
  });
}

/** Checks that of the sound, closed shells of a solid one faces outward, and that the others are voids within it. */
export function checkBody(shells: readonly Shell[], report: Report): void {
  const volumes = shells.map(roughVolumeOf);
  const outer = volumes.reduce((best, volume, i) => (Math.abs(volume) > Math.abs(volumes[best]) ? i : best), 0);
  if (!(volumes[outer] > 0)) {
    const message = volumes[outer] < 0 ? 'a solid is inside out' : 'a solid has no volume';
    return report('inside-out', shells[outer], somePointOf(shells[outer]), message);
  }
  holdersOf(shells, volumes).forEach((holder, i) => {
    if (i === outer || (holder === outer && volumes[i] < 0)) return;
    const [shell, point] = [shells[i], somePointOf(shells[i])];
    if (holder === outer) report('inside-out', shell, point, 'the shell of a void faces into the material');
    else report('misplaced-shell', shell, point, `a shell is ${holder < 0 ? 'outside its solid' : 'within a void'}`);
  });
}
