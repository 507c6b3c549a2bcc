import { readFileSync } from 'node:fs';
import * as K from 'tscade';
import { Cinert, Dir, EdgeTool, GPropDomain, GPropFace, MeshCinert, Pln, Pnt, Sinert, TopExp, Vinert } from 'tscade';
import { describe, expect, test } from 'vitest';
import { gaussIntegral } from '../../src/math/quadrature/integrate.js';
import { expectNear, expectRelative } from '../support/near.js';
import { ellipsoid, fromCusp, SOLIDS, trough, XYZ } from './closed-forms.js';

const { PI } = Math;
const ORIGIN = new Pnt(0, 0, 0);
const FLOOR = new Pln(ORIGIN, new Dir(0, 0, 1));
/** A disc of radius 1 at height 3: a plane trimmed by a circle. */
const disc = () => new K.Cylinder(1, 3).TopFace();
const over = (knots, order, f) => knots.slice(1).reduce((sum, to, i) => sum + gaussIntegral(f, knots[i], to, order), 0);

describe('curves', () => {
  test('Cinert measures a ring, an edge and a curve with a cusp', () => {
    const ring = new Cinert(new K.Circle(XYZ, 2), ORIGIN);
    expectRelative(ring.Mass(), 4 * PI, 1e-9);
    expectRelative(ring.MatrixOfInertia().Value(3, 3), 16 * PI, 1e-9);
    expectNear(new Cinert(new K.Cylinder(1, 3).TopEdge()).CentreOfMass(), [0, 0, 3], 1e-9);
    for (const first of [-1, -0.3, -1e-3]) {
      const cusp = {
        FirstParameter: () => first,
        LastParameter: () => 2,
        D1: (t) => ({ point: new Pnt(t * t, t ** 3, 0), d1: new K.Vec(2 * t, 3 * t * t, 0) }),
      };
      expectRelative(new Cinert(cusp).Mass(), fromCusp(first) + fromCusp(2), 1e-9);
    }
  });

  test('nothing is known before Perform, and Perform replaces what was', () => {
    const props = new Cinert();
    expect(props.Status()).toBe('not-performed');
    expect(() => props.Mass()).toThrow(K.NotDoneError);
    props.Perform(new K.Circle(XYZ, 2));
    expect(props.Perform(new K.Circle(XYZ, 1))).toBeLessThan(1e-9);
    expectRelative(props.Mass(), 2 * PI, 1e-9);
    expect(() => props.Perform(new K.Line(ORIGIN, new Dir(1, 0, 0)))).toThrow(/unbounded/);
  });

  test("MeshCinert measures an edge's placed polygon", () => {
    const edge = new K.BRepBuilder().MakeEdge(new K.Polygon3D({ nodes: [0, 0, 0, 2, 0, 0, 2, 2, 0] }));
    const props = new MeshCinert();
    props.Perform(MeshCinert.PreparePolygon(edge.Moved(K.Trsf.Translation(new K.Vec(0, 0, 7)))));
    expectNear([props.Mass(), props.CentreOfMass(), props.MatrixOfInertia().Value(3, 3)], [4, 1.5, 0.5, 7, 10 / 3]);
    expect(MeshCinert.PreparePolygon(new K.Cylinder(1, 3).TopEdge())).toBeUndefined();
    props.SetLocation(new Pnt(1, 2, 3));
    props.Perform([]);
    expectNear([props.Mass(), props.CentreOfMass()], [0, 1, 2, 3]);
  });

  test('EdgeTool is enough to find the length of edges', () => {
    const lengthOf = (edge) =>
      over(EdgeTool.Intervals(edge, 'CN'), EdgeTool.IntegrationOrder(edge), (u) => EdgeTool.D1(edge, u).d1.Magnitude());
    const edges = TopExp.MapShapes(new K.Cylinder(1, 3).Solid(), 'edge');
    expectNear(edges.map(lengthOf).sort(), [3, 2 * PI, 2 * PI]);
    const seam = new K.Cylinder(1, 3).StartEdge();
    expect([EdgeTool.IntegrationOrder(seam), EdgeTool.NbIntervals(seam, 'C2')]).toEqual([2, 1]);
    expectNear(EdgeTool.Value(seam, EdgeTool.FirstParameter(seam)), [1, 0, 0]);
    expectNear(EdgeTool.Value(seam, EdgeTool.LastParameter(seam)), [1, 0, 3]);
  });
});

describe('one face', () => {
  const [face, domain] = [new GPropFace(disc()), new GPropDomain(disc())];
  const region = (shape = disc()) => [new GPropFace(shape), new GPropDomain(shape)];

  test('Sinert takes a domain, or else the rectangle of the bounds', () => {
    expectRelative(new Sinert(...region(), ORIGIN).Mass(), PI);
    expectRelative(new Sinert(face, ORIGIN, 1e-6).Mass(), 4);
    const props = new Sinert();
    expect(props.Perform(...region(), 1e-12)).toBeLessThanOrEqual(1e-12);
    expectRelative(props.MatrixOfInertia().Value(3, 3), PI / 2);
  });

  test.each([Vinert, K.VinertGK])('a volume is a cone to the location, or a prism to a plane', (Kind) => {
    const apex = new Pnt(4, 0, -1);
    for (const cone of [new Kind(...region(), apex), new Kind(...region(), new Pnt(9, 9, 9), apex, 1e-10)]) {
      expectNear([cone.Mass(), cone.CentreOfMass()], [(4 / 3) * PI, 1, 0, 2], 1e-9);
    }
    const prism = new Kind(...region(), FLOOR, apex);
    expectNear([prism.Mass(), prism.CentreOfMass()], [3 * PI, 0, 0, 1.5], 1e-9);
    expectRelative(prism.MatrixOfInertia().Value(1, 1), 3 * PI, 1e-9);

    const later = new Kind();
    later.SetLocation(apex);
    expect(later.Perform(face, 1e-7)).toBeLessThanOrEqual(1e-7);
    expectRelative(later.Mass(), 16 / 3);
    later.Perform(new GPropFace(trough().Reversed()), FLOOR);
    expectRelative(later.Mass(), -1 / 3);
  });

  test('VinertGK honours its flags, and GPropGauss is a front on the others', () => {
    const props = new K.VinertGK(...region(), ORIGIN, 1e-8, { inertia: false });
    expectRelative(props.Mass(), PI, props.GetErrorReached());
    expect(() => props.MatrixOfInertia()).toThrow(K.NotDoneError);
    expectRelative(new K.GPropGauss('Sinert').Compute(...region(), ORIGIN).Mass(), PI);
    expectRelative(new K.GPropGauss('Vinert').Compute(...region(), FLOOR, ORIGIN).Mass(), 3 * PI, 1e-9);
  });

  test('the general integrator agrees with the closed forms on the faces of a real part', () => {
    const bracket = K.BRepTools.Read(readFileSync(new URL('../../examples/bracket.brep', import.meta.url)));
    for (const part of TopExp.MapShapes(bracket, 'face')) {
      const [fast, general] = [Vinert, K.VinertGK].map((Kind) => new Kind(...region(part), new Pnt(-5, -7, -9)));
      expectRelative(fast.Mass(), general.Mass(), 1e-8);
      expectNear(fast.CentreOfMass(), general.CentreOfMass(), 1e-6);
    }
  });

  test('misuse is named', () => {
    expect(() => new Sinert(disc(), ORIGIN)).toThrow(/face must be a GPropFace/);
    expect(() => new Vinert(face)).toThrow(/location must be a Pnt/);
    expect(() => new Vinert(face, ORIGIN, -1)).toThrow(/eps/);
    expect(() => new Vinert(face, domain, ORIGIN)).not.toThrow();
    expect(() => new Sinert(face, new GPropDomain(), ORIGIN)).toThrow(/domain must have a face/);
    expect(() => new GPropFace().Bounds()).toThrow(/must have a face/);
    expect(() => new GPropFace(disc()).Value2d(0)).toThrow(/must have an arc/);
    expect(() => face.GetUKnots(2, 1)).toThrow(/uMax/);
  });
});

describe("Green's theorem by hand", () => {
  /** Sums `along(face)` over the arcs of each face of a shape. */
  function overArcs(shape, along) {
    let sum = 0;
    for (const part of TopExp.MapShapes(shape, 'face')) {
      const face = new GPropFace(part);
      const domain = new GPropDomain(part);
      for (domain.Init(); domain.More(); domain.Next()) {
        expect(face.Load(domain.Value())).toBe(true);
        sum += along(face);
      }
      if (part.NbChildren() > 0) continue;
      for (const iso of ['IsoU', 'IsoV']) {
        for (const isFirst of [true, false]) {
          face.Load(isFirst, iso);
          sum += along(face);
        }
      }
    }
    return sum;
  }

  const integral = (shape, type, isByPoint, coeffs, vertex = ORIGIN) =>
    overArcs(shape, (face) => {
      const f = new K.TFunction(face, vertex, isByPoint, coeffs, face.Bounds().u1, 1e-11);
      f.SetValueType(type);
      const knots = face.GetTKnots(face.FirstParameter(), face.LastParameter());
      const sum = over(knots, face.IntegrationOrder(), (t) => f.Value(t));
      expect(f.ErrorReached()).toBeLessThan(1e-10);
      return sum;
    });

  test('a trimmed face gives the moments of its cone and its prism', () => {
    expectRelative(integral(disc(), 'mass', true, [0, 0, 0]), PI);
    expectRelative(integral(disc(), 'centreZ', true, [0, 0, 0]), 2.25 * PI);
    expectRelative(integral(disc(), 'izz', true, [0, 0, 0]), 0.3 * PI);
    expectRelative(integral(disc(), 'izz', true, [2, 0, 0]), 4.3 * PI);
    expectRelative(integral(disc(), 'ixy', true, [2, 1, 0]), -2 * PI);
    expectRelative(integral(disc(), 'mass', false, [0, 0, 2, 2]), 2 * PI);
    expectRelative(integral(disc(), 'centreZ', false, [0, 0, 1, 0], new Pnt(0, 0, 1)), 2 * PI);
    expectRelative(integral(disc(), 'ixx', false, [0, 0, 1, 0]), 9.75 * PI);
  });

  test('closed shapes give their volumes, scaled and mirrored too', () => {
    const motion = K.Trsf.Scale(new Pnt(1, 2, 3), -2);
    for (const { make, volume } of Object.values(SOLIDS)) {
      expectRelative(integral(make(XYZ, 1).Moved(motion), 'mass', true, [0, 0, 0]), 8 * volume, 1e-10);
    }
  });

  test('the knots and orders of a face integrate it to eps', () => {
    const face = new GPropFace(ellipsoid(1, 2, 3));
    expect([face.UKnots(), face.VKnots(), face.SUIntSubs(), face.SVIntSubs()]).toEqual([[0, 1, 2, 3, 4], [0, 1, 2], 4, 2]); // prettier-ignore
    expect(face.NaturalRestriction()).toBe(true);
    expect(face.GetUKnots(0.5, 2.5)).toEqual([0.5, 1, 2, 2.5]);
    expect(new GPropFace(face.GetFace(), false).GetUKnots(0.5, 2.5)).toEqual([0.5, 2.5]);
    const f = new K.UFunction(face, ORIGIN, true);
    for (const eps of [1e-3, 1e-8]) {
      const row = (v) => (f.SetVParam(v), over(face.UKnots(), face.SIntOrder(eps), (u) => f.Value(u)));
      expectRelative(over(face.VKnots(), face.SIntOrder(eps), row), 8 * PI, eps);
    }
    face.Load(false, 'IsoU');
    expectNear([face.LKnots(), face.LIntSubs(), face.Value2d(0.5)], [0, 1, 2, 2, 4, 0.5]);
    expect(face.LIntOrder(1e-3)).toBeLessThan(face.LIntOrder(1e-12));
    const sheet = new GPropFace(trough());
    expect([sheet.UIntegrationOrder(), sheet.VIntegrationOrder()]).toEqual([5, 3]);
  });

  test('TFunction sums its errors until Init', () => {
    const face = new GPropFace(ellipsoid(1, 2, 3));
    face.Load(false, 'IsoU');
    const f = new K.TFunction(face, ORIGIN, true, [0, 0, 0], 0, 1e-2);
    const rough = f.Value(0.7);
    const said = f.AbsolutError();
    f.Init();
    expect([f.AbsolutError(), f.ErrorReached()]).toEqual([0, 0]);
    f.SetTolerance(1e-12);
    f.SetNbKronrodPoints(15);
    expectNear(f.Value(0.7), rough, said);
    expect(f.ErrorReached()).toBeLessThanOrEqual(1e-12 / 15);
  });
});
