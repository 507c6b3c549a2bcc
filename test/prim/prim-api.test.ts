import * as K from 'tscade';
import { describe, expect, test } from 'vitest';

const { BRepPrimAPI: API, gp } = K;
const { PI } = Math;
const measure = (solid) => K.BRepGProp.VolumeProperties(solid);
const parabola = new K.BezierCurve2d([new K.Pnt2d(0, 0), new K.Pnt2d(1, 0), new K.Pnt2d(2, 4)]);
const slope = new K.Line(gp.Origin(), new K.Dir(3, 0, 4));

const SOLIDS = [
  ['MakeBox', [1, 2, 3], 6],
  ['MakeWedge', [2, 3, 4, 1], 18],
  ['MakeWedge', [2, 3, 4, 1, 2, 1, 2], 8],
  ['MakeWedge', [2, 3, 4, 0, 1, 2, 3], 18],
  ['MakeCylinder', [1, 2], 2 * PI],
  ['MakeCylinder', [1, 2, 1], 1],
  ['MakeCone', [2, 1, 3], 7 * PI],
  ['MakeCone', [0, 1, 3, 4], 2],
  ['MakeSphere', [3], 36 * PI],
  ['MakeSphere', [3, 1], 18],
  ['MakeSphere', [3, 0, PI / 2], 18 * PI],
  ['MakeSphere', [3, 0, PI / 2, 1], 9],
  ['MakeTorus', [3, 1], 6 * PI ** 2],
  ['MakeTorus', [3, 1, 1], 3 * PI],
  ['MakeTorus', [3, 1, 0, PI], 3 * PI ** 2],
  ['MakeTorus', [3, 1, 0, PI, 1], 1.5 * PI],
  ['MakeRevolution', [parabola], 8 * PI],
  ['MakeRevolution', [parabola, 1], 4],
  ['MakeRevolution', [slope, 0, 5], 12 * PI],
  ['MakeRevolution', [slope, 0, 5, 1], 6],
];

describe.each(SOLIDS.map((row, i) => [i, ...row]))('%i: %s', (_, name, sizes, volume) => {
  test('has its volume', () => expect(measure(API[name](...sizes)).Mass()).toBeCloseTo(volume, 8));

  test.each([true, false])('is the same solid in the coordinates of a frame, direct: %s', (isDirect) => {
    const frame = new K.Ax3(new K.Pnt(1, -2, 3), new K.Dir(1, 2, 2), new K.Dir(1, 0, 0), isDirect);
    const placing = K.Trsf.Displacement(gp.XOY(), frame);
    const solid = API[name](frame, ...sizes.map((size) => (size === slope ? slope.Transformed(placing) : size)));
    const centre = measure(API[name](...sizes))
      .CentreOfMass()
      .Transformed(placing);
    expect(measure(solid).Mass()).toBeCloseTo(volume, 8);
    expect(measure(solid).CentreOfMass().Distance(centre)).toBeLessThan(1e-8);

    const uses = new K.ShapeMap();
    for (const face of new K.Explorer(solid, 'face')) {
      for (const edge of [...new K.Explorer(face, 'edge')].filter((edge) => !K.BRepTool.Degenerated(edge))) {
        uses.set(edge, [...(uses.get(edge) ?? []), edge.Orientation()].sort());
        const { curve, first, last } = K.BRepTool.CurveOnSurface(edge, face);
        const t = first + 0.3 * (last - first);
        expect(
          K.BRepTool.Surface(face)
            .Value(...curve.Value(t).Coord())
            .Distance(new K.EdgeCurve(edge).Value(t)),
        ).toBeLessThan(1e-12);
      }
    }
    for (const pair of uses.values()) expect(pair).toEqual(['forward', 'reversed']);
  });
});

test('a box by two corners or by negative sizes', () => {
  const [a, b] = [new K.Pnt(1, 5, 3), new K.Pnt(2, 3, 0)];
  for (const box of [API.MakeBox(a, b), API.MakeBox(b, a), API.MakeBox(a, 1, -2, -3)]) {
    expect([measure(box).Mass(), ...measure(box).CentreOfMass().Coord()]).toEqual(
      [6, 1.5, 4, 1.5].map((x) => expect.closeTo(x, 12)),
    );
  }
});

test.each([
  [/dy must be positive/, () => API.MakeBox(1, 0, 1)],
  [/dx must be positive/, () => API.MakeBox(gp.XOY(), -1, 1, 1)],
  [/corner1 to corner2 in z/, () => API.MakeBox(gp.Origin(), new K.Pnt(1, 1, 0))],
  [/ltx/, () => API.MakeWedge(1, 1, 1)],
  [/xMax must be at least xMin/, () => API.MakeWedge(1, 1, 1, 2, 0, 1, 1)],
  [/height/, () => API.MakeCylinder(1)],
  [/angle/, () => API.MakeCylinder(1, 2, 180)],
  [/radius2/, () => API.MakeCone(1)],
  [/use Cylinder/, () => API.MakeCone(1, 1, 1)],
  [/vMax must be from/, () => API.MakeSphere(1, 0, 2)],
  [/vMax must be more than vMin/, () => API.MakeSphere(1, 1, 0)],
  [/minorRadius must be at most majorRadius/, () => API.MakeTorus(1, 2)],
  [/meridian must be bounded/, () => API.MakeRevolution(slope)],
])('refuses: %s', (message, call) => expect(call).toThrow(message));

describe('named parts, as OCCT has them', () => {
  const slice = () => new K.Cylinder(1, 2, 1);
  const senseIn = (wire, edge) =>
    wire
      .Children()
      .find((child) => child.IsSame(edge))
      .Orientation();

  test('the wires of the flat faces run counter-clockwise from outside', () => {
    const c = slice();
    expect([senseIn(c.TopWire(), c.TopEdge()), senseIn(c.StartWire(), c.StartEdge())]).toEqual(['forward', 'forward']);
    expect([senseIn(c.BottomWire(), c.BottomEdge()), senseIn(c.EndWire(), c.EndEdge())]).toEqual([
      'reversed',
      'reversed',
    ]);
    for (const name of ['Top', 'Bottom', 'Start', 'End'])
      expect(c[`${name}Face`]().Children()[0].IsEqual(c[`${name}Wire`]())).toBe(true);
  });

  test('the lateral start and end wires are one edge each', () => {
    const c = slice();
    expect([c.LateralStartWire(), c.LateralEndWire(), c.LateralWire()].map((wire) => wire.NbChildren())).toEqual([
      1, 1, 4,
    ]);
    expect([senseIn(c.LateralStartWire(), c.StartEdge()), senseIn(c.LateralEndWire(), c.EndEdge())]).toEqual([
      'reversed',
      'forward',
    ]);
  });

  test('a full turn has axis vertices, unless its meridian is closed', () => {
    const c = new K.Cylinder(1, 2);
    expect([c.AxisBottomVertex(), c.AxisTopVertex()].map((vertex) => K.BRepTool.Pnt(vertex).Coord())).toEqual([
      [0, 0, 0],
      [0, 0, 2],
    ]);
    expect(() => new K.Torus(3, 1).AxisTopVertex()).toThrow(K.DomainError);
  });

  test('Angle, VMin, VMax and Axes set what they are given', () => {
    const c = new K.Cylinder(1);
    c.Angle(1);
    c.VMin(2);
    c.VMax(6);
    c.Axes(gp.YOZ());
    expect([measure(c.Solid()).Mass(), measure(c.Solid()).CentreOfMass().X()]).toEqual(
      [2, 4].map((x) => expect.closeTo(x, 9)),
    );
  });

  test('completing a shell or a wire finds out whether it is closed', () => {
    const builder = new K.PrimBuilder();
    const [shell, wire, c] = [builder.MakeShell(), builder.MakeWire(), slice()];
    const shellFlags = c
      .Shell()
      .Children()
      .map((face) => (builder.AddShellFace(shell, face), builder.CompleteShell(shell), shell.Closed()));
    const wireFlags = c
      .TopWire()
      .Children()
      .map((edge) => (builder.AddWireEdge(wire, edge, true), builder.CompleteWire(wire), wire.Closed()));
    expect([shellFlags, wireFlags]).toEqual([
      [false, false, false, false, true],
      [false, false, true],
    ]);
  });
});
