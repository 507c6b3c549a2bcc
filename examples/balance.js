// Where does a hammer balance? Its head is steel and its handle ash. Lengths are in millimetres, masses in grams.
import { Ax1, Ax2, BRepGProp, Cylinder, Dir, GProps, Pnt, Wedge } from 'tscade';

const [STEEL, ASH] = [7.85e-3, 0.7e-3];
const up = new Dir(0, 0, 1);

const handle = new Cylinder(14, 300).Solid();
const head = new Wedge(new Ax2(new Pnt(-50, -15, 300), up), 100, 30, 30).Solid();

const hammer = new GProps();
hammer.Add(BRepGProp.VolumeProperties(handle), ASH);
hammer.Add(BRepGProp.VolumeProperties(head), STEEL);

// A blow at the centre of percussion, I / (m·d) from the wrist, does not jar the hand.
const wrist = new Ax1(new Pnt(0, 0, 0), new Dir(0, 1, 0));
const balance = hammer.CentreOfMass().Z();
const percussion = hammer.MomentOfInertia(wrist) / (hammer.Mass() * balance);

console.log(`mass ${hammer.Mass().toFixed(1)} g`);
console.log(`balances ${balance.toFixed(1)} mm from the end of the handle`);
console.log(`strikes best at ${percussion.toFixed(1)} mm`);
