// Pieces of a tile with what bounds their points and normals. They are halved on demand, so they form a tree.
import type { Box } from '../../../bnd/box.js';
import { surfaceBox } from '../../../geom/bounds/boxes.js';
import type { DirectionCone } from '../../../geom/bounds/cone.js';
import { normalCone } from '../../../geom/bounds/tangent-cones.js';
import type { Bounds, ParametricDirection } from '../../../geom/evaluators/surface-evaluator.js';
import { norm } from '../../../gp/numbers.js';
import type { Xyz } from '../../curve-part.js';
import { between, unit, xyzAt } from '../vectors.js';
import type { IsoLine, Tile } from './tile.js';

/** A cell is halved across its greater side, by length times turn. The turn counts as this at least. */
const LEAST_TURN = 0.15;

const jet = /* @__PURE__ */ new Float64Array(9);

/** A piece of a surface: its points are within a radius of one of them, and its normals within a cone. */
export interface Piece {
  readonly centre: Xyz;
  readonly radius: number;
  normals(): DirectionCone;
}

/** A rectangle of a tile. */
export class Cell implements Piece {
  readonly box: Readonly<Box>;
  /** The parameters of the centre. */
  readonly u: number = NaN;
  readonly v: number = NaN;
  readonly centre: Xyz;
  readonly radius: number = NaN;
  private cone: DirectionCone | undefined = undefined;
  private parts: readonly [Cell, Cell] | undefined = undefined;
  private uOrV: ParametricDirection = 0;
  private line: IsoLine | undefined = undefined;

  constructor(
    readonly tile: Tile,
    readonly bounds: Bounds,
  ) {
    const { form } = tile.operand;
    const box = (this.box = surfaceBox(form, bounds));
    this.u = (bounds.u1 + bounds.u2) / 2;
    this.v = (bounds.v1 + bounds.v2) / 2;
    form.evaluate(this.u, this.v, 0, jet);
    this.centre = xyzAt(jet);
    const reach = (i: number): number => Math.max(jet[i] - box[i], box[i + 3] - jet[i]);
    this.radius = norm(reach(0), reach(1), reach(2));
  }

  normals(): DirectionCone {
    return (this.cone ??= normalCone(this.tile.operand.form, this.bounds));
  }

  /** The knots of u or v that are inside. */
  knots(uOrV: ParametricDirection): number[] {
    const { u1, u2, v1, v2 } = this.bounds;
    return this.tile.knots[uOrV].filter((knot) => (uOrV === 0 ? knot > u1 && knot < u2 : knot > v1 && knot < v2));
  }

  /** Two halves, cut at a knot if there is one. */
  halves(): readonly [Cell, Cell] {
    if (this.parts) return this.parts;
    const { tile, bounds } = this;
    this.uOrV = this.coarseness(0) >= this.coarseness(1) ? 0 : 1;
    const knots = this.knots(this.uOrV);
    const level = knots[knots.length >> 1] ?? (this.uOrV === 0 ? this.u : this.v);
    const [first, second] = this.uOrV === 0 ? [{ u2: level }, { u1: level }] : [{ v2: level }, { v1: level }];
    return (this.parts = [new Cell(tile, { ...bounds, ...first }), new Cell(tile, { ...bounds, ...second })]);
  }

  /** The line between the halves. */
  cut(): IsoLine {
    const { u2, v2 } = this.halves()[0].bounds;
    return (this.line ??= this.tile.isoLine(this.uOrV, this.uOrV === 0 ? u2 : v2, this.bounds));
  }

  /** The length of the middle line along one parameter, weighted by how far both tangents turn on it. */
  private coarseness(uOrV: ParametricDirection): number {
    const { u1, u2, v1, v2 } = this.bounds;
    let [length, turn] = [0, LEAST_TURN];
    let before: Xyz[] | undefined;
    for (const share of [0.02, 0.35, 0.65, 0.98]) {
      const [u, v] = uOrV === 0 ? [u1 + share * (u2 - u1), this.v] : [this.u, v1 + share * (v2 - v1)];
      this.tile.operand.form.evaluate(u, v, 1, jet);
      const now = [xyzAt(jet), unit(xyzAt(jet, 3)), unit(xyzAt(jet, 6))];
      if (before) {
        length += between(now[0], before[0]);
        turn += between(now[1], before[1]) + between(now[2], before[2]) || 0;
      }
      before = now;
    }
    return length * turn;
  }
}
