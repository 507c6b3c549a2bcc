// Each construction on checked operands: by gcc's closed forms where all lie on lines, circles and points, else by search.
import { Circ2d2TanRad } from '../../gcc/circ2d-2tan-rad.js';
import { Circ2d3Tan } from '../../gcc/circ2d-3tan.js';
import type { RoundArgument } from '../../gcc/line-construction.js';
import { Lin2d2Tan, Lin2dTanPar } from '../../gcc/lines.js';
import { QualifiedCirc, type Position, type TangentArgument } from '../../gcc/qualified.js';
import { Circ2d } from '../../gp/2d/circ2d.js';
import { Dir2d } from '../../gp/2d/dir2d.js';
import { Lin2d } from '../../gp/2d/lin2d.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { norm } from '../../gp/numbers.js';
import { CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';
import { sizeOf, tracksOf, type Operand } from './operand.js';
import { circlesTouching } from './solvers/circles.js';
import { linesAlong, linesBetween, type TangentLine } from './solvers/lines.js';
import type { Sample } from './solvers/spirals.js';
import { positionOf, type Track } from './solvers/track.js';

/** Where and how a solution touches an operand. */
export interface Meeting {
  readonly parameter: number;
  readonly point: Pnt2d;
  readonly position: Position;
}

/** A solution, with a meeting for each operand. */
export interface Found<T> {
  readonly solution: T;
  readonly meetings: readonly Meeting[];
}

/**
 * The circles that touch two operands and have a radius, or touch three; `undefined` if they are a family. Throws a
 * `NotDoneError` if the search gives up.
 */
export function findCircles(
  operands: readonly Operand[],
  radius: number | undefined,
  tolerance: number,
): Found<Circ2d>[] | undefined {
  if (operands.every(({ support }) => support)) {
    const found = exactCircles(operands, radius, tolerance);
    // Of a family on whole lines and circles, the parts of them may keep all, some or none.
    if (found || !operands.some((operand) => operand.isTrimmed())) return found;
  }
  const [tracks, size] = [tracksOf(operands), sizeOf(operands)];
  const gap = usable(tolerance, operands, size);
  return circlesTouching(tracks, radius, size, gap)?.map(({ x, y, radius, contacts }) => ({
    solution: new Circ2d(new Pnt2d(x, y), radius),
    meetings: contacts.map(({ at, side }, i) =>
      meetingAt(operands[i], at, positionOf(side, radius, at.curvature, gap)),
    ),
  }));
}

/** The lines that run from touching one operand to touching another; `undefined` if they are a family. */
export function findLinesBetween(operands: readonly Operand[], tolerance: number): Found<Lin2d>[] | undefined {
  const [a, b] = operands.map(roundArgumentOf);
  if (a && b) {
    const exact = new Lin2d2Tan(a, b, tolerance);
    if (exact.IsDone()) return withinRanges(exact, operands, tolerance);
    if (!operands.some((operand) => operand.isTrimmed())) return undefined;
  }
  const tracks = tracksOf(operands);
  const lines = linesBetween(tracks[0], tracks[1], usable(tolerance, operands, sizeOf(operands)));
  return lines && foundLines(lines, operands, tracks);
}

/** The lines of a direction that touch an operand. The tolerance is an angle. */
export function findLinesAlong(operand: Operand, direction: Dir2d, tolerance: number): Found<Lin2d>[] {
  const round = roundArgumentOf(operand);
  if (round) {
    const exact = new Lin2dTanPar(round, new Lin2d(new Pnt2d(0, 0), direction), 0);
    return withinRanges(exact, [operand], operand.support instanceof Circ2d ? tolerance * operand.support.radius : 0);
  }
  const tracks = tracksOf([operand]);
  const size = sizeOf([operand]);
  const gap = usable(CONFUSION * Math.min(1, size), [operand], size);
  return foundLines(
    linesAlong(tracks[0], direction.x, direction.y, tolerance + ROUNDING_NOISE, gap),
    [operand],
    tracks,
  );
}

/** The tolerance, raised if need be to what a search can tell. */
function usable(tolerance: number, operands: readonly Operand[], size: number): number {
  const { geometry } = operands[0];
  const { x, y } = operands[0].pointAt(
    geometry instanceof Pnt2d ? 0 : Math.min(Math.max(0, geometry.first), geometry.last),
  );
  return Math.max(tolerance, 100 * ROUNDING_NOISE * size + ROUNDING_NOISE * norm(x, y));
}

function meetingAt(operand: Operand, { t, x, y }: Sample, position: Position): Meeting {
  return { parameter: operand.isPoint() ? 0 : operand.isReversed() ? 0 - t : t + 0, point: new Pnt2d(x, y), position };
}

function foundLines(
  lines: readonly TangentLine[],
  operands: readonly Operand[],
  tracks: readonly Track[],
): Found<Lin2d>[] {
  // Where an unbounded curve was cut off, it only nears an asymptote.
  const isCutOff = (at: Sample, i: number): boolean => {
    const [{ geometry }, { spirals }] = [operands[i], tracks[i]];
    if (geometry instanceof Pnt2d) return false;
    return (
      (geometry.first === -Infinity && at === spirals[0].start) ||
      (geometry.last === Infinity && at === spirals[spirals.length - 1].end)
    );
  };
  return lines
    .filter(({ contacts }) => !contacts.some(isCutOff))
    .map(({ dx, dy, contacts }) => ({
      solution: new Lin2d(new Pnt2d(contacts[0].x, contacts[0].y), new Dir2d(dx, dy)),
      meetings: contacts.map((at, i) =>
        meetingAt(operands[i], at, at.tx * dx + at.ty * dy > 0 ? 'enclosing' : 'outside'),
      ),
    }));
}

function roundArgumentOf(operand: Operand): RoundArgument | undefined {
  const { support, position } = operand;
  if (!(support instanceof Circ2d)) return support instanceof Pnt2d ? support : undefined;
  const opposite = position === 'outside' ? 'enclosing' : position === 'enclosing' ? 'outside' : position;
  return new QualifiedCirc(support, operand.isInsideOut() ? opposite : position);
}

function exactCircles(
  operands: readonly Operand[],
  radius: number | undefined,
  tolerance: number,
): Found<Circ2d>[] | undefined {
  const choices = operands.reduce<TangentArgument[][]>(
    (chosen, operand) => chosen.flatMap((before) => operand.forCircles().map((each) => [...before, each])),
    [[]],
  );
  const found: Found<Circ2d>[] = [];
  for (const [a, b, c] of choices) {
    const exact =
      radius === undefined ? new Circ2d3Tan(a, b, c, tolerance) : new Circ2d2TanRad(a, b, radius, tolerance);
    if (!exact.IsDone()) return undefined;
    const isNew = ({ solution }: Found<Circ2d>): boolean =>
      !found.some((other) => areSame(other.solution, solution, tolerance));
    found.push(...withinRanges(exact, operands, tolerance).filter(isNew));
  }
  return found;
}

/** Whether two circles are one. */
export function areSame(a: Circ2d, b: Circ2d, tolerance: number): boolean {
  return a.Location().IsEqual(b.Location(), tolerance) && Math.abs(a.radius - b.radius) <= tolerance;
}

/** What is read from a construction of gcc. */
interface Exact<T> extends Iterable<T> {
  WhichQualifier(index: number): Position[];
  Tangency1(index: number): { readonly point: Pnt2d };
  Tangency2?(index: number): { readonly point: Pnt2d };
  Tangency3?(index: number): { readonly point: Pnt2d };
}

/** Those of gcc's solutions that touch the operands themselves, and not just their supports. */
function withinRanges<T extends Circ2d | Lin2d>(
  exact: Exact<T>,
  operands: readonly Operand[],
  tolerance: number,
): Found<T>[] {
  return [...exact].flatMap((solution, offset) => {
    const positions = exact.WhichQualifier(offset + 1);
    const meetings: Meeting[] = [];
    for (const [i, operand] of operands.entries()) {
      const { support, geometry } = operand;
      const isItself = solution instanceof Circ2d && support instanceof Circ2d && areSame(solution, support, tolerance);
      const point =
        isItself && !(geometry instanceof Pnt2d)
          ? operand.pointAt(Math.min(Math.max(0, geometry.first), geometry.last))
          : exact[(['Tangency1', 'Tangency2', 'Tangency3'] as const)[i]]!(offset + 1).point;
      const parameter = operand.parameterOf(point, tolerance);
      if (parameter === undefined) return [];
      const onLeft = solution instanceof Circ2d ? 'enclosed' : 'enclosing';
      const position = !operand.isInsideOut() ? positions[i] : positions[i] === 'outside' ? onLeft : 'outside';
      meetings.push({ parameter, point, position });
    }
    return { solution, meetings };
  });
}
