// Checks a bore against its drawing, from the points at which a measuring machine's probe stopped in it.
import { Circ2dFit, Pnt2d } from 'tscade';

const drawing = { centre: new Pnt2d(120, 45), diameter: 25, sizeTolerance: 0.021, positionTolerance: 0.05 };
const BALL_DIAMETER = 4;

// Made-up readings of the ball's centre, as x, y in mm. A keyway keeps the probe from a quarter of the bore.
// prettier-ignore
export const readings = [
  130.518, 44.992,  127.439, 52.419,  120.012, 55.498,  112.585, 52.419,
  109.506, 44.992,  112.584, 37.564,  120.012, 34.488,
];

const fit = new Circ2dFit(readings);
if (!fit.IsDone()) throw new Error(`the readings give no circle: ${fit.Status()}`);

// The ball's centre stays one ball radius short of the wall.
export const diameter = 2 * fit.Value().Radius() + BALL_DIAMETER;
export const centre = fit.Value().Location();
// A position tolerance is the diameter of the zone in which the centre must lie.
const position = 2 * centre.Distance(drawing.centre);

const oversize = diameter - drawing.diameter;
const verdict = (isGood) => (isGood ? 'in tolerance' : 'OUT OF TOLERANCE');
console.log(`diameter ${diameter.toFixed(3)} mm, ${verdict(oversize >= 0 && oversize <= drawing.sizeTolerance)}`);
console.log(`position ${position.toFixed(3)} mm, ${verdict(position <= drawing.positionTolerance)}`);
console.log(
  `residuals: RMS ${(1000 * fit.RmsResidual()).toFixed(1)} µm, largest ${(1000 * fit.MaxResidual()).toFixed(1)} µm`,
);
