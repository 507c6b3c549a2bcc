import fc from 'fast-check';
import * as K from 'tscade';
import { Circ2d, ElCLib, GccEnt, Lin2d, Pnt2d, Trsf2d, Vec2d } from 'tscade';
import { describe, expect, test } from 'vitest';
import { angle, pnt2d, trsf2d, uniform } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';
import { anyCircle, anyLine, constructions, expectSolutions, expectTangent, length, row } from './support.js';

const runs = { numRuns: Number(process.env.RUNS ?? 300) };
const keysOf = (result) => Array.from(result, (_, i) => result.BranchKey(i + 1));

/** A line as the foot of the origin on it and its doubled angle, which are the same whichever way it runs. */
function undirected(solution) {
  if (solution instanceof Circ2d) return solution;
  const { x, y } = solution.direction;
  const foot = ElCLib.Value(ElCLib.Parameter(solution, new Pnt2d(0, 0)), solution);
  return new Lin2d(foot, new K.Dir2d(x * x - y * y, 2 * x * y));
}

function expectSame(result, expected, move = (solution) => solution) {
  expect(result.Status()).toBe(expected.Status());
  if (!result.IsDone()) return;
  const wanted = Array.from(expected, (solution) => row(undirected(move(solution))));
  // A circle a million times the size of its figure is known to fewer digits.
  const size = Math.max(1, ...Array.from(expected, ({ radius = 0 }) => radius));
  expectSolutions(Array.from(result, undirected), wanted, 1e-8 * Math.sqrt(size));
}

describe.each(constructions)('$name', ({ name, Kind, touches, general, grid }) => {
  const figures = fc.oneof(general, grid);
  const moved = (args, trsf) =>
    args.map((arg) => {
      if (typeof arg !== 'number') return arg.Transformed(trsf);
      return name === 'Lin2dTanObl' ? arg * (trsf.IsNegative() ? -1 : 1) : arg * Math.abs(trsf.ScaleFactor());
    });

  test('each solution is tangent, and they come in the order of their keys', () => {
    const property = fc.property(figures, (args) => {
      const result = new Kind(...args);
      if (!result.IsDone()) return;
      expectTangent(result, args.slice(0, touches), 1e-9);
      const keys = keysOf(result).map((key) => key.replaceAll('i', 'z'));
      expect(keys).toEqual([...new Set(keys)].sort());
    });
    fc.assert(property, runs);
  });

  test('moving, turning, mirroring and scaling the arguments does the same to the solutions', () => {
    const property = fc.property(figures, trsf2d, (args, trsf) => {
      expectSame(new Kind(...moved(args, trsf)), new Kind(...args), (solution) => solution.Transformed(trsf));
    });
    fc.assert(property, runs);
  });

  test.each([1e-150, 1e-9, 1e12, 1e150])('a figure scaled by %d has the same solutions', (factor) => {
    const [there, back] = [factor, 1 / factor].map((by) => Trsf2d.Scale(new Pnt2d(0, 0), by));
    const property = fc.property(figures, (args) => {
      const scaled = new Kind(...moved(args, there), 1e-7 * factor);
      expectSame(new Kind(...args), scaled, (solution) => solution.Transformed(back));
    });
    fc.assert(property, { numRuns: runs.numRuns / 3 });
  });

  if (touches > 1)
    test('the order of the arguments does not matter', () => {
      const property = fc.property(figures, (args) => {
        const swapped = [...args.slice(0, touches).reverse(), ...args.slice(touches)];
        expectSame(new Kind(...swapped), new Kind(...args));
      });
      fc.assert(property, runs);
    });

  test('a qualifier keeps just the solutions that have it, with their keys', () => {
    const property = fc.property(general, fc.nat(touches - 1), (args, k) => {
      if (args[k] instanceof Pnt2d) return;
      const all = new Kind(...args);
      const barred = name.startsWith('Lin') ? 'enclosed' : args[k] instanceof Lin2d ? 'enclosing' : '';
      for (const maker of ['Outside', 'Enclosed', 'Enclosing'].filter((each) => each.toLowerCase() !== barred)) {
        const some = new Kind(...args.with(k, GccEnt[maker](args[k])));
        const hasIt = (_, i) => all.WhichQualifier(i + 1)[k] === maker.toLowerCase();
        expect(keysOf(some)).toEqual(keysOf(all).filter(hasIt));
        expectSolutions(some, [...all].filter(hasIt).map(row), 1e-8);
      }
    });
    fc.assert(property, runs);
  });

  test('a solution keeps its key while the arguments are dragged', () => {
    const drag = fc.tuple(pnt2d, angle, uniform(0.5, 2));
    const property = fc.property(general, fc.tuple(drag, drag, drag), (args, drags) => {
      const draggedTo = (t) =>
        args.map((arg, k) => {
          const [to, turn, growth] = drags[k];
          if (typeof arg === 'number') return arg * growth ** t;
          const pivot = arg.Location?.() ?? arg;
          return arg.Rotated(pivot, turn * t).Scaled(pivot, growth ** t).Translated(new Vec2d(to.x * t, to.y * t)); // prettier-ignore
        });
      const solveAt = (t) => new Kind(...draggedTo(t), 0);
      // A key that passed to another solution would show as a jump that no halving of the step makes small.
      const follow = (key, from, start, to, end) => {
        const [before, after] = [start, end].map((result) => result.IsDone() && result.FindBranch(key));
        if (!before || !after) return;
        const [p, q] = [row(start.ThisSolution(before)), row(end.ThisSolution(after))];
        if (Math.hypot(...p.map((v, i) => v - q[i])) <= 0.02 * (1 + Math.hypot(...p))) return;
        // A solution that runs off to infinity ends there, and another may come back under its key.
        if (Math.min(Math.hypot(...p), Math.hypot(...q)) > 1e4) return;
        if (to - from < 1e-9) {
          // The quartic's roots are numbered anew where a pair of them appears or vanishes. Two circles that come to
          // touch from within can end one pair and begin another at once.
          const [had, has] = [start, end].map((result) => result.NbSolutions());
          const [a, b] = draggedTo(from);
          const nest =
            key.startsWith('ii') && a.radius && b.radius && new K.AnaIntersection(a, b, 1e-6).NbSolutions() === 1;
          if (name === 'Circ2d2TanOn a circle' && (had !== has || nest)) return;
          expect.fail(`${key} jumps from ${p} to ${q}`);
        }
        const middle = solveAt((from + to) / 2);
        follow(key, from, start, (from + to) / 2, middle);
        follow(key, (from + to) / 2, middle, to, end);
      };
      const steps = Array.from({ length: 41 }, (_, i) => solveAt(i / 40));
      steps.slice(1).forEach((end, i) => {
        for (const key of keysOf(steps[i])) follow(key, i / 40, steps[i], (i + 1) / 40, end);
      });
    });
    fc.assert(property, { numRuns: runs.numRuns / 5, endOnFailure: true });
  });
});

describe('a planted solution is found', () => {
  const contact = fc.record({ at: angle, size: length, kind: fc.constantFrom('point', 'line', 'outer', 'inner') });
  const roundContact = contact.filter(({ kind }) => kind !== 'line');

  /** Something that touches a line or circle at a parameter. */
  function touching(planted, { at, size, kind }) {
    const { point, d1 } = ElCLib.D1(at, planted);
    const along = new K.Dir2d(d1);
    if (kind === 'point') return point;
    if (kind === 'line') return new Lin2d(point, size > 4 ? along : along.Reversed());
    const reach = kind === 'outer' ? size : -size;
    return new Circ2d(new Pnt2d(point.x + reach * along.y, point.y - reach * along.x), size);
  }

  /** A line or circle through a point. */
  const through = (point, { at, size, kind }) =>
    kind === 'line'
      ? new Lin2d(point, new K.Dir2d(Math.cos(at), Math.sin(at)))
      : new Circ2d(new Pnt2d(point.x + size * Math.cos(at), point.y + size * Math.sin(at)), size);

  function expectAmong(result, planted) {
    const rows = Array.from(result, (solution) => row(undirected(solution)));
    const want = row(undirected(planted));
    expectNear(Math.min(...rows.map((got) => Math.hypot(...got.map((v, i) => v - want[i])))), 0, 1e-6);
  }

  const apart = (contacts) =>
    contacts.every((a, i) => contacts.slice(0, i).every((b) => Math.abs(Math.sin((a.at - b.at) / 2)) > 0.02));

  // The tolerance is 0, so that no close neighbour of the planted solution is merged with it.
  test('among the circles', () => {
    const property = fc.property(anyCircle, fc.tuple(contact, contact, contact).filter(apart), (planted, contacts) => {
      const [a, b, c] = contacts.map((each) => touching(planted, each));
      const on = through(planted.Location(), contacts[2]);
      expectAmong(new K.Circ2d3Tan(a, b, c, 0), planted);
      expectAmong(new K.Circ2d2TanRad(a, b, planted.radius, 0), planted);
      expectAmong(new K.Circ2d2TanOn(a, b, on, 0), planted);
      expectAmong(new K.Circ2dTanOnRad(a, on, planted.radius, 0), planted);
      expectAmong(new K.Circ2dTanCen(a, planted.Location(), 0), planted);
    });
    fc.assert(property, runs);
  });

  test('among the lines', () => {
    const contacts = fc.tuple(roundContact, roundContact).filter(apart);
    const property = fc.property(anyLine, contacts, pnt2d, angle, (planted, pair, elsewhere, turn) => {
      const [a, b] = pair.map((each) => touching(planted, each));
      const parallel = new Lin2d(elsewhere, planted.direction);
      expectAmong(new K.Lin2d2Tan(a, b, 0), planted);
      expectAmong(new K.Lin2dTanPar(a, parallel), planted);
      expectAmong(new K.Lin2dTanPer(a, planted.Normal(elsewhere)), planted);
      expectAmong(new K.Lin2dTanPer(a, new Circ2d(ElCLib.Value(pair[1].at, planted), 1), 0), planted);
      expectAmong(new K.Lin2dTanObl(a, parallel.Rotated(elsewhere, -turn), turn), planted);
    });
    fc.assert(property, runs);
  });
});
