import { expect, test } from 'vitest';
import * as K from 'tscade';

const { BRepTool, TopExp } = K;
const solid = new K.Cylinder(1, 2).Solid();
const [face] = TopExp.MapShapes(solid, 'face');
const [edge] = TopExp.MapShapes(face, 'edge');
const location = new K.Location(K.Trsf.Translation(new K.Vec(1, 0, 0)));

test.each([
  () => solid.Closed(true),
  () => solid.Orientation('reversed'),
  () => solid.Location(location),
  () => solid.Moved(location, true),
  () => BRepTool.Curve(edge, location),
  () => BRepTool.Surface(face, location),
  () => TopExp.MapShapes(solid, 'face', []),
  () => TopExp.MapShapesAndAncestors(solid, 'edge', 'face', new K.ShapeMap()),
  () => K.BRepTools.Clean(solid, true),
])('an argument of OCCT that has no place is refused: %s', (call) => expect(call).toThrow('must be left out'));

test('calls still serve as callbacks', () => {
  expect([face, face].map(BRepTool.Surface).map((surface) => surface.GetType())).toEqual(['cylinder', 'cylinder']);
});

test('Children may leave out the orientation or the location of the whole', () => {
  const [shell] = solid.Children();
  const moved = solid.Moved(location).Reversed();
  expect(moved.Children(false)[0].IsEqual(shell.Moved(location))).toBe(true);
  expect(moved.Children(true, false)[0].IsEqual(shell.Reversed())).toBe(true);
});

test('unique ancestors may be told apart by orientation', () => {
  const both = K.BRepBuilderAPI.MakeCompound([face, face.Reversed(), face]);
  const counts = [false, true].map(
    (flag) => TopExp.MapShapesAndUniqueAncestors(both, 'edge', 'face', flag).get(edge).length,
  );
  expect(counts).toEqual([1, 2]);
});
