import { DomainError } from '../../standard/errors.js';
import { SELF_CROSSING } from '../limits.js';
import { Constrainautor } from './triangulators.js';

/** Constrainautor goes through its set of flipped half-edges for each segment, which is slow with a bit for each. */
class SparseHalfEdgeSet extends Set<number> {
  set(halfEdge: number, isIn: boolean): boolean {
    if (isIn) this.add(halfEdge);
    else this.delete(halfEdge);
    return isIn;
  }
}

/** Constrainautor, with a bound on its work. Where rounding has left the triangles unsound, it would go on for ever. */
export class Constrainer extends Constrainautor {
  override flips = new SparseHalfEdgeSet();
  /** The geometric tests that it may still make. */
  budget = 0;

  /** Makes a segment a side of the triangles, unless a node or another such segment is in the way. */
  force(from: number, to: number): boolean {
    try {
      return Number.isFinite(this.constrainOne(from, to));
    } catch {
      return false;
    }
  }

  protected override intersectSegments(a: number, b: number, c: number, d: number): boolean {
    this.spend();
    return super.intersectSegments(a, b, c, d);
  }

  protected override inCircle(a: number, b: number, c: number, d: number): boolean {
    this.spend();
    return super.inCircle(a, b, c, d);
  }

  private spend(): void {
    if (--this.budget < 0) throw new DomainError(SELF_CROSSING);
  }
}
