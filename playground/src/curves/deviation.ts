// How far a curve strays from its chords, measured by sampling, apart from the kernel's own proof.
import { Vec2d, type BSplineCurve2d, type Pnt2d } from 'tscade';

const SAMPLES = 100;

/** The greatest distance from a curve to its chords, and where it is. */
export interface Deviation {
  readonly distance: number;
  readonly onCurve: Pnt2d;
  readonly onChord: Pnt2d;
}

/** The largest deviation of a curve from the chords between some of its parameters. */
export function largestDeviation(curve: BSplineCurve2d, ends: Float64Array): Deviation {
  let largest = { distance: 0, onCurve: curve.Value(ends[0]), onChord: curve.Value(ends[0]) };
  for (let i = 1; i < ends.length; i++) {
    const start = curve.Value(ends[i - 1]);
    const chord = new Vec2d(start, curve.Value(ends[i]));
    for (let k = 1; k < SAMPLES; k++) {
      const onCurve = curve.Value(ends[i - 1] + ((ends[i] - ends[i - 1]) * k) / SAMPLES);
      const along = new Vec2d(start, onCurve).Dot(chord) / chord.SquareMagnitude() || 0;
      const onChord = start.Translated(chord.Multiplied(Math.min(Math.max(along, 0), 1)));
      const distance = onCurve.Distance(onChord);
      if (distance > largest.distance) largest = { distance, onCurve, onChord };
    }
  }
  return largest;
}

/** The same as lines of code, which leave the distance in `deviation`. */
export const DEVIATION_CODE = [
  '// Check the chords: sample the distance from the curve to each.',
  'const ends = chords.Parameters();',
  'let deviation = 0;',
  'for (let i = 1; i < ends.length; i++) {',
  '  const start = curve.Value(ends[i - 1]);',
  '  const chord = new Vec2d(start, curve.Value(ends[i]));',
  `  for (let k = 1; k < ${SAMPLES}; k++) {`,
  `    const off = new Vec2d(start, curve.Value(ends[i - 1] + ((ends[i] - ends[i - 1]) * k) / ${SAMPLES}));`,
  '    const along = Math.min(Math.max(off.Dot(chord) / chord.SquareMagnitude() || 0, 0), 1);',
  '    deviation = Math.max(deviation, off.Subtracted(chord.Multiplied(along)).Magnitude());',
  '  }',
  '}',
];
