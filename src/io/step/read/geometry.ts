// The curves and surfaces of ISO 10303-42 as the kernel's. Each comes with the way from the file's parameters to ours.
import { along } from '../../../extrema/curve/closed-forms.js';
import { Circle, Ellipse, Hyperbola, Parabola } from '../../../geom/curves/conics.js';
import type { Curve } from '../../../geom/curves/curve.js';
import { Line } from '../../../geom/curves/line.js';
import { OffsetCurve } from '../../../geom/curves/offset-curve.js';
import { BSplineCurve } from '../../../geom/curves/spline-curve.js';
import { TrimmedCurve } from '../../../geom/curves/trimmed-curve.js';
import { mapped } from '../../../geom/evaluators/mapped.js';
import { OnSurfaceEvaluator } from '../../../geom/evaluators/on-surface.js';
import { OffsetSurface } from '../../../geom/surfaces/derived-surface.js';
import {
  ConicalSurface,
  CylindricalSurface,
  Plane,
  SphericalSurface,
  ToroidalSurface,
} from '../../../geom/surfaces/elementary-surface.js';
import type { Surface } from '../../../geom/surfaces/surface.js';
import { SurfaceOfLinearExtrusion, SurfaceOfRevolution } from '../../../geom/surfaces/swept-surface.js';
import type { Ax1 } from '../../../gp/3d/ax1.js';
import { Ax2 } from '../../../gp/3d/ax2.js';
import { Dir } from '../../../gp/3d/dir.js';
import { Vec } from '../../../gp/3d/vec.js';
import { TWO_PI } from '../../../gp/numbers.js';
import { Context, DEGREE, directionOf } from './context.js';
import { Entity, type Attributes } from './entity.js';
import { ImplicitCurve, joined, parameterOf, spanBetween, storable, type Span } from './spans.js';
import { readSplineCurve, readSplineSurface } from './splines.js';

/** A curve of the file: all of ours, or a span of it. The file's parameter t is our `scale`·t + `offset`. */
export interface ReadCurve extends Span {
  readonly scale: number;
  readonly offset: number;
}

/** A surface of the file, without its trims. The file's u and v are ours over `scales`. */
export interface ReadSurface {
  readonly surface: Surface;
  readonly scales: readonly [u: number, v: number];
  /** Whether the file's normal is opposite to ours. */
  readonly isReversed: boolean;
  /** u1, u2, v1 and v2, if it is trimmed. */
  readonly trims?: readonly number[] | undefined;
}

const VECTOR = ['VECTOR'];

/** The types of curves that are made of others in a row. */
export const COMPOSITE_CURVES = [
  'COMPOSITE_CURVE',
  'BOUNDARY_CURVE',
  'OUTER_BOUNDARY_CURVE',
  'COMPOSITE_CURVE_ON_SURFACE',
];

/** The types of curves, the commonest first. */
// prettier-ignore
export const CURVES = [
  'LINE', 'CIRCLE', 'B_SPLINE_CURVE_WITH_KNOTS', 'SURFACE_CURVE', 'ELLIPSE', 'SEAM_CURVE', 'TRIMMED_CURVE', 'QUASI_UNIFORM_CURVE',
  'UNIFORM_CURVE', 'BEZIER_CURVE', 'B_SPLINE_CURVE', 'RATIONAL_B_SPLINE_CURVE', 'HYPERBOLA', 'PARABOLA', 'POLYLINE', 'INTERSECTION_CURVE',
  'BOUNDED_SURFACE_CURVE', 'PCURVE', 'BOUNDED_PCURVE', 'OFFSET_CURVE_2D', 'OFFSET_CURVE_3D', 'CURVE_REPLICA', 'COMPOSITE_CURVE',
  'BOUNDARY_CURVE', 'OUTER_BOUNDARY_CURVE', 'COMPOSITE_CURVE_ON_SURFACE',
];

/** The types of surfaces, the commonest first. */
// prettier-ignore
export const SURFACES = [
  'PLANE', 'CYLINDRICAL_SURFACE', 'B_SPLINE_SURFACE_WITH_KNOTS', 'CONICAL_SURFACE', 'DEGENERATE_TOROIDAL_SURFACE', 'TOROIDAL_SURFACE',
  'SPHERICAL_SURFACE', 'SURFACE_OF_LINEAR_EXTRUSION', 'SURFACE_OF_REVOLUTION', 'QUASI_UNIFORM_SURFACE', 'UNIFORM_SURFACE',
  'BEZIER_SURFACE', 'B_SPLINE_SURFACE', 'RATIONAL_B_SPLINE_SURFACE', 'OFFSET_SURFACE', 'RECTANGULAR_TRIMMED_SURFACE',
  'CURVE_BOUNDED_SURFACE', 'SURFACE_REPLICA',
];

function whole(curve: Curve, scale = 1, offset = 0): ReadCurve {
  return { curve, first: curve.range.first, last: curve.range.last, isReversed: false, scale, offset };
}

/** The curve that an attribute refers to. */
export function readCurve(context: Context, owner: Attributes, index: number): ReadCurve {
  const entity = owner.ref(index, CURVES, 'a curve');
  if (entity.type === 'LINE' || entity.type === 'CIRCLE') return curveOf(context, entity.read());
  return context.once(entity, () => entity.file.nested(entity, () => curveOf(context, entity.read())));
}

function curveOf(context: Context, curve: Attributes): ReadCurve {
  const { length, angle } = context;
  const type = curve.entity.among(CURVES);
  switch (type) {
    case 'LINE': {
      const vector = curve.follow(2, VECTOR);
      return whole(new Line(context.point(curve, 1), directionOf(vector, 1)), length * vector.number(2));
    }
    case 'CIRCLE':
      return whole(new Circle(context.placement(curve, 1), length * curve.number(2)), angle);
    case 'ELLIPSE': {
      const [axes, a, b] = [context.placement(curve, 1), length * curve.number(2), length * curve.number(3)];
      if (a >= b) return whole(new Ellipse(axes, a, b), angle);
      return whole(new Ellipse(new Ax2(axes.location, axes.direction, axes.yDirection), b, a), angle, -Math.PI / 2);
    }
    case 'HYPERBOLA':
      return whole(new Hyperbola(context.placement(curve, 1), length * curve.number(2), length * curve.number(3)));
    case 'PARABOLA': {
      const [axes, focal] = [context.placement(curve, 1), length * curve.number(2)];
      const turned = focal < 0 ? new Ax2(axes.location, axes.direction, axes.xDirection.Reversed()) : axes;
      return whole(new Parabola(turned, Math.abs(focal)), 2 * Math.abs(focal));
    }
    case 'POLYLINE': {
      const points = curve.map(1, (list, i) => context.point(list, i));
      if (points.length !== 2 || points[0].Distance(points[1]) === 0)
        return whole(polyline(points.flatMap((point) => point.Coord())));
      const step = new Vec(points[0], points[1]);
      return { ...whole(new Line(points[0], new Dir(step)), step.Magnitude()), first: 0, last: step.Magnitude() };
    }
    case 'TRIMMED_CURVE':
      return trimmedCurve(context, curve);
    case 'SURFACE_CURVE':
    case 'SEAM_CURVE':
    case 'INTERSECTION_CURVE':
    case 'BOUNDED_SURFACE_CURVE':
      return curve.has(1) ? readCurve(context, curve, 1) : readCurve(context, curve.list(2), 0);
    case 'PCURVE':
    case 'BOUNDED_PCURVE': {
      const { surface, scales } = readSurface(context, curve, 1);
      const path = readCurve(new Context(1, angle, 0), curve.follow(2).list(1), 0);
      const inOurs = mapped(path.curve.evaluator, [scales[0], 0, 0, 0, 0, scales[1], 0, 0, 0, 0, 0, 0]);
      const depth = Math.max(surface.depth, path.curve.depth);
      return {
        ...path,
        curve: new ImplicitCurve(new OnSurfaceEvaluator(inOurs, surface.evaluator), path.curve.range, depth),
      };
    }
    case 'OFFSET_CURVE_2D':
    case 'OFFSET_CURVE_3D': {
      // The file's offset is along direction × tangent, and ours along tangent × direction.
      const basis = stored(readCurve(context, curve, 1));
      const direction = type === 'OFFSET_CURVE_2D' ? new Dir(0, 0, 1) : directionOf(curve, 4);
      return {
        ...basis,
        curve: new OffsetCurve(basis.curve, (basis.isReversed ? length : -length) * curve.number(2), direction),
      };
    }
    case 'CURVE_REPLICA': {
      const [basis, motion] = [readCurve(context, curve, 1), context.motion(curve, 2)];
      const rate = basis.curve.TransformedParameter(1, motion);
      const [first, last, scale, offset] = [basis.first, basis.last, basis.scale, basis.offset].map((t) => rate * t);
      return { ...basis, curve: basis.curve.Transformed(motion), first, last, scale, offset };
    }
    default: {
      if (!curve.entity.among(COMPOSITE_CURVES)) return whole(readSplineCurve(context, curve));
      const spans = segmentsOf(context, curve);
      return spans.length === 1 ? { ...spans[0], scale: 1, offset: 0 } : whole(joined(spans));
    }
  }
}

/** The curve through some points, given as x, y and z each, that has the parameters 0, 1, 2, … there. */
export function polyline(poles: readonly number[]): Curve {
  const knots = Array.from({ length: poles.length / 3 }, (_, i) => i);
  const multiplicities = knots.map((i) => (i === 0 || i === knots.length - 1 ? 2 : 1));
  return new BSplineCurve({ poles, knots, multiplicities, degree: 1 });
}

/** The spans of a composite curve, and of the composite curves within it. */
export function segmentsOf(context: Context, composite: Attributes): Span[] {
  const { entity } = composite;
  if (composite.list(1).values.length === 0) throw entity.error('the composite curve has no segments');
  return composite.refs(1, ['COMPOSITE_CURVE_SEGMENT', 'REPARAMETRISED_COMPOSITE_CURVE_SEGMENT']).flatMap((item) => {
    const segment = item.read();
    const parent = segment.ref(2, CURVES, 'a curve');
    const spans = parent.among(COMPOSITE_CURVES) ? entity.file.nested(parent, () => segmentsOf(context, parent.read())) : [readCurve(context, segment, 2)]; // prettier-ignore
    if (spans.some(({ first, last }) => last - first === Infinity)) throw item.error('the segment is unbounded');
    entity.file.spend(100 * spans.length);
    return segment.flag(1) ? spans : spans.reverse().map((span) => ({ ...span, isReversed: !span.isReversed }));
  });
}

/** A point is believed before a parameter, whose unit writers get wrong. Only the parameters tell a whole turn from none. */
function trimmedCurve(context: Context, trimmed: Attributes): ReadCurve {
  const basis = readCurve(context, trimmed, 1);
  const [from, to] = [trimmed.list(2), trimmed.list(3)].map((trim) => {
    const at = trim.values.findIndex((value) => value instanceof Entity);
    if (at < 0) return basis.scale * trim.number(0) + basis.offset;
    return parameterOf(basis.curve, context.coordinates(trim, at), context.precision);
  });
  const span = spanBetween(basis.curve, from, to, trimmed.flag(4) !== basis.isReversed, context.precision);
  // The parameter of a trimmed curve starts at 0, and rises in its own direction.
  return { ...span, scale: (span.isReversed ? -1 : 1) * Math.abs(basis.scale), offset: from };
}

function stored(curve: ReadCurve): ReadCurve {
  return curve.last - curve.first < Infinity ? { ...curve, ...storable(curve) } : curve;
}

/** The surface that an attribute refers to. */
export function readSurface(context: Context, owner: Attributes, index: number): ReadSurface {
  const entity = owner.ref(index, SURFACES, 'a surface');
  if (entity.type === 'PLANE' || entity.type === 'CYLINDRICAL_SURFACE') return surfaceOf(context, entity.read());
  return context.once(entity, () => entity.file.nested(entity, () => surfaceOf(context, entity.read())));
}

function surfaceOf(context: Context, given: Attributes): ReadSurface {
  const { length, angle } = context;
  const made = (surface: Surface, u: number, v: number, isReversed = false): ReadSurface => ({ surface, scales: [u, v], isReversed }); // prettier-ignore
  const type = given.entity.among(SURFACES);
  switch (type) {
    case 'PLANE':
      return made(new Plane(context.placement(given, 1)), length, length);
    case 'CYLINDRICAL_SURFACE':
      return made(new CylindricalSurface(context.placement(given, 1), length * given.number(2)), angle, length);
    case 'CONICAL_SURFACE': {
      const [axes, radius] = [context.placement(given, 1), Math.max(0, length * given.number(2))];
      // No cone is as flat as a right angle, so such a number is in degrees whatever the context says.
      const semiAngle = given.number(3) * (Math.abs(angle * given.number(3)) < Math.PI / 2 ? angle : DEGREE);
      const cone = semiAngle === 0 ? new CylindricalSurface(axes, radius) : new ConicalSurface(axes, semiAngle, radius);
      return made(cone, angle, length / Math.cos(semiAngle));
    }
    case 'SPHERICAL_SURFACE':
      return made(new SphericalSurface(context.placement(given, 1), length * given.number(2)), angle, angle);
    case 'TOROIDAL_SURFACE':
    case 'DEGENERATE_TOROIDAL_SURFACE': {
      // Some writers give the inner part of a torus that crosses its axis a negative radius.
      const major = length * given.number(2);
      const torus = new ToroidalSurface(context.placement(given, 1), Math.abs(major), length * given.number(3));
      const read = made(torus, angle, angle, major < 0);
      const pole = Math.acos(-torus.MajorRadius() / torus.MinorRadius());
      if (Number.isNaN(pole)) return read;
      const isInner = type === 'TOROIDAL_SURFACE' ? major < 0 : !given.flag(4);
      return { ...read, trims: [0, TWO_PI, isInner ? pole : -pole, isInner ? TWO_PI - pole : pole] };
    }
    case 'SURFACE_OF_LINEAR_EXTRUSION': {
      const [profile, vector] = [stored(readCurve(context, given, 1)), given.follow(2, VECTOR)];
      const extrusion = new SurfaceOfLinearExtrusion(profileOf(profile), directionOf(vector, 1));
      return made(extrusion, profile.scale, length * vector.number(2), profile.isReversed);
    }
    case 'SURFACE_OF_REVOLUTION': {
      const [profile, axis] = [stored(readCurve(context, given, 1)), context.placement(given, 2).Axis()];
      return made(new SurfaceOfRevolution(halved(profileOf(profile), axis, context.precision), axis), angle, profile.scale, profile.isReversed); // prettier-ignore
    }
    case 'OFFSET_SURFACE': {
      const basis = readSurface(context, given, 1);
      return {
        ...basis,
        surface: new OffsetSurface(basis.surface, (basis.isReversed ? -length : length) * given.number(2)),
      };
    }
    case 'RECTANGULAR_TRIMMED_SURFACE': {
      const basis = readSurface(context, given, 1);
      const ends = [2, 3, 4, 5].map((i) => basis.scales[(i >> 1) - 1] * given.number(i));
      const trims = ends.map((_, i) => ends[given.flag(6 + (i >> 1)) === basis.scales[i >> 1] > 0 ? i : i ^ 1]);
      return { ...basis, trims, isReversed: basis.isReversed !== (given.flag(6) !== given.flag(7)) };
    }
    case 'CURVE_BOUNDED_SURFACE':
      return readSurface(context, given, 1);
    case 'SURFACE_REPLICA': {
      const [basis, motion] = [readSurface(context, given, 1), context.motion(given, 2)];
      const { u, v } = basis.surface.TransformParameters(1, 1, motion);
      const trims = basis.trims?.map((t, i) => t * (i < 2 ? u : v));
      return {
        ...made(basis.surface.Transformed(motion), u * basis.scales[0], v * basis.scales[1], basis.isReversed),
        trims,
      };
    }
    default:
      return made(readSplineSurface(context, given), 1, 1);
  }
}

function profileOf({ curve, first, last }: Span): Curve {
  return last - first >= (1 - 1e-9) * (curve.range.last - curve.range.first)
    ? curve
    : new TrimmedCurve(curve, first, last);
}

/** A circle or an ellipse that has the axis for its own would sweep each point twice. Half of it is enough. */
function halved(profile: Curve, { location, direction }: Ax1, precision: number): Curve {
  if (!(profile instanceof Circle || profile instanceof Ellipse)) return profile;
  const axes = profile.Position();
  const frame = [...location.Coord(), ...direction.Coord()];
  const centre = location.Translated(new Vec(direction).Multiplied(along(frame, 3, axes.location.Coord())));
  const [x, y] = [axes.xDirection.Dot(direction), axes.yDirection.Dot(direction)];
  const isSymmetric = (profile instanceof Circle ? Math.hypot(x, y) : Math.max(Math.abs(x), Math.abs(y))) > 1 - 1e-12;
  if (!isSymmetric || centre.Distance(axes.location) > precision) return profile;
  const start = Math.atan2(y, x);
  const first = start > 1e-9 ? start - Math.PI : start;
  return new TrimmedCurve(profile, first, first + Math.PI);
}
