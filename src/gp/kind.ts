// Points and frames extend a class that calls the transformations, so the transformations and vectors may not import
// them. They tell them apart by a tag instead of by `instanceof`.
import { reject } from '../standard/checks.js';
import type { Ax1 } from './3d/ax1.js';
import type { Ax2d } from './2d/ax2d.js';
import type { Frame } from './3d/frame.js';
import type { Pnt } from './3d/pnt.js';
import type { Pnt2d } from './2d/pnt2d.js';

interface Kinds {
  'a Pnt': Pnt;
  'a Pnt2d': Pnt2d;
  'an Ax1': Ax1;
  'an Ax2d': Ax2d;
  'an Ax2 or Ax3': Frame;
}

/** Whether a value has this tag. */
export function isKind<K extends keyof Kinds>(value: unknown, kind: K): value is Kinds[K] {
  return (value as { kind?: unknown } | undefined)?.kind === kind;
}

/** Checks that a value has this tag. */
export function checkKind<K extends keyof Kinds>(name: string, value: unknown, kind: K): Kinds[K] {
  return isKind(value, kind) ? value : reject(name, value, kind);
}
