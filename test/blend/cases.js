// Blends and walls whose volumes are known: in closed form, by Pappus's rule, or as an integral of plane sections.
import * as K from 'tscade';
import {
  alongX,
  alongZ,
  box,
  common,
  cone,
  cut,
  cylinder,
  extruded,
  fillet,
  fuse,
  inset,
  integral,
  pnt,
  polygon,
  prism,
  spandrel,
  sphere,
  torus,
} from './shapes.js';

const { PI, sqrt, asin, hypot, min } = Math;
const [S1, S2, S3] = [1, 2, 3].map(spandrel);

const block = () => box(0, 0, 0, 10, 20, 8);
const bracket = () =>
  prism(
    [
      [0, 0],
      [30, 0],
      [30, 10],
      [10, 10],
      [10, 20],
      [0, 20],
    ],
    8,
  );
const pocket = () => cut(box(0, 0, 0, 40, 30, 10), box(10, 10, 4, 20, 10, 6));
const pad = () => fuse(box(0, 0, 0, 40, 30, 10), box(10, 10, 10, 20, 10, 6));
const boss = () => fuse(box(0, 0, 0, 40, 30, 10), cylinder(alongZ(20, 15, 10), 5, 6));
const rod = () => cylinder(5, 12);
const upright = (x, y, z) => z === 4;
const rounded = (radius) => () => fillet(block(), upright, radius);
const oval = () => extruded(K.BRepBuilderAPI.MakeWire([K.BRepBuilderAPI.MakeEdge(new K.Ellipse(alongZ(), 10, 7))]), 8);
const OVAL_LENGTH = integral((t) => hypot(10 * Math.sin(t), 7 * Math.cos(t)), 0, 2 * PI);
const pyramid = () =>
  new K.ThruSections(
    [
      polygon([
        [-5, -5],
        [5, -5],
        [5, 5],
        [-5, 5],
      ]),
      K.BRepBuilderAPI.MakeVertex(pnt(0, 0, 10)),
    ],
    { solid: true, ruled: true },
  ).Shape();
export const tee = () => fuse(cylinder(alongX(-15, 0, 0), 6, 30), cylinder(3, 12));

/** A prism whose one curved side is the parabola y = x·(20 − x)/10, as a spline. */
function arch() {
  const { MakeEdge, MakeWire } = K.BRepBuilderAPI;
  return extruded(
    MakeWire([MakeEdge(new K.BezierCurve([pnt(), pnt(10, 20), pnt(20, 0)])), MakeEdge(pnt(20, 0), pnt())]),
    8,
  );
}

/** How far a fillet of a right angle has come in from one face, at a depth below the other. */
const widthAt = (r, depth) => r - sqrt(r * r - (r - depth) ** 2);

/** What two fillets at a right angle would both take. */
const overlap = (a, b) => integral((depth) => widthAt(a, depth) * widthAt(b, depth), 0, min(a, b));

/** What a fillet takes round a smooth outline, with the material inside it (1) or outside (−1). */
const round = (r, length, side) => spandrel(r) * (length - side * 2 * PI * inset(r));

/** The length of an outline once so many right angles have been rounded. */
const shortened = (length, corners, r) => length - corners * r * (2 - PI / 2);

/** A box grown by a ball, by Steiner's formula. */
const grown = (a, b, c, r) =>
  a * b * c + 2 * r * (a * b + b * c + c * a) + PI * r * r * (a + b + c) + (4 / 3) * PI * r ** 3;

const ball = (r) => (4 / 3) * PI * r ** 3;
const cap = (r, h) => (PI * h * h * (3 * r - h)) / 3;

/** The cone of radius 3 and height 4 grown by a ball. Its mean curvature adds up to π·(height + radius · angle at the rim). */
const coneGrown = (r) => 12 * PI + 24 * PI * r + PI * (4 + 3 * Math.acos(-0.6)) * r * r + ball(r);

/** Half a ball of radius 5, with a fillet of 1 on its rim. */
const HALF_BALL = cap(5, 3.75) + PI * integral((z) => (sqrt(15) + sqrt(1 - (z - 1) ** 2)) ** 2, 0, 1.25);
const each = (kind, rows) =>
  rows.map(([name, shape, where, size, expected, more]) => ({ kind, name, shape, where, size, expected, ...more }));

/** What a fillet takes from the edge between the faces x = 0 and z = 8, where its length at (x, depth) is known. */
const along = (r, lengthAt) =>
  integral((depth) => integral((x) => lengthAt(x, depth), 0, widthAt(r, depth), 60), 0, r, 200);

/**
 * What a fillet of radius r takes along the mitre of two of radius R. Its ball's centre is at (d, d, e) from the point
 * where their axes cross, with d² + e² = (R − r)². The strip between its contacts sweeps a flat region of each plane
 * square to that ellipse, whose area counts by how far its points are from the centre of curvature.
 */
function alongMitre(R, r) {
  const a = R - r;
  return integral(
    (t) => {
      const [cos, sin] = [Math.cos(t), Math.sin(t)];
      const speed = a * sqrt(2 * sin * sin + cos * cos);
      const curvature = (a * a * Math.SQRT2) / speed ** 3;
      const [normalX, normalZ] = [(a * cos) / speed / Math.SQRT2, (a * Math.SQRT2 * sin) / speed];
      const half = Math.acos(cos * normalX + sin * normalZ);
      return (
        2 *
        speed *
        integral(
          (angle) => {
            // The ray leaves the cylinder about the Y axis, whose normal at the contact is (cos, 0, sin).
            const [x, z] = [normalX * Math.cos(angle) + Math.sin(angle) / Math.SQRT2, normalZ * Math.cos(angle)];
            const [p, q] = [x * x + z * z, a * (x * cos + z * sin)];
            const reach = (sqrt(q * q + p * (R * R - a * a)) - q) / p;
            return (reach ** 2 - r ** 2) / 2 + (curvature * Math.cos(angle) * (reach ** 3 - r ** 3)) / 3;
          },
          0,
          half,
          60,
        )
      );
    },
    0,
    PI / 2,
    100,
  );
}

// The pyramid's faces meet at a slanted edge with the angle acos(1/5) between their normals.
const PYRAMID_TURNS = 4 * sqrt(150) * Math.acos(1 / 5) + 40 * Math.acos(-1 / sqrt(5));
const PYRAMID_INRADIUS = 1000 / (100 + 100 * sqrt(5));
const pyramidGrown = (k, r) =>
  (k ** 3 * 1000) / 3 + k * k * r * (100 + 100 * sqrt(5)) + (k * r * r * PYRAMID_TURNS) / 2 + ball(r);

/** Each has its volume for `expected`. */
export const DONE = [
  ...each('fillet', [
    ['one edge', block, [[0, 0, 4]], 2, 1600 - 8 * S2, { count: 7 }],
    [
      'a radius for each edge',
      block,
      [
        [0, 0, 4],
        [10, 0, 4],
        [0, 20, 4],
      ],
      [1, 2, 3],
      1600 - 8 * (S1 + S2 + S3),
    ],
    [
      'a mitre',
      block,
      [
        [0, 5, 8],
        [5, 0, 8],
      ],
      2,
      1600 - 30 * S2 + overlap(2, 2),
      { count: 8 },
    ],
    [
      'an uneven mitre',
      block,
      [
        [0, 5, 8],
        [5, 0, 8],
      ],
      [1, 3],
      1600 - 20 * S1 - 10 * S3 + overlap(1, 3),
    ],
    [
      'an uneven mitre the other way',
      block,
      [
        [0, 5, 8],
        [5, 0, 8],
      ],
      [3, 1],
      1600 - 20 * S3 - 10 * S1 + overlap(1, 3),
    ],
    ['every edge of a box', block, undefined, 2, grown(6, 16, 4, 2), { count: 26 }],
    [
      'a corner with one larger radius',
      block,
      [
        [0, 0, 4],
        [0, 5, 8],
        [5, 0, 8],
      ],
      [3, 1, 1],
      1600 - 8 * S3 - S1 * (24 + (PI / 2) * (3 - inset(1))),
    ],
    [
      'a corner with one smaller radius',
      block,
      [
        [0, 0, 4],
        [0, 5, 8],
        [5, 0, 8],
      ],
      [1, 2, 2],
      1600 - 30 * S2 + overlap(2, 2) - 6 * S1 - alongMitre(2, 1),
    ],
    [
      'a convex edge that meets a concave one',
      bracket,
      [
        [20, 10, 8],
        [10, 10, 4],
      ],
      [2, 1],
      3200 - 20 * S2 + 6 * S1 + integral((r) => widthAt(1, r - 2) * r * asin(2 / r), 2, 3),
    ],
    [
      'a corner with one slightly smaller radius',
      block,
      [
        [0, 0, 4],
        [0, 5, 8],
        [5, 0, 8],
      ],
      [2, 3, 3],
      1600 - 30 * S3 + overlap(3, 3) - 5 * S2 - alongMitre(3, 2),
    ],
    [
      'a rim through the poles of a ball, and its seam',
      () => common(sphere(5), box(0, -6, -6, 6, 12, 12)),
      [[0, 5, 0]],
      1,
      HALF_BALL,
    ],
    [
      'a rim through the poles of a ball',
      () => common(sphere(5), box(-6, -6, -6, 6, 12, 12)),
      [[0, 5, 0]],
      1,
      HALF_BALL,
    ],
    ['every edge of a bracket', bracket, undefined, 2, 8 * (400 - 4 * S2) - 2 * round(2, shortened(100, 6, 2), 1)],
    ['the top of a bracket', bracket, (x, y, z) => z === 8, 2, 3200 - 100 * S2 + 4 * overlap(2, 2)],
    ['a concave edge', bracket, [[10, 10, 4]], 3, 3200 + 8 * S3],
    [
      'every edge of a pocket',
      pocket,
      (x, y) => x > 5 && x < 35 && y > 5 && y < 25,
      2,
      10800 + 24 * S2 + round(2, shortened(60, 4, 2), 1) - round(2, shortened(60, 4, 2), -1),
    ],
    ['the floor of a pocket', pocket, (x, y, z) => z === 4, 2, 10800 + 60 * S2 - 4 * overlap(2, 2)],
    [
      'every edge of a pad',
      pad,
      (x, y) => x > 5 && x < 35 && y > 5 && y < 25,
      2,
      13200 - 24 * S2 - round(2, shortened(60, 4, 2), 1) + round(2, shortened(60, 4, 2), -1),
    ],
    [
      'the foot of a pad',
      pad,
      (x, y, z) => z === 10 && x > 5 && x < 35 && y > 5 && y < 25,
      2,
      13200 + 60 * S2 + 4 * overlap(2, 2),
    ],
    [
      'both edges of a boss',
      boss,
      [
        [25, 15, 10],
        [25, 15, 16],
      ].map(([x, y, z]) => [x - 10, y, z]),
      [2, 1],
      12000 + 150 * PI + round(2, 10 * PI, -1) - round(1, 10 * PI, 1),
    ],
    ['across larger fillets', rounded(3), [[5, 0, 8]], 1, 1600 - 32 * S3 - round(1, shortened(60, 4, 3), 1)],
    [
      'across fillets of its own radius',
      rounded(2),
      [
        [5, 0, 8],
        [5, 0, 0],
      ],
      2,
      grown(6, 16, 4, 2),
      { count: 26 },
    ],
    [
      'into an earlier fillet of its own radius',
      () => fillet(block(), [[0, 5, 8]], 2),
      [[5, 0, 8]],
      2,
      1600 - 8 * S2 - 20 * S2 - 6 * S2 - (8 - ball(2) / 8 - 2 * S2),
    ],
    [
      'the full width of a face',
      block,
      [
        [0, 5, 8],
        [10, 5, 8],
      ],
      5,
      1600 - 40 * spandrel(5),
      { count: 7 },
    ],
    [
      'the end of a slot',
      pocket,
      [
        [10, 10, 7],
        [10, 20, 7],
      ],
      5,
      10800 + 12 * spandrel(5),
    ],
    ['the whole of one side', block, [[0, 5, 8]], 8, 1600 - 20 * spandrel(8), { count: 6 }],
    ['the whole of both sides', () => box(0, 0, 0, 8, 20, 8), [[0, 5, 8]], 8, 320 * PI, { count: 5 }],
    ['the top of a cylinder to a dome', rod, [[-5, 0, 12]], 5, 175 * PI + ball(5) / 2, { count: 3 }],
    ['a cylinder to a ball', () => cylinder(5, 10), (x, y, z) => z !== 5, 5, ball(5)],
    ['a box to a cylinder', () => box(0, 0, 0, 10, 10, 8), upright, 5, 200 * PI],
    ['every edge of a box, using up its sides', block, undefined, 4, grown(2, 12, 0, 4)],
    ['a cube to a ball', () => box(0, 0, 0, 8, 8, 8), undefined, 4, ball(4)],
    ['the side of a disc', () => cylinder(5, 4), (x, y, z) => z !== 2, 2, 100 * PI - 2 * round(2, 10 * PI, 1)],
    ['more than half the radius of a cylinder', rod, [[-5, 0, 12]], 4, 300 * PI - round(4, 10 * PI, 1)],
    ['an ellipse', oval, [[-10, 0, 8]], 2, 560 * PI - round(2, OVAL_LENGTH, 1)],
    [
      'an end on a cylinder',
      () => common(box(0, -30, 0, 30, 60, 8), cylinder(alongZ(3, 0, 0), 10, 8)),
      [[0, 0, 8]],
      2,
      8 * (50 * PI + 3 * sqrt(91) + 100 * asin(0.3)) - along(2, (x) => 2 * sqrt(100 - (x - 3) ** 2)),
    ],
    [
      'an end on a slanted face',
      () =>
        prism(
          [
            [0, 0],
            [10, 5],
            [10, 15],
            [0, 20],
          ],
          8,
        ),
      [[0, 5, 8]],
      2,
      1200 - S2 * (20 - inset(2)),
    ],
    [
      'an end that lengthens an edge',
      () =>
        prism(
          [
            [0, 0],
            [10, -5],
            [10, 25],
            [0, 20],
          ],
          8,
        ),
      [[0, 5, 8]],
      2,
      2000 - S2 * (20 + inset(2)),
    ],
    ['an end against a wall', () => fuse(block(), box(-5, 20, -5, 20, 5, 20)), [[0, 5, 8]], 2, 3600 - 20 * S2],
    ['an end at a reflex corner', bracket, [[20, 10, 8]], 2, 3200 - 20 * S2],
    ['every edge of a pyramid', pyramid, undefined, 1, pyramidGrown(1 - 1 / PYRAMID_INRADIUS, 1)],
    [
      'the base of a cone',
      () => cone(3, 0, 4),
      [[-3, 0, 0]],
      0.5,
      PI * (integral((z) => (2 + sqrt(0.25 - (z - 0.5) ** 2)) ** 2, 0, 0.8) + (2.4 ** 2 * 3.2) / 3),
    ],
    ['the rim of a half ball', () => common(sphere(5), box(-6, -6, 0, 12, 12, 6)), [[-5, 0, 0]], 1, HALF_BALL],
    // The end is a roof whose ridge leaves the vertex across the fillet.
    [
      'an end at a vertex of four edges',
      () =>
        common(
          prism(
            [
              [0, 0],
              [10, 5],
              [10, 20],
              [0, 20],
            ],
            8,
          ),
          K.BRepPrimAPI.MakePrism(
            K.BRepBuilderAPI.MakeFace(
              K.BRepBuilderAPI.MakePolygon([pnt(0, 0, 8), pnt(0, 4, 0), pnt(0, 20, 0), pnt(0, 20, 8)], true),
            ),
            new K.Vec(10, 0, 0),
          ),
        ),
      [[0, 9, 8]],
      2,
      1600 -
        (8 * 50 + 8 ** 3 / 6) / 2 -
        20 * S2 +
        integral((d) => (widthAt(2, d) ** 2 + d * d) / 4, 0, 2 - sqrt(2)) +
        integral((d) => (widthAt(2, d) * d) / 2, 2 - sqrt(2), 2),
    ],
  ]),
  ...each('chamfer', [
    ['one edge', block, [[0, 0, 4]], 2, 1584],
    ['two distances', block, [[0, 5, 8]], 1, 1570, { other: 3, faces: [[5, 5, 8]] }],
    ['two distances round a face', block, (x, y, z) => z === 8, 1, 1600 - 90 + 4, { other: 3, faces: [[5, 5, 8]] }],
    [
      'two distances round a rod',
      rod,
      [[-5, 0, 12]],
      1,
      300 * PI - 3 * PI * (5 - 1 / 3),
      { other: 3, faces: [[0, 0, 12]] },
    ],
    [
      'an uneven mitre',
      block,
      [
        [0, 5, 8],
        [5, 0, 8],
      ],
      [1, 3],
      1600 - 10 - 45 + 4 / 3,
    ],
    ['three at each corner', block, undefined, 1, 1600 - 76 + 16 / 3, { count: 26 }],
    ['the top of a bracket', bracket, (x, y, z) => z === 8, 2, 3200 - 200 + 32 / 3],
    ['the foot of a boss', boss, [[15, 15, 10]], 2, 12000 + 150 * PI + 4 * PI * (5 + 2 / 3)],
    ['a chain', rounded(3), [[5, 0, 8]], 1, 1600 - 32 * S3 - (shortened(60, 4, 3) - (2 * PI) / 3) / 2],
    [
      'a chain as wide as its bends',
      rounded(2),
      [[5, 0, 8]],
      2,
      1600 - 32 * S2 - 2 * (shortened(60, 4, 2) - (4 * PI) / 3),
    ],
    [
      'the full width of a face',
      block,
      [
        [0, 5, 8],
        [10, 5, 8],
      ],
      5,
      1100,
      { count: 7 },
    ],
    ['a rod to a point', rod, [[-5, 0, 12]], 5, 175 * PI + (125 * PI) / 3, { count: 3 }],
    ['an ellipse', oval, [[-10, 0, 8]], 2, 560 * PI - 2 * (OVAL_LENGTH - (4 * PI) / 3)],
  ]),
  ...each('hollow', [
    ['a closed box', block, [], -1, 1600 - 8 * 18 * 6],
    ['an open box', block, [[5, 5, 8]], -1, 1600 - 8 * 18 * 7, { count: 11 }],
    [
      'two adjacent faces open',
      block,
      [
        [5, 5, 8],
        [5, 0, 4],
      ],
      -1,
      1600 - 8 * 19 * 7,
    ],
    [
      'three adjacent faces open',
      block,
      [
        [5, 5, 8],
        [5, 0, 4],
        [0, 5, 4],
      ],
      -1,
      1600 - 9 * 19 * 7,
    ],
    [
      'two opposite faces open',
      block,
      [
        [5, 5, 8],
        [5, 5, 0],
      ],
      -1,
      1600 - 8 * 18 * 8,
    ],
    ['a closed box, outward', block, [], 1, grown(10, 20, 8, 1) - 1600],
    ['an open box, outward', block, [[5, 5, 8]], 1, grown(10, 20, 16, 1) / 2 - 1600],
    [
      'two adjacent faces open, outward',
      block,
      [
        [5, 5, 8],
        [5, 0, 4],
      ],
      1,
      grown(10, 40, 16, 1) / 4 - 1600,
    ],
    ['outward with sharp joins', block, [[5, 5, 8]], 1, 12 * 22 * 9 - 1600, { options: { join: 'intersection' } }],
    ['a bracket', bracket, [[5, 5, 8]], -1, 3200 - 7 * (304 + S1)],
    ['a cup', rod, [[0, 0, 12]], -1, PI * (300 - 176)],
    ['a cup, outward', rod, [[0, 0, 12]], 1, PI * (36 * 13 - 300) - round(1, 12 * PI, 1)],
    ['a boss', boss, [[5, 5, 0]], -1, 12000 + 150 * PI - 38 * 28 * 9 - 96 * PI - round(1, 8 * PI, -1)],
    ['a ball', () => sphere(5), [], -1, ball(5) - ball(4)],
    ['a ball, outward', () => sphere(5), [], 1, ball(6) - ball(5)],
    ['a bowl', () => common(sphere(5), box(-6, -6, 2, 12, 12, 6)), [[0, 0, 2]], -1, cap(5, 3) - cap(4, 2)],
    ['a ring', () => torus(8, 3), [], -1, 16 * PI * PI * 5],
    ['a cone with its apex', () => cone(3, 0, 4), [[0, 0, 0]], -0.6, 12 * PI * (1 - 0.75 ** 3)],
    [
      'a cone with its apex, outward',
      () => cone(3, 0, 4),
      [[0, 0, 0]],
      0.6,
      12 * PI * (1.25 ** 3 - 1) - (PI * 0.48 ** 2 * 0.64) / 3 + cap(0.6, 0.24),
    ],
    [
      'a cone with a sharp apex, outward',
      () => cone(3, 0, 4),
      [[0, 0, 0]],
      0.6,
      12 * PI * (1.25 ** 3 - 1),
      { options: { join: 'intersection' } },
    ],
    ['rounded corners', rounded(3), [[5, 5, 8]], -1, 8 * (200 - 4 * S3) - 7 * (144 - 4 * S2)],
    ['corners as round as the wall is thick', rounded(1), [[5, 5, 8]], -1, 8 * (200 - 4 * S1) - 7 * 144],
    ['corners less round than the wall is thick', rounded(1), [[5, 5, 8]], -2, 8 * (200 - 4 * S1) - 6 * 96],
    [
      'a box with all edges rounded',
      () => fillet(block(), undefined, 2),
      [],
      -1,
      grown(6, 16, 4, 2) - grown(6, 16, 4, 1),
    ],
    [
      'all edges less round than the wall is thick',
      () => fillet(block(), undefined, 1),
      [],
      -2,
      grown(8, 18, 6, 1) - 6 * 16 * 4,
    ],
    [
      'a floor less round than the wall is thick',
      () => fillet(rounded(3)(), [[5, 0, 0]], 1),
      [[5, 5, 8]],
      -2,
      8 * (200 - 4 * S3) - round(1, shortened(60, 4, 3), 1) - 6 * (96 - 4 * S1),
    ],
    [
      'a floor and corners less round than that',
      () => fillet(rounded(2)(), [[5, 0, 0]], 1),
      [[5, 5, 8]],
      -3,
      8 * (200 - 4 * S2) - round(1, shortened(60, 4, 2), 1) - 5 * 56,
    ],
    [
      'a cup less round than its wall is thick',
      () => fillet(rod(), [[-5, 0, 0]], 1),
      [[0, 0, 12]],
      -2,
      300 * PI - round(1, 10 * PI, 1) - 90 * PI,
    ],
    ['an ellipse', oval, [[0, 0, 8]], -1, 560 * PI - 7 * (70 * PI - OVAL_LENGTH + PI)],
    ['a spline', arch, [[10, 5, 8]], -1, (8 * 400) / 3 - 7 * archInside()],
    ['a pyramid', pyramid, [], -1, (1000 / 3) * (1 - (1 - 1 / PYRAMID_INRADIUS) ** 3)],
  ]),
  ...each('offset', [
    ['a box grown', block, [], 2, grown(10, 20, 8, 2), { count: 26 }],
    ['a box shrunk', block, [], -2, 6 * 16 * 4],
    ['a pyramid grown', pyramid, [], 1, pyramidGrown(1, 1)],
    [
      'a bracket grown',
      bracket,
      [],
      1,
      8 * (504 - 5 * S1) + 2 * integral((z) => 400 + 100 * sqrt(1 - z * z) + (1.25 * PI - 1) * (1 - z * z), 0, 1),
    ],
    ['a tube grown', () => cut(rod(), cylinder(3, 12)), [], 1, 2 * PI * 4 * (4 * 14 - 4 * S1)],
    ['a conical void', () => cut(box(-9, -9, -9, 18, 18, 18), cone(3, 0, 4)), [], -0.6, 16.8 ** 3 - coneGrown(0.6)],
    ['a void', () => cut(block(), sphere(alongZ(5, 10, 4), 2)), [], -0.5, 9 * 19 * 7 - ball(2.5)],
  ]),
];

/** The area of the points of the arch's profile that are 1 or more from its outline. */
function archInside() {
  const slope = (x) => 2 - x / 5;
  const height = (x) => (x * (20 - x)) / 10 - 1 / hypot(1, slope(x)) - 1;
  let [low, high] = [0, 10];
  while (high - low > 1e-13)
    [low, high] = height((low + high) / 2) < 0 ? [(low + high) / 2, high] : [low, (low + high) / 2];
  return 2 * integral((x) => height(x) * (1 - 0.2 / hypot(1, slope(x)) ** 3), low, 10);
}

const drilled = (x, radius) => () => cut(block(), cylinder(alongZ(x, 10, 0), radius, 8));

/** Each has the reason for `expected`. */
export const REFUSED = [
  ...each('fillet', [
    ['wider than a face', block, [[0, 5, 8]], 9, /does not fit/],
    [
      'two that overlap',
      block,
      [
        [0, 5, 8],
        [10, 5, 8],
      ],
      5.5,
      /does not fit/,
    ],
    ['every edge, too large', block, undefined, 6, /does not fit/],
    ['wider than a rod', rod, [[-5, 0, 12]], 6, /./],
    ['wider than the bends of its chain', rounded(1), [[5, 0, 8]], 2, /does not fit/],
    ['across a hole', drilled(3, 1), [[0, 5, 8]], 3, /./],
    ['over the whole of a hole', drilled(1.5, 0.5), [[0, 5, 8]], 4, /./],
    ['over a boss', () => fuse(block(), cylinder(alongZ(2, 10, 8), 0.5, 2)), [[0, 5, 8]], 4, /./],
    ['into a void', () => cut(block(), sphere(alongZ(1.2, 10, 6.8), 0.5)), [[0, 5, 8]], 4, /./],
    ['past a void', () => cut(block(), sphere(alongZ(0.5, 10, 7.5), 0.2)), [[0, 5, 8]], 4, /./],
    ['into a bore along it', () => cut(block(), box(1, 0, 6, 1, 20, 1)), [[0, 5, 8]], 4, /./],
    ['past a bore along it', () => cut(block(), box(0.2, 0, 7.6, 0.2, 20, 0.2)), [[0, 5, 8]], 4, /./],
    [
      'into a blind bore from the far side',
      () => cut(block(), cylinder(alongZ(1, 10, 0), 0.5, 7.5)),
      [[0, 5, 8]],
      4,
      /runs into/,
    ],
    [
      'over a pin in a corner',
      () => fuse(bracket(), cylinder(alongZ(11, 11, -2), 0.3, 8), box(-5, -5, -3, 40, 40, 3)),
      [[10, 10, 4]],
      6,
      /./,
    ],
    [
      'two radii on one chain',
      rounded(3),
      [
        [5, 0, 8],
        [5, 20, 8],
      ],
      [1, 2],
      /different sizes/,
    ],
  ]),
  ...each('chamfer', [
    ['wider than a face', block, [[0, 5, 8]], 9, /does not fit/],
    ['across a hole', drilled(3, 1), [[0, 5, 8]], 3, /./],
  ]),
  ...each('hollow', [
    ['thicker than half a box', block, [], -4.5, /too large/],
    ['as thick as half a box', block, [], -4, /too large/],
    ['thicker than every half of a box', block, [], -11, /too large/],
    ['thicker than a ball', () => sphere(5), [], -6, /radius/],
    ['thicker than a rod', rod, [[0, 0, 12]], -5, /radius/],
    ['thicker than half a tube', () => cut(rod(), cylinder(3, 12)), [[4, 0, 12]], -1.5, /./],
    ['thicker than a cone', () => cone(3, 0, 4), [], -2, /./],
    ['thicker than the floor of a pocket', pocket, [], -2.5, /./],
    ['thicker than the bend of a spline', oval, [[0, 0, 8]], -6, /radius/],
    ['an open face that is tangent to the wall', () => fillet(block(), undefined, 2), [[5, 5, 8]], -1, /tangent/],
    ['a ring that would close its hole', () => torus(4, 3), [], 2, /./],
  ]),
];
