// From a sketch to a laser cutter: a bracket gets its fillets, and the path of the beam is written as DXF.
// Run it with a file name to save the drawing.
import { renameSync, writeFileSync } from 'node:fs';
import { Ax2, BRepBuilderAPI, BRepGProp, Circle, Dir, DXF, MakeFillet2d, MakeOffset, Pnt } from 'tscade';

const { MakeEdge, MakeFace, MakePolygon } = BRepBuilderAPI;

const FILLET = 5; // mm
const KERF = 0.2; // mm

const at = (x, y) => new Pnt(x, y, 0);
const hole = (x, y) => MakeEdge(new Circle(new Ax2(at(x, y), new Dir(0, 0, 1)), 3));

const outline = MakePolygon([at(0, 0), at(80, 0), at(80, 20), at(20, 20), at(20, 60), at(0, 60)], true);
const sketch = MakeFace(outline, [hole(10, 10), hole(70, 10), hole(10, 50)]);
export const part = new MakeFillet2d(sketch, FILLET).Shape();

// The beam runs half its width outside the part: round the outline, and within the holes.
export const path = new MakeOffset(part, KERF / 2).Shape();

export const drawing = DXF.Write(
  [
    { name: 'Cut', shape: path, color: [1, 0, 0] },
    { name: 'Part', shape: part },
  ],
  { unit: 'mm' },
);

console.log(`part: ${BRepGProp.SurfaceProperties(part).Mass().toFixed(2)} mm²`);
console.log(`cut: ${BRepGProp.LinearProperties(path).Mass().toFixed(2)} mm in ${path.NbChildren()} loops`);

const file = process.argv[1] === import.meta.filename ? process.argv[2] : undefined;
if (file) {
  writeFileSync(`${file}.part`, drawing);
  renameSync(`${file}.part`, file);
}
