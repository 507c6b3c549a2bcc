// The bottle of OCCT's tutorial, from its profile to a STEP file. The comments name the classes that OCCT would use.
// Run it with a file name to save the STEP file.
import { renameSync, writeFileSync } from 'node:fs';
import {
  Ax2,
  Ax2d,
  BRepBuilderAPI,
  BRepGProp,
  BRepPrimAPI,
  BRepTool,
  CylindricalSurface,
  Dir2d,
  Ellipse2d,
  Fuse,
  GC,
  GCE2d,
  gp,
  MakeFillet,
  MakeThickSolid,
  Pnt,
  Pnt2d,
  Sewing,
  STEPControl,
  ThruSections,
  TopExp,
  TrimmedCurve2d,
  Trsf,
  Vec,
} from 'tscade';

const { MakeCompound, MakeEdge, MakeFace, MakeSolid, MakeWire, Transform } = BRepBuilderAPI;

const WIDTH = 50; // mm
const HEIGHT = 70;
const THICKNESS = 30;

// Half of the profile: two segments and an arc. GC_MakeSegment, GC_MakeArcOfCircle, BRepBuilderAPI_MakeWire.
const [p1, p2, p3, p4, p5] = [
  new Pnt(-WIDTH / 2, 0, 0),
  new Pnt(-WIDTH / 2, -THICKNESS / 4, 0),
  new Pnt(0, -THICKNESS / 2, 0),
  new Pnt(WIDTH / 2, -THICKNESS / 4, 0),
  new Pnt(WIDTH / 2, 0, 0),
];
const curves = [GC.MakeSegment(p1, p2), GC.MakeArcOfCircle(p2, p3, p4), GC.MakeSegment(p4, p5)];
const half = MakeWire(curves.map((curve) => MakeEdge(curve)));

// The other half is its mirror image. gp_Trsf::SetMirror, BRepBuilderAPI_Transform.
const profile = MakeWire([half, Transform(half, Trsf.Mirror(gp.OX()))]);

// The body. BRepBuilderAPI_MakeFace, BRepPrimAPI_MakePrism.
export const prism = BRepPrimAPI.MakePrism(MakeFace(profile), new Vec(0, 0, HEIGHT));

// Every edge is rounded. BRepFilletAPI_MakeFillet, with the edges as an argument in place of Add.
export const rounded = new MakeFillet(prism, TopExp.MapShapes(prism, 'edge'), THICKNESS / 12).Shape();

// The neck. BRepPrimAPI_MakeCylinder, BRepAlgoAPI_Fuse.
const neckAxes = new Ax2(new Pnt(0, 0, HEIGHT), gp.DZ());
const [neckRadius, neckHeight] = [THICKNESS / 4, HEIGHT / 10];
export const filled = new Fuse(rounded, BRepPrimAPI.MakeCylinder(neckAxes, neckRadius, neckHeight)).Shape();

// The highest flat face is left open as the body is hollowed. BRepOffsetAPI_MakeThickSolid::MakeThickSolidByJoin.
const heightOf = (face) => BRepGProp.SurfaceProperties(face).CentreOfMass().Z();
const [mouth] = TopExp.MapShapes(filled, 'face')
  .filter((face) => BRepTool.Surface(face).GetType() === 'plane')
  .sort((a, b) => heightOf(b) - heightOf(a));
export const body = new MakeThickSolid(filled, mouth, -THICKNESS / 50).Shape();

// The thread is a loft between two outlines. Each is half an ellipse and its chord, drawn on a slant in the (u, v) of a
// cylinder, so that it winds twice round the neck. Geom2d_Ellipse, GCE2d_MakeSegment; MakeEdge does BuildCurves3d too.
const slant = new Ax2d(new Pnt2d(2 * Math.PI, neckHeight / 2), new Dir2d(2 * Math.PI, neckHeight / 4));

function endOfThread(radius, width) {
  const cylinder = new CylindricalSurface(neckAxes, radius);
  const ellipse = new Ellipse2d(slant, 2 * Math.PI, width);
  const sides = [new TrimmedCurve2d(ellipse, 0, Math.PI), GCE2d.MakeSegment(ellipse.Value(Math.PI), ellipse.Value(0))];
  const outline = MakeWire(sides.map((side) => MakeEdge(side, cylinder)));
  return { outline, face: MakeFace(cylinder, outline) };
}

// BRepOffsetAPI_ThruSections. A loft closes only flat ends by itself, so the faces on the cylinders are sewn on.
const ends = [endOfThread(0.99 * neckRadius, neckHeight / 10), endOfThread(1.05 * neckRadius, neckHeight / 40)];
const flanks = new ThruSections(ends.map(({ outline }) => outline)).Shape();
export const thread = MakeSolid(new Sewing([flanks, ...ends.map(({ face }) => face)]).Shape());

// BRep_Builder::MakeCompound, STEPControl_Writer.
export const bottle = MakeCompound([body, thread]);
export const step = STEPControl.Write(bottle);

const volumeOf = (shape) => BRepGProp.VolumeProperties(shape).Mass();
console.log(`holds: ${((volumeOf(filled) - volumeOf(body)) / 1000).toFixed(2)} ml`);
console.log(`wall: ${volumeOf(body).toFixed(1)} mm³, thread: ${volumeOf(thread).toFixed(1)} mm³`);

const file = process.argv[1] === import.meta.filename ? process.argv[2] : undefined;
if (file) {
  writeFileSync(`${file}.part`, step);
  renameSync(`${file}.part`, file);
}
