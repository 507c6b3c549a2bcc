// Whether a loft runs through itself, and which way it faces, from a net of points on it.
import { addPoint, emptyBox, type Box } from '../../bnd/box.js';
import { BoxTree } from '../../bnd/box-tree.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { CONFUSION } from '../../standard/precision.js';
import { refuse } from '../refusal.js';
import { areaWithin } from './section.js';

/** The points of a loft at some values of t, round or along the sections, and of s, across them. */
export interface Net {
  readonly ts: readonly number[];
  readonly ss: readonly number[];
  /** A row for each s. Those of closed sections end on their first point. */
  readonly rows: readonly (readonly Pnt[])[];
  pointAt(t: number, s: number): Pnt;
}

/** A rectangle of (t, s), with its corners in turn. */
interface Cell {
  readonly t: readonly [number, number];
  readonly s: readonly [number, number];
  readonly corners: readonly Pnt[];
}

/** A crossing of chords is believed once it has lasted through so many halvings. */
const HALVINGS = 6;

/** Cells whose normals have a cosine below this lie back on each other. */
const FOLDED = -0.9999;

const CROSSING = 'the loft runs through itself';

/** The volume within a net of closed rows, with flat ends. It is negative if ∂/∂t × ∂/∂s points inward. */
export function volumeWithin({ rows }: Net): number {
  const origin = rows[0][0];
  const arms = rows.map((row) => row.map((point) => new Vec(origin, point)));
  const top = arms.at(-1)!;
  let sum = 0;
  for (let j = 1; j < top.length; j++) {
    for (let i = 1; i < arms.length; i++) {
      // A twisted cell lies halfway between its two ways of being cut into triangles.
      const [a, b, c, d] = [arms[i - 1][j - 1], arms[i - 1][j], arms[i][j], arms[i][j - 1]];
      sum += (a.DotCross(b, c) + a.DotCross(c, d) + b.DotCross(c, d) + b.DotCross(d, a)) / 2;
    }
    sum += top[0].DotCross(top[j - 1], top[j]);
  }
  return sum / 6;
}

/** Refuses a loft whose sides fold or cross each other, or pass through its caps, as far as the net shows. */
export function checkCrossings(net: Net, hasCaps: boolean): void {
  const { ts, ss, rows } = net;
  if (isStacked(rows)) return;
  const width = ts.length - 1;
  const cells = ss.slice(1).flatMap((s, i) =>
    ts.slice(1).map((t, j): Cell => {
      return {
        t: [ts[j], t],
        s: [ss[i], s],
        corners: [rows[i][j], rows[i][j + 1], rows[i + 1][j + 1], rows[i + 1][j]],
      };
    }),
  );
  const normals = cells.map(({ corners: [a, b, c, d] }) => new Vec(a, c).Crossed(new Vec(b, d)));
  normals.forEach((normal, i) => {
    const sized = (other: Vec): number => normal.Magnitude() * other.Magnitude();
    for (const other of [normals[i - width], i % width > 0 ? normals[i - 1] : undefined]) {
      const isFolded = other && sized(other) > CONFUSION ** 4 && normal.Dot(other) < FOLDED * sized(other);
      if (isFolded && (other === normals[i - width] || isFlat(cells[i - 1], cells[i])))
        refuse('the loft folds back on itself', cells[i].corners[0]);
    }
  });
  const tree = new BoxTree(cells.map(boxOf));
  tree.forEachPair(tree, 0, (i, j) => {
    const point = crossingOf(net, cells[i], cells[j], HALVINGS);
    if (point) refuse(CROSSING, point);
  });
  if (hasCaps) for (const rim of [rows[0], rows.at(-1)!]) checkCap(rim, rows);
}

/** Whether two cells lie in one plane, unlike those on either side of a sharp edge. */
function isFlat({ corners: [a, b, c] }: Cell, { corners }: Cell): boolean {
  const normal = new Vec(a, b).Crossed(new Vec(a, c));
  return corners.every((corner) => Math.abs(new Vec(a, corner).Dot(normal)) <= CONFUSION * normal.Magnitude());
}

/** The usual loft, which cannot cross itself: its rows are level, each above the last, and wind once round their centres. */
function isStacked(rows: readonly (readonly Pnt[])[]): boolean {
  const area = areaWithin(rows[rows.length >> 1]);
  if (!(area.Magnitude() > 0)) return false;
  const up = area.Normalized();
  const levels = rows.map((row) => new Vec(rows[0][0], row[0]).Dot(up));
  return rows.every((row, i) => {
    if (i > 0 && !((levels[i] - levels[i - 1]) * levels[1] > 0)) return false;
    if (row.every((point) => point.Distance(row[0]) <= CONFUSION)) return i === 0 || i === rows.length - 1;
    const sum = row.reduce((total, point) => total.Added(new Vec(row[0], point)), new Vec(0, 0, 0));
    const centre = row[0].Translated(sum.Divided(row.length - 1));
    const angles = anglesAbout(centre, row, up);
    const isLevel = row.every((point) => Math.abs(new Vec(centre, point).Dot(up)) <= CONFUSION);
    return isLevel && angles.every((angle) => angle > 0) && angles.reduce((a, b) => a + b) < 3 * Math.PI;
  });
}

function boxOf({ corners }: Cell): Box {
  const box = emptyBox();
  for (const { x, y, z } of corners) addPoint(box, x, y, z);
  return box;
}

function crossingOf(net: Net, a: Cell, b: Cell, halvings: number): Pnt | undefined {
  if (a.corners.some((p) => b.corners.some((q) => p.Distance(q) <= CONFUSION))) return undefined;
  const point = piercingOf(a, b) ?? piercingOf(b, a);
  if (!point || halvings === 0) return point;
  const others = quartersOf(net, b);
  for (const quarter of quartersOf(net, a)) {
    for (const other of others) {
      const found = crossingOf(net, quarter, other, halvings - 1);
      if (found) return found;
    }
  }
  return undefined;
}

/** A cell is cut off its middle, so that no crossing of a symmetrical loft stays on the cuts. */
function quartersOf(net: Net, { t, s }: Cell): Cell[] {
  const halves = ([low, high]: Cell['t']): Cell['t'][] => {
    const cut = low + 0.4871 * (high - low);
    return [[low, cut], [cut, high]]; // prettier-ignore
  };
  return halves(t).flatMap((t) =>
    halves(s).map((s) => ({ t, s, corners: [0, 1, 2, 3].map((k) => net.pointAt(t[((k + 1) >> 1) & 1], s[k >> 1])) })),
  );
}

/** Where a segment passes through a plane, from well on one side to well on the other. */
function passageOf(from: Pnt, to: Pnt, origin: Pnt, normal: Vec): Pnt | undefined {
  const [a, b] = [new Vec(origin, from).Dot(normal), new Vec(origin, to).Dot(normal)];
  const margin = 4 * CONFUSION * normal.Magnitude();
  return Math.min(a, b) < -margin && Math.max(a, b) > margin
    ? from.Translated(new Vec(from, to).Multiplied(a / (a - b)))
    : undefined;
}

/** Where a side or a diagonal of one cell passes through one of the two triangles of another. */
function piercingOf({ corners: ends }: Cell, { corners: [a, b, c, d] }: Cell): Pnt | undefined {
  for (const triangle of [
    [a, b, c],
    [a, c, d],
  ]) {
    // prettier-ignore
    const normal = new Vec(a, triangle[1]).Crossed(new Vec(a, triangle[2]));
    const isWithin = (point: Pnt): boolean =>
      triangle.every((p, k) => normal.DotCross(new Vec(p, triangle[(k + 1) % 3]), new Vec(p, point)) >= -1e-9 * normal.SquareMagnitude()); // prettier-ignore
    for (let k = 0; k < 5; k++) {
      const point = passageOf(ends[k % 4], ends[k < 4 ? (k + 1) % 4 : 2], a, normal);
      if (point && isWithin(point)) return point;
    }
  }
  return undefined;
}

/** No line of the net may pass through the flat face within its first or its last row. */
function checkCap(rim: readonly Pnt[], rows: readonly (readonly Pnt[])[]): void {
  const area = areaWithin(rim);
  if (area.Magnitude() <= CONFUSION ** 2) return;
  const up = area.Normalized();
  for (const points of [...rows, ...rim.map((_, j) => rows.map((row) => row[j]))]) {
    // Points in the plane are passed over, so that a line is caught that goes through it at one of them.
    const line = points.filter((point) => Math.abs(new Vec(rim[0], point).Dot(up)) > 4 * CONFUSION);
    for (let i = 1; i < line.length; i++) {
      const point = passageOf(line[i - 1], line[i], rim[0], up);
      if (!point) continue;
      const turns = anglesAbout(point, rim, up).reduce((a, b) => a + b) / (2 * Math.PI);
      if (turns > 0.75) refuse(CROSSING, point);
    }
  }
}

/** The angle that each step of a row takes up, as seen from a point in its plane. */
function anglesAbout(centre: Pnt, row: readonly Pnt[], up: Vec): number[] {
  const arms = row.map((point) => new Vec(centre, point));
  return arms.slice(1).map((arm, j) => Math.atan2(up.DotCross(arms[j], arm), arms[j].Dot(arm)));
}
