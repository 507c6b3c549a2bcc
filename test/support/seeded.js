/** Repeatable random numbers from 0 to 1: a counter, scrambled by rounds of shifting and multiplying. */
export function seeded(seed) {
  let counter = Math.imul(seed, 0x85ebca6b);
  return () => {
    let bits = (counter = (counter + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}
