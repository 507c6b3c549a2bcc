// Arrays of zeros, cut from buffers that several share: a buffer of its own would cost a small spline more than all the
// rest of its making. An array keeps its whole buffer alive, so those that last are cut from small ones.

/** Gives arrays that are cut from buffers of `capacity` numbers. */
class Slabs {
  private buffer: ArrayBuffer | undefined = undefined;
  private free = 0;

  constructor(private readonly capacity: number) {}

  take(length: number): Float64Array {
    if (length > this.capacity / 2) return new Float64Array(length);
    if (length >= this.free) [this.buffer, this.free] = [new ArrayBuffer(8 * this.capacity), this.capacity];
    this.free -= length;
    return new Float64Array(this.buffer!, 8 * this.free, length);
  }
}

let lasting: Slabs | undefined;
let passing: Slabs | undefined;

/** An array of zeros for a spline to keep. It holds on to 2 kB at most beside itself. */
export function allocate(length: number): Float64Array {
  return (lasting ??= new Slabs(256)).take(length);
}

/** An array of zeros that is dropped when the work in hand is done. It is quicker to get. */
export function temporary(length: number): Float64Array {
  return (passing ??= new Slabs(4096)).take(length);
}
