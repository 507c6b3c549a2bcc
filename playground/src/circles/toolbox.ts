// What can be asked about two figures, a and b.
import {
  AnaIntersection,
  Circ2dSegment,
  Circ2dTangentPoints,
  Dir2d,
  Lin2d,
  Vec2d,
  type Circ2d,
  type Pnt2d,
} from 'tscade';
import { log } from '../shell/code.js';
import { counted, fixed, format, steps, type XY } from '../shell/numbers.js';
import { colour, figures, table } from '../shell/report.js';
import type { Pen } from '../sketch/pen.js';
import type { Study } from '../sketch/sketch.js';

const FOUND = colour(0);

function tableOf(points: readonly Pnt2d[]): HTMLElement[] {
  const rows = points.map((point, i) => [String(i + 1), ...point.Coord().map(fixed)]);
  return rows.length > 0 ? [table(['Point', 'x', 'y'], rows)] : [];
}

function mark(pen: Pen, points: readonly Pnt2d[]): void {
  points.forEach((point, i) => {
    pen.dot(point.Coord(), 6, { class: 'mark contact', color: FOUND });
    pen.label(point.Coord(), String(i + 1), { class: 'label figure', color: FOUND });
  });
}

/** The common points of two lines or circles. */
export function intersect(a: Lin2d | Circ2d, b: Lin2d | Circ2d): Study {
  const found = new AnaIntersection(a, b);
  const call = 'const found = new AnaIntersection(a, b);';
  if (!found.IsDone()) {
    const code = [call, log('found.Status()', found.Status())];
    return { headline: 'Infinitely many points', note: 'The two curves are one.', tone: 'notice', code, draw() {} };
  }
  const points = Array.from(found, ({ point }) => point);
  const apart = found.ParallelElements() ? 'The curves are parallel or concentric.' : 'The curves do not meet.';
  return {
    ...(points.length > 0
      ? { headline: counted(points.length, 'common point'), note: 'Curves that only touch have one.' }
      : { headline: 'No common point', note: apart, tone: 'notice' }),
    details: tableOf(points),
    code: [
      call,
      log('found.NbSolutions()', points.length),
      'for (const { point } of found) console.log(point.X(), point.Y());',
    ],
    draw: (pen) => mark(pen, points),
  };
}

/** The outline of the smaller part that a line cuts off a disc. */
function outlineOf(circle: Circ2d, line: Lin2d): XY[] {
  const [x, y] = circle.Location().Coord();
  const { a, b, c } = line.Coefficients();
  const side = a * x + b * y + c > 0 ? -1 : 1;
  const middle = Math.atan2(side * b, side * a);
  const radius = circle.Radius();
  const half = Math.acos(Math.min(line.Distance(circle.Location()) / radius, 1));
  return steps(middle - half, middle + half, 120).map((t) => [x + radius * Math.cos(t), y + radius * Math.sin(t)]);
}

/** The segment that a line cuts off a disc. */
export function segment(circle: Circ2d, line: Lin2d): Study {
  const found = new Circ2dSegment(circle, line);
  const ends = [...found];
  const area = format(found.Area(), 8);
  const code = [
    'const segment = new Circ2dSegment(a, b);',
    log('segment.Area()', area),
    'for (const end of segment) console.log(end.X(), end.Y());',
  ];
  if (ends.length < 2) {
    const note = `The line ${ends.length === 0 ? 'misses' : 'only touches'} the disc, so the area is ${area}.`;
    return {
      headline: 'No segment',
      note,
      tone: 'notice',
      details: tableOf(ends),
      code,
      draw: (pen) => mark(pen, ends),
    };
  }
  const share = `${format((100 * found.Area()) / circle.Area(), 4)} %`;
  return {
    headline: `Area ${area}`,
    note: 'The smaller part that the line cuts off the disc.',
    details: [figures({ Chord: format(ends[0].Distance(ends[1])), 'Share of the disc': share }), ...tableOf(ends)],
    code,
    draw(pen) {
      pen.polyline(outlineOf(circle, line), { class: 'wash', color: FOUND, style: 'fill-opacity: 0.3' });
      mark(pen, ends);
    },
  };
}

/** The tangents to a circle from a point. */
export function tangents(circle: Circ2d, from: Pnt2d): Study {
  const points = [...new Circ2dTangentPoints(circle, from)];
  const lengths = points.length === 2 ? [figures({ 'Length of each': format(from.Distance(points[0])) })] : [];
  const note = [
    'The point is inside the circle.',
    'The point is on the circle, and is its own point of tangency.',
    'Each meets its radius at a right angle.',
  ][points.length];
  return {
    ...(points.length > 0
      ? { headline: counted(points.length, 'tangent') }
      : { headline: 'No tangent', tone: 'notice' }),
    note,
    details: [...lengths, ...tableOf(points)],
    code: [
      'const found = new Circ2dTangentPoints(a, b);',
      log('found.NbSolutions()', points.length),
      'for (const point of found) console.log(point.X(), point.Y());',
    ],
    draw(pen) {
      for (const point of points) {
        const radius = new Lin2d(point, new Dir2d(new Vec2d(point, circle.Location())));
        pen.line(radius.Normal(point), { class: 'stroke solution', color: FOUND });
        pen.polyline([circle.Location().Coord(), point.Coord()], { class: 'given guide faint' });
      }
      mark(pen, points);
    },
  };
}
