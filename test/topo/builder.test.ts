// What BRepBuilder stores, as BRepTool gives it back.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { standard } from '../prim/samples.js';
import { pnt, trsf } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';

const { BRepTool } = K;
const { PI, cos, sin } = Math;
const builder = new K.BRepBuilder();
const p = (x, y = 0, z = 0) => new K.Pnt(x, y, z);
const line = new K.Line(p(1), new K.Dir(0, 0, 1));
const tube = new K.CylindricalSurface(standard, 1);
const upright = (u) => new K.Line2d(new K.Pnt2d(u, 0), new K.Dir2d(0, 1));
const location = trsf.map((value) => new K.Location(value));
const square = new K.Triangulation({ nodes: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], triangles: [0, 1, 2, 0, 2, 3] });
const row = (...nodes) => new K.PolygonOnTriangulation({ nodes });

/** The edge along `line` from z = 0 to 2. */
function segment() {
  const edge = builder.MakeEdge(line);
  for (const z of [0, 2]) {
    const vertex = builder.MakeVertex(p(1, 0, z)).Oriented(z === 0 ? 'forward' : 'reversed');
    builder.Add(edge, vertex);
    builder.UpdateVertex(vertex, z, edge);
  }
  return edge;
}

describe('Add and Remove', () => {
  test('a component stays as it is, however its holder is placed and oriented', () => {
    fc.assert(
      fc.property(location, location, fc.constantFrom('forward', 'reversed'), (a, b, orientation) => {
        const [group, part] = [builder.MakeCompound().Moved(a).Oriented(orientation), segment().Moved(b)];
        builder.Add(group, part);
        builder.Remove(group, part.Reversed());
        expect(group.Children().map((child) => child.IsEqual(part))).toEqual([true]);
        builder.Remove(group, part);
        expect(group.NbChildren()).toBe(0);
      }),
    );
  });

  test('each kind of shape takes only its own kinds of component', () => {
    const holds = {
      Compound: 'Compound CompSolid Solid Shell Face Wire Edge Vertex',
      CompSolid: 'Solid',
      Solid: 'Shell Edge Vertex',
      Shell: 'Face',
      Face: 'Wire Vertex',
      Wire: 'Edge',
      Edge: 'Vertex',
      Vertex: '',
    };
    const make = (name) => (name === 'Vertex' ? builder.MakeVertex(p(0)) : builder[`Make${name}`]());
    for (const [whole, parts] of Object.entries(holds)) {
      for (const part of Object.keys(holds)) {
        const add = expect(() => builder.Add(make(whole), make(part)));
        if (parts.split(' ').includes(part)) add.not.toThrow();
        else add.toThrow(/cannot go into/);
      }
    }
  });

  test('no shape comes to hold itself', () => {
    const [inner, outer] = [builder.MakeCompound(), builder.MakeCompound()];
    expect(() => builder.Add(inner, inner)).toThrow(/component of itself/);
    builder.Add(outer, inner);
    expect(() => builder.Add(inner, outer)).toThrow(/frozen/);
    expect(() => builder.Remove(inner, outer)).toThrow(/frozen/);
  });
});

test('geometry is where it was given, whatever the location of the shape that gets it', () => {
  fc.assert(
    fc.property(location, location, pnt, (own, given, point) => {
      const [vertex, edge, face] = [builder.MakeVertex(p(0)), builder.MakeEdge(), builder.MakeFace()].map((shape) =>
        shape.Moved(own),
      );
      builder.UpdateVertex(vertex, point);
      builder.UpdateEdge(edge, line, given);
      builder.Range(edge, 1, 2);
      builder.UpdateFace(face, tube, given);
      builder.UpdateEdge(edge, upright(0), face);
      expectNear(BRepTool.Pnt(vertex), point, 1e-11);
      const end = p(1, 0, 2).Transformed(given.Transformation());
      const { curve, last } = BRepTool.Curve(edge);
      const scale = Math.abs(given.Transformation().ScaleFactor());
      expectNear(
        [curve.Value(last), new K.EdgeCurve(edge).Value(2 * scale), BRepTool.Surface(face).Value(0, 2 * scale)],
        [end, end, end],
        1e-11,
      );
      expect(
        [BRepTool.LocalCurve(edge), BRepTool.LocalSurface(face)].map((local) => local.location.IsEqual(given)),
      ).toEqual([true, true]);
      expectNear(
        BRepTool.UVPoints(edge.Moved(own), face.Moved(own)).last,
        [0, 2 * scale * Math.abs(own.Transformation().ScaleFactor())],
        1e-10,
      );
      expect(BRepTool.CurveOnSurface(edge.Moved(own), face)).toBeUndefined();
    }),
  );
});

test('tolerances of vertices and edges only grow', () => {
  const [vertex, edge, face] = [builder.MakeVertex(p(0), 0), builder.MakeEdge(line, 0.5), builder.MakeFace(tube, 0.5)];
  expect(BRepTool.Tolerance(vertex)).toBe(1e-7);
  builder.UpdateVertex(vertex, 0.1);
  builder.UpdateEdge(edge, 0.1);
  builder.UpdateFace(face, 0.1);
  expect([vertex, edge, face].map(BRepTool.Tolerance)).toEqual([0.1, 0.5, 0.1]);
});

describe('curves on surfaces', () => {
  test('a seam has one for each orientation, which a reversed face swaps', () => {
    const [edge, face] = [segment(), builder.MakeFace(tube)];
    builder.UpdateEdge(edge, upright(2 * PI), upright(0), face);
    const uses = [
      [edge, face],
      [edge.Reversed(), face],
      [edge, face.Reversed()],
      [edge.Reversed(), face.Reversed()],
    ];
    expect(uses.map((use) => BRepTool.UVPoints(...use).first.X())).toEqual([2 * PI, 0, 0, 2 * PI]);
    builder.Continuity(edge, face, face, 'CN');
    expect([BRepTool.IsClosed(edge, face), BRepTool.Continuity(edge, face, face)]).toEqual([true, 'CN']);
    builder.UpdateEdge(edge, upright(0), face);
    expect(BRepTool.IsClosed(edge, face)).toBe(false);
  });

  test('on a plane, an edge that stores none gets its projection', () => {
    fc.assert(
      fc.property(location, (placement) => {
        const face = builder.MakeFace(new K.Plane(new K.Ax2(p(3, 0, 1), new K.Dir(0, 1, 0), new K.Dir(0, 0, 1))));
        expectNear(
          Object.values(BRepTool.UVPoints(segment().Moved(placement), face.Moved(placement))),
          [-1, -2, 1, -2].map((x) => x * Math.abs(placement.Transformation().ScaleFactor())),
        );
      }),
    );
    expect(BRepTool.CurveOnSurface(segment(), tube)).toBeUndefined();
  });

  test('an edge with no other curve still has points in space', () => {
    const edge = builder.MakeEdge();
    expect(BRepTool.IsGeometric(edge)).toBe(false);
    builder.UpdateEdge(edge, new K.Line2d(new K.Pnt2d(0, 0), new K.Dir2d(3, 4)), tube, new K.Location());
    builder.Range(edge, 0, 5);
    expect([BRepTool.Curve(edge), BRepTool.IsGeometric(edge)]).toEqual([undefined, true]);
    expectNear(new K.EdgeCurve(edge).Value(5), [cos(3), sin(3), 4]);
  });

  test('each has a range of its own', () => {
    const [edge, face] = [segment(), builder.MakeFace(tube)];
    builder.UpdateEdge(edge, upright(0), face);
    const ranges = () => [BRepTool.Range(edge), BRepTool.Range(edge, face)].flatMap(Object.values);
    builder.Range(edge, face, 3, 4);
    expect(ranges()).toEqual([0, 2, 3, 4]);
    builder.Range(edge, 5, 6, true);
    expect(ranges()).toEqual([5, 6, 3, 4]);
    builder.Range(edge, 7, 8);
    expect(ranges()).toEqual([7, 8, 7, 8]);
  });

  test('an edge on many surfaces finds the curve of each', () => {
    const edge = segment();
    const faces = Array.from({ length: 50 }, (_, i) =>
      builder.MakeFace(tube).Moved(K.Trsf.Rotation(standard.Axis(), -i)),
    );
    for (const offset of [9, 0]) faces.forEach((face, i) => builder.UpdateEdge(edge, upright(i + offset), face));
    expect(faces.map((face) => BRepTool.UVPoints(edge, face).first.X())).toEqual(faces.map((_, i) => i));
  });
});

test('the parameters of vertices', () => {
  const edge = segment();
  const inner = builder.MakeVertex(p(1, 0, 0.5)).Oriented('internal');
  builder.Add(edge, inner);
  builder.UpdateVertex(inner, 0.5, edge);
  const moved = edge.Moved(K.Trsf.Scale(p(0), 2)).Reversed();
  expect(moved.Children().map((vertex) => BRepTool.Parameter(vertex, moved))).toEqual([0, 4, 1]);

  const cylinder = new K.Cylinder(1, 2);
  const [face, rim] = [cylinder.LateralFace(), cylinder.TopEdge()];
  expect(rim.Children().map((vertex) => BRepTool.Parameter(vertex, rim))).toEqual([0, 2 * PI]);
  expect(BRepTool.Parameters(cylinder.TopStartVertex(), face).Y()).toBe(2);
  builder.UpdateVertex(inner, 0, 0.5, face);
  expectNear(BRepTool.Parameters(inner, face), [0, 0.5]);
});

test('continuity is kept for a pair of faces, in either order', () => {
  const [edge, a, b] = [segment(), builder.MakeFace(tube), builder.MakeFace(new K.Plane(standard))];
  expect([BRepTool.HasContinuity(edge, a, b), BRepTool.Continuity(edge, a, b)]).toEqual([false, 'C0']);
  builder.Continuity(edge, a, b, 'C2');
  builder.Continuity(edge, b, a, 'G1');
  expect([BRepTool.HasContinuity(edge, a, b), BRepTool.Continuity(edge, a, b)]).toEqual([true, 'G1']);
});

test('flags', () => {
  const [edge, face] = [segment(), builder.MakeFace(tube)];
  for (const [name, shape, flag] of [
    ['SameParameter', edge, false],
    ['SameRange', edge, false],
    ['Degenerated', edge, true],
    ['NaturalRestriction', face, true],
  ]) {
    expect(BRepTool[name](shape)).toBe(!flag);
    builder[name](shape, flag);
    expect(BRepTool[name](shape)).toBe(flag);
  }
  expect(BRepTool.Curve(edge)).toBeUndefined();
  builder.Closed(edge, true);
  expect(edge.Closed()).toBe(true);
});

describe('triangles and polylines', () => {
  test('are copied from their data, and numbered from 1', () => {
    const nodes = [0, 0, 0, 1, 2, 3];
    const polygon = new K.Polygon3D({ nodes, parameters: [4, 5] });
    nodes.fill(9);
    expectNear(
      [polygon.Node(2), polygon.Parameter(1), square.Triangle(2), row(3, 0).Node(1)],
      [1, 2, 3, 4, 1, 3, 4, 4],
    );
    expect([square.NbNodes(), square.NbTriangles(), square.HasUVNodes(), square.HasNormals()]).toEqual([
      4,
      2,
      false,
      false,
    ]);
  });

  test('follow their shapes, and Clean takes them from a copy alone', () => {
    const [edge, face, wire] = [segment(), builder.MakeFace(tube), builder.MakeWire()];
    builder.UpdateFace(face, square);
    builder.UpdateEdge(edge, row(1, 2), row(0, 3), square);
    builder.UpdateEdge(edge, new K.Polygon3D({ nodes: [1, 0, 0, 1, 0, 2] }));
    builder.Add(wire, edge);
    builder.Add(face, wire);
    const moved = face.Moved(K.Trsf.Scale(p(0), 2));
    const clean = K.BRepTools.Clean(moved);
    const [[side], [cleanSide]] = [moved, clean].map((shape) => K.TopExp.MapShapes(shape, 'edge'));
    const { triangulation, location: at } = BRepTool.Triangulation(moved);
    expect(
      [side, side.Reversed()].map((use) => BRepTool.PolygonOnTriangulation(use, triangulation, at).Node(1)),
    ).toEqual([2, 1]);
    expect(BRepTool.Polygon3D(side).location.IsEqual(at)).toBe(true);
    expect([
      BRepTool.Triangulation(clean),
      BRepTool.Polygon3D(cleanSide),
      BRepTool.PolygonOnTriangulation(cleanSide, square, at),
    ]).toEqual([undefined, undefined, undefined]);
    expectNear(new K.EdgeCurve(cleanSide).Value(4), [2, 0, 4]);
  });
});

test.each([
  [/point must be a Pnt/, () => builder.MakeVertex([0, 0, 0])],
  [/tolerance must be zero or more/, () => builder.MakeVertex(p(0), -1)],
  [/curve must be/, () => builder.MakeEdge(tube)],
  [/surface must be a Surface/, () => builder.MakeFace(line)],
  [/edge must be an edge/, () => builder.UpdateEdge(builder.MakeWire(), 1)],
  [/face must have a surface/, () => builder.UpdateEdge(segment(), upright(0), builder.MakeFace())],
  [/last must be at least first, 2/, () => builder.Range(segment(), 2, 1)],
  [/first must be a number/, () => builder.Range(segment(), NaN, 1)],
  [/edge must have a curve on face/, () => builder.Range(segment(), builder.MakeFace(tube), 0, 1)],
  [/edge must have a range/, () => BRepTool.Range(builder.MakeEdge())],
  [/edge must have a curve/, () => new K.EdgeCurve(builder.MakeEdge())],
  [/vertex must have a parameter on edge/, () => BRepTool.Parameter(builder.MakeVertex(p(0)), segment())],
  [/vertex must be in face/, () => BRepTool.Parameters(builder.MakeVertex(p(0)), builder.MakeFace(tube))],
  [/shape must be a vertex, an edge or a face/, () => BRepTool.Tolerance(builder.MakeWire())],
  [/names node 5 of a triangulation of 4/, () => builder.MakeEdge(row(0, 4), square)],
  [
    /triangles\[2\] must be an integer from 0 to 3/,
    () => new K.Triangulation({ nodes: square.nodes, triangles: [0, 1, 4] }),
  ],
  [/the length of nodes must be a multiple of 3/, () => new K.Polygon3D({ nodes: [0, 0] })],
  [/nodes\[1\] must be a finite number/, () => new K.Polygon3D({ nodes: [0, NaN, 0] })],
  [
    /the length of uvNodes must be 8/,
    () => new K.Triangulation({ nodes: square.nodes, triangles: [], uvNodes: [0, 0] }),
  ],
  [/index must be an integer from 1 to 4/, () => square.Node(0)],
  [/the nodes have no normals/, () => square.Normal(1)],
])('refuses with %s', (message, call) => expect(call).toThrow(message));
