// What the writers of assemblies need to store each thing once.
import type { ShapeRecord } from '../topo/records/records.js';
import { ShapeMap } from '../topo/shape-map.js';
import type { Face, Shape } from '../topo/shape.js';
import type { Product, Style } from './assembly.js';

/** A text that is the same for equal styles. */
export function keyOf({ color, transparency }: Style): string {
  return `${color?.join()} ${transparency}`;
}

/** The faces of a product that have a colour or a transparency of their own. */
export function faceStylesOf({ faceColors, faceTransparencies }: Product): ShapeMap<Face, Style> {
  const styles = new ShapeMap<Face, Style>();
  for (const face of [...faceColors.keys(), ...faceTransparencies.keys()]) {
    styles.set(face, { color: faceColors.get(face), transparency: faceTransparencies.get(face) });
  }
  return styles;
}

/** Whether a record only gathers bodies. */
export function isGroup({ type }: ShapeRecord): boolean {
  return type === 'compound' || type === 'compsolid';
}

/**
 * The faces and larger shapes that are members of the groups in a product's shape more than once, each with an empty map
 * for what is written of it. There are none if faces have styles of their own, in which the copies may differ.
 */
export function repeatedIn<T>(shape: Shape, product: Product): Map<ShapeRecord, Map<string, T>> {
  const seen = new Set<ShapeRecord>();
  const repeated = new Map<ShapeRecord, Map<string, T>>();
  const visit = (group: ShapeRecord): void => {
    for (const { record } of isGroup(group) ? group.children : []) {
      if (!seen.has(record)) visit(record);
      else if (!/wire|edge|vertex/.test(record.type)) repeated.set(record, new Map());
      seen.add(record);
    }
  };
  if (product.faceColors.size + product.faceTransparencies.size === 0) visit(shape.record);
  return repeated;
}
