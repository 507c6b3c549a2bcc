// The records of curves, surfaces, polygons and triangulations, as text.
import { CentralConic, CircleIn, ParabolaIn } from '../../geom/curves/conic.js';
import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import { OffsetSurface, RectangularTrimmedSurface } from '../../geom/surfaces/derived-surface.js';
import {
  ConicalSurface,
  CylindricalSurface,
  Plane,
  SphericalSurface,
  ToroidalSurface,
} from '../../geom/surfaces/elementary-surface.js';
import type { ControlNet } from '../../geom/splines/control-net.js';
import type { KnotVector } from '../../geom/splines/knot-vector.js';
import { LineIn } from '../../geom/curves/line.js';
import { OffsetCurve, OffsetCurve2d } from '../../geom/curves/offset-curve.js';
import type { Space } from '../../gp/space.js';
import { BezierCurveIn, BSplineCurveIn } from '../../geom/curves/spline-curve.js';
import { BezierSurface, BSplineSurface } from '../../geom/surfaces/spline-surface.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { SurfaceOfLinearExtrusion, SurfaceOfRevolution } from '../../geom/surfaces/swept-surface.js';
import { TrimmedCurveIn } from '../../geom/curves/trimmed-curve.js';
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

const WRITABLE = 'a line, a conic, a Bézier or B-spline curve, or a trimmed or offset one of these';

/** A 2D or 3D curve. Throws a `DomainError` for one that the format has no record for. */
export function curveRecord(curve: Curve | Curve2d): string {
  if (curve instanceof LineIn) {
    const line = curve as LineIn<Space>;
    return `1 ${coordinates(line.Location(), line.Direction())}`;
  }
  if (curve instanceof CircleIn) return `2 ${frame((curve as CircleIn<Space>).Position())} ${real(curve.Radius())}`;
  if (curve instanceof ParabolaIn) return `4 ${frame((curve as ParabolaIn<Space>).Position())} ${real(curve.Focal())}`;
  if (curve instanceof CentralConic) {
    const radii = reals([curve.MajorRadius(), curve.MinorRadius()]);
    return `${curve.IsPeriodic() ? 3 : 5} ${frame((curve as CentralConic<Space>).Position())} ${radii}`;
  }
  if (curve instanceof BezierCurveIn) {
    return `6 ${flags(curve.IsRational())} ${curve.Degree()} ${poles(curve.evaluator.net, curve.Dimension() as number)}`;
  }
  if (curve instanceof BSplineCurveIn) {
    const sizes = `${flags(curve.IsRational(), curve.IsPeriodic())} ${curve.Degree()} ${curve.NbPoles()} ${curve.NbKnots()}`;
    return `7 ${sizes} ${poles(curve.evaluator.net, curve.Dimension() as number)}\n${knots(curve.evaluator.knots)}`;
  }
  if (curve instanceof TrimmedCurveIn) {
    return `8 ${reals([curve.range.first, curve.range.last])}\n${curveRecord(curve.BasisCurve() as Curve | Curve2d)}`;
  }
  if (curve instanceof OffsetCurve) {
    return `9 ${real(curve.Offset())}\n${coordinates(curve.Direction())}\n${curveRecord(curve.BasisCurve())}`;
  }
  if (curve instanceof OffsetCurve2d) return `9 ${real(curve.Offset())}\n${curveRecord(curve.BasisCurve())}`;
  return reject('each curve of shape', curve, WRITABLE);
}

/** A surface. */
export function surfaceRecord(surface: Surface): string {
  if (surface instanceof Plane) return `1 ${frame(surface.Position())}`;
  if (surface instanceof CylindricalSurface) return `2 ${frame(surface.Position())} ${real(surface.Radius())}`;
  if (surface instanceof ConicalSurface) {
    return `3 ${frame(surface.Position())} ${reals([surface.RefRadius(), surface.SemiAngle()])}`;
  }
  if (surface instanceof SphericalSurface) return `4 ${frame(surface.Position())} ${real(surface.Radius())}`;
  if (surface instanceof ToroidalSurface) {
    return `5 ${frame(surface.Position())} ${reals([surface.MajorRadius(), surface.MinorRadius()])}`;
  }
  if (surface instanceof SurfaceOfLinearExtrusion) {
    return `6 ${coordinates(surface.Direction())}\n${curveRecord(surface.BasisCurve())}`;
  }
  if (surface instanceof SurfaceOfRevolution) {
    return `7 ${coordinates(surface.Location(), surface.Direction())}\n${curveRecord(surface.BasisCurve())}`;
  }
  if (surface instanceof BezierSurface) {
    const rational = flags(surface.IsURational(), surface.IsVRational());
    return `8 ${rational} ${surface.UDegree()} ${surface.VDegree()} ${poles(surface.evaluator.net, 3)}`;
  }
  if (surface instanceof BSplineSurface) {
    const { uKnots: u, vKnots: v, net } = surface.evaluator;
    const kind = flags(surface.IsURational(), surface.IsVRational(), u.periodic, v.periodic);
    const sizes = reals([u.degree, v.degree, u.poleCount, v.poleCount, u.knots.length, v.knots.length]);
    return `9 ${kind} ${sizes} ${poles(net, 3)}\n${knots(u)}\n${knots(v)}`;
  }
  if (surface instanceof RectangularTrimmedSurface) {
    const { u1, u2, v1, v2 } = surface.Bounds();
    return `10 ${reals([u1, u2, v1, v2])}\n${surfaceRecord(surface.BasisSurface())}`;
  }
  if (surface instanceof OffsetSurface) return `11 ${real(surface.Offset())}\n${surfaceRecord(surface.BasisSurface())}`;
  return reject('each surface of shape', surface, "one of the kernel's own kinds");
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
