// Mills round an elliptic boss at a constant feed. The path of the cutter's centre is given in the two forms that
// machines take: straight moves within a tolerance, and one position for each tick of the servo.
import {
  AbscissaPoint,
  Ax2d,
  Dir2d,
  Ellipse2d,
  OffsetCurve2d,
  Pnt2d,
  UniformAbscissa,
  UniformDeflection,
} from 'tscade';

const CUTTER_RADIUS = 3; // mm
const TOLERANCE = 0.01; // mm
const FEED = 1200; // mm/min
const TICK = 0.004; // s

const boss = new Ellipse2d(new Ax2d(new Pnt2d(0, 0), new Dir2d(1, 0)), 40, 15);
const path = new OffsetCurve2d(boss, CUTTER_RADIUS);
const length = AbscissaPoint.Length(path);

// G-code wants few moves: long ones on the flanks, short ones round the tips.
const toWords = ({ point }) => `X${point.X().toFixed(4)} Y${point.Y().toFixed(4)}`;
const [start, ...moves] = [...new UniformDeflection(path, TOLERANCE)].map(toWords);
export const program = [`G0 ${start}`, `F${FEED}`, ...moves.map((words) => `G1 ${words}`)];

// A servo wants the same distance in every tick, which equal steps of the parameter do not give.
const ticks = new UniformAbscissa(path, { step: (FEED / 60) * TICK });
export const setpoints = ticks.Coordinates();

// Where the cutter is at a given time.
const { point } = new AbscissaPoint(path, (FEED / 60) * 5, 0).ThisSolution(1);

console.log(`${length.toFixed(3)} mm in ${((60 * length) / FEED).toFixed(2)} s`);
console.log(`${moves.length} moves, or ${ticks.NbPoints()} setpoints`);
console.log(`after 5 s: ${toWords({ point })}`);
console.log([...program.slice(0, 5), '…'].join('\n'));
