import { Circ2d, type Lin2d, type Pnt2d } from 'tscade';
import { log } from '../shell/code.js';
import { counted, fixed } from '../shell/numbers.js';
import { colour, remark, swatch, table, type Report } from '../shell/report.js';
import { declaration } from '../sketch/figure.js';
import type { Study } from '../sketch/sketch.js';
import { coloursOf } from './colours.js';
import { construct, hasSteadyKeys } from './construct.js';
import type { Solved } from './constructions.js';
import { argumentsOf, type Argument, type State } from './state.js';

const KEYS = 'A branch key has a letter for each argument touched: o outside, i enclosed or enclosing, p a point.';
const STEADY = 'It stays with its solution while you drag, and so does the colour.';
const UNSTEADY = 'With the centre on a circle its digit can change while you drag. The colour stays with the solution.';

/** The columns of the table of solutions, and the code that prints them. */
const COLUMNS = {
  circle: {
    heads: ['Branch', 'Centre x', 'Centre y', 'Radius'],
    code: '...circle.Location().Coord(), circle.Radius()',
  },
  line: { heads: ['Branch', 'x', 'y', 'dx', 'dy'], code: '...line.Location().Coord(), ...line.Direction().Coord()' },
};

function numbersOf(solution: Circ2d | Lin2d): number[] {
  const rest = solution instanceof Circ2d ? [solution.Radius()] : solution.Direction().Coord();
  return [...solution.Location().Coord(), ...rest];
}

function contactsOf(found: Solved, index: number): Pnt2d[] {
  const tangencies = [found.Tangency1(index), found.Tangency2?.(index), found.Tangency3?.(index)];
  return tangencies.flatMap((tangency) => tangency?.point ?? []);
}

function verdict(found: Solved, noun: string, given: readonly Argument[]): Omit<Report, 'code'> {
  if (!found.IsDone()) {
    const note = `A whole family of ${noun}s fits, so there is no list to give. Move one argument to break the tie.`;
    return { headline: 'Infinitely many solutions', note, tone: 'notice' };
  }
  if (found.NbSolutions() === 0) {
    const loosen = given.some(({ qualifier }) => qualifier !== 'Unqualified') ? ', or loosen a qualifier' : '';
    return {
      headline: 'No solution',
      note: `No ${noun} meets these conditions. Move something${loosen}.`,
      tone: 'notice',
    };
  }
  return { headline: counted(found.NbSolutions(), 'solution'), note: 'The dots are the points of tangency.' };
}

/** Runs the chosen construction. */
export function solve(state: State): Study {
  const noun = state.make.startsWith('Lin') ? 'line' : 'circle';
  const given = argumentsOf(state);
  const { found, call } = construct(state);
  const solutions = found.IsDone() ? [...found] : [];
  const keys = solutions.map((_, i) => found.BranchKey(i + 1));
  const colours = coloursOf(state, keys.length).map(colour);

  const rows = solutions.map((solution, i) => [swatch(colours[i], keys[i]), ...numbersOf(solution).map(fixed)]);
  const listing = [
    'for (let i = 1; i <= found.NbSolutions(); i++) {',
    `  const ${noun} = found.ThisSolution(i); // touches a at found.Tangency1(i).point`,
    `  console.log(found.BranchKey(i), ${COLUMNS[noun].code});`,
    '}',
  ];
  return {
    ...verdict(found, noun, given),
    details:
      rows.length > 0
        ? [table(COLUMNS[noun].heads, rows), remark(`${KEYS} ${hasSteadyKeys(state) ? STEADY : UNSTEADY}`)]
        : [],
    code: [
      ...given.map(({ name, figure }) => declaration(name, figure)),
      `const found = ${call};`,
      found.IsDone() ? log('found.NbSolutions()', solutions.length) : log('found.Status()', found.Status()),
      ...(rows.length > 0 ? listing : []),
    ],
    draw(pen) {
      solutions.forEach((solution, i) => {
        const look = { class: 'stroke solution', color: colours[i], 'data-branch': keys[i] };
        if (solution instanceof Circ2d) pen.circle(solution, look);
        else pen.line(solution, look);
      });
      solutions.forEach((_, i) => {
        const look = { class: 'mark contact', color: colours[i] };
        for (const point of contactsOf(found, i + 1)) pen.dot(point.Coord(), 4, look);
      });
    },
  };
}
