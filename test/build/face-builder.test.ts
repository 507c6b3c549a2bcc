import { expect, test } from 'vitest';
import * as K from 'tscade';
import { surfaces, within } from '../geom/samples.js';
import { areaOf, countsOf, expectSound } from '../support/invariants.js';
import { expectNear, expectRelative } from '../support/near.js';
import { standard } from '../prim/samples.js';

const { PI } = Math;
const more = {
  // The sample is the offset of a creased surface, and so is torn. This is the part above the tear.
  offset: new K.RectangularTrimmedSurface(surfaces.offset, 0, 4, 3, 5),
  'offset plane': new K.OffsetSurface(surfaces.plane, 1),
  'offset torus': new K.OffsetSurface(surfaces.torus, 0.3),
  'offset extrusion': new K.OffsetSurface(surfaces.extrusion, 0.3),
  'offset revolution': new K.OffsetSurface(surfaces.revolution, 0.05),
};

test.each(Object.entries({ ...surfaces, ...more }))('a patch of a %s is sound, also through a file', (_, surface) => {
  const { u1, u2, v1, v2 } = surface.Bounds();
  const [a, b, c, d] = [within(u1, u2, 0.1), within(u1, u2, 0.7), within(v1, v2, 0.2), within(v1, v2, 0.9)];
  const made = new K.FaceBuilder(surface, a, b, c, d);
  expect(countsOf(made.Face())).toEqual([1, 4, 4]);
  expectSound(made.Face());
  expectSound(K.BRepTools.Read(K.BRepTools.Write(made.Face())));
  const corners = [surface.Value(a, c), surface.Value(b, c), surface.Value(b, d), surface.Value(a, d)];
  expectNear(
    [1, 2, 3, 4].map((i) => K.BRepTool.Pnt(made.Vertex(i))),
    corners,
  );
  expectNear(
    [1, 2, 3, 4].map((i) => Object.values(K.BRepTool.UVPoints(made.Edge(i), made.Face()))),
    [
      [a, c, b, c],
      [b, c, b, d],
      [a, d, b, d],
      [a, c, a, d],
    ],
  );
  for (const i of [1, 2, 3, 4]) expect(K.BRepTool.Tolerance(made.Edge(i))).toBe(1e-7);
});

test.each([
  ['sphere', [surfaces.sphere], [1, 3, 2], 16 * PI, true],
  ['torus', [surfaces.torus], [1, 2, 1], 12 * PI * PI, true],
  ['horn torus', [new K.ToroidalSurface(standard, 1, 1), 0, 2 * PI, -PI, PI], [1, 3, 1], 4 * PI * PI, true],
  ['tube', [surfaces.cylinder, 1, 1 + 2 * PI, 0, 3], [1, 3, 2], 12 * PI, false],
  ['lune', [surfaces.sphere, 0, 1, -PI / 2, PI / 2], [1, 4, 2], 8, false],
  ['cone', [new K.ConicalSurface(standard, PI / 6, 0), 0, 2 * PI, 0, 2], [1, 3, 2], 2 * PI, false],
])('a %s has its seams and poles', (_, args, counts, area, isClosed) => {
  const face = new K.FaceBuilder(new K.BRepBuilder(), ...args).Face();
  expectSound(face);
  expect(countsOf(face)).toEqual(counts);
  expect(K.BRepTool.IsClosed(face)).toBe(isClosed);
  expectRelative(areaOf(face), area);
});

test('an edge across a tear in an offset surface gets a tolerance that covers it', () => {
  const made = new K.FaceBuilder(surfaces.offset, 1, 2, 2.5, 4);
  const tear = surfaces.offset.Value(2, 3 - 1e-9).Distance(surfaces.offset.Value(2, 3 + 1e-9));
  expect(tear).toBeGreaterThan(0.01);
  expect(K.BRepTool.Tolerance(made.Edge(2))).toBeGreaterThanOrEqual(tear);
  expectSound(made.Face());
});

test('Init builds a face in place of any other', () => {
  const made = new K.FaceBuilder();
  expect(() => made.Face()).toThrow(K.NotDoneError);
  made.Init(surfaces['periodic spline']);
  expect(countsOf(made.Face())).toEqual([1, 3, 2]);
  expectSound(made.Face());
  made.Init(surfaces.plane, 0, 2, 0, 3);
  expectRelative(areaOf(made.Face()), 6);
});

test.each([
  [/vMin must be given and finite/, () => new K.FaceBuilder(surfaces.cylinder)],
  [/uMax must be more than uMin/, () => new K.FaceBuilder(surfaces.plane, 1, 0, 0, 1)],
  [/vMax must be other than vMin/, () => new K.FaceBuilder(surfaces.plane, 0, 1, 1, 1)],
  [/uMax must be from 0 to 1/, () => new K.FaceBuilder(surfaces.bezier, 0, 2, 0, 1)],
  [/vMin must be a number/, () => new K.FaceBuilder(surfaces.plane, 0, 1)],
  [/surface must be a Surface/, () => new K.FaceBuilder(standard)],
  [/index must be an integer from 1 to 4/, () => new K.FaceBuilder(surfaces.bezier).Edge(0)],
])('refuses with %s', (message, call) => expect(call).toThrow(message));
