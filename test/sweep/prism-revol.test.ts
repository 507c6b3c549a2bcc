import fc from 'fast-check';
import * as K from 'tscade';
import { describe, expect, it } from 'vitest';
import { dir, trsf, uniform } from '../support/arbitraries.js';
import { countsOf } from '../support/invariants.js';
import { expectNear, expectRelative } from '../support/near.js';
import {
  arc,
  bezier,
  circle,
  disc,
  expectRefused,
  expectSheet,
  expectSolid,
  expectValid,
  lengthOf,
  line,
  MakeCompound,
  MakeEdge,
  MakeFace,
  MakeVertex,
  MakeWire,
  measure,
  P,
  partsOf,
  path,
  polygon,
  profile,
  square,
  surfacesOf,
  X,
  Y,
  Z,
} from './support.js';

const { PI } = Math;
const { MakePrism, MakeRevol } = K.BRepPrimAPI;
const up = new K.Vec(0, 0, 2);
const aboutY = new K.Ax1(P(0, 0), Y);
const runs = { numRuns: 16 };

describe('a prism', () => {
  it('has the volume of its base times its height, however it is placed', () => {
    fc.assert(
      fc.property(profile, dir, trsf, (face, direction, by) => {
        fc.pre(Math.abs(direction.Z()) > 0.05);
        const solid = MakePrism(face.Moved(by), new K.Vec(direction).Transformed(by));
        expectSolid(solid, measure(face).area * Math.abs(direction.Z() * by.ScaleFactor() ** 3), 1e-8);
        expect(partsOf(solid, 'face')).toHaveLength(partsOf(face, 'edge').length + 2);
      }),
      runs,
    );
  });

  it('makes the next kind of shape of each kind', () => {
    expectRelative(lengthOf(MakePrism(MakeVertex(P(1, 2)), up)), 2);
    expect(surfacesOf(expectSheet(MakePrism(line([0, 0], [3, 0]), up), 6))).toBe('plane');
    expect(surfacesOf(expectSheet(MakePrism(circle([0, 0], 1), up), 4 * PI))).toBe('cylinder');
    expect(expectSheet(MakePrism(square(1), up), 16).ShapeType()).toBe('shell');
    const both = MakePrism(MakeCompound([disc([0, 0], 1), MakeVertex(P(5, 0))]), up);
    expect(both.Children().map((part) => part.ShapeType())).toEqual(['solid', 'edge']);
  });

  it('of a shell has one wall between two solids', () => {
    const roof = MakePrism(path([-1, 0, 0], [0, 0, 1], [1, 0, 0]), new K.Vec(0, 3, 0));
    const thick = expectSolid(MakePrism(roof, up), 12);
    expect([thick.ShapeType(), partsOf(thick, 'solid').length, partsOf(thick, 'face').length]).toEqual([
      'compsolid',
      2,
      11,
    ]);
    const folded = MakePrism(path([-1, 0, 0], [1, 0, 1], [0, 0, 2]), new K.Vec(0, 3, 0));
    expectRefused(new K.MakePrism(folded, up), /folds over .* at \(1, 1.5, 1\)/);
  });

  it('of a curved face has the volume of its projection, seams and poles included', () => {
    const dome = MakeFace(new K.SphericalSurface(new K.Ax3(P(0, 0), Z), 2), 0, 2 * PI, PI / 3, PI / 2);
    expect(surfacesOf(expectSolid(MakePrism(dome, up), 2 * PI))).toBe('cylinder sphere sphere');
    expect(() => MakePrism(dome, new K.Vec(1, 0, 0))).toThrow(/folds over/);
  });

  it('of an arc in its own plane is flat, unless it doubles back', () => {
    const bow = arc([-1, 0], [0, 1], [1, 0]);
    expect(surfacesOf(expectSheet(MakePrism(bow, new K.Vec(0, 3, 0)), 6))).toBe('plane');
    expect(() => MakePrism(bow, new K.Vec(3, 0, 0))).toThrow(/sweeps over itself/);
  });

  it('is refused in its own plane, and for what cannot be swept', () => {
    expect(() => MakePrism(disc([0, 0], 1), new K.Vec(1, 1, 0))).toThrow(/sweeps no volume, at \(/);
    expectRefused(new K.MakePrism(line([0, 0, 0], [0, 0, 4]), up), /sweeps no area, at \(0, 0, 2\)/);
    expect(() => MakePrism(square(1), new K.Vec(0, 0, 0))).toThrow(K.ConstructionError);
    expect(() => MakePrism(K.BRepPrimAPI.MakeBox(1, 1, 1), up)).toThrow(/has a solid/);
    expect(() => MakePrism(MakeCompound([]), up)).toThrow(/is empty/);
    expect(() => MakePrism(MakeEdge(new K.Line(P(0, 0), X)), up)).toThrow(/open end/);
  });

  it('leaves its profile as it was, and shares what needs no pcurve', () => {
    const [plate, round] = [MakeFace(square(1)), disc([0, 0], 1)];
    const before = K.BRepTools.Write(round);
    const prism = new K.MakePrism(round, up);
    expect(K.BRepTools.Write(round)).toBe(before);
    expect(prism.Modified(round)[0].IsSame(prism.FirstShape())).toBe(true);
    expect(new K.MakePrism(plate, up).FirstShape().IsSame(plate)).toBe(true);
    expect(partsOf(MakePrism(plate, up, true), 'vertex').some((v) => v.IsSame(partsOf(plate, 'vertex')[0]))).toBe(
      false,
    );
  });

  it('tells what each part gave rise to, under a mirror too', () => {
    const face = MakeFace(polygon([0, 0], [3, 0], [0, 4])).Moved(K.Trsf.Scale(P(0, 0), -2));
    const prism = new K.MakePrism(face, up);
    for (const edge of partsOf(face, 'edge')) {
      expectRelative(measure(prism.Generated(edge)[0]).area, 2 * lengthOf(edge));
      expectRelative(lengthOf(prism.LastShape(edge)), lengthOf(edge));
    }
    expectNear(
      partsOf(face, 'vertex').map((vertex) => lengthOf(prism.Generated(vertex)[0])),
      [2, 2, 2],
    );
    expect(prism.Generated(face)[0].IsSame(prism.Shape())).toBe(true);
    expectNear(measure(prism.LastShape()).centre, [-2, -8 / 3, 2]);
    expect(() => prism.FirstShape(line([0, 0], [1, 1]))).toThrow(/part of the profile/);
  });
});

describe('a revolution', () => {
  it("obeys Pappus's rule, however it is placed", () => {
    const angle = fc.oneof(fc.constant(2 * PI), uniform(0.1, 6.2), uniform(-6.2, -0.1));
    fc.assert(
      fc.property(profile, uniform(1.5, 9), angle, trsf, (face, distance, turn, by) => {
        const { area, centre } = measure(face);
        const solid = MakeRevol(face.Moved(by), new K.Ax1(P(-distance, 0), Y).Transformed(by), turn);
        expectSolid(solid, area * (distance + centre.X()) * Math.abs(turn * by.ScaleFactor() ** 3), 1e-8);
        expect(partsOf(solid, 'face')).toHaveLength(partsOf(face, 'edge').length + (turn === 2 * PI ? 0 : 2));
        expect(partsOf(solid, 'shell')).toHaveLength(turn === 2 * PI ? partsOf(face, 'wire').length : 1);
      }),
      runs,
    );
  });

  const touching = {
    'cylinder plane plane': polygon([0, 0], [1, 0], [1, 2], [0, 2]),
    'cone plane': polygon([0, 0], [1, 0], [0, 2]),
    'cone cone': polygon([0, 0], [1, 1], [0, 3]),
    'cone cone cylinder': polygon([0, 0], [1, -1], [1, 1]),
    sphere: MakeWire([arc([0, -1], [1, 0], [0, 1]), line([0, 1], [0, -1])]),
    torus: MakeWire([arc([0, -1], [2, 0], [0, 1]), line([0, 1], [0, -1])]),
    revolution: MakeWire([arc([0, -1], [0.5, 0], [0, 1]), line([0, 1], [0, -1])]),
    'plane revolution': MakeWire([bezier([0, 2], [2, 2], [0, 1], [1, 0]), path([1, 0], [0, 0], [0, 2])]),
    'sphere sphere': MakeWire([
      arc([0, -2], [2, 0], [0, 2]),
      line([0, 2], [0, 1]),
      arc([0, 1], [1, 0], [0, -1]),
      line([0, -1], [0, -2]),
    ]),
  };
  it.each(Object.entries(touching))('that touches its axis has the sides: %s', (sides, wire) => {
    const face = MakeFace(wire);
    const { area, centre } = measure(face);
    fc.assert(
      fc.property(trsf, fc.boolean(), (by, isDown) => {
        const axis = (isDown ? aboutY.Reversed() : aboutY).Transformed(by);
        const moment = area * centre.X() * Math.abs(by.ScaleFactor()) ** 3;
        expect(surfacesOf(expectSolid(MakeRevol(face.Moved(by), axis), 2 * PI * moment, 1e-8))).toBe(sides);
        for (const angle of [1, PI, 5]) expectSolid(MakeRevol(face.Moved(by), axis, angle), angle * moment, 1e-8);
      }),
      { numRuns: Math.ceil(runs.numRuns / 8) },
    );
  });

  it('has the topology of the primitives', () => {
    const cylinder = MakeRevol(MakeFace(touching['cylinder plane plane']), aboutY);
    expect(countsOf(cylinder)).toEqual(countsOf(K.BRepPrimAPI.MakeCylinder(1, 2)));
    expect(countsOf(MakeRevol(disc([3, 0], 1), aboutY))).toEqual(countsOf(K.BRepPrimAPI.MakeTorus(3, 1)));
  });

  it('of a skew line is a hyperboloid, and of a tilted face obeys the rule for its projection', () => {
    expect(surfacesOf(expectValid(MakeRevol(line([1, -1, -1], [1, 1, 1]), aboutY)))).toBe('revolution');
    expectSolid(MakeRevol(disc([5, 0], 1, new K.Dir(0, 3, 4)), aboutY), 2 * PI * 5 * 0.8 * PI);
  });

  it('of a wire from the axis to the axis is a closed shell', () => {
    expect(expectSheet(MakeRevol(path([0, 0], [1, 0], [1, 1], [0, 1]), aboutY), 4 * PI).Closed()).toBe(true);
  });

  it('is refused across its axis, with the place', () => {
    expect(() => MakeRevol(disc([0.5, 3], 1), aboutY)).toThrow(/crosses the axis, at \(-0.5, 3, 0\)/);
    expectRefused(new K.MakeRevol(path([-1, 0], [0, 1], [2, 2]), aboutY, 1), /crosses the axis, at \(-1, 0, 0\)/);
    expectRefused(
      new K.MakeRevol(bezier([-1, 0, 1], [0, 1, -1], [1, 2, 1]), aboutY),
      /crosses the axis, at \(0, 1, 0\)/,
    );
    expectRefused(new K.MakeRevol(disc([3, 0], 1, Y), aboutY), /sweeps no volume/);
    expectRefused(new K.MakeRevol(circle([0, 0], 1, Y), aboutY), /sweeps no area/);
    expectRefused(new K.MakeRevol(line([0, 0], [0, 1]), aboutY), /lies on the axis/);
    for (const angle of [0, 7]) expect(() => MakeRevol(disc([3, 0], 1), aboutY, angle)).toThrow(/angle must be/);
  });

  it('gives no face for an edge on the axis, and keeps no face of a full turn', () => {
    const face = MakeFace(touching['cone plane']);
    const full = new K.MakeRevol(face, aboutY);
    expect(partsOf(face, 'edge').map((edge) => full.Generated(edge).map(surfacesOf))).toEqual([
      ['plane'],
      ['cone'],
      [],
    ]);
    expect(full.IsDeleted(face)).toBe(true);
    expectNear(measure(new K.MakeRevol(face, aboutY, PI / 2).LastShape()).centre, [0, 2 / 3, -1 / 3]);
  });
});
