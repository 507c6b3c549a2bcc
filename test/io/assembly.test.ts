import { expect, test } from 'vitest';
import * as K from 'tscade';

const [RED, GREEN, BLUE] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]] as const; // prettier-ignore
const box = K.BRepPrimAPI.MakeBox(1, 2, 3);
const [face] = K.TopExp.MapShapes(box, 'face');
const along = (x) => K.Trsf.Translation(new K.Vec(x, 0, 0));
const brick = new K.Assembly({ name: 'brick', shape: box, faceColors: [[face, GREEN]] });

test('instances share their product, and are placed through all levels', () => {
  const pair = new K.Assembly({ children: [brick, brick.Moved(along(2)).Named('second')] });
  const wall = new K.Assembly({ children: [pair, pair.Moved(along(10))] });
  const parts = wall.Parts();
  expect(parts.map(({ shape }) => K.BRepGProp.VolumeProperties(shape).CentreOfMass().X())).toEqual(
    [0.5, 2.5, 10.5, 12.5].map((x) => expect.closeTo(x)),
  );
  expect(parts.map((part) => part.instanceName)).toEqual([undefined, 'second', undefined, 'second']);
  const last = wall.Children()[1];
  expect(last.Children()[1].Shape().IsSame(parts[3].shape)).toBe(true);
  expect([last.IsPartner(pair), last.Children(false)[0].Location().IsIdentity()]).toEqual([true, true]);
  expect(parts[3].faceColors.get(K.TopExp.MapShapes(wall.Shape(), 'face')[18])).toEqual(GREEN);
});

test("an instance's colour comes before its product's, and that before its group's", () => {
  const red = new K.Assembly({ shape: box, color: RED });
  const group = new K.Assembly({ color: BLUE, transparency: 0.5, children: [brick, red, red.Colored(GREEN, 0)] });
  expect(group.Parts().map((part) => [part.color, part.transparency])).toEqual([[BLUE, 0.5], [RED, 0.5], [GREEN, 0]]); // prettier-ignore
  expect(
    group
      .Colored(RED)
      .Parts()
      .map((part) => part.color),
  ).toEqual([RED, RED, RED]);
});

test('it refuses colours out of range, foreign faces and mixed units', () => {
  expect(() => new K.Assembly({ color: [255, 0, 0] })).toThrow('color[0] must be a number from 0 to 1, but is 255');
  expect(() => new K.Assembly({ shape: box.Moved(along(1)), faceColors: [[face, RED]] })).toThrow(
    'that are faces of shape',
  );
  expect(() => new K.Assembly({ unit: 'm', children: [brick] })).toThrow('the unit of each of children');
});
