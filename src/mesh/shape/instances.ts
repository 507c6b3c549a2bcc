// How often a shape places each of its faces, counted by records and not by a walk through millions of instances.
import { signOf } from '../../topo/kinds.js';
import { trsfOf, type Location } from '../../topo/location.js';
import { FaceRecord, type ShapeRecord } from '../../topo/records/records.js';
import type { Shape } from '../../topo/shape.js';

/** The instances of one record. */
export interface Instances {
  count: number;
  /** Those that are a part of the skin: neither internal nor external. */
  inSkin: number;
  /** The largest scale among them. */
  scale: number;
}

/** By how much a location scales lengths. */
export function scaleOf(location: Location): number {
  return Math.abs(trsfOf(location)?.ScaleFactor() ?? 1);
}

/** A shape as it is meshed. One that is itself internal or external has been picked out to be seen, and so is skin. */
export function asSkin(shape: Shape): Shape {
  return signOf(shape.orientation) === 0 ? shape.Oriented('forward') : shape;
}

/** The instances of each face's record, in the order in which an `Explorer` first meets them. */
export function faceInstances(shape: Shape): Map<FaceRecord, Instances> {
  const faces = new Map<FaceRecord, Instances>();
  const all = new Map<ShapeRecord, Instances>();
  const partsFirst: ShapeRecord[] = [];
  const visit = ({ record }: Shape): void => {
    if (all.has(record)) return;
    const instances = { count: 0, inSkin: 0, scale: 0 };
    all.set(record, instances);
    if (record instanceof FaceRecord) faces.set(record, instances);
    else if (record.type !== 'wire' && record.type !== 'edge') {
      record.children.forEach(visit);
      partsFirst.push(record);
    }
  };
  const place = ({ record, location, orientation }: Shape, holder: Instances): void => {
    const instances = all.get(record)!;
    instances.count += holder.count;
    if (signOf(orientation) !== 0) instances.inSkin += holder.inSkin;
    instances.scale = Math.max(instances.scale, holder.scale * scaleOf(location));
  };
  visit(shape);
  place(shape, { count: 1, inSkin: 1, scale: 1 });
  for (const record of partsFirst.reverse()) for (const child of record.children) place(child, all.get(record)!);
  return faces;
}
