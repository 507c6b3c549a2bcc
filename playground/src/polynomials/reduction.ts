import { HermitJacobi, Quadrature } from 'tscade';
import { log } from '../shell/code.js';
import { format, formatAgainst, steps, type XY } from '../shell/numbers.js';
import { colour, figures, heading, remark, swatch } from '../shell/report.js';
import { Plot, spanOf, type Area } from './plot.js';
import { heldTerms, SHAPES, type Graphs, type State } from './state.js';

const DEGREE = 30;
const GAUSS_POINTS = 61;
const SAMPLES = 400;
const TS = steps(-1, 1, SAMPLES);

/** The least error on the graph, as a power of ten. */
const FLOOR = -10;

const [REDUCED, BOUND, ERROR] = [0, 1, 3].map(colour);

/** The coefficients of a shape in a basis. The W·J are orthonormal, so each is an integral. */
function project(basis: HermitJacobi, { shape, order }: State): Float64Array {
  const { nodes, weights } = Quadrature.Gauss(GAUSS_POINTS);
  const coefficients = new Float64Array(DEGREE + 1);
  nodes.forEach((t, i) => {
    const [values, f] = [basis.D0(t), (1 - t * t) ** 3 * SHAPES[shape].at(t)];
    for (let n = heldTerms(order); n <= DEGREE; n++) coefficients[n] += weights[i] * f * values[n];
  });
  return coefficients;
}

const projectionCode = ({ shape, order }: State): string[] => [
  `const f = (t) => (1 - t * t) ** 3 * ${SHAPES[shape].code};`,
  `const basis = new HermitJacobi(${DEGREE}, '${order}');`,
  `const { nodes, weights } = Quadrature.Gauss(${GAUSS_POINTS});`,
  `const c = new Float64Array(${DEGREE + 1});`,
  'nodes.forEach((t, i) => basis.D0(t).forEach((b, n) => (c[n] += weights[i] * f(t) * b)));',
  `c.fill(0, 0, ${heldTerms(order)}); // the Hermite terms: f is flat and 0 at both ends`,
];

/** One graph across the top, and two below it. */
function split({ width, height }: Area): Area[] {
  const [upper, half] = [0.48 * height, width / 2];
  return [
    { x: 0, y: 0, width, height: upper },
    { x: 0, y: upper, width: half, height: height - upper },
    { x: half, y: upper, width: half, height: height - upper },
  ];
}

/** A polynomial cut down to the least degree that a tolerance allows. */
export function reductionOf(state: State): Graphs {
  const { tolerance } = state;
  const basis = new HermitJacobi(DEGREE, state.order);
  const c = project(basis, state);
  const { newDegree, maxError } = basis.ReduceDegree(1, DEGREE, tolerance, c);

  const rows = TS.map((t) => basis.D0(t));
  const past = (degree: number): number[] =>
    rows.map((row) => row.reduce((sum, b, n) => (n > degree ? sum + c[n] * b : sum), 0));
  const largestPast = (degree: number): number => Math.max(...past(degree).map(Math.abs));
  const bound = formatAgainst(tolerance, maxError, 4, 0);
  const [measured, average] = [largestPast(newDegree), basis.AverageError(1, c, newDegree)].map((error) =>
    format(error, 4, 0),
  );

  return {
    headline: `Degree ${DEGREE} → ${newDegree}`,
    note:
      newDegree < DEGREE
        ? `The least degree whose error bound is within ${tolerance}. The ends stay as they were.`
        : `No term can go without an error bound above ${tolerance}.`,
    details: [
      heading(swatch(BOUND, 'Bound')),
      figures({ Tolerance: tolerance, MaxError: bound }),
      heading(swatch(ERROR, 'True error')),
      figures({ Largest: measured, AverageError: average }),
      remark('The bound adds up the greatest size of each dropped term, so the true error never passes it.'),
    ],
    code: [
      ...projectionCode(state),
      `const { newDegree, maxError } = basis.ReduceDegree(1, ${DEGREE}, ${tolerance}, c);`,
      log('newDegree, maxError, basis.AverageError(1, c, newDegree)', newDegree, bound, average),
      'const error = (t) => basis.D0(t).reduce((sum, b, n) => (n > newDegree ? sum + c[n] * b : sum), 0);',
      `const sizes = Array.from({ length: ${SAMPLES + 1} }, (_, i) => Math.abs(error(i / ${SAMPLES / 2} - 1)));`,
      log('Math.max(...sizes)', measured),
    ],
    draw(area) {
      const areas = split(area);
      const [whole, error] = [past(-1), past(newDegree)];
      const along = (values: number[]): XY[] => TS.map((t, i) => [t, values[i]]);

      const shapes = new Plot(areas[0], `Degree ${newDegree}, and degree ${DEGREE} dashed`, [-1, 1], spanOf(whole));
      shapes.curve(along(whole.map((y, i) => y - error[i])), { class: 'stroke bold', color: REDUCED });
      shapes.curve(along(whole), { class: 'given guide' });

      const errors = new Plot(areas[1], 'Error by t', [-1, 1], spanOf([-maxError, maxError]));
      for (const level of [-maxError, maxError]) errors.level(level, { class: 'stroke bound', color: BOUND });
      errors.curve(along(error), { class: 'stroke error', color: ERROR });

      const least = heldTerms(state.order) - 1;
      const degrees = steps(least, DEGREE - 1, DEGREE - 1 - least);
      const point = (degree: number, size: number): XY => [degree, Math.max(Math.log10(size), FLOOR - 1)];
      const decay = new Plot(areas[2], 'Error by degree', [0, DEGREE], [FLOOR, 1], (power) => `1e${power}`);
      decay.level(Math.log10(tolerance), { class: 'given guide faint' });
      decay.curve(
        degrees.map((n) => point(n, largestPast(n))),
        { class: 'stroke', color: ERROR },
      );
      decay.curve(
        degrees.map((n) => point(n, basis.MaxError(1, c, n))),
        { class: 'stroke', color: BOUND },
      );
      decay.dot(point(newDegree, maxError), 5, { class: 'mark', color: BOUND });
      return [shapes, errors, decay];
    },
  };
}
