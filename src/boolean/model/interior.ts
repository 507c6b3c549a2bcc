import type { BoundaryCurve } from '../../brep/coedge.js';
import { Region } from '../../brep/region.js';
import { OFF_CENTRE } from './graph.js';

/** Some (u, v) inside some loops, each as far from the edge that it was found from as a few halvings allow. */
export function* interiorPoints(
  loops: readonly (readonly BoundaryCurve[])[],
): Generator<readonly [u: number, v: number]> {
  const region = new Region(loops);
  const [u1, v1, , u2, v2] = region.box();
  const [width, height] = [u2 - u1, v2 - v1];
  for (const share of [OFF_CENTRE, 0.79]) {
    for (const { pcurve, first, last, isReversed } of loops.flat().slice(0, 8)) {
      const [u, v, , du, dv] = pcurve.jet(first + share * (last - first), 1);
      // To the left, where the box is a unit square.
      const scale = (isReversed ? -1 : 1) / Math.hypot(du / width, dv / height);
      const at = (step: number) =>
        [u - (step * scale * width * dv) / height, v + (step * scale * height * du) / width] as const;
      const isInside = (step: number): boolean => region.classify(...at(step), 0, 0) === 'in';
      let step = 0.87;
      while (step > 1e-12 && !(isInside(step) && isInside(step / 2))) step /= 2;
      if (step > 1e-12) yield at(step / 2);
    }
  }
}
