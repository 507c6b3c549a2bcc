// Sharing, orientation, and the walks over a shape's parts.
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { standard } from '../prim/samples.js';
import { expectNear } from '../support/near.js';

const { BRepTool, Explorer, TopExp, TopoDS } = K;
const { MakeCompound, MakeEdge, MakePolygon, MakeVertex, MakeWire } = K.BRepBuilderAPI;
const builder = new K.BRepBuilder();
const p = (x, y = 0, z = 0) => new K.Pnt(x, y, z);
const shift = (...xyz) => new K.Location(K.Trsf.Translation(new K.Vec(...p(...xyz).Coord())));
const box = new K.Wedge(standard, 1, 2, 3).Solid();
const count = (...args) => [...new Explorer(...args)].length;
const ORIENTATIONS = ['forward', 'reversed', 'internal', 'external'];

describe('a shape', () => {
  test('is a partner, the same or equal by its record, location and orientation', () => {
    const [step, other] = [shift(1), new K.Wedge(standard, 1, 2, 3).Solid()];
    const relations = (shape) => ['IsPartner', 'IsSame', 'IsEqual'].filter((name) => box[name](shape)).length;
    expect([other, box.Moved(step), box.Reversed(), box.Moved(step).Moved(step.Inverted())].map(relations)).toEqual([
      0, 1, 2, 3,
    ]);
  });

  test('is moved on from where it is, or located afresh', () => {
    const moved = MakeVertex(p(1)).Moved(shift(1));
    const turn = K.Trsf.Rotation(standard.Axis(), Math.PI / 2);
    expectNear([moved.Moved(turn), moved.Located(turn), moved].map(BRepTool.Pnt), [0, 2, 0, 0, 1, 0, 2, 0, 0]);
    expect(moved).toBeInstanceOf(K.Vertex);
  });

  test.each([
    ['Reversed', undefined, 'reversed forward internal external'],
    ['Complemented', undefined, 'reversed forward external internal'],
    ['Composed', 'forward', 'forward reversed internal external'],
    ['Composed', 'reversed', 'reversed forward internal external'],
    ['Composed', 'internal', 'internal internal internal external'],
    ['Composed', 'external', 'external external internal external'],
  ])('%s(%s)', (method, argument, expected) => {
    expect(ORIENTATIONS.map((own) => box.Oriented(own)[method](argument).Orientation()).join(' ')).toBe(expected);
  });

  test('hands its location and orientation on to its parts', () => {
    const [part] = MakeCompound([MakeVertex(p(1)).Moved(shift(1)).Reversed()])
      .Moved(K.Trsf.Scale(p(0), 3))
      .Reversed()
      .Children();
    expectNear(BRepTool.Pnt(part), [6, 0, 0]);
    expect(part.Orientation()).toBe('forward');
  });

  test.each(['Compound', 'CompSolid', 'Solid', 'Shell', 'Face', 'Wire', 'Edge'])(
    'is cast to a %s only if it is one',
    (name) => {
      const shape = builder[`Make${name}`]();
      expect([TopoDS[name](shape) instanceof K[name], shape.ShapeType()]).toEqual([true, name.toLowerCase()]);
      expect(() => TopoDS[name](MakeVertex(p(0)))).toThrow(K.DomainError);
      expect(() => TopoDS.Vertex(shape)).toThrow(/shape must be a vertex/);
    },
  );
});

describe('an Explorer', () => {
  test('meets a part as often as it occurs, and MapShapes once', () => {
    const types = ['compound', 'solid', 'shell', 'face', 'wire', 'edge', 'vertex'];
    expect(types.map((type) => count(box, type))).toEqual([0, 1, 1, 6, 6, 24, 48]);
    expect(types.map((type) => TopExp.MapShapes(box, type).length)).toEqual([0, 1, 1, 6, 6, 12, 8]);
    expect(TopExp.MapShapes(box)).toHaveLength(34);
    const group = MakeCompound([box, box.Reversed(), box.Moved(shift(5))]);
    expect([count(group, 'face'), TopExp.MapShapes(group, 'face').length]).toEqual([18, 12]);
  });

  test('looks neither into what it avoids nor into what it finds', () => {
    const group = MakeCompound([box, MakeCompound([MakeEdge(p(0), p(1)), MakeVertex(p(2))])]);
    expect([count(group, 'edge', 'face'), count(group, 'vertex', 'edge'), count(group, 'compound')]).toEqual([1, 1, 1]);
  });

  test("steps in OCCT's way, apart from any iteration", () => {
    const walk = new Explorer(MakeEdge(p(1), p(2)), 'vertex');
    const xs = [];
    for (; walk.More(); walk.Next()) xs.push(BRepTool.Pnt(walk.Current()).X(), [...walk].length);
    expect(xs).toEqual([1, 2, 2, 2]);
    expect(() => walk.Current()).toThrow(/past its last vertex/);
    walk.ReInit();
    expect(BRepTool.Pnt(walk.Value()).X()).toBe(1);
  });
});

describe('TopExp', () => {
  test('finds the ancestors of each part', () => {
    const sizes = (map) =>
      map
        .values()
        .map((list) => list.length)
        .sort();
    const cylinder = new K.Cylinder(1, 2).Solid();
    expect(sizes(TopExp.MapShapesAndAncestors(cylinder, 'edge', 'face'))).toEqual([2, 2, 2]);
    expect(sizes(TopExp.MapShapesAndUniqueAncestors(cylinder, 'edge', 'face'))).toEqual([1, 2, 2]);
    expect(sizes(TopExp.MapShapesAndUniqueAncestors(box, 'vertex', 'edge'))).toEqual(Array(8).fill(3));
    expect(sizes(TopExp.MapShapesAndAncestors(MakeEdge(p(0), p(1)), 'edge', 'face'))).toEqual([0]);
  });

  test('finds the ends of edges and wires', () => {
    const xs = (ends) => Object.values(ends).map((end) => end && BRepTool.Pnt(end).X());
    const wire = MakePolygon([p(1), p(2, 1), p(3), p(4, 1)]);
    const [a, b, c] = wire.Children();
    expect([TopExp.Vertices(a.Reversed()), TopExp.Vertices(a.Reversed(), true)].map(xs)).toEqual([
      [1, 2],
      [2, 1],
    ]);
    expect(xs([TopExp.FirstVertex(c), TopExp.LastVertex(c), TopExp.LastVertex(c.Reversed(), true)])).toEqual([3, 4, 3]);
    expect(
      [wire, wire.Reversed(), MakePolygon([p(1), p(2, 1), p(3)], true)].map((of) => xs(TopExp.Vertices(of))),
    ).toEqual([
      [1, 4],
      [4, 1],
      [1, 1],
    ]);
    expect(xs([TopExp.CommonVertex(a, b), TopExp.CommonVertex(a, c)])).toEqual([2, undefined]);
    expect(xs(TopExp.Vertices(MakeEdge(new K.Line(standard.Axis()), 0, Infinity)))).toEqual([0, undefined]);
  });
});

test('a ShapeMap takes the same shapes for one key', () => {
  const step = shift(1);
  const map = new K.ShapeMap();
  for (let i = 0; i < 3000; i++)
    map.set(box.Moved(step.Powered(i % 1000)).Oriented(ORIENTATIONS[Math.floor(i / 1000)]), i);
  expect([map.size, map.get(box.Moved(step).Moved(step)), map.has(box.Moved(shift(1)))]).toEqual([1000, 2002, false]);
  expect([...map].every(([key, value], i) => key.Orientation() === 'forward' && value === 2000 + i)).toBe(true);
});

describe('IsClosed', () => {
  const faces = TopExp.MapShapes(box, 'face');
  const circle = MakeEdge(new K.Circ(standard, 1));
  const mesh = (...triangles) =>
    builder.MakeFace(new K.Triangulation({ nodes: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], triangles }));
  const [base, roof] = [mesh(0, 2, 1), mesh(0, 1, 3, 1, 2, 3, 2, 0, 3)];

  test.each([
    ['a box', box, true],
    ['a box less a face', MakeCompound(faces.slice(1)), false],
    ['a box with a face turned over', MakeCompound(faces.with(0, faces[0].Reversed())), false],
    ['a box with an internal face', MakeCompound([box, faces[0].Oriented('internal')]), true],
    ['a pointed cone', new K.Cone(1, 0, 1).Shell(), true],
    ['a whole sphere', builder.MakeFace(new K.SphericalSurface(standard, 1)), true],
    ['a whole cylinder', builder.MakeFace(new K.CylindricalSurface(standard, 1)), false],
    ['a tetrahedron of triangles', MakeCompound([base, roof]), true],
    ['one with a triangle turned over', MakeCompound([base.Reversed(), roof]), false],
    ['an empty shell', builder.MakeShell(), false],
    ['a circle', circle, true],
    ['a wire of a circle', MakeWire([circle]), true],
    ['a zigzag', MakePolygon([p(0), p(1, 1), p(2)]), false],
    ['an unbounded line', MakeEdge(new K.Line(standard.Axis())), false],
  ])('of %s', (_, shape, expected) => expect(BRepTool.IsClosed(shape)).toBe(expected));
});

test('compounds within compounds are refused at the limits', () => {
  const grow = (levels, copies) => {
    for (let i = 0, shape = box; i < levels; i++) shape = MakeCompound(Array(copies).fill(shape));
  };
  expect(() => grow(1e5, 1)).toThrow(/nested deeper than the limit of 1000/);
  expect(() => grow(60, 2)).toThrow(/more than the limit of 20000000 instances/);
  expect(() => grow(1, 2e6 + 1)).toThrow(/more than the limit of 2000000 components/);
});

test.each([
  [/made by BRepBuilder/, () => new K.Solid()],
  [/by must be a Location or a Trsf/, () => box.Moved(new K.Vec(1, 0, 0))],
  [/orientation must be one of/, () => box.Oriented('backward')],
  [/other must be a Shape/, () => box.IsSame(undefined)],
  [/toFind must be one of/, () => new Explorer(box, 'faces')],
  [/toAvoid must be one of/, () => new Explorer(box, 'face', 3)],
  [/shape must be a Shape/, () => TopExp.MapShapes({}, 'face')],
  [/shape must be an edge or a wire/, () => TopExp.Vertices(box)],
  [/shape must be a Shape/, () => new K.ShapeMap().set('box', 1)],
])('refuses with %s', (message, call) => expect(call).toThrow(message));
