import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as K from 'tscade';
import { bakeScales, transformedCopy } from '../../src/brep/transform.js';
import { surfaces, within } from '../geom/samples.js';
import { throughFile } from '../io/support.js';
import { trsf } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';

const { BRepTool, BRepTools, TopExp, Trsf } = K;
const { MakeCompound, Transform } = K.BRepBuilderAPI;
const builder = new K.BRepBuilder();
const centre = new K.Pnt(1, 2, 3);
const mirror = Trsf.Mirror(new K.Ax2(centre, new K.Dir(1, 2, 0)));
const grow = Trsf.Scale(centre, 2.5);
const step = Trsf.Translation(new K.Vec(9, 0, 0));
const volumeOf = (shape) => K.BRepGProp.VolumeProperties(shape).Mass();
const countsOf = (shape) => ['solid', 'face', 'edge', 'vertex'].map((type) => TopExp.MapShapes(shape, type).length);
const scaleOf = (shape) => shape.Location().Transformation().ScaleFactor();

/** A face on a surface with a slanting line, a circle, a spline and an offset for pcurves, and no 3D curves of their own. */
function faceWithEdges(surface) {
  const { u1, u2, v1, v2 } = surface.Bounds();
  const at = (s, t) => new K.Pnt2d(within(u1, u2, s), within(v1, v2, t));
  const spline = new K.BezierCurve2d([at(0.2, 0.3), at(0.5, 0.8), at(0.7, 0.4)], [1, 2, 1]);
  const line = new K.Line2d(at(0.3, 0.3), new K.Dir2d(3, 4));
  const circle = new K.Circle2d(new K.Ax2d(at(0.5, 0.5), new K.Dir2d(1, 2)), 0.1);
  const [face, wire] = [builder.MakeFace(surface), builder.MakeWire()];
  for (const pcurve of [line, circle, spline, new K.OffsetCurve2d(spline, 0.01)]) {
    const edge = builder.MakeEdge(new K.CurveOnSurface(pcurve, surface));
    builder.UpdateEdge(edge, pcurve, face);
    builder.Range(edge, 0.1, 0.4);
    builder.Add(wire, edge);
  }
  builder.Add(face, wire);
  return face;
}

/** Checks that all descriptions of each edge of a shape give the points of the original under a transformation. */
function expectAgreement(shape, original, by) {
  const originals = [...new K.Explorer(original, 'face')].flatMap((face) => [...new K.Explorer(face, 'edge')]);
  for (const face of new K.Explorer(shape, 'face')) {
    for (const edge of new K.Explorer(face, 'edge')) {
      const before = new K.EdgeCurve(originals.shift());
      const [range, pcurve, own] = [BRepTool.Range(edge), BRepTool.CurveOnSurface(edge, face), BRepTool.Curve(edge)];
      const curves = [new K.EdgeCurve(edge), new K.EdgeCurve(edge, face)];
      for (const { first, last } of [pcurve, own ?? range, BRepTool.Range(edge, face), ...curves.map((c) => c.range)]) {
        expectNear([first, last], [range.first, range.last], 1e-10);
      }
      for (const share of [0, 0.3, 1]) {
        const t = within(range.first, range.last, share);
        const point = before.Value(within(before.range.first, before.range.last, share)).Transformed(by);
        expectNear(BRepTool.Surface(face).Value(...pcurve.curve.Value(t).Coord()), point, 1e-9);
        for (const curve of [...curves, own?.curve ?? curves[0]]) expectNear(curve.Value(t), point, 1e-9);
      }
      for (const vertex of edge.Children()) {
        expectNear(curves[0].Value(BRepTool.Parameter(vertex, edge)), BRepTool.Pnt(vertex), 1e-9);
        expectNear(
          BRepTool.Surface(face).Value(...BRepTool.Parameters(vertex, face).Coord()),
          BRepTool.Pnt(vertex),
          1e-9,
        );
      }
    }
  }
}

const square = [[0, 0], [2, 0], [2, 1], [0, 3]].map(([x, y]) => new K.Pnt2d(x, y)); // prettier-ignore
const shapes = {
  ...Object.fromEntries(Object.entries(surfaces).map(([name, surface]) => [name, faceWithEdges(surface)])),
  'solid cylinder': new K.Cylinder(1, 2).Solid(),
  'solid cone': new K.Cone(2, 0, 3).Solid(),
  'solid sphere': new K.Sphere(2).Solid(),
  'face without pcurves': K.BRepBuilderAPI.MakeFace(K.BRepBuilderAPI.MakePolygon(square, true)),
};

describe.each(Object.entries(shapes))('%s', (_, shape) => {
  it('has the same parameters on every curve, whether placed or baked', () => {
    const check = (by) => [shape.Moved(by), Transform(shape, by)].forEach((s) => expectAgreement(s, shape, by));
    fc.assert(fc.property(trsf, check), { numRuns: 4, examples: [[mirror], [grow]] });
  });

  it('has a normal that moves with it', () => {
    const [face] = TopExp.MapShapes(shape, 'face');
    const { u1, u2, v1, v2 } = BRepTools.UVBounds(face);
    const normal = BRepTool.Normal(face, (u1 + u2) / 2, (v1 + v2) / 2);
    for (const by of [mirror, grow, Trsf.Scale(centre, -0.5)]) {
      for (const moved of [face.Moved(by), Transform(face, by)]) {
        const bounds = BRepTools.UVBounds(moved);
        const [u, v] = [(bounds.u1 + bounds.u2) / 2, (bounds.v1 + bounds.v2) / 2];
        expectNear(BRepTool.Normal(moved, u, v), normal.Transformed(by), 1e-9);
        expectNear(BRepTool.Normal(moved.Reversed(), u, v), normal.Transformed(by).Reversed(), 1e-9);
      }
    }
  });
});

describe('baking', () => {
  const pin = new K.Cylinder(1, 2).Solid();

  it('gives normals that point out of a solid', () => {
    const ball = new K.Sphere(2).Solid();
    expectNear(BRepTool.Normal(TopExp.MapShapes(ball, 'face')[0], 0, Math.PI / 2), [0, 0, 1], 1e-7);
    for (const face of TopExp.MapShapes(pin, 'face').slice(1)) {
      expectNear(BRepTool.Normal(face, 0, 0), [0, 0, BRepTool.Surface(face).Value(0, 0).Z() - 1]);
    }
  });

  it('leaves only rigid locations in a file, and instances shared', () => {
    const pair = MakeCompound([pin, pin.Moved(step)]);
    const nested = MakeCompound([pair.Moved(mirror), pair.Moved(new K.Location(grow).Powered(-2)), pin.Moved(mirror)]);
    const read = throughFile(nested.Moved(mirror).Moved(grow));
    expect(TopExp.MapShapes(read).map(scaleOf)).toEqual(TopExp.MapShapes(read).map(() => 1));
    expect(countsOf(read)).toEqual(countsOf(nested));
    const solids = TopExp.MapShapes(read, 'solid');
    [3, 3, -3, -3, 3].forEach((power, i) => expectRelative(volumeOf(solids[i]), 2 * Math.PI * 2.5 ** power, 1e-9));
    expect(solids.map((solid) => solid.IsPartner(solids[0]))).toEqual([true, true, false, false, true]);
    expectAgreement(read, nested, grow.Multiplied(mirror));
  });

  it('shares what no scale touches, and tells what each part has become', () => {
    const both = MakeCompound([pin.Moved(step), pin.Moved(mirror)]);
    const baked = bakeScales(both);
    expect(baked.shape.Children()[0].IsEqual(both.Children()[0])).toBe(true);
    expect(bakeScales(pin).shape).toBe(pin);
    const moved = both.Moved(step);
    for (const [original, copy] of [
      [both, baked],
      [moved, transformedCopy(moved, grow)],
    ]) {
      // prettier-ignore
      const faces = TopExp.MapShapes(copy.shape, 'face');
      TopExp.MapShapes(original, 'face').forEach((face, i) => expect(copy.imageOf(face).IsEqual(faces[i])).toBe(true));
    }
  });

  it('turns over only the faces of a shell that are mirrored', () => {
    const dome = new K.Sphere(1);
    dome.SetVMin(0);
    const flip = new K.Location(Trsf.Scale(new K.Pnt(0, 0, 0), -1));
    const shell = builder.MakeShell();
    builder.Add(shell, dome.LateralFace());
    builder.Add(shell, dome.LateralFace().Moved(flip));
    expectRelative(volumeOf(throughFile(shell)), (4 * Math.PI) / 3, 1e-9);
  });

  it('carries triangles along', () => {
    const meshed = new K.IncrementalMesh(pin, 0.05).Shape();
    const baked = Transform(meshed, grow.Multiplied(mirror));
    const volume = (shape) => K.BRepGProp.VolumeProperties(shape, { useTriangulation: true }).Mass();
    expectRelative(volume(baked), 2.5 ** 3 * volume(meshed), 1e-9);
    for (const face of TopExp.MapShapes(baked, 'face')) {
      const { triangulation, location } = BRepTool.Triangulation(face);
      expectNear(BRepTool.Surface(face).Value(...triangulation.UVNode(3).Coord()), triangulation.Node(3), 1e-9);
      for (const edge of TopExp.MapShapes(face, 'edge')) {
        const polygon = BRepTool.PolygonOnTriangulation(edge, triangulation, location);
        expectNear(new K.EdgeCurve(edge).Value(polygon.Parameter(2)), triangulation.Node(polygon.Node(2)), 1e-9);
      }
    }
    expect(BRepTool.Triangulation(TopExp.MapShapes(Transform(meshed, grow, true, false), 'face')[0])).toBeUndefined();
  });

  it('turns a face over whose surface alone is mirrored, with its triangles', () => {
    const ball = builder.MakeFace(new K.SphericalSurface(K.gp.XOY(), 1), new K.Location(mirror.Multiplied(grow)));
    const meshed = new K.IncrementalMesh(ball, 0.05).Shape();
    for (const useTriangulation of [false, true]) {
      const [before, after] = [meshed, throughFile(meshed)].map((s) =>
        K.BRepGProp.VolumeProperties(s, { useTriangulation }).Mass(),
      );
      expectRelative(after, before, 1e-9);
      expectRelative(after, (4 * Math.PI * 2.5 ** 3) / 3, 0.1);
    }
  });

  it('copies unless told that a rigid motion need not', () => {
    expect([Transform(pin, step), Transform(pin, step, false), Transform(pin, grow, false)].map((s) => s.IsPartner(pin))).toEqual([false, true, false]); // prettier-ignore
    expect(Transform(pin.Moved(step), grow).Location().IsIdentity()).toBe(true);
  });
});
