import fc from 'fast-check';
import * as K from 'tscade';
import { describe, expect, it } from 'vitest';
import { areaOf, by, countsOf, P, partsOf, patch, polygon, rectangle, sound, volumeOf } from './support.js';

const { PI } = Math;
const { MakeArc, MakeCompound, MakeEdge, MakeFace, MakePolygon, MakeWire } = K.BRepBuilderAPI;
const { MakeBox, MakeCylinder, MakeSphere } = K.BRepPrimAPI;
const unified = (shape, options?) => sound(new K.UnifySameDomain(shape, options).Shape());
const sewn = (faces) => new K.Sewing(faces).Shape();
const fused = (a, b) => new K.Fuse(a, b, { simplify: false }).Shape();
const frame = (z, turn, isUp = true) =>
  new K.Ax2(P(0, 0, z), new K.Dir(0, 0, isUp ? 1 : -1), new K.Dir(Math.cos(turn), Math.sin(turn), 0));
const twoBoxes = () => fused(MakeBox(1, 1, 1), MakeBox(1, 1, 1).Moved(by(1, 0, 0)));

describe('faces', () => {
  it('makes one box of two, and leaves what it was given', () => {
    const given = twoBoxes();
    const text = K.BRepTools.Write(given);
    expect(countsOf(unified(given))).toEqual([6, 12, 8]);
    expect(K.BRepTools.Write(given)).toBe(text);
  });

  it('gives back a shape in which nothing merges', () => {
    for (const shape of [
      MakeSphere(1),
      MakeCylinder(1, 2).Moved(K.Trsf.Scale(P(0, 0), -2)),
      MakeCompound([MakeBox(1, 2, 3)]),
      MakeCompound([]),
    ]) {
      expect(new K.UnifySameDomain(shape).Shape()).toBe(shape);
    }
  });

  it('merges any set of tiles into its connected pieces', () => {
    fc.assert(
      fc.property(
        fc.uniqueArray(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: 2, maxLength: 14, size: 'max', selector: String }),
        (tiles) => {
          const labels = tiles.map((_, i) => i);
          for (let pass = 0; pass < tiles.length; pass++) {
            tiles.forEach(([x, y], i) =>
              tiles.forEach(
                ([s, t], k) => Math.abs(x - s) + Math.abs(y - t) === 1 && (labels[i] = Math.min(labels[i], labels[k])),
              ),
            );
          }
          const result = unified(sewn(tiles.map(([x, y]) => rectangle(x, y, 1, 1))));
          expect(partsOf(result, 'face')).toHaveLength(new Set(labels).size);
          expect(areaOf(result)).toBeCloseTo(tiles.length, 10);
        },
      ),
      { seed: 3, numRuns: 60 },
    );
  });

  it('merges loose faces that share an edge whatever their normals', () => {
    const [a, b] = sewn([rectangle(0, 0, 1, 1), polygon([1, 0], [1, 1], [2, 1], [2, 0])]).Children();
    expect(countsOf(unified(MakeCompound([a, b.Reversed()])))).toEqual([1, 4, 4]);
  });

  it.each([
    [0, true],
    [1, true],
    [PI, true],
    [2, false],
  ])('gives one straight seam to stacked cylinders, one turned by %d', (turn, isUp) => {
    const result = unified(fused(MakeCylinder(1, 1), MakeCylinder(frame(isUp ? 1 : 2, turn, isUp), 1, 1)));
    expect(countsOf(result)).toEqual([3, 3, 2]);
    expect(volumeOf(result)).toBeCloseTo(2 * PI, 10);
  });

  it('merges pieces of cones, spheres and tori that have frames of their own', () => {
    const sphere = (at) => new K.SphericalSurface(at, 2);
    const torus = (at) => new K.ToroidalSurface(at, 3, 1);
    const cone = (at, radius) => new K.ConicalSurface(at, PI / 4, radius);
    const sideways = new K.Ax2(P(0, 0), K.gp.DX(), K.gp.DZ().Reversed());
    const cases = [
      [
        [patch(cone(frame(0, 0), 0), 0, PI, 0, 1), patch(cone(frame(0, PI), 0), 0, PI, 0, 1)],
        [1, 3, 2],
        PI * Math.SQRT1_2,
      ],
      [
        [patch(cone(frame(0, 0), 0), 0, 2 * PI, 0, Math.SQRT2), patch(cone(frame(1, 1), 1), 0, 2 * PI, 0, Math.SQRT2)],
        [1, 3, 2],
        4 * PI * Math.SQRT2,
      ],
      [
        [0, 2].map((turn) => patch(sphere(frame(0, turn)), 0, turn ? 2 * PI - 2 : 2, -PI / 2, PI / 2)),
        [1, 3, 2],
        16 * PI,
      ],
      [
        [true, false].map((isUp) => patch(sphere(frame(0, Number(isUp), isUp)), 0, 2 * PI, 0, PI / 2)),
        [1, 3, 2],
        16 * PI,
      ],
      [
        [patch(sphere(frame(0, 0)), 0, 2 * PI, 0, PI / 2), patch(sphere(sideways), -PI / 2, PI / 2, -PI / 2, PI / 2)],
        [1, 3, 2],
        16 * PI,
      ],
      [[0, PI].map((turn) => patch(torus(frame(0, turn)), 0, PI, 0, 2 * PI)), [1, 2, 1], 12 * PI * PI],
      [
        [true, false].map((isUp) => patch(torus(frame(0, Number(isUp), isUp)), 0, 2 * PI, 0, PI)),
        [1, 2, 1],
        12 * PI * PI,
      ],
    ];
    for (const [faces, counts, area] of cases) {
      const result = unified(sewn(faces));
      expect(countsOf(result)).toEqual(counts);
      expect(areaOf(result)).toBeCloseTo(area, 8);
    }
  });

  it('merges pieces of one spline, and of a copy of it', () => {
    const surface = new K.BezierSurface([0, 1, 2].map((i) => [0, 1, 2].map((j) => P(i, j, (i * j * j) % 3))));
    const result = unified(
      sewn([patch(surface, 0, 0.4, 0, 1), patch(surface.Translated(new K.Vec(0, 0, 0)), 0.4, 1, 0, 1)]),
      { concatBSplines: true },
    );
    expect(countsOf(result)).toEqual([1, 4, 4]);
    expect(areaOf(result)).toBeCloseTo(areaOf(patch(surface)), 7);
  });

  it('keeps solids apart, and the faces between them shared', () => {
    const cells = new K.Splitter(twoBoxes(), new K.Pln(P(0, 0, 0.5), K.gp.DZ()), { simplify: false }).Shape();
    const result = unified(cells);
    expect(partsOf(result, 'solid').map(countsOf)).toEqual([
      [6, 12, 8],
      [6, 12, 8],
    ]);
    expect(countsOf(result)).toEqual([11, 20, 12]);
  });

  it('does not merge across an edge of three faces, or faces that lie on each other', () => {
    const edge = MakeEdge(P(0, 0), P(1, 0));
    const [a, b] = edge.Children();
    const leaf = (...tip) =>
      ((c) => MakeFace(MakeWire([edge, MakeEdge(b, c), MakeEdge(c, a)])))(K.BRepBuilderAPI.MakeVertex(P(...tip)));
    for (const faces of [
      [leaf(0, 1), leaf(0, -1), leaf(0, 0, 1)],
      [leaf(0, 1), leaf(1, 1)],
    ]) {
      expect(partsOf(unified(MakeCompound(faces)), 'face')).toHaveLength(faces.length);
    }
    expect(partsOf(unified(MakeCompound([leaf(0, 1), leaf(0, -1)])), 'face')).toHaveLength(1);
  });

  it('obeys its tolerances, and measures those of the result', () => {
    const bent = sewn([rectangle(0, 0, 1, 1), polygon([1, 0], [2, 0, 1e-4], [2, 1, 1e-4], [1, 1])]);
    const options = [
      {},
      { linearTolerance: 1e-3 },
      { angularTolerance: 1e-3 },
      { linearTolerance: 1e-3, angularTolerance: 1e-3 },
    ];
    expect(options.map((each) => countsOf(unified(bent, each)))).toEqual([
      [2, 7, 6],
      [2, 7, 6],
      [2, 7, 6],
      [1, 4, 4],
    ]);
  });
});

describe('edges', () => {
  it('makes a circle of two halves', () => {
    const disc = MakeFace(MakeWire([MakeArc(P(1, 0), P(0, 1), P(-1, 0)), MakeArc(P(1, 0), P(0, -1), P(-1, 0))]));
    const result = unified(disc);
    expect(countsOf(result)).toEqual([1, 1, 1]);
    expect(areaOf(result)).toBeCloseTo(PI, 12);
  });

  it('merges pieces of a conic or a spline, and lines that go on, but none that turn back', () => {
    const curves = [
      new K.Ellipse(K.gp.XOY(), 2, 1),
      new K.Parabola(K.gp.XOY(), 1),
      new K.BezierCurve([P(0, 0), P(1, 2), P(3, 0, 1)]),
    ];
    for (const curve of curves) {
      const wire = MakeWire([
        MakeEdge(curve, 0.3, 0.6),
        MakeEdge(curve, 0, 0.3),
        MakeEdge(curve.Reversed(), curve.ReversedParameter(1), curve.ReversedParameter(0.6)),
      ]);
      const [edge, ...more] = unified(wire).Children();
      expect(
        [K.BRepTool.Range(edge).first, K.BRepTool.Range(edge).last, more.length].map((x) => +x.toFixed(9) + 0),
      ).toEqual([0, 1, 0]);
    }
    expect(countsOf(unified(MakePolygon([P(0, 0), P(1, 0), P(3, 0), P(2, 0), P(2, 1)])))).toEqual([0, 3, 4]);
    expect(countsOf(unified(MakeCompound(MakePolygon([P(0, 0), P(1, 1), P(3, 3)]).Children())))).toEqual([0, 1, 2]);
  });

  it('joins different splines only when asked', () => {
    const wire = MakeWire(
      [
        [P(0, 0), P(0, 1), P(1, 1)],
        [P(2, 0), P(3, 1), P(1, 1)],
      ].map((poles) => MakeEdge(new K.BezierCurve(poles))),
    );
    expect(countsOf(unified(wire))).toEqual([0, 2, 3]);
    const result = unified(wire, { concatBSplines: true });
    expect(countsOf(result)).toEqual([0, 1, 2]);
    expect(K.BRepGProp.LinearProperties(result).Mass()).toBeCloseTo(K.BRepGProp.LinearProperties(wire).Mass(), 9);
  });
});

describe('options and history', () => {
  it('leaves faces, edges or named parts when told to', () => {
    const given = twoBoxes();
    const at = (x, y, z) => (part) =>
      K.BRepBndLib.Add(part)
        .CornerMax()
        .Distance(P(x, y, z)) < 1e-6 && K.BRepBndLib.Add(part).CornerMin().X() > 0.9;
    expect(countsOf(unified(given, { unifyFaces: false }))).toEqual([10, 20, 12]);
    expect(countsOf(unified(given, { unifyEdges: false }))).toEqual([6, 16, 12]);
    expect(countsOf(unified(given, { keep: [partsOf(given, 'vertex').find(at(1, 0, 0))] }))).toEqual([6, 13, 9]);
    expect(countsOf(unified(given, { keep: [partsOf(given, 'edge').find(at(1, 1, 0))] }))).toEqual([7, 15, 10]);
  });

  it('follows each instance of a part, which it merges once', () => {
    const part = twoBoxes();
    const instances = [part.Moved(by(0, 5, 0)), part.Moved(K.Trsf.Scale(P(0, 9), -1)), part.Moved(by(0, 20, 0))];
    const merged = new K.UnifySameDomain(
      MakeCompound([MakeCompound(instances.slice(0, 2)), instances[2]])
        .Moved(by(0, 0, 1))
        .Moved(by(0, 0, -1)),
    );
    const solids = partsOf(sound(merged.Shape()), 'solid');
    expect(solids.map(volumeOf).map(Math.round)).toEqual([2, 2, 2]);
    expect(solids[0].IsPartner(solids[2])).toBe(true);

    const whole = MakeCompound([MakeCompound(instances.slice(0, 2)), instances[2]]).Moved(by(0, 0, 1));
    const history = new K.UnifySameDomain(whole);
    for (const face of partsOf(whole, 'face')) {
      const [image = face, ...more] = history.Modified(face);
      expect([history.IsDeleted(face), more.length]).toEqual([false, 0]);
      expect(
        K.BRepGProp.SurfaceProperties(image)
          .CentreOfMass()
          .Distance(K.BRepGProp.SurfaceProperties(face).CentreOfMass()),
      ).toBeLessThan(0.501);
    }
    expect(
      ['edge', 'vertex'].map((type) => partsOf(whole, type).filter((each) => history.IsDeleted(each)).length),
    ).toEqual([12, 12]);
  });
});
