// Small files that between them use each kind of geometry, with their volumes, areas or lengths in closed form.
import { fileOf, ORIGIN, StepText, X, Y, Z } from './text.js';

const { PI, SQRT1_2 } = Math;
const SQUARE = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]]; // prettier-ignore
const WEIGHTS = SQUARE.map((_, i) => (i % 2 ? SQRT1_2 : 1));
const KNOTS = '(3,2,2,2,3),(0.,1.,2.,3.,4.)';

/** A unit circle as a closed rational spline, in a complex entity. */
function splineCircle(s, z = 0) {
  const poles = SQUARE.map(([x, y]) => s.point([x, y, z]));
  return s.raw(
    `(BOUNDED_CURVE()B_SPLINE_CURVE(2,(${poles}),.CIRCULAR_ARC.,.T.,.F.)B_SPLINE_CURVE_WITH_KNOTS(${KNOTS},.UNSPECIFIED.)` +
      `CURVE()GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE((${WEIGHTS}))REPRESENTATION_ITEM(''))`,
  );
}

function splineCylinder(s) {
  const rows = SQUARE.map(([x, y]) => `(${[-1, 3].map((z) => s.point([x, y, z]))})`);
  return s.raw(
    `(BOUNDED_SURFACE()B_SPLINE_SURFACE(2,1,(${rows}),.UNSPECIFIED.,.T.,.F.,.F.)` +
      `B_SPLINE_SURFACE_WITH_KNOTS((3,2,2,2,3),(2,2),(0.,1.,2.,3.,4.),(0.,1.),.UNSPECIFIED.)GEOMETRIC_REPRESENTATION_ITEM()` +
      `RATIONAL_B_SPLINE_SURFACE((${WEIGHTS.map((w) => `(${w},${w})`)}))REPRESENTATION_ITEM('')SURFACE())`,
  );
}

const revolved = (s, curve) =>
  s.item('SURFACE_OF_REVOLUTION', curve, s.item('AXIS1_PLACEMENT', s.point(ORIGIN), s.direction(Z)));
const extruded = (s, curve) => s.item('SURFACE_OF_LINEAR_EXTRUSION', curve, s.item('VECTOR', s.direction(Z), 2));
const set = (s, ...items) => s.item('GEOMETRIC_SET', items);
const flatSpline = (s, type, degree, xs) =>
  s.item(
    type,
    `${degree}`,
    xs.map((x) => s.point([x, 0, 0])),
    '.UNSPECIFIED.',
    false,
    false,
  );

/** The volume that a circle of radius 2 sweeps about an axis 1 from its centre, with its outer arc (1) or its inner (−1). */
const spindle = (side) => 2 * PI * (3 * Math.sqrt(3) + side * 4 * Math.acos(-side / 2));

/** Solids, with their volumes. */
export const SOLIDS = {
  'a cylinder from two circles': [fileOf((s) => s.solid(s.cylinderFaces(2, 3))), 12 * PI],
  'a cone from one circle': [fileOf((s) => s.cone(3, 4)), 12 * PI],
  'a cone in inches and degrees': [fileOf((s) => s.cone(1, 1, 45), 'inch', 'degree'), (25.4 ** 3 * PI) / 3],
  'a sphere from one vertex': [fileOf((s) => s.solid([s.sphereFace(3)])), 36 * PI],
  'a torus': [fileOf((s) => s.solid([s.whole(s.item('TOROIDAL_SURFACE', s.axes(), 3, 1), [4, 0, 0])])), 6 * PI * PI],
  'a faceted cube in metres': [fileOf((s) => s.cube(0.001), 'm'), 8],
  'a cube with a void': [
    fileOf((s) => {
      const hollow = s.item('ORIENTED_CLOSED_SHELL', '*', s.item('CLOSED_SHELL', [s.sphereFace(1)]), false);
      return s.item('BREP_WITH_VOIDS', s.item('CLOSED_SHELL', s.cubeFaces(2)), [hollow]);
    }),
    64 - (4 * PI) / 3,
  ],
  'a closed rational spline': [fileOf((s) => s.solid(s.cylinderFaces(1, 2, splineCylinder(s)))), 2 * PI],
  'the extrusion of a closed spline': [
    fileOf((s) => s.solid(s.cylinderFaces(1, 2, extruded(s, splineCircle(s))))),
    2 * PI,
  ],
  'the offset of a closed spline': [
    fileOf((s) => s.solid(s.cylinderFaces(2, 2, s.item('OFFSET_SURFACE', splineCylinder(s), 1, false)))),
    8 * PI,
  ],
  'the revolution of a line': [fileOf((s) => s.solid(s.cylinderFaces(1, 2, revolved(s, s.line(X, Z))))), 2 * PI],
  'the revolution of a whole ellipse': [
    fileOf((s) => s.solid([s.whole(revolved(s, s.item('ELLIPSE', s.axes(ORIGIN, Y, X), 1, 2)), [0, 0, 2])])),
    (8 * PI) / 3,
  ],
  'edges that start in the middle of a closed spline': [
    fileOf((s) => {
      const [low, high] = [0, 2].map((z) =>
        ((vertex) => s.item('EDGE_CURVE', vertex, vertex, splineCircle(s, z), true))(s.vertex([0.6, -0.8, z])),
      );
      const side = s.face(s.item('CYLINDRICAL_SURFACE', s.axes(), 1), [s.bound([low, true]), s.bound([high, false])]);
      return s.solid([side, s.disc(low, 0, false), s.disc(high, 2, true)]);
    }),
    2 * PI,
  ],
  ...Object.fromEntries(
    [true, false].flatMap((isOuter) => {
      const torus = (s) => s.item('DEGENERATE_TOROIDAL_SURFACE', s.axes(), 1, 2, isOuter);
      const half = (s) => {
        const ring = s.ring(isOuter ? 3 : 1, 0, 1);
        return s.solid([s.face(torus(s), [s.bound([ring, true])]), s.disc(ring, 0, false)]);
      };
      const [name, volume] = [isOuter ? 'apple' : 'lemon', spindle(isOuter ? 1 : -1)];
      return [
        [`half of a degenerate torus' ${name}`, [fileOf(half), volume / 2]],
        [
          `all of a degenerate torus' ${name}`,
          [fileOf((s) => s.solid([s.whole(torus(s), [0, 0, Math.sqrt(3)])])), volume],
        ],
      ];
    }),
  ),
  'a tessellated tetrahedron': [
    fileOf((s) => {
      const points = s.item('COORDINATES_LIST', '4', [ORIGIN, X, Y, Z]);
      const strip = s.item('COMPLEX_TRIANGULATED_FACE', points, '4', [], '$', [], '((1,3,2,4))', '((1,2,4))');
      return s.item(
        'TESSELLATED_SOLID',
        [strip, s.item('TRIANGULATED_FACE', points, '3', [[-1, 0, 0]], '$', '(1,4,3)', '((1,2,3))')],
        '$',
      );
    }),
    1 / 6,
  ],
};

/** Surface models, with their areas. */
export const SURFACES = {
  'an open shell': [
    fileOf((s) => s.item('SHELL_BASED_SURFACE_MODEL', [s.item('OPEN_SHELL', s.cylinderFaces(1, 2).slice(0, 2))])),
    5 * PI,
  ],
  'a trimmed cone': [
    fileOf(
      (s) =>
        set(
          s,
          s.item('RECTANGULAR_TRIMMED_SURFACE', s.item('CONICAL_SURFACE', s.axes(), 0, 45), 0, 90, 0, 1, true, true),
        ),
      'mm',
      'degree',
    ),
    (Math.SQRT2 * PI) / 4,
  ],
  'a trimmed extrusion in inches': [
    fileOf(
      (s) => set(s, s.item('RECTANGULAR_TRIMMED_SURFACE', extruded(s, s.line(ORIGIN, X, 3)), 0, 1, 0, 0.5, true, true)),
      'inch',
    ),
    3 * 25.4 ** 2,
  ],
  'a whole spline': [fileOf((s) => set(s, splineCylinder(s), s.plane(ORIGIN))), 8 * PI],
  'a plane bounded by a curve and by a pcurve': [
    fileOf((s) => {
      const plane = s.plane(ORIGIN);
      const circle = s.item('CIRCLE', s.item('AXIS2_PLACEMENT_2D', s.point([0.5, 0]), '$'), 1);
      const hole = s.item('PCURVE', plane, s.item('DEFINITIONAL_REPRESENTATION', [circle], '$'));
      const boundary = (type, curve, sense) =>
        s.item(type, [s.add('COMPOSITE_CURVE_SEGMENT', '.CONTINUOUS.', sense, curve)], false);
      const square = s.item('POLYLINE', [[2, 2, 0], [-2, 2, 0], [-2, -2, 0], [2, -2, 0], [2, 2, 0]].map(s.point)); // prettier-ignore
      const bounds = [boundary('OUTER_BOUNDARY_CURVE', square, true), boundary('BOUNDARY_CURVE', hole, false)];
      return set(s, s.item('CURVE_BOUNDED_SURFACE', plane, bounds, false));
    }, 'inch'),
    (16 - PI) * 25.4 ** 2,
  ],
};

/** Free curves, with their lengths. */
export const CURVES = Object.fromEntries(
  Object.entries({
    'a line, whose vector scales its parameter': [(s) => s.trimmed(s.line(ORIGIN, X, 2), 1, 4), 6],
    'an arc against its circle': [(s) => s.trimmed(s.item('CIRCLE', s.axes(), 2), 0, 90, false), 3 * PI],
    'a whole turn': [(s) => s.trimmed(s.item('CIRCLE', s.axes(), 1), 30, 390), 2 * PI],
    'a parabola': [(s) => s.trimmed(s.item('PARABOLA', s.axes(), 1), 0, 1), Math.SQRT2 + Math.asinh(1)],
    'a flat hyperbola': [(s) => s.trimmed(s.item('HYPERBOLA', s.axes(), 1e-9, 2), 0, 1), 2 * Math.sinh(1)],
    'an offset circle': [
      (s) => s.item('OFFSET_CURVE_3D', s.item('CIRCLE', s.axes(), 3), 1, false, s.direction(Z)),
      4 * PI,
    ],
    'Bézier pieces': [(s) => flatSpline(s, 'BEZIER_CURVE', 2, [0, 1, 2, 4, 5]), 5],
    'a quasi-uniform spline': [(s) => flatSpline(s, 'QUASI_UNIFORM_CURVE', 2, [0, 1, 2, 4]), 4],
    'a uniform spline': [(s) => flatSpline(s, 'UNIFORM_CURVE', 2, [0, 1, 2, 3]), 2],
    'a helix in the (u, v) of a cylinder': [
      (s) => {
        const path = s.item(
          'DEFINITIONAL_REPRESENTATION',
          [s.item('POLYLINE', [s.point([0, 0]), s.point([360, 1])])],
          '$',
        );
        return s.item('PCURVE', s.item('CYLINDRICAL_SURFACE', s.axes(), 1), path);
      },
      Math.hypot(2 * PI, 1),
    ],
    'a composite curve': [
      (s) => {
        const parts = [s.trimmed(s.line([1, -2, 0], Y), 0, 2), s.trimmed(s.item('CIRCLE', s.axes(), 1), 0, 180)];
        return s.item(
          'COMPOSITE_CURVE',
          parts.map((part) => s.add('COMPOSITE_CURVE_SEGMENT', '.CONTINUOUS.', true, part)),
          false,
        );
      },
      2 + PI,
    ],
  }).map(([name, [curve, length]]) => [name, [fileOf((s) => set(s, curve(s)), 'mm', 'degree'), length]]),
);

/** A red plate in inches with a clear green face, and two blue pins in millimetres, the second of them painted yellow. */
export function assemblyText({ isSwapped = false } = {}) {
  const s = new StepText();
  const faces = s.cubeFaces(1);
  const [cube, cylinder] = [s.item('FACETED_BREP', s.item('CLOSED_SHELL', faces)), s.solid(s.cylinderFaces(1, 2))];
  const [plate, pin] = [s.product('plate', [cube], s.context('inch')), s.product('pin', [cylinder])];
  const places = [s.axes([10, 0, 0]), s.axes([20, 0, 0], X, Y), s.axes([0, 0, 1])];
  const [pins, top] = [
    s.product('pins', places.slice(0, 2)),
    s.product('top', [places[2], s.mapped(plate, s.axes())], s.context('m')),
  ];
  s.use(pins, pin, places[0], 'left', isSwapped);
  const right = s.use(pins, pin, places[1], 'right', isSwapped);
  s.use(top, pins, places[2], '', isSwapped);
  s.paint(cube, 'red');
  s.paint(faces[1], [0, 0.5, 0], 0.25);
  s.item('CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM', [s.style('yellow')], cylinder, s.paint(cylinder, 'blue'), [
    right,
  ]);
  return `${s}`;
}
