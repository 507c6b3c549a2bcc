/** The numbers in a buffer that small arrays share. */
const SLAB_LENGTH = 4096;

let slab: ArrayBuffer | undefined;
let slabUsed = SLAB_LENGTH;

/** An array of zeros. A buffer of its own would cost a small spline more than all the rest of its making. */
export function allocate(length: number): Float64Array {
  if (length > SLAB_LENGTH / 4) return new Float64Array(length);
  if (slabUsed + length > SLAB_LENGTH) [slab, slabUsed] = [new ArrayBuffer(8 * SLAB_LENGTH), 0];
  slabUsed += length;
  return new Float64Array(slab!, 8 * (slabUsed - length), length);
}
