import fc from 'fast-check';
import * as K from 'tscade';
import { describe, expect, it } from 'vitest';
import { trsf, uniform } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';
import {
  arc,
  bezier,
  circle,
  disc,
  expectRefused,
  expectSheet,
  expectSolid,
  lengthOf,
  line,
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

const { PI, SQRT1_2 } = Math;
const { MakeHelix } = K.BRepPrimAPI;
const pipe = (...args) => new K.MakePipe(...args).Shape();
const runs = { numRuns: 4 };
const centred = profile.map((face) => face.Moved(K.Trsf.Translation(measure(face).centre, P(0, 0))));
const through = (points, options?) =>
  MakeEdge(
    new K.Interpolate(
      points.map((point) => P(...point)),
      options,
    ).Curve(),
  );

/** A face of the XY plane, set square on the start of an edge. */
function atStart(face, edge) {
  const curve = new K.EdgeCurve(edge);
  const { point, d1 } = curve.D1(curve.FirstParameter());
  return face.Moved(K.Trsf.Displacement(new K.Ax2(P(0, 0), Z), new K.Ax2(point, new K.Dir(d1))));
}

/** A profile whose centre runs square along the spine sweeps its area times the length, through any mitres. */
function expectPappus(spine, face, by, tolerance) {
  const placed = atStart(face, partsOf(spine, 'edge')[0]);
  const volume = measure(face).area * lengthOf(spine) * Math.abs(by.ScaleFactor()) ** 3;
  return expectSolid(pipe(spine.Moved(by), placed.Moved(by)), volume, tolerance);
}

describe('a pipe', () => {
  const sideways = fc.array(fc.tuple(uniform(-4, 4), uniform(-4, 4)), { minLength: 3, maxLength: 5 });
  const points = sideways.map((all) => all.map(([y, z], i) => [12 * i, y, z]));

  it("obeys Pappus's rule along splines", () => {
    fc.assert(
      fc.property(points, centred, trsf, (row, face, by) => void expectPappus(through(row), face, by, 1e-5)),
      runs,
    );
  });

  it("obeys Pappus's rule round corners in space", () => {
    fc.assert(
      fc.property(points, centred, trsf, (row, face, by) => void expectPappus(path(...row), face, by, 1e-7)),
      runs,
    );
  });

  it('is exact along lines and arcs', () => {
    const spine = MakeWire([
      line([0, 0], [5, 0]),
      arc([5, 0], [8, 3], [5, 6]),
      arc([5, 6], [2, 6, 3], [5, 6, 6]),
      line([5, 6, 6], [9, 6, 6]),
    ]);
    const tube = MakeFace(circle([0, 0], 1), [circle([0, 0], 0.8)]);
    fc.assert(
      fc.property(trsf, centred, (by, face) => {
        expect(surfacesOf(expectPappus(spine, tube, by, 1e-9))).toBe(
          'cylinder cylinder cylinder cylinder plane plane torus torus torus torus',
        );
        expect(surfacesOf(expectPappus(spine, face, by, 1e-8))).not.toMatch(/bspline/);
      }),
      runs,
    );
    expect(new K.MakePipe(spine, disc([0, 0], 1, X)).ErrorOnSurface()).toBe(0);
  });

  it('has ellipses at its mitres, also at the corners within one edge', () => {
    const bent = MakeEdge(
      new K.BSplineCurve({
        poles: [P(0, 0), P(5, 0), P(5, 5)],
        knots: [0, 1, 2],
        multiplicities: [2, 1, 2],
        degree: 1,
      }),
    );
    const solid = expectSolid(pipe(bent, disc([0, 0], 1, X)), 10 * PI, 1e-7);
    expect(surfacesOf(solid)).toBe('cylinder cylinder plane plane');
    expect(partsOf(solid, 'edge').map((edge) => new K.EdgeCurve(edge).GetType())).toContain('ellipse');
  });

  it.each([1e-10, 1e-7, 1e-5, 1e-3])('takes a kink of %d between a line and an arc', (kink) => {
    const spine = MakeWire([line([-5, 5 * kink, 5 * kink], [0, 0]), arc([0, 0], [3, 3], [0, 6])]);
    expectPappus(spine, disc([0, 0], 1), K.Trsf.Identity(), 1e-6);
  });

  it('is mitred beside a curved leg in the plane of the corner', () => {
    // The wall of a half disc: between the segments that its outer and inner offsets bound.
    const segment = (r, h) => r * r * Math.acos(h / r) - h * Math.sqrt(r * r - h * h);
    const spine = MakeWire([line([-5, 0], [5, 0]), arc([5, 0], [0, 5], [-5, 0])]);
    const wall = MakeFace(polygon([0, -1, 0], [0, 1, 0], [0, 1, 2], [0, -1, 2]));
    expectSolid(pipe(spine, wall), 2 * (segment(6, -1) - segment(4, 1)), 1e-6);
    const slab = (z) =>
      segment(5 + Math.sqrt(1 - z * z), -Math.sqrt(1 - z * z)) -
      segment(5 - Math.sqrt(1 - z * z), Math.sqrt(1 - z * z));
    const slices = Array.from({ length: 200 }, (_, i) => ((i + 0.5) * PI) / 200).map(
      (a) => (slab(Math.cos(a)) * Math.sin(a) * PI) / 200,
    );
    expectSolid(
      pipe(spine, disc([0, 0], 1, X)),
      slices.reduce((a, b) => a + b),
      1e-6,
    );
    expectPappus(
      MakeWire([line([-9, 0], [0, 0]), bezier([0, 0], [3, 3], [9, 3], [12, 9])]),
      disc([0, 0], 0.2),
      K.Trsf.Identity(),
      1e-3,
    );
    const skew = MakeWire([line([-5, 0], [0, 0]), arc([0, 0], [0, 3, 3], [0, 0, 6])]);
    expectRefused(new K.MakePipe(skew, disc([-5, 0], 1, X)), /no mitre.* at \(0, 0, 0\)/);
  });

  it('closes on a closed spine, in a plane or not', () => {
    const wavy = [0, 1, 2, 3, 4, 5, 6].map((i) => [
      9 * Math.cos((2 * PI * i) / 7),
      9 * Math.sin((2 * PI * i) / 7),
      [0, 3, 1, -2, 2, 0, -3][i],
    ]);
    const flat = wavy.map(([x, y, z]) => [x + z / 4, y]);
    const spines = [
      circle([0, 0], 5),
      square(5),
      polygon([0, 0], [20, 0], [20, 20, 9], [0, 15, -4]),
      through(wavy, { periodic: true }),
      through(flat, { periodic: true }),
    ];
    for (const spine of spines) {
      for (const face of [MakeFace(square(0.5), [circle([0, 0], 0.2)]), disc([0, 0], 0.5)]) {
        const ring = expectPappus(spine, face, K.Trsf.Identity(), 1e-5);
        expect(partsOf(ring, 'shell')).toHaveLength(partsOf(face, 'wire').length);
      }
    }
  });

  it('of a curved face has the volume of its projection, round a corner too', () => {
    const dome = MakeFace(new K.SphericalSurface(new K.Ax3(P(0, 0), Z), 2), 0, 2 * PI, PI / 3, PI / 2);
    expectSolid(pipe(path([0, 0], [0, 0, 9], [9, 0, 9]), dome), 18 * PI, 1e-7);
  });

  it('may reach the axes of its bends', () => {
    const slot = MakeWire([
      line([0, -1], [4, -1]),
      arc([4, -1], [5, 0], [4, 1]),
      line([4, 1], [0, 1]),
      arc([0, 1], [-1, 0], [0, -1]),
    ]);
    expectSolid(pipe(slot, MakeFace(polygon([0, -1, 0], [0, 0, 0], [0, -1, 1]))), 4 + (2 * PI) / 3);
  });

  it('starts from wherever its profile is', () => {
    const spine = MakeWire([line([0, 0], [5, 0]), arc([5, 0], [8, 3], [5, 6])]);
    for (const face of [disc([2, 0], 1, X), disc([8, 3], 1, Y), disc([5, 6], 1, X)]) {
      for (const way of [spine, spine.Reversed()]) {
        const box = K.BRepBndLib.Add(expectSolid(pipe(way, face), PI * (5 + 3 * PI)));
        expectNear(
          [box.CornerMin(), box.CornerMax()].flatMap((p) => p.Coord()),
          [0, -1, -1, 9, 7, 1],
          1e-6,
        );
      }
    }
  });

  it('does not twist: along a helix it lags the Frenet frame by the integral of the torsion', () => {
    const helix = MakeHelix(4, 6 * PI, 6 * PI);
    const end = (options?) => K.BRepTool.Pnt(new K.MakePipe(helix, MakeVertex(P(4 - 1e-3, 0)), options).LastShape());
    expectNear(end({ mode: 'frenet' }), [4 - 1e-3, 0, 6 * PI], 1e-10);
    const lag = (2 * PI * 3) / 5;
    expectNear(end(), [4 - 1e-3 * Math.cos(lag), 0.6e-3 * Math.sin(lag), 6 * PI - 0.8e-3 * Math.sin(lag)], 1e-10);
  });

  it('makes a thread with the Frenet frame or a binormal', () => {
    const tooth = MakeFace(polygon([5, 0, -0.5], [5.75, 0, 0], [5, 0, 0.5]));
    for (const options of [{ mode: 'frenet' }, { binormal: Z }]) {
      for (const leftHanded of [false, true]) {
        const thread = new K.MakePipe(MakeHelix(5, 1.25, 3.75, { leftHanded }), tooth, options);
        expectSolid(thread.Shape(), 0.375 * 5.25 * 6 * PI, 1e-5);
        expectNear(measure(thread.LastShape()).centre, [5.25, 0, 3.75], 1e-8);
      }
    }
  });

  it('keeps a fixed profile parallel to itself', () => {
    for (const spine of [
      bezier([0, 0], [3, 0, 2], [-2, 3, 4], [0, 0, 7]),
      path([0, 0], [3, 0, 2], [0, 0, 7]),
      arc([0, 0], [1, 0, 3], [0, 0, 7]),
    ]) {
      expectSolid(pipe(spine, MakeFace(square(1)), { mode: 'fixed' }), 28, 1e-6);
    }
    expectRefused(
      new K.MakePipe(path([0, 0], [0, 0, 5], [5, 0, 4]), disc([0, 0], 1), { mode: 'fixed' }),
      /runs along the profile/,
    );
  });

  it('is within the error that it reports', () => {
    const spine = bezier([0, 0], [9, 0], [9, 9], [9, 9, 9]);
    const made = new K.MakePipe(spine, circle([0, 0], 1, X), { tolerance: 1e-3 });
    expect(made.ErrorOnSurface()).toBeLessThanOrEqual(1e-3);
    const surface = K.BRepTool.Surface(expectSheet(made.Shape(), 2 * PI * lengthOf(spine), 1e-3));
    for (let i = 0; i <= 50; i++) {
      const { distance } = new K.ProjectPointOnCurve(surface.Value(i / 8, i / 50), new K.EdgeCurve(spine)).ThisSolution(
        1,
      );
      expect(Math.abs(distance - 1)).toBeLessThanOrEqual(made.ErrorOnSurface());
    }
  });

  it('has planes where a flat spine leaves its sides flat, and a side on each leg for each edge', () => {
    const face = MakeFace(polygon([0, -1, 0], [0, 1, 0], [0, 1, 1], [0, -1, 1]));
    const made = new K.MakePipe(MakeWire([line([0, 0], [3, 0]), bezier([3, 0], [9, 0], [9, 9], [18, 9])]), face);
    const sides = partsOf(face, 'edge').map((edge) => made.Generated(edge).map(surfacesOf).join(' '));
    expect(sides).toEqual(['plane plane', 'plane bspline', 'plane plane', 'plane bspline']);
    expectRelative(lengthOf(pipe(path([0, 0], [3, 0], [3, 4]), MakeVertex(P(0, 0)))), 7);
  });

  it('is refused where it is wider than a bend, or runs through itself', () => {
    const round = disc([0, 0], 1, X);
    const refused = (spine, cause, options?) => expectRefused(new K.MakePipe(spine, round, options), cause);
    refused(MakeWire([line([0, 0], [5, 0]), arc([5, 0], [5.5, 0.5], [5, 1])]), /wider than its bend, at \(5, 1, 0\)/);
    refused(bezier([0, 0], [9, 0], [9, 1], [0, 3]), /wider than its bend/);
    refused(path([0, 0], [5, 0], [5, 1], [0, 1]), /too short for its mitres/);
    refused(path([0, 0], [5, 0], [2, 0]), /turns back on itself, at \(5, 0, 0\)/);
    refused(path([0, 0], [20, 0], [20, 9], [10, 9, 1], [10, -9, 1]), /runs through itself/);
    refused(bezier([0, 0], [60, 0], [20, 40], [10, -20]), /runs through itself/);
    refused(line([0, 0], [0, 5]), /runs along the profile/);
    refused(line([0, 0], [5, 0]), /along the binormal/, { binormal: X });
    const coil = (pitch) =>
      new K.MakePipe(MakeHelix(9, pitch, 2 * pitch), atStart(disc([0, 0], 1), MakeHelix(9, pitch, 1)));
    expectRefused(coil(1.9), /runs through itself/);
    expect(coil(2.01).IsDone()).toBe(true);
    expect(() => pipe(round, round)).toThrow(/spine must be a wire or an edge/);
    expect(() => pipe(line([0, 0], [1, 0]), round, { mode: 'frenet', binormal: Z })).toThrow(/mode must be left out/);
  });
});

describe('a helix', () => {
  it('has the length and the end of its closed form', () => {
    const position = new K.Ax2(P(1, 2, 3), X, Y);
    const helix = MakeHelix(2, 3, 3.75, { position, leftHanded: true });
    expectRelative(lengthOf(helix), 1.25 * Math.hypot(4 * PI, 3), 1e-7);
    expectNear(K.BRepTool.Pnt(K.TopExp.LastVertex(helix)), [4.75, 2, 1]);
    expectNear(K.BRepTool.Pnt(K.TopExp.LastVertex(MakeHelix(2, 1, 3, { taper: Math.asin(SQRT1_2) }))), [5, 0, 3]);
    expect(() => MakeHelix(1, 1, 3, { taper: -1 })).toThrow(/taper/);
    expect(() => MakeHelix(1, 1e-9, 3)).toThrow(K.OutOfRangeError);
  });
});
