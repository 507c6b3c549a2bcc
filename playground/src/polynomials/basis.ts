import { HermitJacobi, JacobiPolynomial } from 'tscade';
import { html, type Attributes } from '../shell/dom.js';
import { counted, format, steps } from '../shell/numbers.js';
import { colour, remark, swatch, table } from '../shell/report.js';
import { Plot, spanOf } from './plot.js';
import { heldTerms, type Graphs, type State } from './state.js';

const ROWS = ['values', 'd1', 'd2', 'd3'] as const;
const WORDS = ['Value', 'First derivative', 'Second derivative', 'Third derivative'];

const subscript = (n: number): string => String(n).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);

/** The functions of a basis, or one of their derivatives. `isolate` sets the state's `only`. */
export function basisOf({ family, order, terms, derivative, only, t }: State, isolate: (only: number) => void): Graphs {
  const held = heldTerms(order);
  const degree = held + terms - 1;
  const isHermite = family === 'HermitJacobi';
  const basis = new (isHermite ? HermitJacobi : JacobiPolynomial)(degree, order);
  const at = (u: number): number[] => [...basis.D3(u)[ROWS[derivative]]];

  const values = at(t);
  const ends = isHermite ? held : 0;
  const nameOf = (n: number): string =>
    n < ends
      ? `H${subscript(n)}: f${['', '′', '″'][n % (held / 2)]}(${n < held / 2 ? '−1' : '1'})`
      : `${isHermite ? 'W·' : ''}J${subscript(n - ends)}`;
  // The W·J take the first colours in both bases, so that each keeps its own.
  const colourOf = (n: number): string => colour(n < ends ? terms + n : n - ends);
  const isFaded = (n: number): boolean => only >= 1 && only <= values.length && only !== n + 1;
  const nameButton = (n: number): HTMLElement => {
    const isAlone = only === n + 1;
    const look = { type: 'button', class: 'name', id: `function-${n + 1}`, 'aria-pressed': String(isAlone) };
    const button = html('button', look, swatch(colourOf(n), nameOf(n)));
    button.addEventListener('click', () => isolate(isAlone ? 0 : n + 1));
    return button;
  };
  const weight = `W = (1 − t²)${['', '²', '³'][held / 2 - 1]}`;
  const call = derivative === 0 ? `D0(${t})` : `D${derivative}(${t}).${ROWS[derivative]}`;

  return {
    headline: counted(values.length, 'function'),
    note: isHermite
      ? `Work degree ${degree}. The dashed Hermite functions settle the ends. The W·J, with ${weight}, leave them alone.`
      : `Work degree ${degree}. Times ${weight}, the J are orthonormal on [−1, 1].`,
    details: [
      table(
        ['Function', `${WORDS[derivative]} at ${t}`],
        values.map((value, n) => [nameButton(n), format(value)]),
      ),
      remark('Press a name to single out its curve, and again to see them all.'),
      ...(isHermite ? [] : [remark('The bare J grow fast toward the ends, where the graph cuts them off.')]),
    ],
    code: [
      `const basis = new ${family}(${degree}, '${order}');`,
      `for (const value of basis.${call}) console.log(value);`,
    ],
    draw(area) {
      const ts = steps(-1, 1, 300);
      const rows = ts.map(at);
      const inner = rows.filter((_, i) => isHermite || Math.abs(ts[i]) <= 0.75);
      const span = spanOf(inner.flatMap((row) => row.filter((_, n) => !isFaded(n))));
      const plot = new Plot(area, `${WORDS[derivative]} against t`, [-1, 1], span);
      plot.upright(t, { class: 'given guide faint' });
      const tint = (n: number): Attributes => ({ color: colourOf(n), 'data-faded': isFaded(n) });
      values.forEach((_, n) => {
        const look = { class: n < ends ? 'stroke thin dashed function' : 'stroke function', ...tint(n) };
        plot.curve(
          ts.map((u, i) => [u, rows[i][n]]),
          look,
        );
      });
      values.forEach((value, n) => plot.dot([t, value], 4.5, { class: 'mark', ...tint(n) }));
      return [plot];
    },
  };
}
