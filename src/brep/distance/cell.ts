// An edge or a face, halved on demand into ever flatter parts.
import { diagonalOf, type Box } from '../../bnd/box.js';
import { curveBox, product, surfaceBox, UNMOVED } from '../../geom/bounds/boxes.js';
import { mappedCone, type DirectionCone } from '../../geom/bounds/cone.js';
import { normalCone, tangentCone } from '../../geom/bounds/tangent-cones.js';
import { cutOf } from '../../geom/bounds/tight-box.js';
import { mapInPlace } from '../../geom/evaluators/mapped.js';
import { isRegular, type Bounds, type ParametricDirection } from '../../geom/evaluators/surface-evaluator.js';
import { cross, unit } from './vectors.js';
import { distanceOf } from '../../extrema/minimum.js';
import { P_CONFUSION } from '../../standard/precision.js';
import type { EdgeElement, FaceElement } from '../classify/elements.js';

/** The half angle of the cone of tangents or normals up to which a cell is gentle. */
const GENTLE = 0.2;

/** How often a piece of one formula is halved for each parameter before it counts as gentle anyhow, as at a pole. */
const MAX_HALVINGS = 5;

/** One way of halving is chosen for the bend, if its halves bend this share of what the other's do at most. */
const CLEARLY_LESS = 0.75;

/** A rotation of space as a 3×4 matrix, with a cell's box in it. */
export interface Frame {
  readonly matrix: readonly number[];
  readonly box: Readonly<Box>;
}

const jet = /* @__PURE__ */ new Float64Array(18);

/** A rectangle of a face's stored (u, v), or a range of an edge's parameter as u, with v = 0. */
export class Cell {
  readonly box: Readonly<Box>;
  readonly size: number;
  /** Holds the tangents of an edge, or the normals of a face. */
  readonly cone: DirectionCone;
  /** Whether it is of one formula and bends little, so that a descent from its middle finds its way. */
  readonly isGentle: boolean;
  /** Whether a corner or a crease may be in it or on its border. The distance need not be stationary there. */
  readonly isCreased: boolean;
  /** The bounds of the whole edge or face. */
  readonly whole: Bounds;
  private readonly breaks: readonly [number[], number[]];
  private knownHalves: readonly Cell[] | undefined = undefined;
  private knownFrame: Frame | undefined = undefined;

  /**
   * @param halvings - How often it has been halved since it was of one formula.
   * @param isTrimmed - Whether the face's boundary may run through it.
   */
  constructor(
    readonly element: EdgeElement | FaceElement,
    readonly bounds: Bounds,
    parent?: Cell,
    private readonly halvings = 0,
    readonly isTrimmed = element.kind === 'face',
  ) {
    const { u1, u2, v1, v2 } = bounds;
    const whole = (this.whole = parent?.whole ?? bounds);
    const [du, dv] = [P_CONFUSION * (u2 - u1), P_CONFUSION * (v2 - v1)];
    this.box = this.boxIn(UNMOVED);
    this.size = diagonalOf(this.box);
    this.cone = coneIn(element, bounds);
    this.breaks = [breaksOf(element, 0, u1 + du, u2 - du, Infinity), breaksOf(element, 1, v1 + dv, v2 - dv, Infinity)];
    const isWorn = halvings >= MAX_HALVINGS * (element.kind === 'face' ? 2 : 1);
    this.isGentle = this.isOnePiece() && (this.cone.angle <= GENTLE || isWorn);
    this.isCreased =
      (parent?.isCreased ?? true) &&
      (breaksOf(element, 0, Math.max(u1 - du, whole.u1), Math.min(u2 + du, whole.u2), 1).length > 0 ||
        breaksOf(element, 1, Math.max(v1 - dv, whole.v1), Math.min(v2 + dv, whole.v2), 1).length > 0);
  }

  /** Whether it is a part of a line or of a plane. */
  isFlat(): boolean {
    const { element } = this;
    return element.kind === 'edge' ? element.part.curve.type === 'line' : element.form.type === 'plane';
  }

  /** Its bounds, widened by half each way within the whole. A descent cannot cross a crease, so there they stay. */
  surroundings(): Bounds {
    if (this.isCreased) return this.bounds;
    const { bounds: { u1, u2, v1, v2 }, whole } = this; // prettier-ignore
    const [du, dv] = [(u2 - u1) / 2, (v2 - v1) / 2];
    return {
      u1: Math.max(u1 - du, whole.u1),
      u2: Math.min(u2 + du, whole.u2),
      v1: Math.max(v1 - dv, whole.v1),
      v2: Math.min(v2 + dv, whole.v2),
    };
  }

  /** Writes the point in space and its derivatives up to the second, as a surface does. */
  evaluate(u: number, v: number, out: Float64Array): void {
    const { element } = this;
    if (element.kind === 'face') {
      element.form.evaluate(u, v, 2, out);
      if (element.matrix !== UNMOVED) mapInPlace(element.matrix, out, 5);
    } else {
      element.part.curve.evaluate(u, 2, out, this.isCreased ? (this.bounds.u1 + this.bounds.u2) / 2 : u);
      out.copyWithin(9, 6, 9).fill(0, 6, 9).fill(0, 12, 18);
    }
  }

  /** A box that holds it under a matrix. */
  boxIn(matrix: readonly number[]): Box {
    const { element, bounds } = this;
    return element.kind === 'edge'
      ? curveBox(element.part.curve, bounds.u1, bounds.u2, matrix)
      : surfaceBox(element.form, bounds, element.matrix === UNMOVED ? matrix : product(matrix, element.matrix));
  }

  /** The frame of a face's cell, with z along its middle normal. In it, the box is thin as the square of the size. */
  frame(): Frame {
    if (this.knownFrame) return this.knownFrame;
    const { u1, u2, v1, v2 } = this.bounds;
    this.evaluate((u1 + u2) / 2, (v1 + v2) / 2, jet);
    if (!isRegular(jet)) return (this.knownFrame = { matrix: UNMOVED, box: this.box });
    const x = unit(jet.subarray(3, 6));
    const z = unit(cross(x, jet.subarray(6, 9)));
    const matrix = [...x, 0, ...cross(z, x), 0, ...z, 0];
    return (this.knownFrame = { matrix, box: this.boxIn(matrix) });
  }

  /** Its halves, but one that is outside the face. */
  halves(): readonly Cell[] {
    if (this.knownHalves) return this.knownHalves;
    const { element } = this;
    const halvings = this.isOnePiece() ? this.halvings + 1 : 0;
    return (this.knownHalves = this.cut(this.wayToCut()).flatMap((half) => {
      const { u1, u2, v1, v2 } = half;
      const state =
        element.kind === 'face' && this.isTrimmed
          ? element.domain.classify((u1 + u2) / 2, (v1 + v2) / 2, [(u2 - u1) / 2, (v2 - v1) / 2])
          : 'in';
      return state === 'out' ? [] : new Cell(element, half, this, halvings, state === 'on');
    }));
  }

  private isOnePiece(): boolean {
    return this.breaks[0].length + this.breaks[1].length === 0;
  }

  private cut(uOrV: ParametricDirection): Bounds[] {
    const { u1, u2, v1, v2 } = this.bounds;
    const at = uOrV === 0 ? cutOf(u1, u2, this.breaks[0]) : cutOf(v1, v2, this.breaks[1]);
    if (Number.isNaN(at)) return [];
    // prettier-ignore
    return uOrV === 0 ? [{ u1, u2: at, v1, v2 }, { u1: at, u2, v1, v2 }] : [{ u1, u2, v1, v2: at }, { u1, u2, v1: at, v2 }];
  }

  /** Across knots first, then across the bend, and then across the longer side. */
  private wayToCut(): ParametricDirection {
    const { element, breaks } = this;
    if (element.kind === 'edge') return 0;
    if (breaks[0].length > 0 !== breaks[1].length > 0) return breaks[0].length > 0 ? 0 : 1;
    const { u1, u2, v1, v2 } = this.bounds;
    if (!this.isGentle && this.isOnePiece()) {
      const bendOf = (uOrV: ParametricDirection): number =>
        this.cut(uOrV).reduce((sum, half) => sum + coneIn(element, half).angle, 0);
      const [inU, inV] = [bendOf(0), bendOf(1)];
      if (Math.min(inU, inV) < CLEARLY_LESS * Math.max(inU, inV)) return inU < inV ? 0 : 1;
      return element.isRuled() && element.form.type !== 'plane' ? 0 : this.halvings % 2 === 0 ? 0 : 1;
    }
    const [u, v] = [(u1 + u2) / 2, (v1 + v2) / 2];
    const middle = element.pointAt(u, v);
    const reach = (s: number, t: number): number => distanceOf(middle, element.pointAt(s, t));
    return reach(u1, v) + reach(u2, v) >= reach(u, v1) + reach(u, v2) ? 0 : 1;
  }
}

function coneIn(element: EdgeElement | FaceElement, bounds: Bounds): DirectionCone {
  if (element.kind === 'edge') return tangentCone(element.part.curve, bounds.u1, bounds.u2);
  const cone = normalCone(element.form, bounds);
  return element.matrix === UNMOVED ? cone : mappedCone(cone, element.matrix);
}

function breaksOf(
  element: EdgeElement | FaceElement,
  uOrV: ParametricDirection,
  first: number,
  last: number,
  order: number,
): number[] {
  if (element.kind === 'face') return element.form.breaks(uOrV, first, last, order);
  return uOrV === 0 ? element.part.curve.breaks(first, last, order) : [];
}
