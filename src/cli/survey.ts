// What `tscade props` finds out about a shape.
import * as BRepGProp from '../gprop/brep-gprop.js';
import type { GProps } from '../gprop/gprops.js';
import { KernelError } from '../standard/errors.js';
import { forEachShape } from '../topo/explorer.js';
import { firstSightings } from '../topo/shape-map.js';
import type { Shape } from '../topo/shape.js';
import { whyNoVolume } from '../check/enclosure.js';
import { disjointCopies } from './copies.js';

/** The kinds of shape that are counted. */
export const COUNTED = ['solid', 'shell', 'face', 'wire', 'edge', 'vertex'] as const;

/** The figures of a shape, each rounded to the digits that are right. What the shape does not have is `null`. */
export interface Survey {
  readonly counts: Record<(typeof COUNTED)[number], number>;
  readonly length: number | null;
  readonly area: number;
  readonly volume: number | null;
  readonly mass: number | null;
  readonly centre: readonly number[] | null;
  readonly principalMoments: readonly number[] | null;
  /** What the centre and the moments are of: the volume times the density, or failing that the area or the length. */
  readonly centreOf: 'mass' | 'area' | 'length' | null;
  /** Why there is no length, such as a gap in an offset curve. */
  readonly noLength?: string;
  /** Why there is no volume. */
  readonly noVolume: string | null;
  /** The largest relative error among length, area and volume, and never below `eps`. */
  readonly error: number;
}

/** Rounds a value to the last decimal place whose unit is not below its error. */
export function rounded(value: number, error: number): number {
  if (value === 0) return 0;
  const place = Math.ceil(Math.log10(Math.max(error, 1e-15 * Math.abs(value))) - 1e-9);
  const digits = Math.floor(Math.log10(Math.abs(value))) + 1 - place;
  return digits > 0 ? Number(value.toPrecision(digits)) : Number(`${Math.round(value / 10 ** place)}e${place}`) + 0;
}

/**
 * Measures a shape.
 * @param whyInvalid - A fault that leaves its volume without meaning.
 */
export function survey(
  shape: Shape,
  eps: number,
  density: number,
  whyInvalid: string | undefined,
  progress: (task: string, fraction: number) => void,
): Survey {
  const options = (task: string): { eps: number; onProgress: (fraction: number) => void } => ({
    eps,
    onProgress: (fraction) => progress(task, fraction),
  });
  const parts = disjointCopies(shape);
  const counts = {} as Survey['counts'];
  COUNTED.forEach((type, i) => {
    progress('counting', i / COUNTED.length);
    counts[type] = 0;
    for (const { part, count } of parts) {
      const isNew = firstSightings();
      forEachShape(part, type, (found) => (counts[type] += isNew(found) ? count : 0));
    }
  });
  const edgesOf = (part: Shape): GProps => BRepGProp.LinearProperties(part, { ...options('length'), skipShared: true });
  let length = 0;
  let lengthError = eps;
  let noLength: string | undefined;
  try {
    for (const { part, scale } of parts) {
      const edges = edgesOf(part);
      length += scale * edges.Mass();
      lengthError = Math.max(lengthError, edges.GetEpsilon());
    }
  } catch (error) {
    if (!(error instanceof KernelError)) throw error;
    noLength = error.message;
  }
  const area = BRepGProp.SurfaceProperties(shape, options('area'));
  const noVolume = whyNoVolume(shape, { onProgress: options('checking').onProgress }) ?? whyInvalid;
  const volume = noVolume ? undefined : BRepGProp.VolumeProperties(shape, options('volume'));

  const errorOf = (props: GProps): number => Math.max(eps, props.GetEpsilon());
  const massOf = (props: GProps, factor = 1): number =>
    rounded(factor * props.Mass(), factor * props.Mass() * errorOf(props));
  const main =
    [volume, area].find((props) => props && props.Mass() > 0) ?? (length > 0 && !noLength ? edgesOf(shape) : undefined);
  return {
    counts,
    length: noLength ? null : rounded(length, length * lengthError),
    area: massOf(area),
    volume: volume ? massOf(volume) : null,
    mass: volume ? massOf(volume, density) : null,
    ...(main ? spreadOf(main, errorOf(main), main === volume ? density : 1) : { centre: null, principalMoments: null }),
    centreOf: !main ? null : main === volume ? 'mass' : main === area ? 'area' : 'length',
    ...(noLength && { noLength }),
    noVolume: noVolume ?? null,
    error: Number(Math.max(lengthError, errorOf(area), volume ? errorOf(volume) : 0).toPrecision(2)),
  };
}

/** The centre is right to a share of the body's size, and each moment to a share of the largest. */
function spreadOf(props: GProps, error: number, density: number): Pick<Survey, 'centre' | 'principalMoments'> {
  const { ixx, iyy, izz } = props.PrincipalProperties().Moments();
  const centre = props.CentreOfMass().Coord();
  const centreError = 2 * error * Math.sqrt(Math.abs(izz) / props.Mass()) + 1e-15 * Math.hypot(...centre);
  return {
    centre: centre.map((coordinate) => rounded(coordinate, centreError)),
    principalMoments: [ixx, iyy, izz].map((moment) => rounded(density * moment, density * izz * error)),
  };
}
