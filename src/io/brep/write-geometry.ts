// The records of curves, surfaces, polygons and triangulations, as text.
import type { CentralConic, CircleIn, ParabolaIn } from '../../geom/curves/conic.js';
import { CurveView } from '../../geom/curves/curve-view.js';
import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import type { LineIn } from '../../geom/curves/line.js';
import type { OffsetCurve } from '../../geom/curves/offset-curve.js';
import type { BSplineCurve } from '../../geom/curves/spline-curve.js';
import { TrimmedCurveIn } from '../../geom/curves/trimmed-curve.js';
import type { ControlNet } from '../../geom/splines/control-net.js';
import type { KnotVector } from '../../geom/splines/knot-vector.js';
import { RectangularTrimmedSurface, type OffsetSurface } from '../../geom/surfaces/derived-surface.js';
import type {
  ConicalSurface,
  CylindricalSurface,
  Plane,
  ToroidalSurface,
} from '../../geom/surfaces/elementary-surface.js';
import type { BSplineSurface } from '../../geom/surfaces/spline-surface.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import type { SurfaceOfRevolution } from '../../geom/surfaces/swept-surface.js';
import type { Space } from '../../gp/space.js';
import type { Ax3 } from '../../gp/3d/ax3.js';
import { reject } from '../../standard/checks.js';
import type { Polygon3D, PolygonOnTriangulation, Triangulation } from '../../topo/records/poly.js';
import type { BRepVersion } from './format.js';

/** A number in the fewest digits that read back to it. OCCT's infinity is 2e100. */
export function real(value: number): string {
  if (Number.isFinite(value)) return Object.is(value, -0) ? '-0' : String(value);
  return value < 0 ? '-2e+100' : '2e+100';
}

/** Numbers with spaces between. */
export function reals(values: ArrayLike<number>): string {
  return Array.from(values, real).join(' ');
}

/** The coordinates of points and directions, 2D or 3D. */
export function coordinates(...values: readonly { x: number; y: number; z?: number }[]): string {
  return values.map(({ x, y, z }) => `${real(x)} ${real(y)}${z === undefined ? '' : ` ${real(z)}`}`).join(' ');
}

/** Flags as 0 and 1. */
export function flags(...values: boolean[]): string {
  return values.map(Number).join(' ');
}

function frame(position: Space['frame'] | Ax3): string {
  const { location, xDirection, yDirection } = position;
  if ('direction' in position) return coordinates(location, position.direction, xDirection, yDirection);
  return coordinates(location, xDirection, yDirection);
}

function poles({ poles, weights }: ControlNet, dimension: number): string {
  const words: string[] = [];
  for (let i = 0; 3 * i < poles.length; i++) {
    for (let d = 0; d < dimension; d++) words.push(real(poles[3 * i + d]));
    if (weights) words.push(real(weights[i]));
  }
  return words.join(' ');
}

function knots({ knots, multiplicities }: KnotVector): string {
  return knots.map((knot, i) => `${real(knot)} ${multiplicities[i]}`).join(' ');
}

const WRITABLE =
  'a line, a conic, a Bézier or B-spline curve, or a trimmed or offset one of these (GeomConvert makes a B-spline of any other)';

/** A 2D or 3D curve. Throws a `DomainError` for one that the format has no record for. */
export function curveRecord(curve: Curve | Curve2d): string {
  // A trimmed curve or surface has the type of its basis.
  if (curve instanceof TrimmedCurveIn) {
    return `8 ${reals([curve.range.first, curve.range.last])}\n${curveRecord(curve.BasisCurve() as Curve | Curve2d)}`;
  }
  const type = curve instanceof CurveView ? 'other' : curve.GetType();
  switch (type) {
    case 'line': {
      const line = curve as LineIn<Space>;
      return `1 ${coordinates(line.Location(), line.Direction())}`;
    }
    case 'circle': {
      const circle = curve as CircleIn<Space>;
      return `2 ${frame(circle.Position())} ${real(circle.Radius())}`;
    }
    case 'parabola': {
      const parabola = curve as ParabolaIn<Space>;
      return `4 ${frame(parabola.Position())} ${real(parabola.Focal())}`;
    }
    case 'ellipse':
    case 'hyperbola': {
      const conic = curve as CentralConic<Space>;
      return `${type === 'ellipse' ? 3 : 5} ${frame(conic.Position())} ${reals([conic.MajorRadius(), conic.MinorRadius()])}`;
    }
    case 'bezier':
    case 'bspline': {
      const { knots: vector, net } = (curve as BSplineCurve).evaluator;
      const [isRational, points] = [net.weights !== undefined, poles(net, curve.Dimension())];
      if (type === 'bezier') return `6 ${flags(isRational)} ${vector.degree} ${points}`;
      const sizes = reals([vector.degree, vector.poleCount, vector.knots.length]);
      return `7 ${flags(isRational, vector.periodic)} ${sizes} ${points}\n${knots(vector)}`;
    }
    case 'offset': {
      const offset = curve as OffsetCurve;
      const direction = curve.Dimension() === 3 ? `${coordinates(offset.Direction())}\n` : '';
      return `9 ${real(offset.Offset())}\n${direction}${curveRecord(offset.BasisCurve())}`;
    }
    default:
      return reject('each curve of shape', curve, WRITABLE);
  }
}

/** A surface. `sweptRecord` writes the curve of an extrusion or a revolution. */
export function surfaceRecord(surface: Surface, sweptRecord = curveRecord): string {
  if (surface instanceof RectangularTrimmedSurface) {
    const { u1, u2, v1, v2 } = surface.Bounds();
    return `10 ${reals([u1, u2, v1, v2])}\n${surfaceRecord(surface.BasisSurface(), sweptRecord)}`;
  }
  const type = surface.GetType();
  switch (type) {
    case 'plane':
      return `1 ${frame((surface as Plane).Position())}`;
    case 'cylinder':
    case 'sphere': {
      const round = surface as CylindricalSurface;
      return `${type === 'cylinder' ? 2 : 4} ${frame(round.Position())} ${real(round.Radius())}`;
    }
    case 'cone': {
      const cone = surface as ConicalSurface;
      return `3 ${frame(cone.Position())} ${reals([cone.RefRadius(), cone.SemiAngle()])}`;
    }
    case 'torus': {
      const torus = surface as ToroidalSurface;
      return `5 ${frame(torus.Position())} ${reals([torus.MajorRadius(), torus.MinorRadius()])}`;
    }
    case 'extrusion':
    case 'revolution': {
      const swept = surface as SurfaceOfRevolution;
      const head = type === 'extrusion' ? '6' : `7 ${coordinates(swept.Location())}`;
      return `${head} ${coordinates(swept.Direction())}\n${sweptRecord(swept.BasisCurve())}`;
    }
    case 'bezier':
    case 'bspline': {
      const spline = surface as BSplineSurface;
      const { uKnots: u, vKnots: v, net } = spline.evaluator;
      const rational = flags(spline.IsURational(), spline.IsVRational());
      if (type === 'bezier') return `8 ${rational} ${u.degree} ${v.degree} ${poles(net, 3)}`;
      const sizes = reals([u.degree, v.degree, u.poleCount, v.poleCount, u.knots.length, v.knots.length]);
      return `9 ${rational} ${flags(u.periodic, v.periodic)} ${sizes} ${poles(net, 3)}\n${knots(u)}\n${knots(v)}`;
    }
    case 'offset': {
      const offset = surface as OffsetSurface;
      return `11 ${real(offset.Offset())}\n${surfaceRecord(offset.BasisSurface(), sweptRecord)}`;
    }
    default:
      return reject('each surface', surface, "one of the kernel's own kinds");
  }
}

function nodeNumbers(indices: Uint32Array): string {
  return indices.map((index) => index + 1).join(' ');
}

/** A polyline in space. */
export function polygon3dRecord(polygon: Polygon3D): string {
  const { nodes, parameters } = polygon;
  const head = `${polygon.NbNodes()} ${flags(polygon.HasParameters())}\n${real(polygon.Deflection())}`;
  return `${head}\n${reals(nodes)}${parameters ? `\n${reals(parameters)}` : ''}`;
}

/** A row of nodes of a triangulation. */
export function polygonRecord(polygon: PolygonOnTriangulation): string {
  const { nodes, parameters } = polygon;
  const tail = `p ${real(polygon.Deflection())} ${parameters ? `1 ${reals(parameters)}` : '0'}`;
  return `${polygon.NbNodes()} ${nodeNumbers(nodes)}\n${tail}`;
}

/** The triangles of a face. Only V3 has room for normals. */
export function triangulationRecord(triangulation: Triangulation, version: BRepVersion): string {
  const { nodes, uvNodes, triangles, normals } = triangulation;
  const has = version === 3 ? flags(!!uvNodes, !!normals) : flags(!!uvNodes);
  const lines = [
    `${triangulation.NbNodes()} ${triangulation.NbTriangles()} ${has} ${real(triangulation.Deflection())}`,
  ];
  lines.push(reals(nodes));
  if (uvNodes) lines.push(reals(uvNodes));
  lines.push(nodeNumbers(triangles));
  if (normals && version === 3) lines.push(reals(normals));
  return lines.join('\n');
}
