import {
  BezierSurface,
  BRepCheck,
  BRepGProp,
  BRepTool,
  BSplineSurface,
  ConicalSurface,
  CylindricalSurface,
  Explorer,
  IncrementalMesh,
  OffsetSurface,
  Plane,
  RectangularTrimmedSurface,
  SphericalSurface,
  SurfaceOfLinearExtrusion,
  SurfaceOfRevolution,
  ToroidalSurface,
  type Face,
  type GProps,
  type Shape,
  type Surface,
} from 'tscade';
import { clamp } from '../shell/numbers.js';
import type { Body, Progress, Survey } from './protocol.js';

/** Spelled out, as a minifier renames the classes themselves. */
const SURFACES = {
  Plane,
  CylindricalSurface,
  ConicalSurface,
  SphericalSurface,
  ToroidalSurface,
  BezierSurface,
  BSplineSurface,
  SurfaceOfRevolution,
  SurfaceOfLinearExtrusion,
  OffsetSurface,
};

const MOST_DIGITS = 7;

function kindOf(surface: Surface | undefined): string {
  if (surface instanceof RectangularTrimmedSurface) return kindOf(surface.BasisSurface());
  return Object.entries(SURFACES).find(([, Class]) => surface instanceof Class)?.[0] ?? 'Triangulation';
}

function bodyOf(measure: Body['measure'], props: GProps): Body | undefined {
  if (!(props.Mass() > 0)) return undefined;
  const principal = props.PrincipalProperties();
  const { ixx, iyy, izz } = principal.Moments();
  const axes = [principal.FirstAxisOfInertia(), principal.SecondAxisOfInertia(), principal.ThirdAxisOfInertia()];
  return {
    measure,
    mass: props.Mass(),
    centre: props.CentreOfMass().Coord(),
    moments: [ixx, iyy, izz],
    axes: axes.map((axis) => axis.Coord()),
    hasEqualMoments: principal.HasSymmetryAxis(1e-7),
  };
}

/** Meshes and measures a shape. */
export function survey(shape: Shape, angle: number, names: readonly [string, Face][], progress: Progress): Survey {
  const during = (task: string): { onProgress: (fraction: number) => void } => {
    progress(task, 0);
    return { onProgress: (fraction) => progress(task, fraction) };
  };
  const mesher = new IncrementalMesh(shape, { angle, ...during('Meshing') });
  const area = BRepGProp.SurfaceProperties(shape, during('Measuring the area'));
  const faces = [...new Explorer(shape, 'face')].map((face, i, { length }) => {
    progress('Measuring each face', i / length);
    return {
      kind: kindOf(BRepTool.LocalSurface(face)?.surface),
      area: BRepGProp.SurfaceProperties(face).Mass(),
      name: names.find(([, named]) => named.IsSame(face))?.[0],
    };
  });

  const noVolume = BRepCheck.WhyNoVolume(shape, { onProgress: during('Checking the shells').onProgress })?.replace(
    /^./,
    (first) => first.toUpperCase(),
  );
  const measure = !noVolume ? 'Volume' : faces.length > 0 ? 'Area' : 'Length';
  const props = {
    Volume: () => BRepGProp.VolumeProperties(shape, during('Measuring the volume')),
    Area: () => area,
    Length: () => BRepGProp.LinearProperties(shape, during('Measuring the length')),
  }[measure]();
  return {
    mesh: mesher.PartialMesh(),
    failures: mesher.Failures().map(({ index, cause }) => ({ index, cause })),
    faces,
    area: area.Mass(),
    body: bodyOf(measure, props),
    noVolume,
    digits: clamp(Math.floor(-Math.log10(Math.max(area.GetEpsilon(), props.GetEpsilon()))), 1, MOST_DIGITS),
  };
}
