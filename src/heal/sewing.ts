// Joining loose faces into shells and solids.
import { historyOfCopy, MakeShape } from '../brep/history.js';
import { bakeScales } from '../brep/transform.js';
import { shellsOf } from '../build/make-solid.js';
import { holdersOf, roughVolumeOf } from '../check/solids.js';
import { firstFault } from '../check/validity.js';
import { checkArray, checkBoolean, checkInteger, checkNonNegative, checkOptions, reject } from '../standard/checks.js';
import { ConstructionError, DomainError, NotDoneError } from '../standard/errors.js';
import { areFacesClosed } from '../topo/closure.js';
import { Explorer } from '../topo/explorer.js';
import { signOf } from '../topo/kinds.js';
import { firstSightings } from '../topo/shape-map.js';
import { checkShape, Shape, type Edge, type Shell } from '../topo/shape.js';
import { usesOf } from './sewing/borders.js';
import { stitch } from './sewing/stitching.js';
import { forward, holding } from './substitution.js';

/** How faces are sewn. */
export interface SewingOptions {
  /** The widest gap that is closed. By default 1e-6. Where the faces' own tolerances are wider, they count. */
  readonly tolerance?: number;
  /** Whether closed shells become solids. By default they do. */
  readonly solids?: boolean;
}

const DEFAULT_TOLERANCE = 1e-6;

/**
 * Joins faces along the edges at which they meet: OCCT's `BRepBuilderAPI_Sewing`. The faces of each shell are turned to
 * agree, closed shells become solids that face outward, and a closed shell within a solid is a void of it. The result is
 * one solid, shell or face, or else a compound of them. It is valid, or the sewing is not done.
 */
export class Sewing extends MakeShape {
  private readonly tolerance: number = NaN;
  private readonly makesSolids: boolean;
  private readonly added: Shape[] = [];
  private free: Edge[] = [];

  /** With no faces yet: call `Add`, and then `Perform`. */
  constructor(tolerance?: number);
  /** Sews the faces of some shapes. Wires, edges and vertices that are in no face are passed on as they are. */
  constructor(shapes: Shape | readonly Shape[], options?: number | SewingOptions);
  constructor(first?: number | Shape | readonly Shape[], second?: number | SewingOptions) {
    super();
    const isEmpty = second === undefined && (first === undefined || typeof first === 'number');
    const given = isEmpty ? first : second;
    const options = typeof given === 'number' ? { tolerance: given } : given === undefined ? {} : given;
    const { tolerance = DEFAULT_TOLERANCE, solids = true } = checkOptions('options', options, ['tolerance', 'solids']);
    this.tolerance = checkNonNegative('tolerance', tolerance);
    this.makesSolids = checkBoolean('solids', solids);
    if (isEmpty) return;
    if (first instanceof Shape) this.added = [first];
    else if (Array.isArray(first))
      this.added = Array.from(checkArray('shapes', first), (shape, i) => checkShape(`shapes[${i}]`, shape)); // prettier-ignore
    else reject('shapes', first, `a Shape or an array of them${second === undefined ? ', or else a tolerance' : ''}`);
    this.Perform();
  }

  /** Adds the faces of a shape to those that the next `Perform` sews. */
  Add(shape: Shape): void {
    this.added.push(checkShape('shape', shape));
    this.fail('not-performed', 'Perform has not been called since the last Add');
  }

  /** Sews all that has been added. */
  Perform(): void {
    if (this.IsDone()) return;
    try {
      this.sew(holding('compound', this.added));
    } catch (error) {
      if (!(error instanceof ConstructionError || error instanceof DomainError || error instanceof NotDoneError))
        throw error;
      this.fail('degenerate', error.message);
    }
  }

  /** The result, as `Shape()`. */
  SewedShape(): Shape {
    return this.Shape();
  }

  /** The edges of the result that only one face uses. There are none if all is closed. */
  FreeEdges(): Edge[] {
    this.NbSolutions();
    return this.free.slice();
  }

  /** The number of free edges. */
  NbFreeEdges(): number {
    this.NbSolutions();
    return this.free.length;
  }

  /** The free edge numbered `index`, from 1. */
  FreeEdge(index: number): Edge {
    return this.free[checkInteger('index', index, 1, this.NbFreeEdges()) - 1];
  }

  private sew(given: Shape): void {
    const baked = bakeScales(given);
    const all = baked.shape;
    const loose = [...new Explorer(all, 'face')].filter(firstSightings()).map((face) => (signOf(face.orientation) === 0 ? forward(face) : face)); // prettier-ignore
    if (loose.some((face) => !face.record.surface && !areFacesClosed([face]))) {
      return this.fail('degenerate', 'a face has no surface, and triangles alone are not sewn');
    }
    const substitution = stitch(loose, this.tolerance);
    const faces = loose.flatMap((face) => substitution.apply(face));
    const shells = shellsOf(faces);
    const closed = shells.filter((shell) => shell.Closed());
    const open = shells.filter((shell) => !shell.Closed()).map((shell) => (shell.NbChildren() > 1 ? shell : shell.Children()[0])); // prettier-ignore
    const rest = [...new Explorer(all, 'wire', 'face'), ...new Explorer(all, 'edge', 'wire'), ...new Explorer(all, 'vertex', 'edge')]; // prettier-ignore
    const parts = [...(this.makesSolids ? solidsOf(closed) : closed), ...open, ...rest.flatMap((part) => substitution.apply(part))]; // prettier-ignore
    const result = parts.length === 1 ? parts[0] : holding('compound', parts);
    const fault = firstFault(result);
    if (fault) return this.fail('degenerate', `the sewn shape would not be valid: ${fault.message}`);
    this.free = [...usesOf(faces)].flatMap(([edge, uses]) => (uses.length === 1 ? [edge] : []));
    this.finish(result, ...(all === given ? [] : [historyOfCopy(given, baked)]), substitution);
  }
}

/** The solids of closed shells. One that is within an odd number of others is a void; one with no volume stays a shell. */
function solidsOf(shells: readonly Shell[]): Shape[] {
  const volumes = shells.map(roughVolumeOf);
  const holders = holdersOf(shells, volumes);
  const isVoid = (i: number): boolean => {
    let depth = 0;
    for (let holder = holders[i]; holder >= 0; holder = holders[holder]) depth++;
    return depth % 2 === 1;
  };
  const bodies = shells.map((): Shell[] => []);
  const flat: Shell[] = [];
  shells.forEach((shell, i) => {
    if (volumes[i] === 0) flat.push(shell);
    else if (isVoid(i)) bodies[holders[i]].push(volumes[i] > 0 ? shell.Reversed() : shell);
    else bodies[i].unshift(volumes[i] < 0 ? shell.Reversed() : shell);
  });
  return [...bodies.filter((body) => body.length > 0).map((body) => holding('solid', body)), ...flat];
}
