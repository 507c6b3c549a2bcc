import type { Ax2 } from '../gp/3d/ax2.js';
import type { Lin } from '../gp/3d/lin.js';
import type { Pln } from '../gp/3d/pln.js';
import type { Pnt } from '../gp/3d/pnt.js';
import { checkFinite, checkNonNegative, checkOneOf, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import type { Edge, Face, Shell, Vertex, Wire } from '../topo/shape.js';
import type { PrimBuilder } from '../build/prim-builder.js';
import { checkSize, Primitive } from './primitive.js';
import { bitOf, wedgeParts, type Rectangle, type WedgeParts } from './wedge-parts.js';

/** A side of a wedge: OCCT's `BRepPrim_Direction`. */
export type Direction = 'XMin' | 'XMax' | 'YMin' | 'YMax' | 'ZMin' | 'ZMax';

/** The sizes of a general wedge: the base at `yMin`, and the top, whose bounds have a 2, at `yMax`. */
export type WedgeBounds = [
  xMin: number,
  yMin: number,
  zMin: number,
  z2Min: number,
  x2Min: number,
  xMax: number,
  yMax: number,
  zMax: number,
  z2Max: number,
  x2Max: number,
];

const DIRECTIONS: readonly Direction[] = ['XMin', 'XMax', 'YMin', 'YMax', 'ZMin', 'ZMax'];
const BOUNDS = ['xMin', 'yMin', 'zMin', 'z2Min', 'x2Min', 'xMax', 'yMax', 'zMax', 'z2Max', 'x2Max'];

/**
 * A solid between two rectangles with sides along X and Z: the base at `YMin` and the top at `YMax`. The top may shrink
 * to a ridge or a point. Parts are named by the sides that they lie on, in any order, and asking for one that is not
 * there throws a `DomainError`.
 */
export class GWedge extends Primitive {
  /** @internal */
  declare protected partsPlan: WedgeParts | undefined;
  readonly #base: Rectangle;
  readonly #top: Rectangle;
  /** A bit for each side that is open. */
  #open = 0;

  /** A box from the origin of `axes`; with `ltx`, STEP's right wedge, whose top reaches from x = 0 to `ltx`. */
  constructor(axes: Ax2, dx: number, dy: number, dz: number, ltx?: number);
  /** A general wedge. */
  constructor(axes: Ax2, ...bounds: WedgeBounds);
  /** A box or a right wedge, with the builder that is to make the parts. */
  constructor(builder: PrimBuilder, axes: Ax2, dx: number, dy: number, dz: number, ltx?: number);
  /** A general wedge, with the builder that is to make the parts. */
  constructor(builder: PrimBuilder, axes: Ax2, ...bounds: WedgeBounds);
  constructor(...args: unknown[]) {
    super(args);
    const bounds = args.length <= 4 ? rightWedge(args) : generalWedge(args);
    const [xMin, yMin, zMin, z2Min, x2Min, xMax, yMax, zMax, z2Max, x2Max] = bounds;
    this.#base = [xMin, xMax, yMin, yMin, zMin, zMax];
    this.#top = [x2Min, topBound('x2', x2Min, x2Max), yMax, yMax, z2Min, topBound('z2', z2Min, z2Max)];
  }

  /** The least x of the base. */
  GetXMin(): number {
    return this.#base[0];
  }

  /** The greatest x of the base. */
  GetXMax(): number {
    return this.#base[1];
  }

  /** The y of the base. */
  GetYMin(): number {
    return this.#base[2];
  }

  /** The y of the top. */
  GetYMax(): number {
    return this.#top[2];
  }

  /** The least z of the base. */
  GetZMin(): number {
    return this.#base[4];
  }

  /** The greatest z of the base. */
  GetZMax(): number {
    return this.#base[5];
  }

  /** The least x of the top. */
  GetX2Min(): number {
    return this.#top[0];
  }

  /** The greatest x of the top. */
  GetX2Max(): number {
    return this.#top[1];
  }

  /** The least z of the top. */
  GetZ2Min(): number {
    return this.#top[4];
  }

  /** The greatest z of the top. */
  GetZ2Max(): number {
    return this.#top[5];
  }

  /** Takes away the face on a side, with its edges and vertices. The edges that met it run on without end. */
  Open(direction: Direction): void {
    this.#open |= this.takeIn('the open sides', 1 << sideOf(direction));
  }

  /** Undoes `Open`. */
  Close(direction: Direction): void {
    this.#open &= ~this.takeIn('the open sides', 1 << sideOf(direction));
  }

  /** Whether a side is open. */
  IsInfinite(direction: Direction): boolean {
    return (this.#open & (1 << sideOf(direction))) !== 0;
  }

  Shell(): Shell {
    return this.handOut('shell', this.#parts().shell());
  }

  /** Whether there is a face on a side. */
  HasFace(direction: Direction): boolean {
    return this.#parts().hasFace(sideOf(direction));
  }

  /** The face on a side, pointing outward. */
  Face(direction: Direction): Face {
    return this.handOut(`${direction} face`, this.#parts().face(sideOf(direction)));
  }

  /** The plane of a side, whether or not it has a face. Its normal points to rising x, y or z, as in OCCT. */
  Plane(direction: Direction): Pln {
    return this.#parts().plane(sideOf(direction));
  }

  /** Whether there is a face on a side, and it has any edge. */
  HasWire(direction: Direction): boolean {
    return this.#parts().hasWire(sideOf(direction));
  }

  /** The wire of the face on a side. */
  Wire(direction: Direction): Wire {
    return this.handOut(`${direction} wire`, this.#parts().wire(sideOf(direction)));
  }

  /** Whether there is an edge between two sides. */
  HasEdge(d1: Direction, d2: Direction): boolean {
    return this.#parts().hasEdge(...edgeBetween(d1, d2));
  }

  /** The edge between two sides, which runs toward the maximum of the third axis. A ridge has two names. */
  Edge(d1: Direction, d2: Direction): Edge {
    return this.handOut(`${d1} ${d2} edge`, this.#parts().edge(...edgeBetween(d1, d2)));
  }

  /** The line in which two sides meet, whether or not it has an edge. */
  Line(d1: Direction, d2: Direction): Lin {
    return this.#parts().line(...edgeBetween(d1, d2));
  }

  /** Whether there is a vertex between three sides. */
  HasVertex(d1: Direction, d2: Direction, d3: Direction): boolean {
    return this.#parts().hasVertex(cornerBetween(d1, d2, d3));
  }

  /** The vertex between three sides. The end of a ridge has two names, and a point four. */
  Vertex(d1: Direction, d2: Direction, d3: Direction): Vertex {
    return this.handOut(`${d1} ${d2} ${d3} vertex`, this.#parts().vertex(cornerBetween(d1, d2, d3)));
  }

  /** The point in which three sides meet, whether or not it has a vertex. */
  Point(d1: Direction, d2: Direction, d3: Direction): Pnt {
    return this.#parts().point(cornerBetween(d1, d2, d3));
  }

  #parts(): WedgeParts {
    return (this.partsPlan ??= wedgeParts(this.Builder(), this.Axes(), this.#base, this.#top, this.#open));
  }
}

/** A box or a wedge. In OCCT it differs from `GWedge` by needing no builder; here either may have one. */
export class Wedge extends GWedge {}

function rightWedge(args: readonly unknown[]): WedgeBounds {
  const dx = checkSize('dx', args[0]);
  const dy = checkSize('dy', args[1]);
  const dz = checkSize('dz', args[2]);
  return [0, 0, 0, 0, 0, dx, dy, dz, dz, args[3] === undefined ? dx : checkNonNegative('ltx', args[3])];
}

function generalWedge(args: readonly unknown[]): WedgeBounds {
  const bounds = BOUNDS.map((name, i) => checkFinite(name, args[i])) as WedgeBounds;
  for (const i of [0, 1, 2]) checkSize(`${BOUNDS[5 + i]} − ${BOUNDS[i]}`, bounds[5 + i] - bounds[i]);
  return bounds;
}

/** The upper bound of the top along one axis: exactly the lower, if the two are too near to tell apart. */
function topBound(axis: string, min: number, max: number): number {
  if (max < min - CONFUSION) reject(`${axis}Max`, max, `at least ${axis}Min, ${min}`, ConstructionError);
  if (max <= min + CONFUSION) return min;
  checkSize(`${axis}Max − ${axis}Min`, max - min);
  return max;
}

function sideOf(direction: Direction, name = 'direction'): number {
  return DIRECTIONS.indexOf(checkOneOf(name, direction, DIRECTIONS));
}

function edgeBetween(d1: Direction, d2: Direction): [corner: number, axis: number] {
  const a = sideOf(d1, 'd1');
  const b = sideOf(d2, 'd2');
  if (a >> 1 === b >> 1) reject('d2', d2, `on another axis than d1, ${d1}`);
  return [bitOf(a) | bitOf(b), 3 - (a >> 1) - (b >> 1)];
}

function cornerBetween(d1: Direction, d2: Direction, d3: Direction): number {
  const [corner, axis] = edgeBetween(d1, d2);
  const side = sideOf(d3, 'd3');
  if (side >> 1 !== axis) reject('d3', d3, `on another axis than ${d1} and ${d2}`);
  return corner | bitOf(side);
}
