// Segments and arcs as trimmed curves: OCCT's GC and GCE2d. An arc in the plane is worked out in space, at z = 0.
import { Circle, Circle2d } from '../geom/curves/conics.js';
import { Line, Line2d } from '../geom/curves/line.js';
import { TrimmedCurve, TrimmedCurve2d } from '../geom/curves/trimmed-curve.js';
import { Ax2d } from '../gp/2d/ax2d.js';
import { Circ2d } from '../gp/2d/circ2d.js';
import { checkDir2d, Dir2d } from '../gp/2d/dir2d.js';
import { Lin2d } from '../gp/2d/lin2d.js';
import { checkPnt2d, Pnt2d } from '../gp/2d/pnt2d.js';
import { Vec2d, Vector2d } from '../gp/2d/vec2d.js';
import { Ax2 } from '../gp/3d/ax2.js';
import { Circ } from '../gp/3d/circ.js';
import { checkDir, Dir } from '../gp/3d/dir.js';
import { Lin } from '../gp/3d/lin.js';
import { checkPnt, Pnt } from '../gp/3d/pnt.js';
import { Vec, Vector } from '../gp/3d/vec.js';
import { ElCLib, type Elementary } from '../gp/elclib.js';
import { checkFinite, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { toleranceNear } from './assembler.js';

/** The circle that starts at `from`, and runs through `through` to `to`. */
export function circleThrough(from: Pnt, through: Pnt, to: Pnt): Circ {
  const a = new Vec(from, through);
  const b = new Vec(from, to);
  const normal = a.Crossed(b);
  if (normal.Magnitude() <= toleranceNear(from) * Math.max(a.Magnitude(), b.Magnitude())) {
    throw new ConstructionError('from, through and to must be three points that are not in a line');
  }
  // The circumcentre is at (|a|²·b − |b|²·a) × n / 2|n|² from the start, where n = a × b.
  const toCentre = b
    .Multiplied(a.SquareMagnitude())
    .Subtracted(a.Multiplied(b.SquareMagnitude()))
    .Crossed(normal)
    .Divided(2 * normal.SquareMagnitude());
  return circleFrom(from, toCentre, normal);
}

/** The circle that leaves `from` along a tangent, and runs to `to`. */
function circleAlong(from: Pnt, tangent: Dir, to: Pnt): Circ {
  const chord = new Vec(from, to);
  const normal = new Vec(tangent).Crossed(chord);
  if (normal.Magnitude() <= toleranceNear(from)) {
    throw new ConstructionError('tangent must not lie in a line with from and to');
  }
  // |n| is the height of the chord's end over the tangent, so the radius is |chord|² / 2|n|.
  const toCentre = normal.Crossed(tangent).Multiplied(chord.SquareMagnitude() / (2 * normal.SquareMagnitude()));
  return circleFrom(from, toCentre, normal);
}

function circleFrom(start: Pnt, toCentre: Vec, normal: Vec): Circ {
  return new Circ(new Ax2(start.Translated(toCentre), normal, toCentre.Reversed()), toCentre.Magnitude());
}

/** The parameters of two ends, each given as one, or as a point that is projected on the curve. */
function endsOn(curve: Elementary, first: unknown, last: unknown): [number, number] {
  const check = curve instanceof Lin || curve instanceof Circ ? checkPnt : checkPnt2d;
  const parameter = (name: string, end: unknown) =>
    typeof end === 'object' ? ElCLib.Parameter(curve, check(name, end)) : checkFinite(name, end);
  const ends: [number, number] = [parameter('first', first), parameter('last', last)];
  if (ends[0] === ends[1]) throw new ConstructionError(`first and last must differ, but are both at ${ends[0]}`);
  return ends;
}

function lengthBetween(from: Pnt, to: Pnt): number {
  const length = from.Distance(to);
  if (length <= toleranceNear(from)) throw new ConstructionError(`from and to must differ, but are ${length} apart`);
  return length;
}

function lifted(name: string, point: unknown): Pnt {
  return new Pnt(...checkPnt2d(name, point).Coord(), 0);
}

/** The segment between two points. Its parameter is the distance from the first. */
function MakeSegment(from: Pnt, to: Pnt): TrimmedCurve;
/** The part of a line from one end to another: each a parameter, or a point that is projected on the line. */
function MakeSegment(line: Lin, first: number | Pnt, last: number | Pnt): TrimmedCurve;
function MakeSegment(source: Pnt | Lin, second: unknown, third?: unknown): TrimmedCurve {
  if (source instanceof Lin) return new TrimmedCurve(new Line(source), ...endsOn(source, second, third));
  if (!(source instanceof Pnt)) reject('line or from', source, 'a Lin or a Pnt');
  const to = checkPnt('to', second);
  const length = lengthBetween(source, to);
  return new TrimmedCurve(new Line(source, new Vec(source, to)), 0, length);
}

/** The arc from one point through another to a third. */
function MakeArcOfCircle(from: Pnt, through: Pnt, to: Pnt): TrimmedCurve;
/** The arc that leaves one point along a tangent, and ends at another. */
function MakeArcOfCircle(from: Pnt, tangent: Vec | Dir, to: Pnt): TrimmedCurve;
/**
 * The part of a circle forward from one end to another: each an angle, or a point that is projected on the circle.
 * @param sense - `false` gives that same part run backward, not the rest of the circle.
 */
function MakeArcOfCircle(circle: Circ, first: number | Pnt, last: number | Pnt, sense?: boolean): TrimmedCurve;
function MakeArcOfCircle(source: Pnt | Circ, second: unknown, third: unknown, sense = true): TrimmedCurve {
  if (source instanceof Circ)
    return new TrimmedCurve(new Circle(source), ...endsOn(source, second, third), sense, true);
  if (!(source instanceof Pnt)) reject('circle or from', source, 'a Circ or a Pnt');
  const to = checkPnt('to', third);
  const circle =
    second instanceof Vector
      ? circleAlong(source, checkDir('tangent', second), to)
      : circleThrough(source, checkPnt('through', second), to);
  return MakeArcOfCircle(circle, 0, to, sense);
}

/** The segment between two points. Its parameter is the distance from the first. */
function MakeSegment2d(from: Pnt2d, to: Pnt2d): TrimmedCurve2d;
/** The segment from a point, along or against a direction, as far as the projection of another. */
function MakeSegment2d(from: Pnt2d, direction: Dir2d, to: Pnt2d): TrimmedCurve2d;
/** The part of a line from one end to another: each a parameter, or a point that is projected on the line. */
function MakeSegment2d(line: Lin2d, first: number | Pnt2d, last: number | Pnt2d): TrimmedCurve2d;
function MakeSegment2d(source: Pnt2d | Lin2d, second: unknown, third?: unknown): TrimmedCurve2d {
  if (source instanceof Lin2d) return new TrimmedCurve2d(new Line2d(source), ...endsOn(source, second, third));
  if (!(source instanceof Pnt2d)) reject('line or from', source, 'a Lin2d or a Pnt2d');
  if (third === undefined) {
    const length = lengthBetween(lifted('from', source), lifted('to', second));
    return new TrimmedCurve2d(new Line2d(source, new Vec2d(source, second as Pnt2d)), 0, length);
  }
  const line = new Lin2d(source, checkDir2d('direction', second));
  return MakeSegment2d(source, ElCLib.Value(ElCLib.Parameter(line, checkPnt2d('to', third)), line));
}

/** The arc from one point through another to a third. */
function MakeArcOfCircle2d(from: Pnt2d, through: Pnt2d, to: Pnt2d): TrimmedCurve2d;
/** The arc that leaves one point along a tangent, and ends at another. */
function MakeArcOfCircle2d(from: Pnt2d, tangent: Vec2d | Dir2d, to: Pnt2d): TrimmedCurve2d;
/**
 * The part of a circle forward from one end to another: each an angle, or a point that is projected on the circle.
 * @param sense - `false` gives that same part run backward, not the rest of the circle.
 */
function MakeArcOfCircle2d(
  circle: Circ2d,
  first: number | Pnt2d,
  last: number | Pnt2d,
  sense?: boolean,
): TrimmedCurve2d;
function MakeArcOfCircle2d(source: Pnt2d | Circ2d, second: unknown, third: unknown, sense = true): TrimmedCurve2d {
  if (source instanceof Circ2d) {
    return new TrimmedCurve2d(new Circle2d(source), ...endsOn(source, second, third), sense, true);
  }
  if (!(source instanceof Pnt2d)) reject('circle or from', source, 'a Circ2d or a Pnt2d');
  const [from, to] = [lifted('from', source), lifted('to', third)];
  const { position, radius } =
    second instanceof Vector2d
      ? circleAlong(from, new Dir(...checkDir2d('tangent', second).Coord(), 0), to)
      : circleThrough(from, lifted('through', second), to);
  const { location, xDirection, direction } = position;
  const xAxis = new Ax2d(new Pnt2d(location.x, location.y), new Dir2d(xDirection.x, xDirection.y));
  return MakeArcOfCircle2d(new Circ2d(xAxis, radius, direction.z > 0), 0, third as Pnt2d, sense);
}

/**
 * Segments and arcs in space, as trimmed curves.
 * @namespace
 */
export const GC = { MakeSegment, MakeArcOfCircle } as const;

/**
 * Segments and arcs in the plane, as trimmed curves.
 * @namespace
 */
export const GCE2d = { MakeSegment: MakeSegment2d, MakeArcOfCircle: MakeArcOfCircle2d } as const;
