import fc from 'fast-check';
import * as K from 'tscade';
import { describe, expect, it } from 'vitest';

const { MakeArc, MakeCompound, MakeEdge, MakeFace, MakePolygon, MakeVertex, MakeWire } = K.BRepBuilderAPI;
const { MakeBox, MakeCone, MakeCylinder, MakeSphere, MakeTorus } = K.BRepPrimAPI;
const builder = new K.BRepBuilder();
const P = (x, y, z = 0) => new K.Pnt(x, y, z);
const partsOf = (shape, type) => K.TopExp.MapShapes(shape, type);
const faultsOf = (shape, options?) => [...new K.BRepCheckAnalyzer(shape, options)];
const kindsOf = (shape, options?) => [...new Set(faultsOf(shape, options).map(({ kind }) => kind))];
const filled = (whole, parts) => (parts.forEach((part) => builder.Add(whole, part)), whole);
const wireOf = (edges) => filled(builder.MakeWire(), edges);
const shellOf = (faces) => filled(builder.MakeShell(), faces);
const solidOf = (...shells) => filled(builder.MakeSolid(), shells);
const flat = (...wires) => filled(builder.MakeFace(new K.Plane(P(0, 0), K.gp.DZ())), wires);
const polygon = (...xy) =>
  MakePolygon(
    xy.map(([x, y]) => P(x, y)),
    true,
  );
const square = (x, y, side) => polygon([x, y], [x + side, y], [x + side, y + side], [x, y + side]);
const circle = (x, y, radius) => MakeWire([MakeEdge(new K.Circle(new K.Ax2(P(x, y), K.gp.DZ()), radius))]);
const cube = (at, side) => partsOf(MakeBox(new K.Ax2(P(at, at, at), K.gp.DZ()), side, side, side), 'shell')[0];
/** A closed wire through numbered points, each of which has one vertex however often it comes. */
const through = (vertices, order) =>
  wireOf(order.map((at, i) => MakeEdge(vertices[at], vertices[order[(i + 1) % order.length]])));
const verticesAt = (...xy) => xy.map(([x, y]) => MakeVertex(P(x, y)));

describe('valid shapes', () => {
  it('passes primitives however they are placed, scaled and mirrored', () => {
    const size = fc.double({ min: 0.01, max: 100, noNaN: true });
    const angle = fc.double({ min: 0.1, max: 2 * Math.PI, noNaN: true });
    fc.assert(
      fc.property(size, size, angle, fc.constantFrom(1, -1, 3, -0.5), (a, b, turn, scale) => {
        const trsf = K.Trsf.Rotation(new K.Ax1(P(a, b, 1), new K.Dir(1, 2, 3)), turn).Multiplied(
          K.Trsf.Scale(P(1, 0), scale),
        );
        const shapes = [
          MakeBox(a, b, 1),
          MakeCylinder(a, b, turn),
          MakeCone(a, 0, b),
          MakeSphere(a),
          MakeTorus(a + b, b),
        ];
        for (const shape of shapes) {
          expect(faultsOf(shape.Moved(trsf), { strict: true })).toEqual([]);
          expect(faultsOf(K.BRepBuilderAPI.Transform(shape, trsf), { strict: true })).toEqual([]);
        }
      }),
      { seed: 1, numRuns: 15 },
    );
  });

  it('passes holes, voids, open wires and shells, and an empty compound', () => {
    const open = shellOf(partsOf(cube(0, 1), 'face').slice(1));
    const holed = flat(square(0, 0, 9), circle(2, 2, 1).Reversed(), square(5, 5, 1).Reversed());
    const hollow = solidOf(cube(0, 9), cube(1, 1).Reversed(), cube(4, 2).Reversed());
    for (const shape of [open, holed, hollow, MakePolygon([P(0, 0), P(1, 0), P(1, 1)]), MakeCompound([])]) {
      expect(faultsOf(shape)).toEqual([]);
    }
  });

  it('lets a hole touch at a shared vertex, as a wire of its own or as a part of the outer one', () => {
    const v = verticesAt([0, 0], [4, 0], [4, 4], [0, 4], [1, 2], [2, 1]);
    expect(faultsOf(flat(through(v, [0, 1, 2, 3]), through(v, [0, 4, 5])))).toEqual([]);
    expect(faultsOf(flat(through(v, [0, 1, 2, 3, 0, 4, 5])))).toEqual([]);
  });

  it('lets tangent edges run together at a cusp', () => {
    const arc = MakeArc(P(0, 1), P(1 - Math.SQRT1_2, 1 - Math.SQRT1_2), P(1, 0));
    const spline = MakeEdge(new K.BezierCurve([P(0, 1), P(0, 0.5), P(0, 0), P(0.5, 0), P(1, 0)]));
    for (const edge of [arc, spline]) {
      expect(faultsOf(MakeFace(MakeWire([edge, MakeEdge(P(1, 0), P(0, 0)), MakeEdge(P(0, 0), P(0, 1))])))).toEqual([]);
    }
  });

  it('lets an edge have four faces', () => {
    const faces = [];
    for (const sign of [1, -1]) {
      const v = [
        [0, 0, 0],
        [0, 0, 1],
        [sign, 0, 0],
        [0, sign, 0],
      ].map(([x, y, z]) => P(x, y, z));
      for (const corners of [
        [0, 1, 3],
        [0, 2, 1],
        [0, 3, 2],
        [1, 2, 3],
      ])
        faces.push(
          MakePolygon(
            corners.map((i) => v[i]),
            true,
          ),
        );
    }
    const known = new Map();
    const once = (key, make) => known.get(key) ?? known.set(key, make()).get(key);
    const nameOf = (vertex) => K.BRepTool.Pnt(vertex).Coord().join();
    const shared = (edge) => {
      const { first, last } = K.TopExp.Vertices(edge, true);
      const [a, b] = [first, last].sort((p, q) => (nameOf(p) < nameOf(q) ? -1 : 1));
      const made = once(`${nameOf(a)} ${nameOf(b)}`, () =>
        MakeEdge(
          once(nameOf(a), () => a),
          once(nameOf(b), () => b),
        ),
      );
      return a === first ? made : made.Reversed();
    };
    const solid = solidOf(shellOf(faces.map((wire) => MakeFace(wireOf(wire.Children().map(shared))))));
    expect(partsOf(solid, 'edge')).toHaveLength(11);
    expect(faultsOf(solid)).toEqual([]);
  });
});

describe('one fault at a time', () => {
  const broken = (shape, type, spoil, index = 0) => (spoil(partsOf(shape, type)[index], shape), shape);
  const sideOf = (shape) => partsOf(shape, 'face').find((face) => K.BRepTool.Surface(face).GetType() !== 'plane');
  const without = (face, isLeftOut) =>
    filled(builder.MakeFace(K.BRepTool.Surface(face)), [
      wireOf(
        face
          .Oriented('forward')
          .Children()[0]
          .Children()
          .filter((edge) => !isLeftOut(edge, face)),
      ),
    ]);
  const boxFaces = () => partsOf(cube(0, 1), 'face');
  const cases = [
    ['empty', () => builder.MakeWire()],
    ['empty', () => builder.MakeShell()],
    ['empty', () => builder.MakeSolid()],
    ['no-geometry', () => builder.MakeEdge()],
    ['no-geometry', () => builder.MakeFace()],
    [
      'bad-range',
      () => broken(MakeEdge(new K.BezierCurve([P(0, 0), P(1, 1)])), 'edge', (edge) => builder.Range(edge, 0, 2)),
    ],
    [
      'bad-range',
      () =>
        broken(MakeSphere(1), 'face', (face) =>
          builder.Range(
            partsOf(face, 'edge').find((e) => !K.BRepTool.Degenerated(e)),
            face,
            0,
            1,
          ),
        ),
    ],
    [
      'vertex-off-edge',
      () =>
        broken(MakeBox(1, 1, 1), 'vertex', (v) =>
          builder.UpdateVertex(v, K.BRepTool.Pnt(v).Translated(new K.Vec(0, 0, 2e-7))),
        ),
    ],
    ['no-pcurve', () => filled(builder.MakeFace(new K.SphericalSurface(K.gp.XOY(), 1)), [circle(0, 0, 1)])],
    ['edge-off-face', () => filled(builder.MakeFace(new K.Plane(P(0, 0, 1e-6), K.gp.DZ())), [square(0, 0, 1)])],
    [
      'bad-degenerate-edge',
      () => {
        const face = sideOf(MakeSphere(1));
        builder.UpdateEdge(
          partsOf(face, 'edge').find(K.BRepTool.Degenerated),
          new K.Line2d(new K.Pnt2d(0, 1), new K.Dir2d(1, 0)),
          face,
        );
        return face;
      },
    ],
    ['repeated', () => ((edge) => wireOf([edge, edge]))(MakeEdge(P(0, 0), P(1, 0)))],
    ['repeated', () => ((faces) => shellOf([...faces, faces[0]]))(boxFaces())],
    ['disconnected', () => wireOf([MakeEdge(P(0, 0), P(1, 0)), MakeEdge(P(1, 0), P(1, 1))])],
    ['disconnected', () => shellOf([...boxFaces(), ...partsOf(cube(2, 1), 'face')])],
    ['disconnected', () => flat(wireOf([...square(0, 0, 5).Children(), ...square(1, 1, 1).Reversed().Children()]))],
    ['disconnected', () => without(sideOf(MakeCylinder(1, 1)), (edge, face) => K.BRepTool.IsClosed(edge, face))],
    ['open-wire', () => flat(MakePolygon([P(0, 0), P(1, 0), P(1, 1)]))],
    ['open-wire', () => without(sideOf(MakeCone(1, 0, 1)), (edge) => K.BRepTool.Degenerated(edge))],
    ['self-crossing-wire', () => flat(polygon([0, 0], [2, 0], [0, 1], [1, 1]))],
    ['self-crossing-wire', () => flat(polygon([0, 0], [4, 0], [4, 4], [2, 0], [0, 4]))],
    ['self-crossing-wire', () => flat(polygon([0, 0], [4, 0], [2, 0], [2, 2]))],
    [
      'self-crossing-wire',
      () => flat(through(verticesAt([0, 0], [2, -1], [2, 1], [-1, -1], [-1, 1]), [0, 1, 2, 0, 3, 4])),
    ],
    [
      'self-crossing-wire',
      () =>
        flat(
          MakeWire([MakeEdge(P(0, 0), P(1, 0)), MakeEdge(new K.BezierCurve([P(1, 0), P(-2, 2), P(3, 2), P(0, 0)]))]),
        ),
    ],
    ['crossing-wires', () => flat(square(0, 0, 4), circle(3.5, 2, 1).Reversed())],
    ['crossing-wires', () => flat(square(0, 0, 4), circle(2, 1, 1).Reversed())],
    ['crossing-wires', () => flat(square(0, 0, 9), circle(3, 3, 1).Reversed(), circle(3, 3, 1).Reversed())],
    ['reversed-wire', () => flat(square(0, 0, 1).Reversed())],
    ['reversed-wire', () => flat(square(0, 0, 4), circle(2, 2, 1))],
    ['misplaced-wire', () => flat(circle(0, 0, 4), square(3.2, 3.2, 0.5).Reversed())],
    ['misplaced-wire', () => flat(square(0, 0, 4), square(5, 0, 1))],
    ['misplaced-wire', () => flat(square(0, 0, 9), circle(4, 4, 2).Reversed(), circle(4, 4, 1).Reversed())],
    ['open-shell', () => solidOf(shellOf(boxFaces().slice(1)))],
    ['reversed-face', () => shellOf(boxFaces().map((face, i) => (i === 2 ? face.Reversed() : face)))],
    ['inside-out', () => solidOf(cube(0, 1).Reversed())],
    ['inside-out', () => ((box) => MakeCompound([box, box.Reversed()]))(MakeBox(1, 1, 1))],
    ['inside-out', () => solidOf(cube(0, 3), cube(1, 1))],
    ['misplaced-shell', () => solidOf(cube(0, 3), cube(4, 1).Reversed())],
    ['misplaced-shell', () => solidOf(cube(0, 9), cube(1, 5).Reversed(), cube(2, 1).Reversed())],
  ];
  it.each(cases)('finds %s (%#)', (kind, make) => expect(kindsOf(make())).toEqual([kind]));

  it('finds a bump in a spline that equal steps would miss', () => {
    const poles = Array.from({ length: 201 }, (_, i) => P(i, 0, i === 104 ? 0.01 : 0));
    const curve = new K.BSplineCurve({
      poles,
      knots: poles.map((_, i) => i),
      multiplicities: poles.map((_, i) => (i % 200 ? 1 : 2)),
      degree: 1,
    });
    const wire = MakeWire([MakeEdge(curve), MakeEdge(P(200, 0), P(0, 9)), MakeEdge(P(0, 9), P(0, 0))]);
    expect(kindsOf(flat(wire))).toEqual(['edge-off-face']);
  });

  it('minds the order of tolerances only if strict', () => {
    for (const [type, loosen] of [
      ['edge', (edge) => builder.UpdateEdge(edge, 1e-3)],
      ['face', (face) => builder.UpdateFace(face, 1e-3)],
    ]) {
      const box = broken(MakeBox(1, 1, 1), type, loosen);
      expect([kindsOf(box), kindsOf(box, { strict: true })]).toEqual([[], ['bad-tolerance']]);
    }
  });

  it('names the face that is reversed', () => {
    for (let i = 0; i < 6; i++) {
      const faces = boxFaces();
      expect(
        faultsOf(shellOf(faces.map((face, k) => (k === i ? face.Reversed() : face))))[0].shape.IsSame(faces[i]),
      ).toBe(true);
    }
  });

  it('gives the part and the place where they first are in the whole, and once', () => {
    const face = flat(polygon([0, 0], [2, 2], [2, 0], [0, 2]));
    const [first, second] = [10, 20].map((z) => face.Moved(K.Trsf.Translation(new K.Vec(0, 0, z))));
    const sound = MakeBox(1, 1, 1);
    const check = new K.BRepCheckAnalyzer(MakeCompound([sound, first, second]));
    expect([check.IsValid(), check.IsValid(sound), check.IsValid(second), check.NbSolutions()]).toEqual([
      false,
      true,
      false,
      1,
    ]);
    const { shape, point, message } = check.ThisSolution(1);
    expect(shape.IsEqual(first.Children()[0])).toBe(true);
    expect(point.Distance(P(1, 1, 10))).toBeLessThan(1e-12);
    expect(message).toBe('a wire crosses or touches itself, at (1, 1, 10)');
  });

  it('agrees with exact arithmetic on which polygons of a grid are simple and anticlockwise', () => {
    const turn = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
    const isOn = (a, b, c) => turn(a, b, c) === 0 && (a[0] - c[0]) * (b[0] - c[0]) + (a[1] - c[1]) * (b[1] - c[1]) <= 0;
    const point = fc.tuple(fc.nat(4), fc.nat(4));
    fc.assert(
      fc.property(fc.uniqueArray(point, { minLength: 3, maxLength: 6, selector: String }), (points) => {
        const sides = points.map((a, i) => [a, points[(i + 1) % points.length]]);
        const touches = sides.some(([a, b]) => points.some((c) => c !== a && c !== b && isOn(a, b, c)));
        const crosses = sides.some(([a, b]) =>
          sides.some(([c, d]) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0),
        );
        const area = sides.reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0);
        expect(kindsOf(flat(polygon(...points)))).toEqual(
          touches || crosses ? ['self-crossing-wire'] : area < 0 ? ['reversed-wire'] : [],
        );
      }),
      { seed: 2, numRuns: 500 },
    );
  });
});
