import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as K from 'tscade';
import { trsf, uniform } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';

const { MakeBox, MakeCone, MakeCylinder, MakeSphere, MakeTorus } = K.BRepPrimAPI;
const { MakeCompound, MakeEdge, MakeVertex } = K.BRepBuilderAPI;
const P = (x, y, z) => new K.Pnt(x, y, z);
const at = (x, y, z, axis = [0, 0, 1]) => new K.Ax2(P(x, y, z), new K.Dir(...axis));
const shellOf = (solid) => K.TopExp.MapShapes(solid, 'shell')[0];
const faceOf = (surface) => new K.BRepBuilder().MakeFace(surface, 1e-7);
const askew = [1, 2, 3];
const table = MakeBox(P(-10, -10, -1), 20, 20, 1);

/** z = x² + y² + height over a square that is off centre. */
const bowl = (height) => {
  const [xs, squares] = [[-1, 0.5, 2], [1, -2, 4]]; // prettier-ignore
  return faceOf(new K.BezierSurface(xs.map((x, i) => xs.map((y, j) => P(x, y, squares[i] + squares[j] + height)))));
};

const cases = {
  'two vertices': [MakeVertex(P(0, 0, 0)), MakeVertex(P(3, 4, 0)), 5],
  'skew edges': [MakeEdge(P(-1, 0, 0), P(1, 0, 0)), MakeEdge(P(0, -1, 2), P(0, 1, 2)), 2],
  'parallel faces': [table, MakeBox(P(0, 0, 2), 1, 1, 1), 2],
  'two balls': [MakeSphere(1), MakeSphere(at(2, 3, 6, askew), 2), 4],
  'a ball in a shell': [shellOf(MakeSphere(10)), MakeSphere(at(2, 3, 6, askew), 2), 1],
  'concentric shells': [shellOf(MakeSphere(3)), shellOf(MakeSphere(at(0, 0, 0, askew), 2)), 1],
  'a ball and a cylinder': [MakeCylinder(1, 10), MakeSphere(at(-3, 4, 5, askew), 2), 2],
  'a ball and a cone': [MakeCone(4, 0, 4), MakeSphere(at(0, 4, 4, askew), 1), 2 * Math.SQRT2 - 1],
  'crossed cylinders': [MakeCylinder(at(0, 0, -5), 1, 10), MakeCylinder(at(-5, 4, -5, [1, 0, 1]), 2, 20), 1],
  'parallel cylinders': [MakeCylinder(1, 5), MakeCylinder(at(-3, 4, 1), 2, 2), 2],
  'a shaft in a ring': [MakeCylinder(at(0, 0, -5), 2, 10), MakeTorus(5, 1), 2],
  'a shaft nearly on the axis of a ring': [MakeCylinder(at(-3e-6, 4e-6, -5), 2, 10), MakeTorus(5, 1), 2 - 5e-6],
  'a ball at the centre of a ring': [MakeSphere(at(0, 0, 0, askew), 2), MakeTorus(5, 1), 2],
  'a tilted ring over a table': [table, MakeTorus(at(0, 0, 6, [0, 3, 4]), 5, 1), 2],
  'a ring that is nearly level, just over a table': [
    table,
    MakeTorus(
      at(0, 0, 1.000001 + 5 * Math.sin(1e-3), [0.6 * Math.sin(1e-3), -0.8 * Math.sin(1e-3), Math.cos(1e-3)]),
      5,
      1,
    ),
    1e-6,
  ],
  'links of a chain': [MakeTorus(5, 1), MakeTorus(at(0, 7, 0, [1, 0, 0]), 5, 1), 1],
  'a tilted circle over a table': [table, MakeEdge(new K.Circ(at(0, 0, 6, [0, 3, 4]), 5)), 3],
  'a bowl over a table': [table, bowl(0.25), 0.25],
  'a bowl that dips into a table': [shellOf(table), bowl(-1e-3), 0],
  'shells that cross in a small loop': [shellOf(MakeSphere(5)), shellOf(MakeSphere(at(-2, 3, 6, askew), 2.001)), 0],
  'an edge through a face': [shellOf(table), MakeEdge(P(0, 0, -0.5), P(1, 1, 1)), 0],
  'a ball in a solid': [MakeCompound([table]), MakeSphere(P(0, 0, -0.5), 0.2), 0],
  'a ball over an endless plane': [
    faceOf(new K.Plane(K.gp.Origin(), K.gp.DZ())),
    MakeSphere(at(50, 9, 3, askew), 1),
    2,
  ],
  'a ball beside an endless line': [MakeEdge(new K.Lin(K.gp.OX())), MakeSphere(at(50, 3, 4, askew), 1), 4],
};

function pointOn({ type, shape, parameter, u, v }) {
  if (type === 'vertex') return K.BRepTool.Pnt(shape);
  return type === 'edge' ? K.BRepTool.Curve(shape).curve.Value(parameter) : K.BRepTool.Surface(shape).Value(u, v);
}

test.each(Object.entries(cases))('%s, both ways round and under any similarity', (_, [a, b, distance]) => {
  expectNear(new K.DistShapeShape(a, b).Value(), distance, 1e-12);
  fc.assert(
    fc.property(trsf, (motion) => {
      const found = new K.DistShapeShape(b.Moved(motion), a.Moved(motion));
      expectNear(found.Value() / Math.abs(motion.ScaleFactor()), distance, 1e-9);
      expect(found.NbSolutions()).toBeGreaterThan(0);
      for (const { pointOnFirst, pointOnSecond, supportOnFirst, supportOnSecond } of found) {
        expectNear(pointOnFirst.Distance(pointOnSecond), found.Value(), 2e-7);
        expect(pointOn(supportOnFirst).Distance(pointOnFirst)).toBeLessThan(1e-7);
        expect(pointOn(supportOnSecond).Distance(pointOnSecond)).toBeLessThan(1e-7);
      }
    }),
    { numRuns: 2 },
  );
});

test('a ball is as far from a wavy face as its centre, less its radius', () => {
  const heights = fc.array(uniform(-2, 2), { minLength: 16, maxLength: 16 });
  fc.assert(
    fc.property(heights, uniform(0, 3), uniform(0, 3), (z, x, y) => {
      const surface = new K.BezierSurface([0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => P(i, j, z[4 * i + j]))));
      const expected = new K.ProjectPointOnSurf(P(x, y, 2.5), surface).LowerDistance() - 0.4;
      expectNear(new K.DistShapeShape(faceOf(surface), MakeSphere(at(x, y, 2.5, askew), 0.4)).Value(), expected, 1e-10);
    }),
    { numRuns: 10 },
  );
});

test('each place is one solution, on its simplest supports', () => {
  const supports = (a, b) =>
    [...new K.DistShapeShape(a, b)].map(
      ({ supportOnFirst, supportOnSecond }) => `${supportOnFirst.type} ${supportOnSecond.type}`,
    );
  expect(supports(table, MakeBox(P(0, 0, 2), 1, 1, 1))).toEqual(Array(4).fill('face vertex'));
  expect(supports(table, MakeBox(P(-20, 0, 2), 40, 1, 1))).toEqual(Array(4).fill('edge edge'));
  expect(supports(table, MakeBox(P(11, 11, 1), 1, 1, 1))).toEqual(['vertex vertex']);
  for (const height of [1, 2]) {
    const feet = MakeCompound([-5, 0, 5].map((x) => MakeSphere(at(x, 0, height, askew), 1)));
    expect(supports(table, feet)).toEqual(Array(3).fill('face face'));
  }
  // Over z = −y⁴ the minimum is so flat that its place is vague.
  const rod = MakeEdge(P(0, -1, 2), P(0, 1, 2));
  const flat = faceOf(new K.BezierSurface([-1, 1].map((x) => [1, -1, 1, -1, 1].map((z, j) => P(x, j / 2 - 1, -z)))));
  expect(new K.DistShapeShape(rod, flat).NbSolutions()).toBe(1);
  const pins = MakeCompound([MakeVertex(P(0, 0, 1)), MakeVertex(P(1, 0, 1.05))]);
  expect([0.01, 0.1].map((deflection) => new K.DistShapeShape(table, pins, deflection).NbSolution())).toEqual([1, 2]);
});

test("OCCT's accessors, and loading one shape again", () => {
  const found = new K.DistShapeShape();
  expect([found.Perform(), found.Status()]).toEqual([false, 'not-performed']);
  found.LoadS1(MakeEdge(P(0, 0, 0), P(0, 0, 9)));
  found.LoadS2(MakeSphere(P(0, -5, 4), 2));
  expect(() => found.Value()).toThrow(K.NotDoneError);
  expect(found.Perform()).toBe(true);
  expect([found.SupportTypeShape1(1), found.SupportTypeShape2(1), found.InnerSolution()]).toEqual([
    'edge',
    'face',
    false,
  ]);
  const { u, v } = found.ParOnFaceS2(1);
  expectNear([found.ParOnEdgeS1(1), u, v, ...found.PointOnShape2(1).Coord()], [4, Math.PI / 2, 0, 0, -3, 4], 1e-9);
  expect(() => found.ParOnFaceS1(1)).toThrow(K.DomainError);

  found.LoadS2(MakeSphere(20));
  found.Perform();
  expect([found.Value(), found.InnerSolution()]).toEqual([0, true]);
  found.LoadS2(MakeCompound([]));
  expect([found.Perform(), found.Status()]).toEqual([false, 'degenerate']);
});
