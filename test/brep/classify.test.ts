import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as K from 'tscade';
import { trsf, uniform } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';

const { MakeBox, MakeCone, MakeCylinder, MakeSphere, MakeTorus } = K.BRepPrimAPI;
const { MakeCompound, MakeEdge, MakeFace } = K.BRepBuilderAPI;
const P = (x, y, z) => new K.Pnt(x, y, z);
const stateOf = (shape, point, tolerance?) => new K.SolidClassifier(shape, point, tolerance).State();
const shellOf = (solid) => K.TopExp.MapShapes(solid, 'shell')[0];

function solidOf(...shells) {
  const builder = new K.BRepBuilder();
  const solid = builder.MakeSolid();
  for (const shell of shells) builder.Add(solid, shell);
  return solid;
}

/** Solids, each with a function that is negative within it, and about the distance near its boundary. */
const solids = {
  box: [MakeBox(P(-1, -2, 0), 2, 4, 2), (x, y, z) => Math.max(Math.abs(x) - 1, Math.abs(y) - 2, Math.abs(z - 1) - 1)],
  cylinder: [MakeCylinder(2, 2), (x, y, z) => Math.max(Math.hypot(x, y) - 2, Math.abs(z - 1) - 1)],
  cone: [MakeCone(2, 0, 2), (x, y, z) => Math.max((Math.hypot(x, y) + z - 2) / Math.SQRT2, -z)],
  sphere: [MakeSphere(2), (x, y, z) => Math.hypot(x, y, z) - 2],
  torus: [MakeTorus(2, 1), (x, y, z) => Math.hypot(Math.hypot(x, y) - 2, z) - 1],
  'ball with a void that touches its skin': [
    solidOf(shellOf(MakeSphere(3)), shellOf(MakeSphere(P(0, 1, 0), 2)).Reversed()),
    (x, y, z) => Math.max(Math.hypot(x, y, z) - 3, 2 - Math.hypot(x, y - 1, z)),
  ],
};
const whole = [-3, -2, -1, 0, 1, 2, 3];
const lattice = whole.flatMap((x) => whole.flatMap((y) => whole.map((z) => [x, y, z])));

test.each(Object.entries(solids))('points in line with the edges, seams and poles of a %s', (_, [solid, depth]) => {
  const classifier = new K.SolidClassifier(solid);
  for (const [x, y, z] of lattice) {
    for (const shift of [0, 1e-8, -1e-8]) {
      const at = [x + shift, y + 0.7 * shift, z - 0.4 * shift];
      classifier.Perform(P(...at), 1e-10);
      const d = depth(...at);
      expect(classifier.State(), `${at}`).toBe(Math.abs(d) < 1e-10 ? 'on' : d < 0 ? 'in' : 'out');
    }
  }
});

test('a state does not change under any similarity, and turns round with the solid', () => {
  const point = fc.tuple(uniform(-3, 3), uniform(-3, 3), uniform(-2, 2));
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(solids)), trsf, point, ([solid, depth], motion, at) => {
      fc.pre(Math.abs(depth(...at)) > 1e-4);
      const [state, opposite] = depth(...at) < 0 ? ['in', 'out'] : ['out', 'in'];
      expect(stateOf(solid.Moved(motion), P(...at).Transformed(motion), 1e-10)).toBe(state);
      expect(stateOf(solid.Moved(motion).Reversed(), P(...at).Transformed(motion), 1e-10)).toBe(opposite);
    }),
  );
});

test('shells, overlapping solids, the tolerance and the point at infinity', () => {
  const pair = MakeCompound([MakeBox(2, 2, 2), MakeBox(P(1, 0, 0), 2, 2, 2)]);
  expect([0.5, 1, 1.5, 3, 4].map((x) => stateOf(pair, P(x, 1, 1)))).toEqual(['in', 'in', 'in', 'on', 'out']);
  expect(stateOf(shellOf(MakeSphere(1)), P(0, 0, 0))).toBe('in');
  expect(stateOf(MakeCompound([]), P(0, 0, 0))).toBe('out');
  expect([0.49, 0.51].map((tolerance) => stateOf(MakeBox(1, 1, 1), P(1.3, 1.4, 0.5), tolerance))).toEqual([
    'out',
    'on',
  ]);

  const classifier = new K.SolidClassifier(MakeCylinder(1, 2), P(0, 1, 1));
  expect(K.BRepTool.Surface(classifier.Face()).GetType()).toBe('cylinder');
  classifier.PerformInfinitePoint();
  expect([classifier.State(), classifier.Face()]).toEqual(['out', undefined]);
  classifier.Load(MakeCylinder(1, 2).Reversed());
  expect(() => classifier.State()).toThrow(K.NotDoneError);
  classifier.PerformInfinitePoint();
  expect(classifier.State()).toBe('in');
});

test('a half-space', () => {
  const builder = new K.BRepBuilder();
  const shell = builder.MakeShell();
  builder.Add(shell, builder.MakeFace(new K.Plane(K.gp.Origin(), K.gp.DZ()), 1e-7));
  expect([-5, 0, 5].map((z) => stateOf(solidOf(shell), P(100, 3, z)))).toEqual(['in', 'on', 'out']);
});

test('faces that lie on each other are not guessed at', () => {
  const shell = shellOf(MakeBox(1, 1, 1));
  expect(new K.SolidClassifier(solidOf(shell, shell.Reversed()), P(0.5, 0.5, 0.5)).Status()).toBe('not-converged');
});

test('a point of a placed face with a hole, in space and in (u, v)', () => {
  const [rim, hole] = [3, 1].map((radius) => MakeEdge(new K.Circ(K.gp.XOY(), radius)));
  const washer = MakeFace(rim, [hole]);
  const cases = { out: [0, 0.99, 3.01], on: [1, 3], in: [1.01, 2.99] };
  fc.assert(
    fc.property(trsf, uniform(0, 7), uniform(-1, 1), (motion, angle, height) => {
      const face = washer.Moved(motion);
      for (const [state, radii] of Object.entries(cases)) {
        for (const radius of radii) {
          const point = P(radius * Math.cos(angle), radius * Math.sin(angle), height).Transformed(motion);
          const { u, v } = new K.ProjectPointOnSurf(point, K.BRepTool.Surface(face)).ThisSolution(1);
          expect(new K.FaceClassifier(face, point).State()).toBe(state);
          expect(new K.FaceClassifier(face, new K.Pnt2d(u, v)).State()).toBe(state);
        }
      }
    }),
    { numRuns: 30 },
  );
});

test('a point of a part of a cylinder, and one past the end of a bounded surface', () => {
  const wall = new K.Cylinder(2, 3, Math.PI).LateralFace();
  const at = (point) => new K.FaceClassifier(wall, point).State();
  expect([P(0, 2, 1), P(0, 5, 1), P(0, -2, 1), P(-2, 0, 1), P(0, 2, 4)].map(at)).toEqual([
    'in',
    'in',
    'out',
    'on',
    'out',
  ]);
  expect(at(new K.Pnt2d(1 - 4 * Math.PI, 1))).toBe('in');
  const patch = new K.BezierSurface([0, 1].map((x) => [P(x, 0, 0), P(x, 1, 0)]));
  const square = new K.BRepBuilder().MakeFace(patch, 1e-7);
  expect([0.5, 1, 2].map((x) => new K.FaceClassifier(square, P(x, 0.5, 1)).State())).toEqual(['in', 'on', 'out']);
});

test('the hits of a line on a placed sphere are those of the quadratic', () => {
  fc.assert(
    fc.property(trsf, uniform(-1.3, 1.3), uniform(-1.3, 1.3), (motion, x, z) => {
      const scale = Math.abs(motion.ScaleFactor());
      const half = Math.sqrt(4 - x * x - z * z);
      const line = new K.Lin(P(x, -5, z), K.gp.DY()).Transformed(motion);
      const hits = new K.ShapeIntersector(MakeSphere(2).Moved(motion));
      hits.Perform(line);
      expect([...hits].map(({ transition }) => transition)).toEqual(['in', 'out']);
      expectNear([hits.WParameter(1) / scale, hits.WParameter(2) / scale], [5 - half, 5 + half], 1e-8);
      for (const { face, u, v, point } of hits)
        expect(K.BRepTool.Surface(face).Value(u, v).Distance(point)).toBeLessThan(1e-7);
    }),
  );
});

test('hits through edges, along faces, at a tangent, within a range and nearest', () => {
  const cast = (shape, origin, direction, ...range) => {
    const hits = new K.ShapeIntersector(shape);
    hits.Perform(new K.Lin(P(...origin), new K.Dir(...direction)), ...range);
    return [...hits].map(({ w, transition, state }) => `${+w.toFixed(6)} ${transition} ${state}`);
  };
  const box = MakeBox(3, 4, 1);
  expect(cast(box, [0, 0, 0.5], [3, 4, 0])).toEqual(['0 in on', '0 in on', '5 out on', '5 out on']);
  expect(cast(box, [-1, 1, 1], [1, 0, 0])).toEqual(['1 in on', '4 out on']);
  expect(cast(box, [1, 1, 0.5], [1, 0, 0], 0)).toEqual(['2 out in']);
  expect(cast(box, [1, 1, 0.5], [1, 0, 0], 2, 2)).toEqual(['2 out in']);
  expect(cast(box, [1, 1, 0.5], [1, 0, 0], -0.5, 1.5)).toEqual([]);
  expect(cast(MakeSphere(1), [-2, 1, 0], [1, 0, 0])).toEqual(['2 tangent in']);
  expect(cast(MakeSphere(1), [0, 0, -2], [0, 0, 1])).toEqual(['1 in on', '3 out on']);
  expect(cast(MakeCone(1, 0, 1), [0, 0, -2], [0, 0, 1])).toEqual(['2 in in', '3 out on']);

  const hits = new K.ShapeIntersector(MakeTorus(10, 2));
  hits.PerformNearest(new K.Lin(P(0, 9, 0), K.gp.DY()));
  expectNear(
    [...hits].map(({ w }) => w),
    [-1],
    1e-12,
  );
  expect(() => hits.Perform(new K.Lin(K.gp.OX()), 2, 1)).toThrow(/last must be/);
});
