import { AbscissaPoint, UniformAbscissa, UniformDeflection, type BSplineCurve2d } from 'tscade';
import { log } from '../shell/code.js';
import { group, toggle } from '../shell/controls.js';
import { flag, magnitude, points, whole, type StateOf } from '../shell/fields.js';
import { slider } from '../shell/number-controls.js';
import { counted, format, formatAgainst } from '../shell/numbers.js';
import { colour, figures, heading, remark, swatch } from '../shell/report.js';
import { defineView } from '../shell/view.js';
import type { Pen } from '../sketch/pen.js';
import { PointList } from '../sketch/point-list.js';
import { Sketch, type Scene, type Study } from '../sketch/sketch.js';
import { deviationCode, largestDeviation } from './deviation.js';
import { indexFor, samplesOf, splineOf } from './spline.js';

// prettier-ignore
const POLES = [[-7, -3], [-6, 4], [-1, 4.5], [-2, -4], [4, -4.5], [2, 3], [7, 3]] as const;

const fields = {
  poles: points(POLES, 2, 30),
  degree: whole(3, 1, 7),
  closed: flag(false),
  spacing: flag(true),
  count: whole(16, 2, 100),
  chords: flag(true),
  deflection: magnitude(0.25, 0.001, 1),
};

type State = StateOf<typeof fields>;

const [CURVE, CHORDS, SPACING, WORST] = [0, 1, 2, 3].map(colour);

/** One of the things that are worked out on the curve. */
interface Part {
  /** Its main figure, for the note that stays with the picture. */
  readonly summary: string;
  readonly details: Node[];
  readonly code: string[];
  draw(pen: Pen): void;
}

function spacingOf(curve: BSplineCurve2d, { count }: State): Part {
  const row = new UniformAbscissa(curve, { count });
  const step = format(row.Abscissa());
  return {
    summary: `The points are ${format(row.Abscissa(), 4)} apart.`,
    details: [heading(swatch(SPACING, 'Equal spacing')), figures({ Points: count, 'Arc between points': step })],
    code: [`const spaced = new UniformAbscissa(curve, { count: ${count} });`, log('spaced.Abscissa()', step)],
    draw(pen) {
      for (const { point } of row) pen.dot(point.Coord(), 4, { class: 'mark spaced', color: SPACING });
    },
  };
}

function chordsOf(curve: BSplineCurve2d, { deflection }: State): Part {
  const row = new UniformDeflection(curve, deflection);
  const corners = Array.from(row, ({ point }) => point.Coord());
  const ends = row.Parameters();
  const { distance, onCurve, onChord } = largestDeviation(curve, ends);
  const deviation = formatAgainst(deflection, distance, 3);
  return {
    summary: `It takes ${counted(corners.length - 1, 'chord')}.`,
    details: [
      heading(swatch(CHORDS, 'Chords')),
      figures({ Chords: corners.length - 1, 'Deflection allowed': deflection, 'Largest deviation': deviation }),
      remark('No point of the curve is farther from its chord than the deflection. The ring marks the farthest.'),
    ],
    code: [
      `const chords = new UniformDeflection(curve, ${deflection});`,
      log('chords.NbPoints() - 1', corners.length - 1),
      '',
      ...deviationCode(ends),
      log('deviation', deviation),
    ],
    draw(pen) {
      pen.polyline(corners, { class: 'stroke thin chords', color: CHORDS });
      pen.dots(corners, 2.5, { stroke: CHORDS });
      if (deviation === '0') return;
      pen.polyline([onCurve.Coord(), onChord.Coord()], { class: 'stroke', color: WORST });
      pen.dot(onCurve.Coord(), 14, { class: 'stroke thin', color: WORST });
    },
  };
}

function study(state: State, poles: PointList): Study & Pick<Scene, 'add'> {
  const { curve, code } = splineOf(state.poles, state.degree, state.closed);
  const length = format(AbscissaPoint.Length(curve), 10);
  const hasLength = length !== '0';
  const parts = [state.spacing && spacingOf, state.chords && chordsOf].flatMap((partOf) =>
    partOf && hasLength ? partOf(curve, state) : [],
  );
  const spans = curve.NbKnots() - 1;
  const lowered = curve.Degree() < state.degree ? `, the most that ${state.poles.length} poles allow` : '';
  const kind = `A B-spline of ${counted(spans, 'span')} and degree ${curve.Degree()}${lowered}.`;
  return {
    headline: `Length ${length}`,
    note: hasLength
      ? [kind, ...parts.map((part) => part.summary)].join(' ')
      : 'All the poles are in one place, so there is nothing to divide.',
    tone: hasLength ? undefined : 'notice',
    details: parts.flatMap((part) => part.details),
    code: [...poles.code(), ...code, log('AbscissaPoint.Length(curve)', length), ...parts.flatMap((part) => part.code)],
    draw(pen) {
      pen.polyline(state.closed ? [...state.poles, state.poles[0]] : state.poles, { class: 'given guide faint' });
      pen.polyline(
        samplesOf(curve).map((u) => curve.Value(u).Coord()),
        { class: 'stroke bold', color: CURVE },
      );
      for (const part of parts.toReversed()) part.draw(pen);
    },
    add: (at) => poles.add(at, indexFor(curve, at)),
  };
}

/** A spline with its length, its equal spacing and its chords. */
export const view = defineView<State>(
  'Measure a spline, walk along it in equal steps, and replace it by as few chords as a tolerance allows.',
  fields,
  (page, store) => {
    const poles = new PointList('pole', store.bind('poles'), fields.poles);
    page.controls.append(
      group(
        'Spline',
        slider('Degree', store.bind('degree'), fields.degree),
        toggle('Closed', store.bind('closed')),
        ...poles.controls(),
      ),
      group(
        'UniformAbscissa',
        toggle('Equal spacing', store.bind('spacing')),
        slider('Points', store.bind('count'), fields.count),
      ),
      group(
        'UniformDeflection',
        toggle('Chords', store.bind('chords')),
        slider('Deflection', store.bind('deflection'), fields.deflection),
      ),
    );
    page.hint('Drag a pole. Tap to add, double-tap to remove.');
    const sketch = new Sketch(page);
    store.watch((state) => {
      const found = study(state, poles);
      page.show(found);
      sketch.show({ handles: poles.handles(), draw: found.draw, add: found.add });
    });
  },
);
