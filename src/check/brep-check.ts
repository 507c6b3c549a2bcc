import { whyNoVolume } from './enclosure.js';

/**
 * Quick questions about the soundness of a shape.
 * @namespace
 */
export const BRepCheck = {
  /** Why the volume of a shape would mean nothing, such as "the shell is open"; `undefined` if it means what it says. */
  WhyNoVolume: whyNoVolume,
} as const;
