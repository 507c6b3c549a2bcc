// Corners become vertices and matches become edges, with the tolerances that they are measured to need.
import { pointOf } from '../../check/edges.js';
import { distanceOf } from '../../extrema/minimum.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { faceSurface } from '../../topo/face-geometry.js';
import { VertexRecord } from '../../topo/records/records.js';
import { shapeOf, type Edge, type Face, type Vertex } from '../../topo/shape.js';
import { between, setRange, Substitution } from '../substitution.js';
import { bordersOf, pointAlong, type Border, type Corner } from './borders.js';
import { cutAtCorners, matchesOf, type Match } from './matching.js';
import { retimedPCurve } from './retiming.js';

/** A gap below this share of a tolerance is rounding, and does not add to it. */
const NEGLIGIBLE = 1e-3;

/** The replacements of vertices and edges that join some faces. */
export function stitch(faces: readonly Face[], tolerance: number): Substitution {
  const { borders, corners, collapsed } = bordersOf(faces, tolerance);
  const whole = matchesOf(borders, tolerance);
  const matched = new Set(whole.flatMap(({ kept, dropped }) => [kept, dropped]));
  const cut = cutAtCorners(borders.filter((border) => !matched.has(border)), tolerance); // prettier-ignore
  const matches = [...whole, ...matchesOf(cut.flat(), tolerance)];

  const substitution = new Substitution();
  for (const edge of collapsed) substitution.replace(edge, []);
  const vertices = corners.map((corner) => vertexOf(corner, substitution));
  const finished = (border: Border, edge: Edge): Edge => {
    [border.start, border.end].forEach(({ index }, share) => {
      const gap = distanceOf(pointOf(vertices[index]).Coord(), pointAlong(border, share));
      substitution.loosen(vertices[index], widened(edge.record.tolerance, gap));
    });
    return edge;
  };
  const edgeOf = (border: Border): Edge => {
    const edge = between(border.edge, vertices[border.start.index], vertices[border.end.index]);
    setRange(edge.record, border.first, border.last);
    return edge;
  };
  const images = new Map<Border, Edge>();
  for (const match of matches) {
    const edge = finished(match.kept, withPCurveOf(match, edgeOf(match.kept)));
    images.set(match.kept, edge).set(match.dropped, match.isOpposed ? edge.Reversed() : edge);
  }
  for (const parts of [...[...matched].map((border) => [border]), ...cut]) {
    // A border on which nothing is sewn stays whole, whatever touches it.
    if (!parts.some((part) => images.has(part))) continue;
    substitution.replace(parts[0].edge, parts.map((part) => images.get(part) ?? finished(part, edgeOf(part)))); // prettier-ignore
  }
  return substitution;
}

function widened(tolerance: number, gap: number): number {
  return gap < NEGLIGIBLE * tolerance ? tolerance : tolerance + gap;
}

/** The vertex amid those of a corner, whose ball holds all of theirs. */
function vertexOf({ vertices }: Corner, substitution: Substitution): Vertex {
  if (vertices.length === 1) return vertices[0];
  const points = vertices.map(pointOf);
  const mean = (key: 'x' | 'y' | 'z'): number =>
    points[0][key] + points.reduce((sum, point) => sum + (point[key] - points[0][key]), 0) / points.length;
  const centre = new Pnt(mean('x'), mean('y'), mean('z'));
  const tolerance = vertices.reduce((most, { record }, i) => Math.max(most, widened(record.tolerance, centre.Distance(points[i]))), 0); // prettier-ignore
  const merged = shapeOf(new VertexRecord(centre, tolerance)) as Vertex;
  for (const vertex of vertices) substitution.replace(vertex, [merged]);
  return merged;
}

/** Gives the new edge of a match its pcurve on the face whose border is dropped. */
function withPCurveOf(match: Match, edge: Edge): Edge {
  const { dropped, isOpposed } = match;
  const { record } = edge;
  const { first, last } = record;
  const { surface, location } = faceSurface(dropped.face)!;
  const found = retimedPCurve(match, edge);
  record.tolerance = found.tolerance;

  // An edge has one place for its pcurves on a surface. If both faces lie on one, it needs two only where that closes up.
  const own = location.Predivided(edge.location);
  const known = record.pcurves.get(surface, own)?.curve;
  let [curve, reversedCurve] = [found.curve, undefined as typeof known];
  if (known) {
    const [p, q] = [known, curve].map((pcurve) => pcurve.Value((first + last) / 2));
    const { uRange, vRange } = surface;
    const isSeam = Math.abs(p.x - q.x) > (uRange.last - uRange.first) / 2 || Math.abs(p.y - q.y) > (vRange.last - vRange.first) / 2; // prettier-ignore
    [curve, reversedCurve] = !isSeam ? [known] : dropped.isReversed === isOpposed ? [curve, known] : [known, curve];
  }
  record.pcurves.set({ support: surface, location: own, curve, reversedCurve, continuity: 'C0', first, last });
  return edge;
}
