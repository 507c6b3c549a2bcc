// The one check of whether a shape is sound. It uses only the curves and surfaces, and none of the kernel's algorithms.
import { expect } from 'vitest';
import { BRepTool, EdgeCurve, Explorer, Pnt, Quadrature, ShapeMap, TopExp, Vec } from 'tscade';

const FRACTIONS = [0, 0.13, 0.37, 0.5, 0.71, 0.94, 1];
const SIGNS = { forward: 1, reversed: -1, internal: 0, external: 0 };

const scaleOf = (shape) => Math.abs(shape.Location().Transformation().ScaleFactor());
const toleranceOf = (shape) => BRepTool.Tolerance(shape) * scaleOf(shape);

/** The integral of f over the parts into which `breaks` cut the range from a to b. */
function integral(f, a, b, breaks = [], steps = 1) {
  const { nodes, weights } = Quadrature.Gauss(16);
  const stops = [Math.min(a, b), ...breaks.filter((t) => (t - a) * (t - b) < 0), Math.max(a, b)];
  let sum = 0;
  for (let i = 1; i < stops.length; i++) {
    const half = (stops[i] - stops[i - 1]) / steps / 2;
    for (let k = 0; k < steps; k++) {
      nodes.forEach((x, n) => (sum += half * weights[n] * f(stops[i - 1] + half * (2 * k + 1 + x))));
    }
  }
  return Math.sign(b - a) * sum;
}

/** Each use of an edge in the forward face, with its curve there. */
function boundaryOf(face) {
  const forward = face.Oriented('forward');
  return [...new Explorer(forward, 'edge')]
    .filter((edge) => SIGNS[edge.Orientation()] !== 0)
    .map((edge) => ({ edge, sign: SIGNS[edge.Orientation()], ...BRepTool.CurveOnSurface(edge, forward) }));
}

/** ∬ f du dv over a face, by Green's theorem. */
function overFace(face, f) {
  const boundary = boundaryOf(face);
  const knots = BRepTool.Surface(face).UIntervals('CN');
  const u0 = boundary[0].curve.Value(boundary[0].first).X();
  return boundary.reduce((sum, { edge, sign, curve, first, last }) => {
    const strip = (t) => {
      const { point, d1 } = curve.D1(t);
      return d1.Y() && d1.Y() * integral((u) => f(u, point.Y()), u0, point.X(), knots);
    };
    return sum + sign * integral(strip, first, last, new EdgeCurve(edge).Intervals('CN'), 2);
  }, 0);
}

/** The area of a shape's faces. */
export function areaOf(shape) {
  return [...new Explorer(shape, 'face')].reduce((sum, face) => {
    const surface = BRepTool.Surface(face);
    const stretch = (u, v) => (({ d1u, d1v }) => d1u.CrossMagnitude(d1v))(surface.D1(u, v));
    return sum + overFace(face, stretch);
  }, 0);
}

/** The volume behind a shape's faces, by the divergence theorem. */
export function volumeOf(shape) {
  const [vertex] = new Explorer(shape, 'vertex');
  const origin = vertex ? BRepTool.Pnt(vertex) : new Pnt(0, 0, 0);
  return [...new Explorer(shape, 'face')].reduce((sum, face) => {
    const surface = BRepTool.Surface(face);
    const sense = Math.sign(BRepTool.LocalSurface(face).location.Transformation().ScaleFactor());
    const flux = (u, v) => (({ point, d1u, d1v }) => new Vec(origin, point).DotCross(d1u, d1v))(surface.D1(u, v));
    return sum + (SIGNS[face.Orientation()] * sense * overFace(face, flux)) / 3;
  }, 0);
}

function* edgeFaults(edge) {
  const { first, last } = BRepTool.Range(edge);
  if (!(first < last)) yield `has the range ${first} to ${last}`;
  const ends = TopExp.Vertices(edge);
  const curve = new EdgeCurve(edge);
  for (const [end, t] of Object.entries({ first, last })) {
    if (Number.isFinite(t) !== (ends[end] !== undefined)) yield `must have a ${end} vertex just if it ends there`;
    else if (ends[end] && curve.Value(t).Distance(BRepTool.Pnt(ends[end])) > toleranceOf(ends[end])) {
      yield `misses its ${end} vertex`;
    }
  }
  if (!Number.isFinite(last - first) || !ends.first) return;
  const strays = (f) =>
    curve.Value(first + f * (last - first)).Distance(BRepTool.Pnt(ends.first)) > toleranceOf(ends.first);
  if (FRACTIONS.some(strays) === BRepTool.Degenerated(edge)) yield 'must be degenerate just if it is a point';
}

function* faceFaults(face) {
  const surface = BRepTool.Surface(face);
  const boundary = boundaryOf(face);
  const [starts, ends] = [[], []];
  for (const { edge, sign, curve, first, last } of boundary) {
    if (!curve) return yield 'has an edge with no curve on it';
    const inSpace = new EdgeCurve(edge);
    const from = Number.isFinite(first) ? first : Math.min(last, 0) - 5;
    const to = Number.isFinite(last) ? last : from + 10;
    const gaps = FRACTIONS.map((f) => from + f * (to - from)).map((t) => {
      const onSurface = surface.Value(...curve.Value(t).Coord());
      return onSurface.Distance(inSpace.Value(t));
    });
    const allowed = Math.max(...[edge, ...edge.Children()].map(toleranceOf));
    if (!(Math.max(...gaps) <= allowed))
      yield `has an edge whose curve on it is ${Math.max(...gaps)} from that in space`;
    const tip = (t) => ({ uv: curve.Value(t), allowed: Math.max(1e-7, (2 * allowed) / Math.min(1, scaleOf(face))) });
    if (Number.isFinite(first)) (sign > 0 ? starts : ends).push(tip(first));
    if (Number.isFinite(last)) (sign > 0 ? ends : starts).push(tip(last));
  }
  for (const end of ends) {
    const next = starts.findIndex((start) => start.uv.Distance(end.uv) <= Math.max(start.allowed, end.allowed));
    if (next < 0) return yield `has a boundary that stops at (${end.uv.Coord().join(', ')})`;
    starts.splice(next, 1);
  }
  const isBounded = boundary.length > 0 && boundary.every(({ first, last }) => Number.isFinite(last - first));
  if (isBounded && !(overFace(face, () => 1) > 0)) yield 'is on the right of its boundary';
}

function* shellFaults(shell, mayBeOpen) {
  const uses = new ShapeMap();
  for (const edge of new Explorer(shell, 'edge')) {
    if (!BRepTool.Degenerated(edge)) uses.set(edge, [...(uses.get(edge) ?? []), edge.Orientation()]);
  }
  for (const orientations of uses.values()) {
    const isPaired = orientations.sort().join() === 'forward,reversed';
    if (!isPaired && !(mayBeOpen && orientations.length === 1)) yield `uses an edge ${orientations.join(' and ')}`;
  }
}

/**
 * What is wrong with a shape, if anything. Each edge's curve must meet its vertices and agree with its curves on
 * surfaces. Each face must lie on the left of a boundary that closes in (u, v). Each shell must use every edge once each
 * way, and each solid have its faces outward. With `open`, shells may have free edges and solids be unbounded.
 */
export function faultsOf(shape, { open = false } = {}) {
  const checks = {
    edge: edgeFaults,
    face: faceFaults,
    shell: (shell) => shellFaults(shell, open),
    solid: (solid) => (open || volumeOf(solid) > 0 ? [] : ['is inside out']),
  };
  return Object.entries(checks).flatMap(([type, check]) =>
    TopExp.MapShapes(shape, type).flatMap((part, i) => [...check(part)].map((fault) => `${type} ${i + 1} ${fault}`)),
  );
}

/** Expects a shape to have no faults. */
export function expectSound(shape, options?) {
  expect(faultsOf(shape, options)).toEqual([]);
}

/** The numbers of distinct faces, edges and vertices. */
export function countsOf(shape) {
  return ['face', 'edge', 'vertex'].map((type) => TopExp.MapShapes(shape, type).length);
}
