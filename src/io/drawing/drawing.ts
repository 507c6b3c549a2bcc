// What the writers of drawings share: planar shapes as layers of paths in one plane.
import { addBox, emptyBox, type Box } from '../../bnd/box.js';
import { tightCurveBox } from '../../geom/bounds/tight-box.js';
import type { ConicEvaluator } from '../../geom/evaluators/analytic.js';
import { checkAx2, type Ax2 } from '../../gp/3d/ax2.js';
import type { Ax3 } from '../../gp/3d/ax3.js';
import { chainsOf, edgesOf, wiresOf, type Chain } from '../../planar/profile/chain.js';
import { frameThrough, projectionOnto } from '../../planar/profile/plane.js';
import type { Segment } from '../../planar/profile/segment.js';
import { checkLength, checkOptions, checkPositive, reject } from '../../standard/checks.js';
import { ShapeMap } from '../../topo/shape-map.js';
import { checkShape, Shape, type Edge, type Face, type Wire } from '../../topo/shape.js';
import type { LengthUnit } from '../units.js';

/** A shape with the name of its layer, and its colour as red, green and blue from 0 to 1. */
export interface DrawingLayer {
  readonly shape: Shape;
  readonly name: string;
  readonly color?: readonly [number, number, number];
}

/** How to write a drawing. */
export interface DrawingOptions {
  /** The unit that the shape's numbers are in, which the file states: `'mm'` by default. Nothing is scaled. */
  readonly unit?: LengthUnit;
  /**
   * The drawing's origin and axes, whose XY plane must be parallel to the shape. By default a shape that is level keeps
   * its x and y.
   */
  readonly frame?: Ax2 | Ax3;
  /** How far a curve that the format does not have may be from what stands for it: 1e-4 by default. */
  readonly tolerance?: number;
}

/** Segments of which each starts where the one before it ends. */
export interface Path {
  readonly segments: readonly Segment[];
  readonly isClosed: boolean;
}

/** The wires of a face, or one wire or edge that is in no face. */
export interface Figure {
  readonly paths: readonly Path[];
  readonly isFace: boolean;
}

/** A layer in the plane. It has no name if it was given as a bare shape, and its colour is 0xRRGGBB. */
export interface Layer {
  readonly name: string | undefined;
  readonly color: number | undefined;
  readonly figures: readonly Figure[];
}

/** Layers in the plane, with the box round them all. */
export interface Drawing {
  readonly layers: readonly Layer[];
  readonly box: Readonly<Box>;
  readonly tolerance: number;
}

/** The options that all formats have. */
export const DRAWING_KEYS = ['unit', 'frame', 'tolerance'] as const;

const DEFAULT_TOLERANCE = 1e-4;

/** Checks and flattens what is to be drawn. Throws a `ConstructionError` if it is not in one plane. */
export function drawingOf(content: Shape | readonly DrawingLayer[], options: DrawingOptions): Drawing {
  const { tolerance = DEFAULT_TOLERANCE } = options;
  checkPositive('tolerance', tolerance);
  const given = options.frame === undefined ? undefined : checkAx2('frame', options.frame);
  if (!(content instanceof Shape || Array.isArray(content))) reject('shape', content, 'a Shape or an array of layers');
  const sources =
    content instanceof Shape
      ? [{ shape: content, name: undefined, color: undefined }]
      : Array.from(content, checkLayer);
  const found = frameThrough(
    sources.flatMap(({ shape }) => edgesOf(shape)),
    given?.direction,
  );
  const projection = projectionOnto(given ?? found);
  const layers = sources.map(({ shape, name, color }) => ({ name, color, figures: figuresOf(shape, projection) }));
  const box = emptyBox();
  for (const { paths } of layers.flatMap((layer) => layer.figures)) {
    for (const { segments } of paths)
      for (const { curve, first, last } of segments) addBox(box, tightCurveBox(curve, first, last));
  }
  return { layers, box: box[0] <= box[3] ? box : [0, 0, 0, 0, 0, 0], tolerance };
}

function checkLayer(layer: DrawingLayer, index: number): { shape: Shape; name: string; color: number | undefined } {
  const label = `layers[${index}]`;
  const { shape, name, color } = checkOptions(label, layer, ['shape', 'name', 'color']);
  if (typeof name !== 'string' || name === '') reject(`${label}.name`, name, 'a string that is not empty');
  const bytes =
    color === undefined
      ? undefined
      : Array.from(checkLength(`${label}.color`, color, 3), (share) =>
          typeof share === 'number' && share >= 0 && share <= 1
            ? Math.round(255 * share)
            : reject(`each of ${label}.color`, share, 'from 0 to 1'),
        );
  return { shape: checkShape(`${label}.shape`, shape), name, color: bytes?.reduce((sum, byte) => 256 * sum + byte) };
}

function figuresOf(shape: Shape, projection: readonly number[]): Figure[] {
  const figures: Figure[] = [];
  const seen = new ShapeMap<Shape, true>();
  const pathOf = ({ links, isClosed }: Chain): Path => ({ segments: links.map((link) => link.segment), isClosed });
  const add = (part: Shape): void => {
    const type = part.ShapeType();
    if (seen.has(part)) return;
    seen.set(part, true);
    if (type !== 'face' && type !== 'wire' && type !== 'edge') return part.Children().forEach(add);
    const wires = type === 'face' ? wiresOf(part as Face) : [part as Wire | Edge];
    const paths = wires.flatMap((wire) => chainsOf(wire, projection)).map(pathOf);
    if (paths.length > 0) figures.push({ paths, isFace: type === 'face' });
  };
  add(shape);
  return figures;
}

/** A number in plain decimals, without the last digits, which are rounding. */
export function decimal(value: number): string {
  const rounded = Number(Number(value.toPrecision(15)).toFixed(14));
  return Math.abs(rounded) < 1e-6 && rounded !== 0 ? rounded.toFixed(14).replace(/0+$/, '') : String(rounded);
}

/** The major radius of an ellipse as a vector, the parameter at its end, and the minor radius' share of its length. */
export function axesOf({ frame: f }: ConicEvaluator): { x: number; y: number; at: number; ratio: number } {
  const [ax, ay, bx, by] = [f[3], f[4], f[6], f[7]];
  const at = Math.atan2(2 * (ax * bx + ay * by), ax * ax + ay * ay - bx * bx - by * by) / 2;
  const [x, y] = [ax * Math.cos(at) + bx * Math.sin(at), ay * Math.cos(at) + by * Math.sin(at)];
  return { x, y, at, ratio: Math.min(1, Math.abs(ax * by - ay * bx) / (x * x + y * y)) };
}
