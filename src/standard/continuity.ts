/** How smooth a curve or surface is, or two of them are where they meet: OCCT's `GeomAbs_Shape`. */
export type Continuity = 'C0' | 'G1' | 'C1' | 'G2' | 'C2' | 'C3' | 'CN';

/** Every continuity, from the roughest to the smoothest. */
export const CONTINUITIES: readonly Continuity[] = ['C0', 'G1', 'C1', 'G2', 'C2', 'C3', 'CN'];
