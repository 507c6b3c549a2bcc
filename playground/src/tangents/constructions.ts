// The constructions on offer, and what each takes.
import {
  Circ2d2TanOn,
  Circ2d2TanRad,
  Circ2d3Tan,
  Circ2dTanCen,
  Circ2dTanOnRad,
  Lin2d2Tan,
  Lin2dTanObl,
  Lin2dTanPar,
  Lin2dTanPer,
  type Circ2d,
  type Construction,
  type Lin2d,
  type Solutions,
  type Tangency,
} from 'tscade';
import type { Kind } from '../sketch/figure.js';

/** What an argument is to a construction. */
export interface Role {
  readonly title: string;
  readonly kinds: readonly Kind[];
  /** Whether the solutions touch it, so that it takes a qualifier. */
  readonly isTouched: boolean;
}

/** Any solved construction. It has a `Tangency` for each argument that is touched. */
export type Solved = Solutions<Circ2d | Lin2d> &
  Pick<Construction<Circ2d>, 'BranchKey' | 'Tangency1'> &
  Partial<Record<`Tangency${2 | 3}`, (index: number) => Tangency>>;

/** How to call a construction. */
export interface Recipe {
  readonly title: string;
  readonly Class: new (...args: never[]) => Solved;
  readonly roles: readonly Role[];
  /** The number that follows the geometry. */
  readonly last?: 'radius' | 'angle';
}

const touched: Role = { title: 'touched', kinds: ['circle', 'line', 'point'], isTouched: true };
const round: Role = { ...touched, kinds: ['circle', 'point'] };
const on: Role = { title: 'holds the centre', kinds: ['line', 'circle'], isTouched: false };
const centre: Role = { title: 'the centre', kinds: ['point'], isTouched: false };
const reference: Role = { title: 'gives the direction', kinds: ['line'], isTouched: false };
const crossed: Role = { ...on, title: 'crossed' };

const recipes = {
  Circ2d3Tan: { title: 'Circle: three tangents', Class: Circ2d3Tan, roles: [touched, touched, touched] },
  Circ2d2TanRad: {
    title: 'Circle: two tangents, radius',
    Class: Circ2d2TanRad,
    roles: [touched, touched],
    last: 'radius',
  },
  Circ2d2TanOn: { title: 'Circle: two tangents, centre on', Class: Circ2d2TanOn, roles: [touched, touched, on] },
  Circ2dTanOnRad: {
    title: 'Circle: tangent, centre on, radius',
    Class: Circ2dTanOnRad,
    roles: [touched, on],
    last: 'radius',
  },
  Circ2dTanCen: { title: 'Circle: tangent, centre', Class: Circ2dTanCen, roles: [touched, centre] },
  Lin2d2Tan: { title: 'Line: two tangents', Class: Lin2d2Tan, roles: [round, round] },
  Lin2dTanPar: { title: 'Line: tangent, parallel', Class: Lin2dTanPar, roles: [round, reference] },
  Lin2dTanPer: { title: 'Line: tangent, perpendicular', Class: Lin2dTanPer, roles: [round, crossed] },
  Lin2dTanObl: { title: 'Line: tangent, at an angle', Class: Lin2dTanObl, roles: [round, reference], last: 'angle' },
} satisfies Record<string, Recipe>;

/** The constructions, by the names of their classes. */
export const CONSTRUCTIONS: Record<keyof typeof recipes, Recipe> = recipes;
