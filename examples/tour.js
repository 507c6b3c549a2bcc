// A first look at the kernel: builds a part, writes it as STEP, reads that back and measures it. Then solves a tangency.
import {
  Ax2,
  BRepGProp,
  BRepPrimAPI,
  Circ2d,
  Circ2d2TanRad,
  Cut,
  GccEnt,
  gp,
  Lin2d,
  MakeFillet,
  Pnt,
  Pnt2d,
  STEPControl,
  TopExp,
} from 'tscade';

const show = (...numbers) => numbers.map((x) => x.toFixed(4)).join('  ');
const row = (name, text) => console.log(`  ${name.padEnd(19)}${text}`);

console.log('A block of 40 × 30 × 10 mm, drilled with a radius of 5, and rounded all over with a radius of 2');
const block = BRepPrimAPI.MakeBox(40, 30, 10);
const drill = BRepPrimAPI.MakeCylinder(new Ax2(new Pnt(20, 15, 0), gp.DZ()), 5, 10);
const drilled = new Cut(block, drill).Shape();
const part = new MakeFillet(drilled, TopExp.MapShapes(drilled, 'edge'), 2).Shape();

const step = STEPControl.Write(part);
const again = STEPControl.Read(step);
const solid = BRepGProp.VolumeProperties(again);
row('as STEP', `${(step.length / 1000).toFixed(1)} kB`);
row('faces read back', TopExp.MapShapes(again, 'face').length);
row('area', show(BRepGProp.SurfaceProperties(again).Mass()));
row('volume', show(solid.Mass()));
row('centre', show(...solid.CentreOfMass().Coord()));
row('mass in steel', `${(solid.Mass() * 7.85e-3).toFixed(1)} g`);

console.log('\nA circle of radius 2, between the floor y = 0 and a boss of radius 5 about (0, 3)');
const floor = new Lin2d(gp.OX2d());
const boss = new Circ2d(new Pnt2d(0, 3), 5);
// The inside of a line is its left, so a circle above the floor is enclosed by it.
const circles = new Circ2d2TanRad(GccEnt.Enclosed(floor), GccEnt.Outside(boss), 2);
for (let i = 1; i <= circles.NbSolutions(); i++) {
  const [centre, contact] = [circles.ThisSolution(i).Location(), circles.Tangency2(i).point];
  row(`solution ${i}`, `centre ${show(...centre.Coord())}, touches the boss at ${show(...contact.Coord())}`);
}
