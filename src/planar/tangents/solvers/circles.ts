// The circles that touch two curves and have a given radius, or touch three.
//
// A circle touches a curve at P, with the unit normal N toward it, if its centre is P + r·N. So two contacts need
// P₁ − P₂ + r·(N₁ − N₂) = 0, and on two pieces that bounds r. The search halves pieces until no r is left, or until they
// can hold only one solution. The Jacobian is singular only where two normals agree or the circle osculates, so that is
// when the normals are apart and no centre of curvature is in range. Singular solutions are settled within the tolerance.
import { norm } from '../../../gp/numbers.js';
import { NotDoneError } from '../../../standard/errors.js';
import { ROUNDING_NOISE } from '../../../standard/precision.js';
import { Clusters, DOUBLE, NEARLY_DOUBLE, REGULAR } from './clusters.js';
import { settle, type Contact, type Touch } from './contact.js';
import { Piece } from './piece.js';
import { distance, turnBetween } from './spirals.js';
import { positionOf, type Track } from './track.js';

/** The greatest radius that is sought, in sizes of the figure. */
const HORIZON = 1e6;

/** The search gives up after so many steps, and so many more for each spiral. */
const MAX_STEPS = 2_000_000;
const STEPS_PER_SPIRAL = 20_000;

/** The shares of a spiral by which a contact is moved to see if it belongs to a family. */
const PROBES = [1 / 4, 1 / 32, 1 / 512];

const PAIRS = [[0, 1], [0, 2], [1, 2]] as const; // prettier-ignore

/**
 * Each circle that touches all the tracks, once; `undefined` if they are a family. Throws a `NotDoneError` if it gives up.
 * @param radius - The radius, for two tracks.
 * @param size - The size of the figure.
 */
export function circlesTouching(
  tracks: readonly Track[],
  radius: number | undefined,
  size: number,
  tolerance: number,
): Touch[] | undefined {
  if (tracks.some(({ spirals }) => spirals.length === 0)) return [];
  const trees = new Map(tracks.map(({ spirals }) => [spirals, Piece.over(spirals)]));
  const pieces = tracks.map(({ spirals }) => trees.get(spirals)!);
  const search = new CircleSearch(tracks, Math.max(size, radius ?? 0), tolerance);
  // A circle any larger stands in for a line.
  const largest = size * Math.min(HORIZON, size / (8 * tolerance));
  const choices = tracks.reduce<number[][]>(
    (chosen, { position }) => {
      const sides =
        position === 'unqualified' ? [-1, 1] : position === 'outside' || position === 'noqualifier' ? [-1] : [1];
      return chosen.flatMap((before) => sides.map((side) => [...before, side]));
    },
    [[]],
  );
  for (const sides of choices) search.run(pieces, sides, radius ?? 0, radius ?? largest);
  return search.isFamily ? undefined : search.found.circles();
}

class CircleSearch {
  readonly found: Clusters;
  isFamily = false;
  private readonly pairs: readonly (readonly [number, number])[];
  private sides: readonly number[] = [];
  private steps: number;
  private largest = NaN;
  /** The range of radii of the step in hand. */
  private low = NaN;
  private high = NaN;

  constructor(
    private readonly tracks: readonly Track[],
    private readonly size: number,
    private readonly tolerance: number,
  ) {
    this.found = new Clusters(size, tolerance);
    this.pairs = tracks.length === 2 ? PAIRS.slice(0, 1) : PAIRS;
    this.steps = tracks.reduce((sum, { spirals }) => sum + STEPS_PER_SPIRAL * spirals.length, MAX_STEPS);
  }

  run(pieces: readonly Piece[], sides: readonly number[], low: number, high: number): void {
    this.sides = sides;
    this.largest = high;
    this.search(pieces.slice(), low, high);
  }

  private search(pieces: Piece[], from: number, to: number): void {
    if (this.isFamily) return;
    if (this.steps-- < 0) throw new NotDoneError('the curves are too intricate, or run too close together, to search');
    this.low = from;
    this.high = to;
    if (!this.narrow(pieces)) return;
    const { low, high, sides, tolerance } = this;
    const spread = Math.min(high - low, 4 * (low + this.size));
    let [widest, width, isFocal, isRun] = [-1, -1, false, false];
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      const extent = piece.reachOfOffset(sides[i] * low) + spread * piece.turn;
      if (extent > width && piece.isDivisible()) [widest, width] = [i, extent];
      isFocal ||= piece.hasFocusWithin(sides[i] * (low - tolerance), sides[i] * (high + tolerance));
      isRun ||= !piece.spiral;
    }
    // The centre of a circle that is larger than the figure is the less sharply defined.
    const lever = Math.max(1, low / this.size);
    const isSmall = width <= lever * Math.min(isFocal ? 2 * tolerance * lever : Infinity, this.resolution(high) / 4);
    if (isRun) {
      if (isSmall) widest = pieces.findIndex(({ spiral }) => !spiral);
    } else {
      const parallel = this.pairs.find(([i, j]) => this.mayBeParallel(pieces, i, j));
      if (!parallel && !isFocal && this.solveRegular(pieces, low + spread / 2)) return;
      if (parallel && this.isVanishing(pieces, parallel))
        return this.solveVanishing(pieces, parallel, low + spread / 2);
      if (isSmall) return this.solveSingular(pieces, parallel, low + spread / 2);
    }
    const piece = pieces[widest];
    for (const half of piece.halves()) {
      pieces[widest] = half;
      this.search(pieces, low, high);
    }
    pieces[widest] = piece;
  }

  /** The length along a circle within which it keeps to the tolerance of its tangent. */
  private resolution(radius: number): number {
    return Math.sqrt(this.tolerance * Math.min(radius, this.size));
  }

  /** Narrows the range of radii to what the pieces allow, and tells whether any is left. */
  private narrow(pieces: readonly Piece[]): boolean {
    const { tracks, tolerance } = this;
    for (let i = 0; i < pieces.length; i++) {
      const { position } = tracks[i];
      const { leastCurvature: least, mostCurvature: most } = pieces[i];
      if (position === 'enclosed' && least > 0) this.high = Math.min(this.high, 1 / least + tolerance);
      if (position === 'enclosing') this.low = Math.max(this.low, most > 0 ? 1 / most - tolerance : Infinity);
    }
    for (const [i, j] of this.pairs) {
      if (!(this.low <= this.high && this.high > tolerance)) return false;
      const [a, b] = [pieces[i], pieces[j]];
      if (tracks[i].spirals === tracks[j].spirals && tracks[i].position !== 'noqualifier') {
        if (a.spiral && a.spiral === b.spiral) return false;
        // With like qualifiers, one order of the two contacts is enough.
        if (tracks[i].position === tracks[j].position && a.start.t >= b.end.t) return false;
        const apart = distance(a.middle, b.middle) + a.reach + b.reach;
        if (apart <= 4 * this.resolution(this.low)) return false;
      }
      if (!this.mayBeSymmetric(a, this.sides[i], b, this.sides[j])) return false;
      this.narrowByPair(a, this.sides[i], b, this.sides[j]);
    }
    if (!(this.low <= this.high && this.high > tolerance)) return false;
    return !this.isStraight(
      this.low,
      (i, j) => distance(pieces[i].middle, pieces[j].middle) + pieces[i].reach + pieces[j].reach,
    );
  }

  /** Whether circles of a radius are large, and so flat between their contacts that they only stand in for a line. */
  private isStraight(radius: number, chord: (i: number, j: number) => number): boolean {
    return radius >= 16 * this.size && this.pairs.every(([i, j]) => chord(i, j) ** 2 <= 64 * this.tolerance * radius);
  }

  /** Whatever the radius, the chord between two contacts is square to the sum of their normals. */
  private mayBeSymmetric(a: Piece, sideA: number, b: Piece, sideB: number): boolean {
    const p = a.middle, q = b.middle; // prettier-ignore
    const nx = -sideA * p.ty - sideB * q.ty, ny = sideA * p.tx + sideB * q.tx; // prettier-ignore
    const dx = p.x - q.x, dy = p.y - q.y; // prettier-ignore
    const turn = a.turn + b.turn;
    const sine = Math.abs(p.tx * q.ty - p.ty * q.tx);
    const room = (a.reach + b.reach) * (sine + 3 * turn) + Math.sqrt(dx * dx + dy * dy) * (turn + ROUNDING_NOISE);
    return Math.abs(dx * nx + dy * ny) <= room + 4 * this.tolerance;
  }

  /** With r = low + δ, the two centres must have the same height along any axis. Each axis gives two bounds on δ. */
  private narrowByPair(a: Piece, sideA: number, b: Piece, sideB: number): void {
    const { low } = this;
    const p = a.middle, q = b.middle; // prettier-ignore
    const nx = sideB * q.ty - sideA * p.ty, ny = sideA * p.tx - sideB * q.tx; // prettier-ignore
    const dx = p.x - q.x + low * nx, dy = p.y - q.y + low * ny; // prettier-ignore
    const reachA = a.reachOfOffset(sideA * low), reachB = b.reachOfOffset(sideB * low); // prettier-ignore
    const slack = this.tolerance + ROUNDING_NOISE * (Math.abs(p.x) + Math.abs(p.y) + low);
    for (let axis = 0; axis < 4; axis++) {
      // The two normals, and the two lines that bisect them.
      const x = axis === 0 ? -p.ty : axis === 1 ? -q.ty : axis === 2 ? p.tx + q.tx : p.tx - q.tx;
      const y = axis === 0 ? p.tx : axis === 1 ? q.tx : axis === 2 ? p.ty + q.ty : p.ty - q.ty;
      const alongA = Math.abs(x * p.tx + y * p.ty), acrossA = Math.abs(y * p.tx - x * p.ty) * a.turn; // prettier-ignore
      const alongB = Math.abs(x * q.tx + y * q.ty), acrossB = Math.abs(y * q.tx - x * q.ty) * b.turn; // prettier-ignore
      const room = reachA * (alongA + acrossA) + reachB * (alongB + acrossB) + slack * Math.sqrt(x * x + y * y);
      const growth = a.turn * (alongA + acrossA / 2) + b.turn * (alongB + acrossB / 2);
      for (let sign = -1; sign <= 1; sign += 2) {
        const excess = sign * (x * dx + y * dy) - room;
        const rate = sign * (x * nx + y * ny) - growth;
        if (rate > 0) this.high = Math.min(this.high, excess > 0 ? -1 : low - excess / rate);
        else if (excess > 0) this.low = Math.max(this.low, rate < 0 ? low - excess / rate : Infinity);
      }
    }
  }

  /** Whether two normals may agree or, when the radius is given, be opposite. */
  private mayBeParallel(pieces: readonly Piece[], i: number, j: number): boolean {
    const turn = Math.abs(turnBetween(pieces[i].middle, pieces[j].middle));
    const angle = this.sides[i] === this.sides[j] ? turn : Math.PI - turn;
    const least = pieces.length === 2 ? Math.min(angle, Math.PI - angle) : angle;
    return least <= pieces[i].turn + pieces[j].turn + this.tolerance / (this.size + this.low);
  }

  private contactsOn(pieces: readonly Piece[]): Contact[] {
    return pieces.map(({ spiral, middle }, i) => ({ spiral: spiral!, side: this.sides[i], at: middle }));
  }

  /** Tells whether the one solution that the pieces can hold has been found. */
  private solveRegular(pieces: readonly Piece[], radius: number): boolean {
    this.steps -= 10;
    const touch = settle(this.contactsOn(pieces), radius);
    if (!touch || !this.isClose(touch)) return false;
    if (touch.contacts.some(({ at }, i) => at.t < pieces[i].start.t || at.t > pieces[i].end.t)) return false;
    this.add(touch, REGULAR);
    return true;
  }

  private solveSingular(
    pieces: readonly Piece[],
    parallel: readonly [number, number] | undefined,
    radius: number,
  ): void {
    this.steps -= 50;
    const contacts = this.contactsOn(pieces);
    if (parallel) {
      if (this.isPencil(pieces)) {
        this.isFamily = true;
        return;
      }
      const [i, j] = parallel;
      const attempts = [[i, j, false], [i, j, true], [j, i, true]] as const; // prettier-ignore
      for (const [kept, dropped, isPinned] of attempts) {
        // Curves that only continue each other share nothing but their ends.
        const { start, middle, end, spiral } = pieces[kept];
        const at = start === spiral!.start ? start : end === spiral!.end ? end : middle;
        const from = contacts.map((contact, k) => (k === kept ? { ...contact, at } : contact));
        const touch = settle(from, radius, { kept, dropped, isPinned });
        if (!touch || !this.isClose(touch) || !this.isAllowed(touch)) continue;
        // Beside a double root a pinned contact is within the tolerance too, but there the tangents differ.
        const skew = Math.abs(Math.sin(turnBetween(touch.contacts[i].at, touch.contacts[j].at)));
        const isRoot = !isPinned || skew * Math.max(touch.radius, this.size) <= 16 * this.tolerance;
        const isNew = isRoot && this.add(touch, isPinned ? NEARLY_DOUBLE : DOUBLE);
        if (isNew || isPinned) this.isFamily = this.goesOn(touch, i, j) || this.goesOn(touch, j, i);
        if (isRoot || this.isFamily) return;
      }
    }
    const touch = settle(contacts, radius);
    if (touch && this.isClose(touch)) this.add(touch, REGULAR);
  }

  /**
   * Whether a third curve passes close by where two touch each other. All circles there that are small enough touch the
   * three within the tolerance, and only the one through the point of contact stands for them.
   */
  private isVanishing(pieces: readonly Piece[], [i, j]: readonly [number, number]): boolean {
    const limit = 8 * this.resolution(this.size);
    const isSlight = ({ reach, turn }: Piece): boolean => reach <= limit && turn <= limit / this.size;
    return pieces.length === 3 && this.high <= limit && isSlight(pieces[i]) && isSlight(pieces[j]);
  }

  private solveVanishing(pieces: readonly Piece[], [kept, dropped]: readonly [number, number], radius: number): void {
    const touch = settle(this.contactsOn(pieces), radius, { kept, dropped, isPinned: false });
    if (touch && this.isClose(touch)) this.add(touch, DOUBLE);
  }

  /** Whether three curves touch each other at one point, so that any radius will do. */
  private isPencil(pieces: readonly Piece[]): boolean {
    const { tracks } = this;
    if (pieces.length < 3 || this.high - this.low < 100 * this.resolution(this.size)) return false;
    return this.pairs.every(
      ([i, j]) =>
        tracks[i].spirals !== tracks[j].spirals &&
        distance(pieces[i].middle, pieces[j].middle) <= 8 * this.resolution(this.size),
    );
  }

  /** Whether there are solutions still when a contact is moved on. The shorter the move, the more exact they must be. */
  private goesOn(touch: Touch, kept: number, dropped: number): boolean {
    const { spiral, at } = touch.contacts[kept];
    const { start, end } = spiral;
    const range = Math.min(end.t - start.t, this.size / at.speed);
    return PROBES.some((share, k) =>
      [at.t - share * range, at.t + share * range].some((t) => {
        if (t < start.t || t > end.t || (k > 0 && !this.isClose(touch, 0))) return false;
        const from = touch.contacts.map((contact, i) => (i === kept ? { ...contact, at: spiral.at(t) } : contact));
        const other = settle(from, touch.radius, { kept, dropped, isPinned: true });
        if (!other || !this.isClose(other, k === 0 ? this.tolerance : 0) || !this.isAllowed(other)) return false;
        return distance(other, touch) > 16 * this.resolution(touch.radius);
      }),
    );
  }

  private isClose({ x, y, radius, miss }: Touch, tolerance = this.tolerance): boolean {
    return miss <= tolerance + ROUNDING_NOISE * (norm(x, y) + radius + this.size);
  }

  private isAllowed({ radius, contacts }: Touch): boolean {
    const { tracks, tolerance } = this;
    // Where three curves cross, the tolerance lets circles of a few times its size touch them.
    if (!(radius > (contacts.length === 3 ? 16 : 1) * tolerance && radius <= this.largest)) return false;
    const isOnePlace = ([i, j]: readonly [number, number]): boolean =>
      tracks[i].spirals === tracks[j].spirals &&
      distance(contacts[i].at, contacts[j].at) <= 4 * this.resolution(radius);
    return (
      !this.pairs.some(isOnePlace) &&
      !this.isStraight(radius, (i, j) => distance(contacts[i].at, contacts[j].at)) &&
      contacts.every(({ side, at }, i) => {
        const { position } = tracks[i];
        if (position !== 'enclosed' && position !== 'enclosing') return true;
        return positionOf(side, radius, at.curvature, position === 'enclosed' ? tolerance : -tolerance) === position;
      })
    );
  }

  /** Keeps a solution if it is allowed, and tells whether it is a new one. */
  private add(touch: Touch, rank: number): boolean {
    if (!this.isAllowed(touch)) return false;
    this.steps -= this.found.count() >> 4;
    return this.found.add(touch, rank);
  }
}
