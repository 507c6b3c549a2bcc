// The kinds and orientations of shapes: OCCT's TopAbs.

/** The kind of a shape. */
export type ShapeType = 'compound' | 'compsolid' | 'solid' | 'shell' | 'face' | 'wire' | 'edge' | 'vertex';

/** Every kind, each before those that it is made of. */
export const SHAPE_TYPES: readonly ShapeType[] = [
  'compound',
  'compsolid',
  'solid',
  'shell',
  'face',
  'wire',
  'edge',
  'vertex',
];

/**
 * How a shape bounds the one that holds it: with the material on its usual side (`'forward'`), on the other
 * (`'reversed'`), on both (`'internal'`) or on neither (`'external'`).
 */
export type Orientation = 'forward' | 'reversed' | 'internal' | 'external';

/** Every orientation. */
export const ORIENTATIONS: readonly Orientation[] = ['forward', 'reversed', 'internal', 'external'];

/** Swaps forward and reversed. */
export function reverse(orientation: Orientation): Orientation {
  return orientation === 'forward' ? 'reversed' : orientation === 'reversed' ? 'forward' : orientation;
}

/** The orientation of a part as seen from outside the shape that holds it. */
export function compose(whole: Orientation, part: Orientation): Orientation {
  if (part === 'forward') return whole;
  return part === 'reversed' ? reverse(whole) : part;
}

/** 1 for forward, −1 for reversed, and 0 for what bounds nothing. */
export function signOf(orientation: Orientation): number {
  return orientation === 'forward' ? 1 : orientation === 'reversed' ? -1 : 0;
}
