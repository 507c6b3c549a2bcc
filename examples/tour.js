// A first look at the kernel: measures a part, solves a fillet and measures a spline.
import { readFileSync } from 'node:fs';
import {
  AbscissaPoint,
  BRepGProp,
  BRepTools,
  BSplineCurve,
  Circ2d,
  Circ2d2TanRad,
  Dir2d,
  GccEnt,
  Lin2d,
  Pnt,
  Pnt2d,
  TopExp,
} from 'tscade';

const show = (...numbers) => numbers.map((x) => x.toFixed(4)).join('  ');
const row = (name, text) => console.log(`  ${name.padEnd(19)}${text}`);

console.log('A part: bracket.brep, in millimetres');
const bracket = BRepTools.Read(readFileSync(new URL('bracket.brep', import.meta.url)));
const solid = BRepGProp.VolumeProperties(bracket);
row('faces', TopExp.MapShapes(bracket, 'face').length);
row('area', show(BRepGProp.SurfaceProperties(bracket).Mass()));
row('volume', show(solid.Mass()));
row('centre', show(...solid.CentreOfMass().Coord()));
row('mass in steel', `${(solid.Mass() * 7.85e-3).toFixed(1)} g`);

console.log('\nA fillet of radius 2, between the floor y = 0 and a boss of radius 5 about (0, 3)');
const floor = new Lin2d(new Pnt2d(0, 0), new Dir2d(1, 0));
const boss = new Circ2d(new Pnt2d(0, 3), 5);
// The inside of a line is its left, so a circle above the floor is enclosed by it.
const fillets = new Circ2d2TanRad(GccEnt.Enclosed(floor), GccEnt.Outside(boss), 2);
for (let i = 1; i <= fillets.NbSolutions(); i++) {
  const [centre, contact] = [fillets.ThisSolution(i).Location(), fillets.Tangency2(i).point];
  row(`solution ${i}`, `centre ${show(...centre.Coord())}, touches the boss at ${show(...contact.Coord())}`);
}

console.log('\nA spline: a quarter of a circle of radius 10');
const arc = new BSplineCurve({
  poles: [new Pnt(10, 0, 0), new Pnt(10, 10, 0), new Pnt(0, 10, 0)],
  weights: [1, Math.SQRT1_2, 1],
  knots: [0, 1],
  multiplicities: [3, 3],
  degree: 2,
});
const length = AbscissaPoint.Length(arc);
const [third] = new AbscissaPoint(arc, length / 3, 0);
row('length', `${length.toFixed(10)}, and 5π is ${(5 * Math.PI).toFixed(10)}`);
row('a third along', show(...third.point.Coord()));
