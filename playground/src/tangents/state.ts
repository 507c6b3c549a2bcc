import { choice, number, readNumbers, type Field, type StateOf } from '../shell/fields.js';
import { COLOURS } from '../shell/report.js';
import { asOneOf, figureField, type Figure } from '../sketch/figure.js';
import { CONSTRUCTIONS, type Role } from './constructions.js';

/** The functions of `GccEnt`, with their words. */
export const QUALIFIERS = { Unqualified: 'Any', Outside: 'Outside', Enclosed: 'Enclosed', Enclosing: 'Enclosing' };

/** The name of a function of `GccEnt`. */
export type Qualifier = keyof typeof QUALIFIERS;

/** The names of the arguments. */
export const NAMES = ['a', 'b', 'c'] as const;

/** The number of each solution's colour, no two alike. With none, the solutions take the colours in order. */
const colours: Field<readonly number[]> = {
  initial: [],
  read(text) {
    const numbers = readNumbers(text);
    const isSound = (n: number, i: number): boolean =>
      Number.isInteger(n) && n >= 0 && n < COLOURS && numbers!.indexOf(n) === i;
    return numbers?.every(isSound) ? numbers : undefined;
  },
  write: String,
};

/** The state of the view. */
export const fields = {
  make: choice('Circ2d3Tan', CONSTRUCTIONS),
  a: figureField('circle,-2.7,-0.3,1.2'),
  qa: choice('Unqualified', QUALIFIERS),
  b: figureField('circle,2.7,-0.4,0.9'),
  qb: choice('Unqualified', QUALIFIERS),
  c: figureField('circle,0.2,3.6,0.8'),
  qc: choice('Unqualified', QUALIFIERS),
  radius: number(2, 0.1, 10, 0.1),
  angle: number(30, -180, 180, 1),
  colours,
};

/** The state of the view. */
export type State = StateOf<typeof fields>;

/** An argument as the chosen construction takes it. */
export interface Argument {
  readonly name: (typeof NAMES)[number];
  readonly role: Role;
  readonly figure: Figure;
  /** The qualifiers that it can have. */
  readonly qualifiers: readonly Qualifier[];
  readonly qualifier: Qualifier;
}

/** The arguments of the construction. A kind or qualifier that it cannot take gives way to one that it can. */
export function argumentsOf(state: State): Argument[] {
  const makesLines = state.make.startsWith('Lin');
  return CONSTRUCTIONS[state.make].roles.map((role, i) => {
    const name = NAMES[i];
    const figure = asOneOf(role.kinds, state[name]);
    const qualifiers: Qualifier[] = ['Unqualified'];
    if (role.isTouched && figure.kind !== 'point') {
      qualifiers.push('Outside');
      // A line is never within a circle, and nothing is round a line.
      if (!makesLines) qualifiers.push('Enclosed');
      if (figure.kind === 'circle') qualifiers.push('Enclosing');
    }
    const wanted = state[`q${name}`];
    return { name, role, figure, qualifiers, qualifier: qualifiers.includes(wanted) ? wanted : 'Unqualified' };
  });
}

/** Layouts to start from, as they stand in the address. */
export const EXAMPLES = {
  Apollonius: '',
  Fillet: 'make=Circ2d2TanRad&a=line,-5,-2,2,0&qa=Enclosed&b=circle,0,0,2.5&qb=Outside&radius=1.5',
  Belt: 'make=Lin2d2Tan&a=circle,-3,0,2.5&b=circle,4,1,1.2',
  Triangle: 'a=line,-4,-1,2,0&b=line,-3,-3,1,1.5&c=line,3,-3,-1,1.2',
  None: 'a=circle,0,0,2.5&b=point,-1,0&c=point,4,2',
  Endless: 'make=Circ2d2TanRad&a=line,-3,-2,2,0&b=line,-3,2,2,0',
};
