import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { countsOf, expectSound, volumeOf } from '../support/invariants.js';
import { expectNear, expectRelative } from '../support/near.js';
import { spline2d, standard } from './samples.js';

const { PI } = Math;
const centre = new K.Pnt(1, 2, 3);
const at = (vertex) => K.BRepTool.Pnt(vertex);

function set(primitive, { angle, vMin, vMax }) {
  if (angle !== undefined) primitive.SetAngle(angle);
  if (vMin !== undefined) primitive.SetVMin(vMin);
  if (vMax !== undefined) primitive.SetVMax(vMax);
  return primitive;
}

describe('constructors', () => {
  test.each([
    ['Cylinder', [2, 5], 20 * PI, [3, 3, 2], [2, 0, 0]],
    ['Cone', [2, 1, 3], 7 * PI, [3, 3, 2], [2, 0, 0]],
    ['Cone', [0, 2, 3], 4 * PI, [2, 3, 2], [0, 0, 0]],
    ['Sphere', [3], 36 * PI, [1, 3, 2], [0, 0, -3]],
    ['Torus', [5, 2], 40 * PI * PI, [1, 2, 1], [7, 0, 0]],
  ])('%s(%j) stands at the origin, at a point or in a frame', (name, sizes, volume, counts, start) => {
    const frame = new K.Ax2(centre, new K.Dir(1, 0, 0), new K.Dir(0, 1, 0));
    const [x, y, z] = start;
    for (const [position, expected] of [
      [[], start],
      [[centre], [1 + x, 2 + y, 3 + z]],
      [[frame], [1 + z, 2 + x, 3 + y]],
    ]) {
      const primitive = new K[name](...position, ...sizes);
      expect(countsOf(primitive.Solid())).toEqual(counts);
      expectRelative(volumeOf(primitive.Solid()), volume);
      expectNear(at(primitive.BottomStartVertex()), expected);
    }
  });

  test("STEP's cone widens by its angle from its radius", () => {
    expectRelative(volumeOf(new K.Cone(PI / 4, standard, 3).Solid()), 9 * PI);
    expectRelative(volumeOf(new K.Cone(PI / 4, standard, 3, 1).Solid()), 21 * PI);
  });

  test('a tube may touch the axis, or cross it in a part that is left out', () => {
    expectRelative(volumeOf(new K.Torus(2, 2).Solid()), 16 * PI * PI);
    const apple = set(new K.Torus(1, 2), { vMin: (-2 * PI) / 3, vMax: (2 * PI) / 3 });
    expect([apple.HasTop(), apple.HasBottom()]).toEqual([false, false]);
    expectSound(apple.Solid());
    const horn = set(new K.Torus(2, 2), { vMin: -PI, vMax: PI, angle: 1 });
    expectSound(horn.Solid());
    expectRelative(volumeOf(horn.Solid()), 8 * PI);
  });
});

describe('unbounded primitives', () => {
  test.each([
    ['a cylinder', () => new K.Cylinder(2), {}, [1, 1, 0]],
    ['a slice of one', () => new K.Cylinder(centre, 2), { angle: 1 }, [3, 3, 0]],
    ['half of one', () => new K.Cylinder(standard, 2), { vMax: 0 }, [2, 2, 1]],
    ['a slice of that', () => new K.Cylinder(2), { vMin: 0, angle: 4 }, [4, 6, 3]],
    ['a cone', () => new K.Cone(0.5), {}, [1, 2, 1]],
    ['a slice of a cone', () => new K.Cone(0.5, centre), { angle: 1 }, [3, 4, 1]],
    [
      'a paraboloid',
      () =>
        new K.Revolution(
          standard,
          0,
          Infinity,
          new K.Parabola2d(new K.Ax22d(new K.Pnt2d(0, 0), new K.Dir2d(0, 1), false), 1),
        ),
      {},
      [1, 2, 1],
    ],
  ])('%s', (_, make, settings, counts) => {
    const solid = set(make(), settings).Solid();
    expect(countsOf(solid)).toEqual(counts);
    expectSound(solid, { open: true });
    expect(countsOf(K.BRepTools.Read(K.BRepTools.Write(solid)))).toEqual(counts);
  });

  test('have two wires where nothing joins their edges', () => {
    const slice = set(new K.Cylinder(2), { angle: 1 });
    expect([slice.VMinInfinite(), slice.VMaxInfinite(), slice.HasTop()]).toEqual([true, true, false]);
    expect(slice.LateralStartWire().Children()[0].IsSame(slice.StartEdge())).toBe(true);
    expect(slice.LateralEndWire().Children()[0].IsSame(slice.EndEdge())).toBe(true);
    expect(slice.AxisEndWire().Children()[0].IsSame(slice.AxisEdge())).toBe(true);
    expect(() => slice.LateralWire()).toThrow(K.DomainError);
  });

  test('become bounded with VMin and VMax', () => {
    expectRelative(volumeOf(set(new K.Cylinder(2), { vMin: -1, vMax: 4 }).Solid()), 20 * PI);
  });
});

describe('named parts', () => {
  const slice = () => set(new K.Cylinder(2, 5), { angle: PI / 2 });

  test('vertices are where their names say', () => {
    const c = slice();
    const names = ['AxisBottom', 'AxisTop', 'BottomStart', 'BottomEnd', 'TopStart', 'TopEnd'];
    const points = [[0, 0, 0], [0, 0, 5], [2, 0, 0], [0, 2, 0], [2, 0, 5], [0, 2, 5]]; // prettier-ignore
    expectNear(
      names.map((name) => at(c[`${name}Vertex`]())),
      points,
    );
  });

  test.each([
    ['Axis', 'AxisBottom', 'AxisTop'],
    ['Start', 'BottomStart', 'TopStart'],
    ['End', 'BottomEnd', 'TopEnd'],
    ['Top', 'TopStart', 'TopEnd'],
    ['Bottom', 'BottomStart', 'BottomEnd'],
    ['StartTop', 'AxisTop', 'TopStart'],
    ['StartBottom', 'AxisBottom', 'BottomStart'],
    ['EndTop', 'AxisTop', 'TopEnd'],
    ['EndBottom', 'AxisBottom', 'BottomEnd'],
  ])('%sEdge runs from %sVertex to %sVertex', (edge, from, to) => {
    const c = slice();
    const { first, last } = K.TopExp.Vertices(c[`${edge}Edge`]());
    expect([first.IsSame(c[`${from}Vertex`]()), last.IsSame(c[`${to}Vertex`]())]).toEqual([true, true]);
  });

  test.each([
    ['Lateral', [1, 0, 0]],
    ['Top', [0, 0, 1]],
    ['Bottom', [0, 0, -1]],
    ['Start', [0, -1, 0]],
    ['End', [-1, 0, 0]],
  ])('%sFace points outward, holds its wire, and is the one in a shell built later', (name, outward) => {
    const c = slice();
    const [wire, face] = [c[`${name}Wire`](), c[`${name}Face`]()];
    const normal = K.BRepTool.Surface(face).Normal(0, 0);
    expectNear(face.Orientation() === 'forward' ? normal : normal.Reversed(), outward);
    expect(face.Children()[0].IsSame(wire)).toBe(true);
    expect(
      c
        .Shell()
        .Children()
        .filter((other) => other.IsEqual(face)),
    ).toHaveLength(1);
  });

  test('a full turn and a closed meridian each make a seam', () => {
    const torus = new K.Torus(5, 1);
    expect([torus.HasSides(), torus.MeridianClosed()]).toEqual([false, true]);
    expect([torus.StartEdge().IsSame(torus.EndEdge()), torus.TopEdge().IsSame(torus.BottomEdge())]).toEqual([
      true,
      true,
    ]);
    for (const edge of [torus.StartEdge(), torus.TopEdge()])
      expect(K.BRepTool.IsClosed(edge, torus.LateralFace())).toBe(true);
  });

  test("a sphere's poles are degenerate, and its seam has the parameters of OCCT's", () => {
    const sphere = new K.Sphere(1);
    expect([sphere.TopEdge(), sphere.BottomEdge()].map(K.BRepTool.Degenerated)).toEqual([true, true]);
    expectNear(Object.values(K.BRepTool.Range(sphere.StartEdge())), [1.5 * PI, 2.5 * PI]);
  });

  test.each([
    'TopFace',
    'TopWire',
    'StartFace',
    'EndWire',
    'AxisEdge',
    'StartTopEdge',
    'EndBottomEdge',
    'AxisStartWire',
  ])('a pointed cone has no %s', (part) => expect(() => new K.Cone(2, 0, 3)[part]()).toThrow(K.DomainError));
});

describe('refusals', () => {
  test.each([
    [/radius must be positive/, () => new K.Cylinder(-1, 2)],
    [/height must be more than 1e-7/, () => new K.Cylinder(1, 1e-8)],
    [/height must be a finite number/, () => new K.Cylinder(1, undefined)],
    [/radius must be a finite number/, () => new K.Sphere(standard, NaN)],
    [/position must be an Ax2, Ax3 or Pnt/, () => new K.Sphere('here', 1)],
    [/radius2 .*use Cylinder/, () => new K.Cone(2, 2, 5)],
    [/radius1 must be zero or more/, () => new K.Cone(-1, 2, 5)],
    [/semiAngle/, () => new K.Cone(PI / 2)],
    [/semiAngle .*Cylinder/, () => new K.Cone(1e-9, standard, 1, 1)],
    [/minorRadius must be positive/, () => new K.Torus(1, 0)],
    [/minorRadius must be at most majorRadius/, () => new K.Torus(1, 2).Solid()],
    [/angle/, () => new K.Sphere(1).SetAngle(0)],
    [/angle/, () => new K.Sphere(1).SetAngle(7)],
    [/vMax must be from/, () => new K.Sphere(1).SetVMax(2)],
    [/vMax must be more than vMin/, () => set(new K.Sphere(1), { vMin: 1, vMax: 0 }).Solid()],
    [/at most a period/, () => set(new K.Torus(3, 1), { vMax: 7 }).Solid()],
    [/passes through the flat face/, () => set(new K.Torus(3, 1), { vMin: -0.5, vMax: 4 }).Solid()],
    [/crosses the axis/, () => set(new K.Cone(2, 1, 1), { vMax: 5 }).Solid()],
    [
      /crosses the axis/,
      () =>
        new K.Revolution(
          standard,
          spline2d(
            [
              [1, 0],
              [-1.42001, 1],
              [2, 2],
            ],
            2,
          ),
        ).Solid(),
    ],
    [
      /encloses nothing/,
      () =>
        new K.Revolution(
          standard,
          spline2d(
            [
              [1, 0],
              [2, 0],
            ],
            1,
          ),
        ).Solid(),
    ],
    [
      /crosses itself/,
      () =>
        new K.Revolution(
          standard,
          spline2d(
            [
              [1, 0],
              [9, 4],
              [9, -1],
              [1, 3],
            ],
            3,
          ),
        ).Solid(),
    ],
    [
      /passes through the flat face/,
      () =>
        new K.Revolution(
          standard,
          spline2d(
            [
              [3, 0],
              [3, 4],
              [1, 4],
              [1, -1],
            ],
            1,
          ),
        ).Solid(),
    ],
    [/meridian must lie in the XZ plane/, () => new K.Revolution(standard, new K.Circle(standard, 1))],
    [/meridian must be a curve/, () => new K.Revolution(standard, 0, 1, centre)],
  ])('%s', (message, call) => {
    expect(call).toThrow(K.KernelError);
    expect(call).toThrow(message);
  });

  test('settings are free until a part is built', () => {
    const cone = new K.Cone(2, 0, 3);
    expect(cone.HasTop()).toBe(false);
    expect(() => cone.TopFace()).toThrow(/no top face/);
    cone.SetVMax(1);
    cone.TopFace();
    const changes = {
      SetAngle: 1,
      SetVMin: 0,
      SetVMax: 2,
      SetMeridianOffset: 0,
      SetAxes: standard,
      SetBuilder: new K.PrimBuilder(),
    };
    for (const [setter, value] of Object.entries(changes)) expect(() => cone[setter](value)).toThrow(/cannot change/);
  });
});

describe('meridians of other kinds', () => {
  const frame = new K.Ax22d(new K.Pnt2d(5, 0), new K.Dir2d(1, 0), false);

  test.each([
    ['a clockwise ellipse', new K.Ellipse2d(frame, 2, 1), 20 * PI * PI],
    ['an offset circle', new K.OffsetCurve2d(new K.Circle2d(frame, 2), 1), 10 * PI * PI],
    [
      'a trimmed hyperbola',
      new K.TrimmedCurve2d(new K.Hyperbola2d(new K.Ax2d(new K.Pnt2d(0, 0), new K.Dir2d(1, 0)), 1, 1), 0, Math.asinh(3)),
      12 * PI,
    ],
    [
      'a cup, which doubles back',
      spline2d(
        [
          [3, 0],
          [3, 4],
          [2, 4],
          [2, 1],
        ],
        1,
      ),
      24 * PI,
    ],
  ])('%s', (_, meridian, volume) => {
    const solid = new K.Revolution(standard, meridian).Solid();
    expectSound(solid);
    expectRelative(volumeOf(solid), volume);
  });

  test("OCCT's form takes the meridian twice", () => {
    const line = new K.Line(new K.Pnt(2, 0, 0), new K.Dir(0, 0, 1));
    const profile = (x) => new K.Line2d(new K.Pnt2d(x, 0), new K.Dir2d(0, 1));
    expectRelative(volumeOf(set(new K.Revolution(standard, 0, 3, line, profile(2)), { angle: 1 }).Solid()), 6);
    expect(() => new K.Revolution(standard, 0, 3, line, profile(1))).toThrow(/meridian must be profile/);
  });

  test('a subclass of OneAxis gives its own', () => {
    const builder = new K.BRepBuilder();
    class Rod extends K.OneAxis {
      constructor() {
        super(standard, 0, 4);
      }
      MeridianValue = (v) => new K.Pnt2d(3, v);
      MakeEmptyLateralFace = () => builder.MakeFace(new K.CylindricalSurface(this.Axes(), 3));
      MakeEmptyMeridianEdge = (a) =>
        builder.MakeEdge(new K.Line(new K.Pnt(3 * Math.cos(a), 3 * Math.sin(a), 0), new K.Dir(0, 0, 1)));
      SetMeridianPCurve = (edge, face) =>
        builder.UpdateEdge(edge, new K.Line2d(new K.Pnt2d(3, 0), new K.Dir2d(0, 1)), face);
    }
    const solid = set(new Rod(), { angle: 2 }).Solid();
    expectSound(solid);
    expectRelative(volumeOf(solid), 36);
  });
});

test.each([
  ['cylinder', () => set(new K.Cylinder(1, 2), { angle: 1 })],
  ['half torus', () => set(new K.Torus(3, 1), { vMax: PI })],
  ['wedge', () => new K.Wedge(standard, 1, 2, 3, 0)],
])("a builder's hooks are called once for each part of a %s", (_, make) => {
  const seen = { edge: [], wire: [], face: [], shell: [] };
  const note = (shape) => void seen[shape.ShapeType()].push([shape, shape.NbChildren()]);
  const primitive = make();
  primitive.SetBuilder(
    Object.assign(new K.PrimBuilder(), {
      CompleteEdge: note,
      CompleteWire: note,
      CompleteFace: note,
      CompleteShell: note,
    }),
  );
  const solid = primitive.Solid();
  primitive.Shell();
  for (const [type, calls] of Object.entries(seen)) {
    const parts = K.TopExp.MapShapes(solid, type);
    expect(calls).toHaveLength(parts.length);
    for (const part of parts) expect(calls.find(([shape]) => shape.IsSame(part))[1]).toBe(part.NbChildren());
  }
});
