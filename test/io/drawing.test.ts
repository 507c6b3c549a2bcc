import * as K from 'tscade';
import { describe, expect, test } from 'vitest';
import {
  at,
  axes,
  circle,
  ellipse,
  MakeArc,
  MakeEdge,
  MakeFace,
  MakeWire,
  rectangle,
  tilt,
} from '../planar/support.js';
import { expectNear } from '../support/near.js';

const { PI } = Math;
const dee = () => MakeWire([MakeEdge(at(0, 0), at(4, 0)), MakeArc(at(4, 0), at(2, 2), at(0, 0))]);

/** The entities of a file, each with the values of its groups by code. */
function entitiesOf(text) {
  const lines = text.slice(text.indexOf('ENTITIES\n') + 9).split('\n');
  const entities = [];
  for (let i = 0; lines[i + 1] !== 'ENDSEC'; i += 2) {
    if (Number(lines[i]) === 0) entities.push({ type: lines[i + 1] });
    else (entities.at(-1)[Number(lines[i])] ??= []).push(Number(lines[i + 1]));
  }
  return entities;
}

describe('DXF', () => {
  test('a loop is a closed polyline with bulges, and a round hole a circle', () => {
    const [outline, hole] = entitiesOf(K.DXF.Write(MakeFace(dee(), [circle(2, 1, 0.5)])));
    expect(outline).toMatchObject({ type: 'LWPOLYLINE', 70: [1], 10: [0, 4], 20: [0, 0], 42: [1] });
    expect(hole).toMatchObject({ type: 'CIRCLE', 10: [2], 20: [1], 40: [0.5] });
    expect(entitiesOf(K.DXF.Write(dee().Reversed()))[0][42]).toEqual([-1]);
  });

  test('arcs and ellipses run anticlockwise, whichever way the edge does', () => {
    expect(entitiesOf(K.DXF.Write(dee(), { polylines: false })).map(({ type }) => type)).toEqual(['LINE', 'ARC']);
    for (const orientation of ['forward', 'reversed']) {
      const write = (curve) => entitiesOf(K.DXF.Write(MakeEdge(curve, PI / 6, PI / 2).Oriented(orientation)))[0];
      const [arc, oval] = [write(new K.Circle(axes(1, 2), 3)), write(ellipse(4, 1))];
      expectNear(
        [arc[50], arc[51], oval[11], oval[40], oval[41], oval[42]].flat(),
        [30, 90, 4, 0.25, PI / 6, PI / 2],
        1e-12,
      );
    }
  });

  test('a spline keeps its poles and weights', () => {
    const [spline] = entitiesOf(K.DXF.Write(MakeEdge(new K.BezierCurve([at(0, 0), at(1, 2), at(3, 0)], [1, 2, 1]))));
    expect(spline).toMatchObject({
      type: 'SPLINE',
      71: [2],
      10: [0, 1, 3],
      20: [0, 2, 0],
      41: [1, 2, 1],
      40: [0, 0, 0, 1, 1, 1],
    });
  });

  test('the unit is stated, and a name cannot break the file', () => {
    expect(K.DXF.Write(dee())).toContain('$INSUNITS\n 70\n4\n');
    expect(K.DXF.Write(dee(), { unit: 'inch' })).toContain('$INSUNITS\n 70\n1\n');
    expect(K.DXF.Write([{ shape: dee(), name: 'Tür' }])).toContain('\nT\\U+00FCr\n');
    expect(() => K.DXF.Write([{ shape: dee(), name: 'a\n0\nEOF' }])).toThrow(/layers\[0\].name/);
  });

  test('a tilted profile is drawn at its true size, and a solid is refused', () => {
    const frame = axes(0, 0).Transformed(tilt());
    const [outline] = entitiesOf(K.DXF.Write(rectangle(0, 0, 4, 3).Moved(tilt()), { frame }));
    expectNear([...outline[10], ...outline[20]], [0, 4, 4, 0, 0, 0, 3, 3], 1e-12);
    expectNear(entitiesOf(K.DXF.Write(circle(1, 1, 2).Moved(tilt())))[0][40], [2], 1e-12);
    expect(() => K.DXF.Write(K.BRepPrimAPI.MakeBox(1, 2, 3))).toThrow(/one plane/);
  });
});

describe('SVG', () => {
  test('has its true size, y upward, and arcs as arcs', () => {
    const text = K.SVG.Write(dee(), { margin: 1, unit: 'inch' });
    expect(text).toContain('width="6in" height="4in" viewBox="-1 -3 6 4"');
    expect(text).toContain('d="M0 0 L4 0 A2 2 0 0 0 2 -2 A2 2 0 0 0 0 0 Z"');
    expect(K.SVG.Write(dee(), { margin: 0, unit: 'm' })).toContain('width="4000mm"');
  });

  test('a cubic is exact, and a rational spline within the tolerance', () => {
    expect(K.SVG.Write(MakeEdge(new K.BezierCurve([at(0, 0), at(1, 2), at(3, 2), at(4, 0)])))).toContain(
      '"M0 0 C1 -2 3 -2 4 0"',
    );
    const text = K.SVG.Write(MakeEdge(K.GeomConvert.CurveToBSplineCurve(new K.Circle(axes(0, 0), 10))), {
      tolerance: 1e-3,
    });
    const numbers = / d="(.*?)"/
      .exec(text)[1]
      .match(/-?[\d.]+/g)
      .map(Number);
    expect(numbers.length).toBeGreaterThan(20);
    for (let i = 0; i + 2 < numbers.length; i += 6) {
      const middle = (k) => (numbers[k] + 3 * numbers[k + 2] + 3 * numbers[k + 4] + numbers[k + 6]) / 8;
      expectNear(Math.hypot(middle(i), middle(i + 1)), 10, 1e-3);
    }
  });

  test("users' text stays text", () => {
    const text = K.SVG.Write([{ shape: MakeFace(dee()), name: '</title><script>', color: [1, 0, 0] }], {
      title: 'R&D\0',
      fill: true,
    });
    expect(text).toContain('<title>R&#38;D\ufffd</title>');
    expect(text).not.toContain('<script');
    expect(text).toContain('fill="#ff0000"');
  });
});
