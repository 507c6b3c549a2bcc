// The length of a belt round two pulleys, open and crossed, and how much of each pulley it grips.
import { Circ2d, GccEnt, Lin2d2Tan, Pnt2d } from 'tscade';

const TURN = 2 * Math.PI;
const motor = new Circ2d(new Pnt2d(0, 0), 40);
const drum = new Circ2d(new Pnt2d(300, 0), 100);

// A belt that goes counter-clockwise round a pulley has it on its left, and so encloses it.
const left = GccEnt.Enclosing;
const right = GccEnt.Outside;

/** A belt past qualified pulleys in turn: a straight run from each to the next, and an arc on each. */
function belt(...pulleys) {
  const runs = pulleys.map((pulley, i) => new Lin2d2Tan(pulley, pulleys[(i + 1) % pulleys.length]));
  const wraps = pulleys.map((pulley, i) => {
    const turn = runs[i].Tangency1(1).parArg - runs.at(i - 1).Tangency2(1).parArg;
    return ((pulley.IsEnclosing() ? turn : -turn) + TURN) % TURN;
  });
  // A run starts where it leaves one pulley, so its parameter at the next is its length.
  const lengths = runs.map((run, i) => run.Tangency2(1).parSol + wraps[i] * pulleys[i].Qualified().Radius());
  return { length: lengths.reduce((a, b) => a + b), wraps };
}

export const belts = { open: belt(left(motor), left(drum)), crossed: belt(left(motor), right(drum)) };

for (const [name, { length, wraps }] of Object.entries(belts)) {
  const [onMotor, onDrum] = wraps.map((wrap) => ((360 * wrap) / TURN).toFixed(1));
  console.log(`${name} belt: ${length.toFixed(2)} mm, ${onMotor}° round the motor and ${onDrum}° round the drum`);
}
