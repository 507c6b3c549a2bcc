// The parts list of an assembly.
import { whyNoVolume } from '../check/enclosure.js';
import * as BRepGProp from '../gprop/brep-gprop.js';
import type { Assembly, Product } from '../io/assembly.js';
import { scaleOf } from '../mesh/shape/instances.js';
import { recordsOf } from '../topo/copy.js';
import type { Fault } from '../check/fault.js';
import { rounded } from './survey.js';

/** The occurrences of one product at one scale. */
export interface PartFigures {
  readonly name: string;
  readonly count: number;
  /** Of each one, or `null` if it has none. */
  readonly volume: number | null;
  readonly mass: number | null;
}

/**
 * The products that have geometry, in the order in which they first occur.
 * @param faults - Those that leave a volume without meaning.
 */
export function partsOf(assembly: Assembly, eps: number, density: number, faults: readonly Fault[]): PartFigures[] {
  const counts = new Map<Product, Map<number, number>>();
  const visit = ({ product, location }: Assembly, outer: number): void => {
    const scale = Number((outer * scaleOf(location)).toPrecision(13));
    if (product.shape) {
      const byScale = counts.get(product) ?? new Map<number, number>();
      counts.set(product, byScale.set(scale, (byScale.get(scale) ?? 0) + 1));
    }
    for (const child of product.children) visit(child, scale);
  };
  visit(assembly, 1);
  const faulty = new Set(faults.map(({ shape }) => shape.record));
  return [...counts].flatMap(([product, byScale]) => {
    const shape = product.shape!;
    const isSound =
      !(faulty.size > 0 && [...recordsOf(shape)].some((record) => faulty.has(record))) && !whyNoVolume(shape);
    const props = isSound ? BRepGProp.VolumeProperties(shape, { eps }) : undefined;
    const times = (factor: number): number | null =>
      props ? rounded(factor * props.Mass(), factor * props.Mass() * Math.max(eps, props.GetEpsilon())) : null;
    return [...byScale].map(([scale, count]) => ({ name: product.name, count, volume: times(scale ** 3), mass: times(density * scale ** 3) })); // prettier-ignore
  });
}
