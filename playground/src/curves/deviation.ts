// How far a curve strays from its chords, measured by sampling, apart from the kernel's own proof.
import { Vec2d, type BSplineCurve2d, type Pnt2d } from 'tscade';
import { clamp } from '../shell/numbers.js';

/** About how many points are sampled on the whole curve, if it has many chords. */
const BUDGET = 20_000;

/** Into how many parts each chord is cut. It is even, as a short arc is farthest from its chord at the middle. */
const samplesFor = (ends: Float64Array): number => 2 * clamp(Math.floor(BUDGET / 2 / ends.length), 2, 50);

/** The greatest distance from a curve to its chords, and where it is. */
export interface Deviation {
  readonly distance: number;
  readonly onCurve: Pnt2d;
  readonly onChord: Pnt2d;
}

/** The largest deviation of a curve from the chords between some of its parameters. */
export function largestDeviation(curve: BSplineCurve2d, ends: Float64Array): Deviation {
  const samples = samplesFor(ends);
  let largest = { distance: 0, onCurve: curve.Value(ends[0]), onChord: curve.Value(ends[0]) };
  for (let i = 1; i < ends.length; i++) {
    const start = curve.Value(ends[i - 1]);
    const chord = new Vec2d(start, curve.Value(ends[i]));
    for (let k = 1; k < samples; k++) {
      const onCurve = curve.Value(ends[i - 1] + ((ends[i] - ends[i - 1]) * k) / samples);
      const along = new Vec2d(start, onCurve).Dot(chord) / chord.SquareMagnitude() || 0;
      const onChord = start.Translated(chord.Multiplied(Math.min(Math.max(along, 0), 1)));
      const distance = onCurve.Distance(onChord);
      if (distance > largest.distance) largest = { distance, onCurve, onChord };
    }
  }
  return largest;
}

/** The same as lines of code, which leave the distance in `deviation`. */
export const deviationCode = (ends: Float64Array): string[] => [
  '// Check the chords: sample the distance from the curve to each.',
  'const ends = chords.Parameters();',
  'let deviation = 0;',
  'for (let i = 1; i < ends.length; i++) {',
  '  const start = curve.Value(ends[i - 1]);',
  '  const chord = new Vec2d(start, curve.Value(ends[i]));',
  `  for (let k = 1; k < ${samplesFor(ends)}; k++) {`,
  `    const off = new Vec2d(start, curve.Value(ends[i - 1] + ((ends[i] - ends[i - 1]) * k) / ${samplesFor(ends)}));`,
  '    const along = Math.min(Math.max(off.Dot(chord) / chord.SquareMagnitude() || 0, 0), 1);',
  '    deviation = Math.max(deviation, off.Subtracted(chord.Multiplied(along)).Magnitude());',
  '  }',
  '}',
];
