import * as BRepGProp from '../gprop/brep-gprop.js';
import { checkFunction, checkOptions } from '../standard/checks.js';
import { BRepTool } from '../topo/brep-tool.js';
import { BRepBuilder } from '../topo/building/builder.js';
import { Explorer, forEachShape } from '../topo/explorer.js';
import { signOf } from '../topo/kinds.js';
import type { ShapeRecord } from '../topo/records/records.js';
import { checkShape, shapeOf, type Shape } from '../topo/shape.js';

/**
 * Why the volume of a shape would mean nothing, if it would. Each body is judged alone, since the sum would hide a small
 * one that is inside out behind a large one that is not. A body that is placed often is looked at once.
 */
export function whyNoVolume(
  shape: Shape,
  options: { readonly onProgress?: (fraction: number) => void } = {},
): string | undefined {
  const { onProgress } = checkOptions('options', options, ['onProgress']);
  if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  if (!new Explorer(checkShape('shape', shape), 'face').More()) return 'there are no faces';
  const signs = new Map<ShapeRecord, number | 'open'>();
  const faults = { open: 0, 'inside out': 0, flat: 0 };
  const signOfBody = (body: Shape): number | 'open' =>
    BRepTool.IsClosed(body) ? Math.sign(BRepGProp.VolumeProperties(body, { eps: 1e-2 }).Mass()) : 'open';
  let bodies = 0;
  const note = (sign: number | 'open'): void => {
    bodies++;
    if (sign !== 1) faults[sign === 'open' ? sign : sign < 0 ? 'inside out' : 'flat']++;
  };

  const loose: Shape[] = [...new Explorer(shape, 'face', 'shell')];
  let done = 0;
  const judge = (body: Shape): void => {
    onProgress?.(done / shape.record.instances);
    done += body.record.instances;
    if (signOf(body.orientation) === 0 || !new Explorer(body, 'face').More()) return;
    const sign = signs.get(body.record) ?? signOfBody(shapeOf(body.record));
    signs.set(body.record, sign);
    // Open shells outside solids may close up between them, as loose faces may.
    if (sign === 'open' && body.ShapeType() === 'shell') loose.push(body);
    else note(sign === 'open' ? sign : sign * signOf(body.orientation));
  };
  forEachShape(shape, 'solid', judge);
  forEachShape(shape, 'shell', judge, 'solid');
  if (loose.length > 0) {
    const builder = new BRepBuilder();
    const together = builder.MakeCompound();
    for (const part of loose) builder.Add(together, part);
    note(signOfBody(together));
  }
  if (bodies === 0) return 'the faces bound nothing';

  const found = Object.entries(faults).filter(([, count]) => count > 0);
  const told = found.map(([fault, count]) =>
    count > 1 ? `${count} shells are ${fault}` : `${bodies === 1 ? 'the' : 'a'} shell is ${fault}`,
  );
  return told.length > 0 ? told.join(', and ') : undefined;
}
