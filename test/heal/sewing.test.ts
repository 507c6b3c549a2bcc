import fc from 'fast-check';
import * as K from 'tscade';
import { describe, expect, it } from 'vitest';
import { areaOf, by, countsOf, P, partsOf, patch, polygon, rectangle, sound, volumeOf } from './support.js';

const { PI } = Math;
const { MakeCompound, MakeEdge, MakeFace, MakeShell, MakeSolid, Transform } = K.BRepBuilderAPI;
const { MakeBox, MakeCone, MakeCylinder, MakeSphere, MakeTorus } = K.BRepPrimAPI;
const looseFaces = (shape) => partsOf(shape, 'face').map((face) => Transform(face, new K.Trsf()));
const cube = (at, side) => MakeBox(new K.Ax2(P(at, at, at), K.gp.DZ()), side, side, side);
const shellOf = (solid) => partsOf(solid, 'shell')[0];

describe('Sewing', () => {
  it('puts solids together again from faces that are shaken and turned over', () => {
    const solids = [MakeBox(1, 2, 3), MakeCylinder(1, 2), MakeCone(1, 0, 2, 2), MakeSphere(1, 4), MakeTorus(3, 1, 2)];
    const shake = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -9, max: 9 })), fc.boolean());
    fc.assert(
      fc.property(
        fc.constantFrom(...solids),
        fc.constantFrom(0, 1e-9, 1e-5),
        fc.array(shake, { minLength: 6, maxLength: 6 }),
        (solid, step, shakes) => {
          const faces = looseFaces(solid).map((face, i) => {
            const [x, y, z, isTurned] = shakes[i];
            return (isTurned ? face.Reversed() : face).Moved(by(x * step, y * step, z * step));
          });
          const sewing = new K.Sewing(faces, 1e-6 + 40 * step);
          const result = sound(sewing.Shape());
          expect([result.ShapeType(), countsOf(result), sewing.NbFreeEdges()]).toEqual(['solid', countsOf(solid), 0]);
          expect(Math.abs(volumeOf(result) - volumeOf(solid))).toBeLessThan(1e-9 + 20 * step * areaOf(solid));
          for (const vertex of partsOf(result, 'vertex'))
            expect(K.BRepTool.Tolerance(vertex)).toBeLessThanOrEqual(1e-7 + 100 * step);
        },
      ),
      { seed: 4, numRuns: 60 },
    );
  });

  it('cuts an edge that meets several, and says so in its history', () => {
    const faces = [rectangle(0, 0, 3, 1), rectangle(0, 1, 1, 1), rectangle(1, 1, 1, 1), rectangle(2, 1, 2, 1)];
    const text = K.BRepTools.Write(MakeCompound(faces));
    const sewing = new K.Sewing(faces);
    expect(countsOf(sound(sewing.Shape()))).toEqual([4, 14, 11]);
    expect(sewing.FreeEdges().reduce((sum, edge) => sum + K.BRepGProp.LinearProperties(edge).Mass(), 0)).toBeCloseTo(
      12,
      12,
    );
    expect(Math.max(...partsOf(faces[0], 'edge').map((edge) => sewing.Modified(edge).length))).toBe(3);
    expect(faces.map((face) => sewing.Modified(face).map(areaOf).map(Math.round))).toEqual([[3], [1], [1], [2]]);
    expect(K.BRepTools.Write(MakeCompound(faces))).toBe(text);
  });

  it('joins circles that start at different places, and a spline to a circle', () => {
    const circle = (z, x, y) => new K.Circle(new K.Ax2(P(0, 0, z), K.gp.DZ(), new K.Dir(x, y, 0)), 1);
    const lids = [circle(0, 1, 1), K.GeomConvert.CurveToBSplineCurve(circle(2, 1, 0))].map((curve) =>
      MakeFace(MakeEdge(curve)),
    );
    const can = sound(new K.Sewing([...lids, patch(new K.CylindricalSurface(K.gp.XOY(), 1), 0, 2 * PI, 0, 2)]).Shape());
    expect(countsOf(can)).toEqual([3, 4, 3]);
    expect(volumeOf(can)).toBeCloseTo(2 * PI, 6);
  });

  it('closes a face on itself, and two faces of one surface round it', () => {
    const cylinder = new K.CylindricalSurface(K.gp.XOY(), 1);
    expect(countsOf(sound(new K.Sewing(patch(cylinder, 0, 2 * PI - 1e-4, 0, 1), 1e-3).Shape()))).toEqual([1, 3, 2]);
    expect(
      countsOf(sound(new K.Sewing([patch(cylinder, 0, 2, 0, 1), patch(cylinder, 2, 2 * PI, 0, 1)]).Shape())),
    ).toEqual([2, 6, 4]);
  });

  it('leaves a gap that is wider than the tolerance, and edges that only share their ends', () => {
    const faces = [rectangle(0, 0, 1, 1), rectangle(1.001, 0, 1, 1)];
    expect([0.0009, 0.0011].map((tolerance) => new K.Sewing(faces, { tolerance }).NbFreeEdges())).toEqual([8, 6]);
    const lens = MakeFace(
      K.BRepBuilderAPI.MakeWire([0.2, 0.4].map((y) => K.BRepBuilderAPI.MakeArc(P(0, 1), P(0.5, 1 + y), P(1, 1)))),
    );
    expect(new K.Sewing([faces[0], lens]).NbFreeEdges()).toBe(6);
  });

  it('keeps a short edge that both faces have, and drops one that only one has', () => {
    const upper = polygon([0, 0], [1, 0], [1.0001, 0], [2, 0], [1, 1]);
    const counts = [
      [
        [1.0001, 0],
        [1, 0],
      ],
      [[1, 0]],
    ].map((middle) =>
      countsOf(sound(new K.Sewing([upper, polygon([2, 0], ...middle, [0, 0], [1, -1])], 1e-3).Shape())),
    );
    expect(counts).toEqual([
      [2, 7, 6],
      [2, 6, 5],
    ]);
  });

  it('nests shells as solids and voids, unless told to leave them', () => {
    const faces = [cube(2, 1), cube(0, 5), cube(1, 3), cube(9, 2)].flatMap(looseFaces);
    expect(
      partsOf(sound(new K.Sewing(faces).Shape()), 'solid')
        .map(volumeOf)
        .map(Math.round),
    ).toEqual([1, 98, 8]);
    expect(
      new K.Sewing(faces, { solids: false })
        .Shape()
        .Children()
        .map((part) => part.ShapeType()),
    ).toEqual(Array(4).fill('shell'));
  });

  it("takes OCCT's calls in turn", () => {
    const sewing = new K.Sewing(1e-6);
    const [lid, ...rest] = looseFaces(MakeBox(1, 1, 1));
    for (const face of rest) sewing.Add(face);
    expect(() => sewing.NbFreeEdges()).toThrow(K.NotDoneError);
    sewing.Perform();
    expect([sewing.SewedShape().ShapeType(), sewing.NbFreeEdges(), sewing.FreeEdge(4).ShapeType()]).toEqual([
      'shell',
      4,
      'edge',
    ]);
    sewing.Add(lid);
    sewing.Perform();
    expect(volumeOf(sewing.SewedShape())).toBeCloseTo(1, 12);
  });

  it('is not done on a Möbius strip', () => {
    const v = [
      [0, 0, 0],
      [2, 0, 1],
      [3, 2, 0],
      [1, 3, 2],
      [-1, 2, -1],
    ];
    const sewing = new K.Sewing(v.map((_, i) => polygon(...[0, 1, 2].map((k) => v[(i + k) % 5]))));
    expect(() => sewing.Shape()).toThrow(/only one side/);
  });
});

describe('MakeShell and MakeSolid', () => {
  it('turn faces to agree, and shells to face out of the material', () => {
    const shell = MakeShell(partsOf(cube(0, 3), 'face').map((face, i) => (i > 1 ? face.Reversed() : face)));
    expect([shell.Closed(), Math.round(volumeOf(shell))]).toEqual([true, -27]);
    expect(volumeOf(sound(MakeSolid(shell)))).toBeCloseTo(27, 10);
    expect(volumeOf(sound(MakeSolid([shellOf(cube(1, 1)), shell])))).toBeCloseTo(26, 10);
    expect(volumeOf(sound(MakeSolid(cube(0, 3), shellOf(cube(1, 1)))))).toBeCloseTo(26, 10);
    expect(volumeOf(sound(MakeSolid(MakeShell(new K.SphericalSurface(K.gp.XOY(), 1)))))).toBeCloseTo((4 * PI) / 3, 10);
  });

  it('makes one solid of the cells of a composite', () => {
    const builder = new K.BRepBuilder();
    const cells = builder.MakeCompSolid();
    for (const cell of new K.Splitter(cube(0, 2), new K.Pln(P(1, 1, 1), K.gp.DZ())).Shape().Children())
      builder.Add(cells, cell);
    const solid = sound(MakeSolid(cells));
    expect([partsOf(solid, 'face').length, Math.round(volumeOf(solid))]).toEqual([10, 8]);
  });

  it('refuse what bounds no solid', () => {
    expect(() => MakeShell(looseFaces(cube(0, 1)))).toThrow(/6 pieces/);
    expect(() => MakeSolid(MakeShell(partsOf(cube(0, 1), 'face').slice(1)))).toThrow(/shell 1 is open/);
    expect(() => MakeSolid([cube(0, 2), cube(5, 1)])).toThrow(/shell 2 is outside shell 1/);
    expect(() => MakeSolid([cube(0, 9), cube(1, 5), cube(2, 1)])).toThrow(/shell 3 is within the void of shell 2/);
  });
});
