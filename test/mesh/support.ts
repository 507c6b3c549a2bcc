// Checks on meshes that share nothing with the mesher, and faces to try it on.
import { expect } from 'vitest';
import * as K from 'tscade';

export const builder = new K.BRepBuilder();
export const xy = new K.Ax2(new K.Pnt(0, 0, 0), new K.Dir(0, 0, 1), new K.Dir(1, 0, 0));

export const meshOf = (shape, deflection?, angle?) => new K.IncrementalMesh(shape, deflection, angle).ThisSolution(1);
export const countOf = (mesh) => mesh.indices.length / 3;
export const vectorAt = (values, i) => new K.Vec(values[3 * i], values[3 * i + 1], values[3 * i + 2]);
export const keyAt = (values, i) => `${values[3 * i]} ${values[3 * i + 1]} ${values[3 * i + 2]}`;

/** The three nodes of each triangle, or of each from `from` up to `to`. */
export function trianglesOf({ indices }, from = 0, to = indices.length / 3) {
  return Array.from({ length: to - from }, (_, t) => [...indices.subarray(3 * (from + t), 3 * (from + t) + 3)]);
}

/** Along the normal, and as long as the triangle is large. */
function areaVector({ positions }, nodes) {
  const [a, b, c] = nodes.map((node) => vectorAt(positions, node));
  return b.Subtracted(a).Crossed(c.Subtracted(a)).Divided(2);
}

export const areaOf = (mesh) => trianglesOf(mesh).reduce((sum, nodes) => sum + areaVector(mesh, nodes).Magnitude(), 0);

export function volumeOf(mesh) {
  const origin = vectorAt(mesh.positions, 0);
  const cone = (nodes) => areaVector(mesh, nodes).Dot(vectorAt(mesh.positions, nodes[0]).Subtracted(origin)) / 3;
  return trianglesOf(mesh).reduce((sum, nodes) => sum + cone(nodes), 0);
}

/** The sides, by the exact coordinates of their ends, that no side runs back along. */
export function openSides(mesh) {
  const open = new Map();
  for (const nodes of trianglesOf(mesh)) {
    const keys = nodes.map((node) => keyAt(mesh.positions, node));
    if (new Set(keys).size < 3) expect.fail(`a triangle has equal corners: ${keys}`);
    keys.forEach((from, k) => {
      const to = keys[(k + 1) % 3];
      const side = from < to ? `${from},${to}` : `${to},${from}`;
      open.set(side, (open.get(side) ?? 0) + (from < to ? 1 : -1));
    });
  }
  return [...open].filter(([, balance]) => balance !== 0).map(([side]) => side);
}

/** The least cosine of the angle between a triangle's own normal and the mean of those at its corners. */
export function leastFacing(mesh) {
  return trianglesOf(mesh).reduce((least, nodes) => {
    const mean = nodes.map((node) => vectorAt(mesh.normals, node)).reduce((p, q) => p.Added(q));
    const own = areaVector(mesh, nodes);
    return Math.min(least, own.Dot(mean) / (own.Magnitude() * mean.Magnitude()));
  }, 1);
}

/** The distance to a point of the surface found by descent from (u, v): never less than the true distance. */
function distanceTo(surface, point, u, v, enough) {
  let best = { u, v, distance: Infinity, du: 0, dv: 0 };
  for (let step = 0, share = 1; step < 30 && best.distance > enough; step++) {
    [u, v] = [best.u + share * best.du, best.v + share * best.dv];
    const { point: at, d1u, d1v } = surface.D1(u, v);
    const miss = new K.Vec(at, point);
    share /= 3;
    if (miss.Magnitude() >= best.distance) continue;
    const [E, F, G, p, q] = [d1u.Dot(d1u), d1u.Dot(d1v), d1v.Dot(d1v), miss.Dot(d1u), miss.Dot(d1v)];
    const det = E * G - F * F || Infinity;
    best = { u, v, distance: miss.Magnitude(), du: (G * p - F * q) / det, dv: (E * q - F * p) / det };
    share = 1;
  }
  return best.distance;
}

/** Expects 21 points of every triangle to be within the deflection of the face's surface, found through the (u, v). */
export function expectWithin(shape, mesh, deflection) {
  [...new K.Explorer(shape, 'face')].forEach((face, i) => {
    const { surface, location } = K.BRepTool.LocalSurface(face);
    const back = location.Transformation().Inverted();
    const limit = deflection * Math.abs(back.ScaleFactor());
    for (const nodes of trianglesOf(mesh, mesh.faceOffsets[i], mesh.faceOffsets[i + 1])) {
      for (let s = 0; s <= 5; s++) {
        for (let t = 0; s + t <= 5; t++) {
          const mix = (values, width, d) =>
            [s, t, 5 - s - t].reduce((sum, weight, k) => sum + (weight * values[width * nodes[k] + d]) / 5, 0);
          const point = new K.Pnt(...[0, 1, 2].map((d) => mix(mesh.positions, 3, d))).Transformed(back);
          const distance = distanceTo(surface, point, mix(mesh.uvs, 2, 0), mix(mesh.uvs, 2, 1), limit);
          if (distance > limit) expect.fail(`face ${i + 1} strays by ${distance / limit} deflections`);
        }
      }
    }
  });
}

export function compoundOf(shapes) {
  const compound = builder.MakeCompound();
  for (const shape of shapes) builder.Add(compound, shape);
  return compound;
}

/**
 * A face from loops in (u, v). A loop is a list of corners, or `{ circle: [u, v, r], phase? }`, clockwise if r is negative.
 * A corner `[u, v, [cu, cv, sense]]` goes on to the next by an arc about (cu, cv), anticlockwise if `sense` is 1.
 * Loops that have a corner in common share its vertex.
 */
export function faceOn(surface, loops, tolerance = 1e-7) {
  const face = builder.MakeFace(surface);
  const vertices = new Map();
  const vertexAt = ([u, v]) => {
    if (!vertices.has(`${u} ${v}`)) vertices.set(`${u} ${v}`, builder.MakeVertex(surface.Value(u, v), tolerance));
    return vertices.get(`${u} ${v}`);
  };
  const edgeOn = (curve, last, from, to) => {
    const edge = builder.MakeEdge();
    builder.UpdateEdge(edge, curve, face);
    builder.Range(edge, 0, last);
    builder.Add(edge, vertexAt(from));
    builder.Add(edge, vertexAt(to).Reversed());
    return edge;
  };
  const edgesOf = (loop) => {
    if (loop.circle) {
      const [u, v, r] = loop.circle;
      const [x, y] = [Math.cos(loop.phase ?? 0), Math.sin(loop.phase ?? 0)];
      const start = [u + Math.abs(r) * x, v + Math.abs(r) * y];
      const curve = new K.Circle2d(new K.Ax2d(new K.Pnt2d(u, v), new K.Dir2d(x, y)), Math.abs(r));
      return [edgeOn(curve, 2 * Math.PI, start, start).Oriented(r > 0 ? 'forward' : 'reversed')];
    }
    const corners = loop.internal ?? [...loop, loop[0]];
    return corners.slice(1).map((to, i) => {
      if (corners[i][2]) {
        const [cu, cv, sense] = corners[i][2];
        const [start, end] = sense > 0 ? [corners[i], to] : [to, corners[i]];
        const [p, q] = [start, end].map(([u, v]) => new K.Vec2d(u - cu, v - cv));
        const circle = new K.Circle2d(new K.Ax2d(new K.Pnt2d(cu, cv), new K.Dir2d(p)), p.Magnitude());
        const turn = (p.Angle(q) + 2 * Math.PI) % (2 * Math.PI);
        return edgeOn(circle, turn, start, end).Oriented(sense > 0 ? 'forward' : 'reversed');
      }
      const [du, dv] = [to[0] - corners[i][0], to[1] - corners[i][1]];
      const line = new K.Line2d(new K.Pnt2d(...corners[i]), new K.Dir2d(du, dv));
      return edgeOn(line, Math.hypot(du, dv), corners[i], to).Oriented(loop.internal ? 'internal' : 'forward');
    });
  };
  for (const loop of loops) {
    const wire = builder.MakeWire();
    // Out of order, as files may have them.
    for (const edge of edgesOf(loop).reverse()) builder.Add(wire, edge);
    builder.Add(face, wire);
  }
  return face;
}

// prettier-ignore
export const rectangle = (u1, u2, v1, v2) => [[u1, v1], [u2, v1], [u2, v2], [u1, v2]];

/** The B-spline surface over a square grid of poles with these heights, with u and v from 0 to 1. */
export function terrain(size, degree, height) {
  const count = size - degree + 1;
  const knots = Array.from({ length: count }, (_, i) => i / (count - 1));
  const multiplicities = knots.map((knot) => (knot === 0 || knot === 1 ? degree + 1 : 1));
  const poles = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => new K.Pnt(i, j, height(i, j))),
  );
  const [uKnots, vKnots, uMultiplicities, vMultiplicities] = [knots, knots, multiplicities, multiplicities];
  return new K.BSplineSurface({
    poles,
    uKnots,
    vKnots,
    uMultiplicities,
    vMultiplicities,
    uDegree: degree,
    vDegree: degree,
  });
}
