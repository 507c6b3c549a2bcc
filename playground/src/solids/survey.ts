import {
  BRepCheck,
  BRepCheckAnalyzer,
  BRepGProp,
  BRepTool,
  Explorer,
  IncrementalMesh,
  type Face,
  type GProps,
  type Shape,
  type SurfaceType,
} from 'tscade';
import { clamp } from '../shell/numbers.js';
import type { Body, Progress, Survey } from './protocol.js';

/** The class of each type of surface. */
const SURFACES: Record<SurfaceType, string> = {
  plane: 'Plane',
  cylinder: 'CylindricalSurface',
  cone: 'ConicalSurface',
  sphere: 'SphericalSurface',
  torus: 'ToroidalSurface',
  bezier: 'BezierSurface',
  bspline: 'BSplineSurface',
  revolution: 'SurfaceOfRevolution',
  extrusion: 'SurfaceOfLinearExtrusion',
  offset: 'OffsetSurface',
  other: 'Surface',
};

const MOST_DIGITS = 7;

const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

function kindOf(face: Face): string {
  const type = BRepTool.LocalSurface(face)?.surface.GetType();
  return type ? SURFACES[type] : 'Triangulation';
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
export function survey(
  shape: Shape,
  angle: number,
  names: readonly [string, Face][],
  progress: Progress,
): Omit<Survey, 'product'> {
  const during = (task: string): { onProgress: (fraction: number) => void } => {
    progress(task, 0);
    return { onProgress: (fraction) => progress(task, fraction) };
  };
  const mesher = new IncrementalMesh(shape, { angle, ...during('Meshing') });
  const area = BRepGProp.SurfaceProperties(shape, during('Measuring the area'));
  const faces = [...new Explorer(shape, 'face')].map((face, i, { length }) => {
    progress('Measuring each face', i / length);
    return {
      kind: kindOf(face),
      area: BRepGProp.SurfaceProperties(face).Mass(),
      name: names.find(([, named]) => named.IsSame(face))?.[0],
    };
  });

  progress('Checking');
  const faults = Array.from(new BRepCheckAnalyzer(shape), ({ message }) => capitalised(message));
  const whyNot = BRepCheck.WhyNoVolume(shape, during('Checking the shells'));
  const noVolume = whyNot ? capitalised(whyNot) : faults.length > 0 ? 'The shape is invalid' : undefined;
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
    faults,
    digits: clamp(Math.floor(-Math.log10(Math.max(area.GetEpsilon(), props.GetEpsilon()))), 1, MOST_DIGITS),
  };
}
