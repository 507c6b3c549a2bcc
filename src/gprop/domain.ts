import { DomainError } from '../standard/errors.js';
import { Explorer } from '../topo/explorer.js';
import { signOf } from '../topo/kinds.js';
import { checkShapeOf, type Edge, type Face } from '../topo/shape.js';

/** Walks the edges that bound a face, oriented to have it on their left in (u, v). A seam comes twice. */
export class GPropDomain implements Iterable<Edge> {
  private edges: readonly Edge[] | undefined = undefined;
  private cursor = 0;

  constructor(face?: Face) {
    if (face !== undefined) this.Init(face);
  }

  /** Goes to the first edge of a face, or of the one it has. */
  Init(face?: Face): void {
    if (face !== undefined) {
      const all = new Explorer(checkShapeOf('face', face).Oriented('forward'), 'edge');
      this.edges = [...all].filter((edge) => signOf(edge.orientation) !== 0);
    }
    this.cursor = 0;
  }

  /** Whether there is a current edge. */
  More(): boolean {
    return this.cursor < (this.edges?.length ?? 0);
  }

  /** Goes to the next edge. */
  Next(): void {
    this.cursor++;
  }

  /** The current edge. Throws a `DomainError` unless `More()`. */
  Value(): Edge {
    const edge = this.edges?.[this.cursor];
    if (!edge) throw new DomainError('the domain has no current edge');
    return edge;
  }

  /** All the edges, whichever is the current one. */
  [Symbol.iterator](): Iterator<Edge> {
    if (!this.edges) throw new DomainError('domain must have a face, but has none');
    return this.edges.values();
  }
}
