import type { Surface } from '../geom/surfaces/surface.js';
import { DomainError } from '../standard/errors.js';
import { curveOnSurface, planeOf } from '../topo/face-geometry.js';
import { signOf } from '../topo/kinds.js';
import type { Location } from '../topo/location.js';
import type { FaceRecord } from '../topo/records/records.js';
import type { Edge, Wire } from '../topo/shape.js';
import { sidesOfRectangle, type BoundaryCurve, type Coedge } from './coedge.js';

/**
 * The oriented boundary of a face in (u, v), which is all that an integral over the face needs. `FaceDomain` adds the
 * questions about what it encloses.
 */
export class FaceBoundary {
  /** The surface as it is stored. */
  readonly surface: Surface;
  /** Places the surface in the face's record. */
  readonly location: Location;
  private knownCoedges: Coedge[] | undefined = undefined;

  /** Throws a `DomainError` if the face has only triangles. */
  constructor(readonly face: FaceRecord) {
    if (!face.surface) throw new DomainError('face must have a surface, but has none');
    this.surface = face.surface;
    this.location = face.surfaceLocation;
  }

  /**
   * The coedges that bound the face, wire by wire as they are stored. There are none if the face is its whole surface.
   * Throws a `DomainError` if an edge has no pcurve.
   */
  coedges(): readonly Coedge[] {
    return (this.knownCoedges ??= this.gather(true));
  }

  /** The coedges, or the four sides of a face that is its whole surface. Throws a `DomainError` if that is unbounded. */
  boundary(): readonly BoundaryCurve[] {
    const coedges = this.coedges();
    return coedges.length > 0 ? coedges : sidesOfRectangle(this.surface.Bounds());
  }

  protected gather(isBounding: boolean): Coedge[] {
    const { surface, location } = this;
    const coedges: Coedge[] = [];
    for (const wire of this.face.children as Wire[]) {
      for (const child of wire.record.children) {
        const edge = child.within(wire) as Edge;
        const { orientation, record } = edge;
        if (isBounding ? signOf(orientation) === 0 : orientation !== 'internal' || record.degenerated) continue;
        const found = curveOnSurface(edge, surface, location);
        if (found) {
          const { curve, first, last } = found;
          coedges.push({ pcurve: curve, first, last, isReversed: orientation === 'reversed', edge, wire });
        } else if (isBounding && !(record.degenerated && planeOf(surface))) {
          // A point takes no room on a plane's boundary, but on other surfaces it may be a whole side.
          throw new DomainError("an edge of the face has no curve on the face's surface");
        }
      }
    }
    return coedges;
  }
}
