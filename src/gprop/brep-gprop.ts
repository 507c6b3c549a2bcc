// The members of the namespace `BRepGProp`.
import { Pln } from '../gp/3d/pln.js';
import { checkInstance, reject } from '../standard/checks.js';
import { checkShape, type Edge, type Face, type Shape } from '../topo/shape.js';
import { GProps, type Degree } from './gprops.js';
import { DEFAULT_EPS, integrateTo } from './integrals/integrator.js';
import type { Task } from './integrals/job.js';
import { kronrodStencil } from './integrals/stencil.js';
import {
  checkMeasureOptions,
  degreeOf,
  type MeasureOptions,
  type VolumeOptions,
  type VolumeOptionsGK,
} from './options.js';
import { bodyOfShape, EDGES, FACES, type PartKind, type Selection } from './shape-body.js';

const KEYS = ['eps', 'skipShared', 'useTriangulation', 'onProgress'] as const;
const VOLUME_KEYS = ['eps', 'onlyClosed', 'skipShared', 'useTriangulation', 'onProgress'] as const;
const GK_KEYS = ['eps', 'onlyClosed', 'skipShared', 'useSpan', 'centre', 'inertia', 'onProgress'] as const;

/** Sorts out `into?, options?`, of which the first may be left out. */
function intoAndOptions<T extends object>(
  [first, second, ...more]: readonly unknown[],
  keys: readonly (keyof T & string)[],
): [GProps | undefined, T] {
  // OCCT has a run of flags there.
  const extra = more.find((argument) => argument !== undefined);
  if (extra !== undefined) reject('an argument after options', extra, `given in options, as one of ${keys.join(', ')}`);
  const hasInto = first instanceof GProps || (second !== undefined && first !== undefined);
  const into = hasInto ? checkInstance('into', first, GProps, 'a GProps') : undefined;
  const options = hasInto || first === undefined ? second : first;
  return [into, options === undefined ? ({} as T) : checkMeasureOptions(options as T, keys)];
}

function measure<P extends Edge | Face>(
  shape: Shape,
  kind: PartKind<P>,
  task: Task,
  into: GProps | undefined,
  options: Selection & MeasureOptions,
  degree?: Degree,
): GProps {
  checkShape('shape', shape);
  const { eps = DEFAULT_EPS, onProgress } = options;
  // A second, finer pass starts from 0 again, which the caller is spared.
  let reported = 0;
  const report = (fraction: number): void => {
    if (fraction > reported) onProgress?.((reported = Math.min(fraction, 1)));
  };
  const selection = onProgress ? { ...options, onProgress: report } : options;
  const body = integrateTo(eps, task, (integrator) => bodyOfShape(shape, kind, integrator, selection));
  const props = new GProps().settle(body, eps, degree);
  report(1);
  into?.Add(props);
  return props;
}

/** The length of a shape's edges, each as often as it occurs: twice between two faces, unless `skipShared`. */
export function LinearProperties(shape: Shape, options?: MeasureOptions): GProps;
export function LinearProperties(shape: Shape, into?: GProps, options?: MeasureOptions): GProps;
export function LinearProperties(shape: Shape, ...rest: unknown[]): GProps {
  return measure(shape, EDGES, { measure: 'length' }, ...intoAndOptions<MeasureOptions>(rest, KEYS));
}

/** The area of a shape's faces. */
export function SurfaceProperties(shape: Shape, options?: MeasureOptions): GProps;
export function SurfaceProperties(shape: Shape, into?: GProps, options?: MeasureOptions): GProps;
export function SurfaceProperties(shape: Shape, ...rest: unknown[]): GProps {
  return measure(shape, FACES, { measure: 'area' }, ...intoAndOptions<MeasureOptions>(rest, KEYS));
}

/** The volume behind a shape's faces. It means something only if they close up: see `BRepTool.IsClosed`. */
export function VolumeProperties(shape: Shape, options?: VolumeOptions): GProps;
export function VolumeProperties(shape: Shape, into?: GProps, options?: VolumeOptions): GProps;
export function VolumeProperties(shape: Shape, ...rest: unknown[]): GProps {
  return measure(shape, FACES, { measure: 'cone' }, ...intoAndOptions<VolumeOptions>(rest, VOLUME_KEYS));
}

/** The volume by Gauss-Kronrod rules. With a plane, it is that between the faces and the plane, so they may be open. */
export function VolumePropertiesGK(shape: Shape, options?: VolumeOptionsGK): GProps;
export function VolumePropertiesGK(shape: Shape, plane: Pln, options?: VolumeOptionsGK): GProps;
export function VolumePropertiesGK(shape: Shape, into?: GProps, options?: VolumeOptionsGK): GProps;
export function VolumePropertiesGK(
  shape: Shape,
  into: GProps | undefined,
  plane: Pln | undefined,
  options?: VolumeOptionsGK,
): GProps;
export function VolumePropertiesGK(shape: Shape, ...rest: unknown[]): GProps {
  const plane = rest.slice(0, 2).find((argument) => argument instanceof Pln);
  // The plane's place is the second, or the first if `into` is left out.
  const at = plane ? rest.indexOf(plane) : rest[1] === undefined ? 1 : -1;
  const [into, options] = intoAndOptions<VolumeOptionsGK>(
    rest.filter((_, i) => i !== at),
    GK_KEYS,
  );
  const degree = degreeOf(options);
  const task: Task = {
    measure: plane ? 'prism' : 'cone',
    normal: plane?.position.direction,
    stencils: kronrodStencil,
    ignoresSpans: options.useSpan === false,
    isMassOnly: degree === 0,
  };
  return measure(shape, FACES, task, into, { ...options, plane }, degree);
}
