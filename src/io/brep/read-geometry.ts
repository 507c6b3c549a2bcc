// The records of curves and surfaces.
import {
  Circle,
  Circle2d,
  Ellipse,
  Ellipse2d,
  Hyperbola,
  Hyperbola2d,
  Parabola,
  Parabola2d,
} from '../../geom/curves/conics.js';
import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import { OffsetSurface, RectangularTrimmedSurface } from '../../geom/surfaces/derived-surface.js';
import {
  ConicalSurface,
  CylindricalSurface,
  Plane,
  SphericalSurface,
  ToroidalSurface,
} from '../../geom/surfaces/elementary-surface.js';
import { Line, Line2d } from '../../geom/curves/line.js';
import { OffsetCurve, OffsetCurve2d } from '../../geom/curves/offset-curve.js';
import { BezierCurve, BezierCurve2d, BSplineCurve, BSplineCurve2d } from '../../geom/curves/spline-curve.js';
import type { BSplineCurveData } from '../../geom/curves/spline-curve.js';
import { BezierSurface, BSplineSurface } from '../../geom/surfaces/spline-surface.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { SurfaceOfLinearExtrusion, SurfaceOfRevolution } from '../../geom/surfaces/swept-surface.js';
import { TrimmedCurve, TrimmedCurve2d } from '../../geom/curves/trimmed-curve.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { MAX_DEGREE, MAX_GEOMETRY_NESTING } from '../../standard/limits.js';
import { readAx1, readAx2, readAx22d, readAx2d, readAx3, readDir, readPnt } from './read-frames.js';
import type { Scanner } from './scanner.js';

const RADIUS = 'a radius';
const BOUND = 'an end of a range';
const RATIONAL = 'the flag "rational"';
const PERIODIC = 'the flag "periodic"';

/** A 3D curve, within `depth` records of other geometry. */
export function readCurve(scanner: Scanner, depth = 0): Curve {
  switch (readKind(scanner, 'the kind of a curve', 9, depth)) {
    case 1:
      return new Line(readAx1(scanner));
    case 2:
      return new Circle(readAx2(scanner), scanner.real(RADIUS));
    case 3:
      return new Ellipse(readAx2(scanner), scanner.real(RADIUS), scanner.real(RADIUS));
    case 4:
      return new Parabola(readAx2(scanner), scanner.real('a focal length'));
    case 5:
      return new Hyperbola(readAx2(scanner), scanner.real(RADIUS), scanner.real(RADIUS));
    case 6:
      return new BezierCurve(...readBezier(scanner, 3));
    case 7:
      return new BSplineCurve(readBSpline(scanner, 3));
    case 8: {
      const first = scanner.real(BOUND);
      const last = scanner.real(BOUND);
      return new TrimmedCurve(readCurve(scanner, depth + 1), first, last);
    }
    default: {
      const offset = scanner.real('an offset');
      const direction = readDir(scanner);
      return new OffsetCurve(readCurve(scanner, depth + 1), offset, direction);
    }
  }
}

/** A 2D curve, within `depth` records of other curves. */
export function readCurve2d(scanner: Scanner, depth = 0): Curve2d {
  switch (readKind(scanner, 'the kind of a 2D curve', 9, depth)) {
    case 1:
      return new Line2d(readAx2d(scanner));
    case 2:
      return new Circle2d(readAx22d(scanner), scanner.real(RADIUS));
    case 3:
      return new Ellipse2d(readAx22d(scanner), scanner.real(RADIUS), scanner.real(RADIUS));
    case 4:
      return new Parabola2d(readAx22d(scanner), scanner.real('a focal length'));
    case 5:
      return new Hyperbola2d(readAx22d(scanner), scanner.real(RADIUS), scanner.real(RADIUS));
    case 6:
      return new BezierCurve2d(...readBezier(scanner, 2));
    case 7:
      return new BSplineCurve2d(readBSpline(scanner, 2));
    case 8: {
      const first = scanner.real(BOUND);
      const last = scanner.real(BOUND);
      return new TrimmedCurve2d(readCurve2d(scanner, depth + 1), first, last);
    }
    default: {
      const offset = scanner.real('an offset');
      return new OffsetCurve2d(readCurve2d(scanner, depth + 1), offset);
    }
  }
}

/** A surface, within `depth` records of other surfaces. */
export function readSurface(scanner: Scanner, depth = 0): Surface {
  switch (readKind(scanner, 'the kind of a surface', 11, depth)) {
    case 1:
      return new Plane(readAx3(scanner));
    case 2:
      return new CylindricalSurface(readAx3(scanner), scanner.real(RADIUS));
    case 3: {
      const position = readAx3(scanner);
      const radius = scanner.real(RADIUS);
      return new ConicalSurface(position, scanner.real("a cone's half-angle"), radius);
    }
    case 4:
      return new SphericalSurface(readAx3(scanner), scanner.real(RADIUS));
    case 5:
      return new ToroidalSurface(readAx3(scanner), scanner.real(RADIUS), scanner.real(RADIUS));
    case 6: {
      const direction = readDir(scanner);
      return new SurfaceOfLinearExtrusion(readCurve(scanner, depth + 1), direction);
    }
    case 7: {
      const axis = readAx1(scanner);
      return new SurfaceOfRevolution(readCurve(scanner, depth + 1), axis);
    }
    case 8:
      return readBezierSurface(scanner);
    case 9:
      return readBSplineSurface(scanner);
    case 10: {
      const [u1, u2, v1, v2] = scanner.reals(BOUND, 4);
      return new RectangularTrimmedSurface(readSurface(scanner, depth + 1), u1, u2, v1, v2);
    }
    default: {
      const offset = scanner.real('an offset');
      return new OffsetSurface(readSurface(scanner, depth + 1), offset);
    }
  }
}

function readKind(scanner: Scanner, what: string, kinds: number, depth: number): number {
  if (depth < MAX_GEOMETRY_NESTING) return scanner.integer(what, 1, kinds);
  throw scanner.error(`geometry is nested deeper than the limit of ${MAX_GEOMETRY_NESTING}`);
}

function readDegree(scanner: Scanner): number {
  return scanner.integer('a degree within the limit', 1, MAX_DEGREE);
}

function readPoles(
  scanner: Scanner,
  count: number,
  dimension: number,
  isRational: boolean,
): [poles: Float64Array, weights?: Float64Array] {
  if (isRational) return scanner.pairs('a coordinate or weight of a pole', count, dimension);
  return [scanner.reals('a coordinate of a pole', count * dimension)];
}

/** A multiplicity is a count too, for which a spline makes room: together they may claim no more than the poles need. */
function readKnots(scanner: Scanner, count: number, most: number): [knots: Float64Array, multiplicities: Float64Array] {
  const pairs = scanner.pairs('a knot or its multiplicity', count, 1);
  let sum = 0;
  for (let i = 0; i < count; i++) sum += pairs[1][i];
  if (sum <= most) return pairs;
  throw scanner.error(`expected multiplicities that add up to at most ${most} for these poles, but found ${sum}`);
}

function readBezier(scanner: Scanner, dimension: number): ReturnType<typeof readPoles> {
  const isRational = scanner.flag(RATIONAL);
  return readPoles(scanner, readDegree(scanner) + 1, dimension, isRational);
}

function readBSpline(scanner: Scanner, dimension: number): BSplineCurveData<never> {
  const isRational = scanner.flag(RATIONAL);
  const periodic = scanner.flag(PERIODIC);
  const degree = readDegree(scanner);
  const poleCount = scanner.size('the number of poles');
  const knotCount = scanner.size('the number of knots');
  const [poles, weights] = readPoles(scanner, poleCount, dimension, isRational);
  const [knots, multiplicities] = readKnots(scanner, knotCount, poleCount + degree + 1);
  return { poles, weights, knots, multiplicities, degree, periodic };
}

/** A surface has weights if it is rational in either direction. */
function readIsRational(scanner: Scanner): boolean {
  const inU = scanner.flag(RATIONAL);
  return scanner.flag(RATIONAL) || inU;
}

function readBezierSurface(scanner: Scanner): Surface {
  const isRational = readIsRational(scanner);
  const rows = readDegree(scanner) + 1;
  const width = readDegree(scanner) + 1;
  const poles: Pnt[][] = [];
  const weights: number[][] = [];
  for (let i = 0; i < rows; i++) {
    poles.push([]);
    weights.push([]);
    for (let j = 0; j < width; j++) {
      poles[i].push(readPnt(scanner));
      if (isRational) weights[i].push(scanner.real('a weight'));
    }
  }
  return new BezierSurface(poles, isRational ? weights : undefined);
}

function readBSplineSurface(scanner: Scanner): Surface {
  const isRational = readIsRational(scanner);
  const uPeriodic = scanner.flag(PERIODIC);
  const vPeriodic = scanner.flag(PERIODIC);
  const uDegree = readDegree(scanner);
  const vDegree = readDegree(scanner);
  const rows = scanner.size('the number of poles');
  const width = scanner.size('the number of poles', rows);
  const uKnotCount = scanner.size('the number of knots');
  const vKnotCount = scanner.size('the number of knots');
  const [poles, weights] = readPoles(scanner, rows * width, 3, isRational);
  const [uKnots, uMultiplicities] = readKnots(scanner, uKnotCount, rows + uDegree + 1);
  const [vKnots, vMultiplicities] = readKnots(scanner, vKnotCount, width + vDegree + 1);
  const data = {
    poles,
    weights,
    uKnots,
    vKnots,
    uMultiplicities,
    vMultiplicities,
    uDegree,
    vDegree,
    uPeriodic,
    vPeriodic,
  };
  const surface = new BSplineSurface(data);
  if (surface.NbUPoles() === rows) return surface;
  throw scanner.error(`expected knots for ${rows} rows of poles, but found them for ${surface.NbUPoles()}`);
}
