// Each kind of record, written by hand, with what the format says that it means.
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { expectNear } from '../support/near.js';
import { file, record, throughFile, vertex } from './support.js';

const { BRepTool, BRepTools } = K;
const { cos, sin, cosh, sinh, PI, SQRT1_2 } = Math;

/** Runs a check on a file's shape, and on that shape written in each version and read again. */
function inEachForm(text, check) {
  const shape = BRepTools.Read(text);
  for (const form of [shape, ...[1, 2, 3].map((version) => throughFile(shape, { version }))]) check(form);
}

const edge = (geometry, parts?) => record('Ed', ` 1e-07 1 1 0\n${geometry}\n0`, parts);
const face = (surface, more = '', parts?) => record('Fa', `0 1e-07 ${surface}\n${more}`, parts);

// At (1, 2, 3), with Z along x, X along y and Y along z.
const FRAME = '1 2 3 1 0 0 0 1 0 0 0 1';
const inFrame = (x, y, z = 0) => [1 + z, 2 + x, 3 + y];
const u = 0.3;
const v = 0.6;
const W = SQRT1_2;
/** The point at t of the rational quarter of the unit circle. */
const quarter = (t) =>
  [(1 - t) ** 2 + 2 * W * t * (1 - t), t * t + 2 * W * t * (1 - t)].map(
    (c) => c / ((1 - t) ** 2 + 2 * W * t * (1 - t) + t * t),
  );

test.each([
  ['Line', '1 1 2 3 0 0.6 0.8', [1, 2 + 0.6 * u, 3 + 0.8 * u]],
  ['Circle', `2 ${FRAME} 2`, inFrame(2 * cos(u), 2 * sin(u))],
  ['Ellipse', `3 ${FRAME} 5 2`, inFrame(5 * cos(u), 2 * sin(u))],
  ['Parabola', `4 ${FRAME} 2`, inFrame((u * u) / 8, u)],
  ['Hyperbola', `5 ${FRAME} 2 5`, inFrame(2 * cosh(u), 5 * sinh(u))],
  ['BezierCurve', '6 0 2  0 0 0  1 0 0  2 1 0', [2 * u, u * u, 0]],
  ['BezierCurve', `6 1 2  1 0 0 1  1 1 0 ${W}  0 1 0 1`, [...quarter(u), 0]],
  ['BSplineCurve', '7 0 0 1 3 3  0 0 0  1 0 0  1 4 0\n0 2 0.2 1 0.6 2', [1, 1, 0]],
  ['BSplineCurve', `7 1 0 2 3 2  1 0 0 1  1 1 0 ${W}  0 1 0 1\n0 3 1 3`, [...quarter(u), 0]],
  ['BSplineCurve', '7 0 1 1 3 4  0 0 0  1 0 0  0 1 0\n-2 1 -1 1 0 1 1 1', [0, 1 - u, 0]],
  ['BSplineCurve', '7 0 0 2 3 6  0 0 0  1 0 0  2 2 0\n-2 1 -1 1 0 1 1 1 2 1 3 1', [0.5 + u, u * u, 0]],
  ['TrimmedCurve', `8 0 1\n2 ${FRAME} 2`, inFrame(2 * cos(u), 2 * sin(u))],
  ['OffsetCurve', `9 1\n1 0 0\n2 ${FRAME} 2`, inFrame(3 * cos(u), 3 * sin(u))],
])('a %s: %j', (name, text, point) => {
  inEachForm(file({ Curves: [text], TShapes: [edge('1 1 0 0.1 0.5')] }), (shape) => {
    const { curve, first, last } = BRepTool.Curve(shape);
    expect(curve).toBeInstanceOf(K[name]);
    expect([first, last]).toEqual([0.1, 0.5]);
    expectNear(curve.Value(u), point);
  });
});

// Left-handed: X along y, and Y along x.
const FLAT = '1 2 0 1 1 0';
const inFlat = (x, y) => [1 + y, 2 + x];

test.each([
  ['Line2d', '1 1 2 0.6 0.8', [1 + 0.6 * u, 2 + 0.8 * u]],
  ['Circle2d', `2 ${FLAT} 2`, inFlat(2 * cos(u), 2 * sin(u))],
  ['Ellipse2d', `3 ${FLAT} 5 2`, inFlat(5 * cos(u), 2 * sin(u))],
  ['Parabola2d', `4 ${FLAT} 2`, inFlat((u * u) / 8, u)],
  ['Hyperbola2d', `5 ${FLAT} 2 5`, inFlat(2 * cosh(u), 5 * sinh(u))],
  ['BezierCurve2d', `6 1 2  1 0 1  1 1 ${W}  0 1 1`, quarter(u)],
  ['BSplineCurve2d', '7 0 0 1 3 3  0 0  1 0  1 4\n0 2 0.2 1 0.6 2', [1, 1]],
  ['BSplineCurve2d', `7 1 0 2 3 2  1 0 1  1 1 ${W}  0 1 1\n0 3 1 3`, quarter(u)],
  ['TrimmedCurve2d', '8 -1 1\n1 1 2 1 0', [1 + u, 2]],
  ['OffsetCurve2d', '9 5\n1 1 2 1 0', [1 + u, -3]],
])('a %s: %j', (name, text, point) => {
  const TShapes = [edge('2 1 1 0 0.1 0.5'), record('Wi', '', '+3 0'), face('1 0', '', '+2 0')];
  inEachForm(file({ Curve2ds: [text], Surfaces: [`2 ${FRAME} 1`], TShapes }), (shape) => {
    const { curve, first, last } = BRepTool.CurveOnSurface(K.TopExp.MapShapes(shape, 'edge')[0], shape);
    expect(curve).toBeInstanceOf(K[name]);
    expect([first, last]).toEqual([0.1, 0.5]);
    expectNear(curve.Value(u), point);
  });
});

const round = (radius, height) => inFrame(radius * cos(u), radius * sin(u), height);
const QUARTER_PIPE = `1 0 0 1  1 0 2 1  1 1 0 ${W}  1 1 2 ${W}  0 1 0 1  0 1 2 1`;

test.each([
  ['Plane', `1 ${FRAME}`, inFrame(u, v)],
  ['Plane', '1 1 2 3 1 0 0 0 1 0 0 0 -1', inFrame(u, -v)],
  ['CylindricalSurface', `2 ${FRAME} 2`, round(2, v)],
  ['ConicalSurface', `3 ${FRAME} 2\n0.5`, round(2 + v * sin(0.5), v * cos(0.5))],
  ['SphericalSurface', `4 ${FRAME} 2`, round(2 * cos(v), 2 * sin(v))],
  ['ToroidalSurface', `5 ${FRAME} 5 2`, round(5 + 2 * cos(v), 2 * sin(v))],
  ['SurfaceOfLinearExtrusion', `6 1 0 0\n2 ${FRAME} 2`, round(2, v)],
  ['SurfaceOfRevolution', '7 1 2 3 1 0 0\n1 1 4 3 1 0 0', round(2, v)],
  ['BezierSurface', '8 0 0 1 2  0 0 0  0 1 0  0 2 0  1 0 0  1 1 0  1 2 1', [u, 2 * v, u * v * v]],
  ['BezierSurface', `8 1 0 2 1 ${QUARTER_PIPE}`, [...quarter(u), 2 * v]],
  ['BSplineSurface', `9 1 0 0 0 2 1 3 2 2 2 ${QUARTER_PIPE}\n0 3 1 3\n0 2 2 2`, [...quarter(u), v]],
  [
    'BSplineSurface',
    '9 0 0 0 1 1 1 2 3 2 4  0 0 0  0 1 0  0 0 1  1 0 0  1 1 0  1 0 1\n0 2 1 2\n-2 1 -1 1 0 1 1 1',
    [u, 0, 1 - v],
  ],
  ['RectangularTrimmedSurface', `10 0 1 0 2\n2 ${FRAME} 2`, round(2, v)],
  ['OffsetSurface', `11 0.5\n2 ${FRAME} 2`, round(2.5, v)],
])('a %s: %j', (name, text, point) => {
  inEachForm(file({ Surfaces: [text], TShapes: [face('1 0')] }), (shape) => {
    expect(BRepTool.Surface(shape)).toBeInstanceOf(K[name]);
    expectNear(BRepTool.Surface(shape).Value(u, v), point);
  });
});

describe('locations', () => {
  const Locations = ['1 1 0 0 5  0 1 0 0  0 0 1 0', '1 0 -1 0 0  1 0 0 0  0 0 1 0', '1 -2 0 0 0  0 2 0 0  0 0 2 0'];

  test.each([
    ['a move, then a turn', '2 1 1 2 1 0', [0, 6, 0]],
    ['a turn, then a move', '2 2 1 1 1 0', [5, 1, 0]],
    ['powers', '2 1 3 2 -1 0', [0, -16, 0]],
    ['a mirror that scales', '2 3 1 0', [-2, 0, 0]],
    ['no factors', '2 0', [1, 0, 0]],
  ])('%s', (_, product, point) => {
    const text = file({ Locations: [...Locations, product], TShapes: [vertex('1 0 0')] }, { whole: '+1 4' });
    inEachForm(text, (shape) => expectNear(BRepTool.Pnt(shape), point));
  });

  test('a product of products is the same location as its factors', () => {
    const products = ['2 1 1 2 1 0', '2 4 2 0', '2 1 1 2 1 1 1 2 1 0', '2 5 1 6 -1 0'];
    const TShapes = [vertex(), record('Co', '', '+2 5 +2 6 +2 7 +2 0')];
    inEachForm(file({ Locations: [...Locations, ...products], TShapes }), (shape) => {
      const [a, b, c, d] = shape.Children();
      expect([a.IsSame(b), c.IsSame(d), a.IsSame(d)]).toEqual([true, true, false]);
    });
  });
});

test('every kind of shape and orientation, and the flag "closed"', () => {
  const words = ['Wi', 'Sh', 'So', 'CS', 'Co'];
  const parts = [vertex(), edge(''), face('0 0'), ...words.map((word) => record(word))];
  const whole = 'Co\n\n1101100\n+9 0 -8 0 i7 0 e6 0 +5 0 +4 0 +3 0 +2 0 *';
  inEachForm(file({ TShapes: [...parts, whole] }), (shape) => {
    const children = shape.Children();
    expect(children.map((child) => child.ShapeType()).join()).toBe(
      'vertex,edge,face,wire,shell,solid,compsolid,compound',
    );
    expect(
      children
        .slice(0, 4)
        .map((child) => child.Orientation())
        .join(),
    ).toBe('forward,reversed,internal,external');
    expect([shape.Closed(), children[4].Closed()]).toEqual([true, false]);
  });
});

test('tolerances, flags and an open range', () => {
  const TShapes = [
    record('Ve', '0.25 0 0 0 0 0'),
    record('Ed', '0.5 0 1 0 1 1 0 0 2e+100 0', '+4 0'),
    record('Fa', '1 0.75 1 0'),
    record('Co', '', '+3 0 +2 0'),
  ];
  inEachForm(file({ Curves: ['1 0 0 0 1 0 0'], Surfaces: [`4 ${FRAME} 1`], TShapes }), (shape) => {
    const [ray, ball] = shape.Children();
    expect([ray.Children()[0], ray, ball].map(BRepTool.Tolerance)).toEqual([0.25, 0.5, 0.75]);
    expect([BRepTool.SameParameter(ray), BRepTool.SameRange(ray), BRepTool.Degenerated(ray)]).toEqual([
      false,
      true,
      false,
    ]);
    expect(BRepTool.Range(ray)).toEqual({ first: 0, last: Infinity });
    expect(BRepTool.NaturalRestriction(ball)).toBe(true);
  });
});

test("a vertex's parameters on a curve, on a curve on a surface, and on a surface", () => {
  const TShapes = [
    vertex('0 0 0', '0.25 1 1 0\n0.5 2 1 1 0\n0.75 3 1.5 1 0\n'),
    edge('1 1 0 0 1', 'i5 0'),
    edge('2 1 1 0 0 1', 'i5 0'),
    face('1 0', '', 'i5 0'),
    record('Co', '', '+5 0 +4 0 +3 0 +2 0'),
  ];
  inEachForm(
    file({ Curves: ['1 0 0 0 1 0 0'], Curve2ds: ['1 0 0 1 0'], Surfaces: [`1 ${FRAME}`], TShapes }),
    (shape) => {
      const [point, inSpace, onSurface, sheet] = shape.Children();
      expect([BRepTool.Parameter(point, inSpace), BRepTool.Parameter(point, onSurface)]).toEqual([0.25, 0.5]);
      expectNear(BRepTool.Parameters(point, sheet), [0.75, 1.5]);
    },
  );
});

test.each([
  [1, ''],
  [2, '0 0 0 1'],
  [3, ''],
])('a seam and a joint of two faces in V%d', (version, ends) => {
  const tables = { Curve2ds: [`1 ${2 * PI} 0 0 1`, '1 0 0 0 1'], Surfaces: [`2 ${FRAME} 1`, `1 ${FRAME}`] };
  const seam = edge(`3  1 2CN 1 0 0 1\n${ends}\n4 G1 1 0 2 0`);
  const TShapes = [seam, face('1 0'), face('2 0'), record('Co', '', '+4 0 +3 0 +2 0')];
  inEachForm(file({ ...tables, TShapes }, { version }), (shape) => {
    const [line, tube, plane] = shape.Children();
    expect(BRepTool.IsClosed(line, tube)).toBe(true);
    expectNear(
      [line, line.Reversed()].map((use) => BRepTool.UVPoints(use, tube).last),
      [2 * PI, 1, 0, 1],
    );
    expect([BRepTool.Continuity(line, tube, tube), BRepTool.Continuity(line, plane, tube)]).toEqual(['CN', 'G1']);
  });
});

describe('triangles and polylines', () => {
  const [nodes, uv, normals] = ['0 0 0  1 0 0  0 1 0', '0 0  0.5 0  0 0.5', '0 0 1  0 0 1  0 0.6 0.8'];
  const tables = {
    Polygon3D: ['2 1\n0.1\n0 0 0  1 2 3\n4 5'],
    PolygonOnTriangulations: ['2 1 2\np 0.2 1 4 5', '2 3 2\np -1 0'],
    TShapes: [edge('5 1 0\n6 1 1 0'), edge('7 1 2 1 0'), face('0 0', '2 1'), record('Co', '', '+4 0 +3 0 +2 0')],
  };

  test.each([1, 2, 3])('in V%d', (version) => {
    const Triangulations = [`3 1 1 ${version === 3 ? 1 : ''} 0.3\n${nodes}\n${uv}\n1 2 3`];
    if (version === 3) Triangulations[0] += ` ${normals}`;
    inEachForm(file({ ...tables, Triangulations }, { version }), (shape) => {
      const [plain, seam, sheet] = shape.Children();
      const { triangulation } = BRepTool.Triangulation(sheet);
      expectNear(
        [triangulation.Node(2), triangulation.UVNode(3), triangulation.Triangle(1)],
        [1, 0, 0, 0, 0.5, 1, 2, 3],
      );
      const { polygon } = BRepTool.Polygon3D(plain);
      expectNear([polygon.Node(2), polygon.Parameter(2)], [1, 2, 3, 5]);
      const rows = [plain, seam, seam.Reversed()].map((use) => BRepTool.PolygonOnTriangulation(use, triangulation));
      expect(rows.map((row) => [row.Node(1), row.HasParameters()])).toEqual([
        [1, true],
        [1, true],
        [3, false],
      ]);
      expect([triangulation, polygon, ...rows].map((part) => part.Deflection())).toEqual([0.3, 0.1, 0.2, 0.2, 0]);
    });
  });

  test('only V3 keeps normals', () => {
    const shape = BRepTools.Read(
      file({ Triangulations: [`3 1 0 1 0 ${nodes} 1 2 3 ${normals}`], TShapes: [face('0 0', '2 1')] }),
    );
    const kept = [1, 2, 3].map((version) => BRepTool.Triangulation(throughFile(shape, { version })).triangulation);
    expect(kept.map((triangulation) => triangulation.HasNormals())).toEqual([false, false, true]);
    expectNear(kept[2].Normal(3), [0, 0.6, 0.8]);
  });

  test('`triangles: false` drops them from a face with a surface, and from no other', () => {
    const Triangulations = [`3 1 0 0 0 ${nodes} 1 2 3`, `3 1 0 0 0 ${nodes} 1 3 2`];
    const TShapes = [face('1 0', '2 1'), face('0 0', '2 2'), record('Co', '', '+3 0 +2 0')];
    const shape = BRepTools.Read(file({ Surfaces: [`1 ${FRAME}`], Triangulations, TShapes }));
    const meshed = (whole) => whole.Children().map((part) => BRepTool.Triangulation(part) !== undefined);
    expect(meshed(throughFile(shape, { triangles: false }))).toEqual([false, true]);
    expect(meshed(shape)).toEqual([true, true]);
  });
});
