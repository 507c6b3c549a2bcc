import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { DraftEdge, DraftVertex } from '../../src/build/seams/drafts.js';
import { draftFaces } from '../../src/build/seams/face.js';
import { expectRelative } from '../support/near.js';
import { seeded } from '../support/seeded.js';

const { PI, sin, cos } = Math;
const frame = new K.Ax3(new K.Pnt(1, -2, 3), new K.Dir(1, 2, 2), new K.Dir(2, 1, -2));

/** Surfaces, each with the integral over v of its element of area. */
const SURFACES = {
  cylinder: [new K.CylindricalSurface(frame, 2), (v) => 2 * v],
  cone: [new K.ConicalSurface(frame, PI / 6, 1), (v) => v + (v * v) / 4],
  sphere: [new K.SphericalSurface(frame, 2), (v) => 4 * sin(v)],
  torus: [new K.ToroidalSurface(frame, 3, 1), (v) => 3 * v + sin(v)],
};

/** The loop along iso-curves through some (u, v), of which the last is the first again but for whole periods. */
function loopThrough(surface, corners) {
  const vertices = corners.slice(0, -1).map(([u, v]) => new DraftVertex(surface.Value(u, v).Coord()));
  return vertices.map((from, i) => {
    const [a, b, to] = [corners[i], corners[i + 1], vertices[(i + 1) % vertices.length]];
    const uOrV = a[0] === b[0] ? 1 : 0;
    const curve = uOrV ? surface.UIso(a[0]) : surface.VIso(a[1]);
    const isReversed = b[uOrV] < a[uOrV];
    const edge = isReversed
      ? new DraftEdge(curve, b[uOrV], a[uOrV], to, from)
      : new DraftEdge(curve, a[uOrV], b[uOrV], from, to);
    return { edge, isReversed };
  });
}

const hole = (surface, u1, u2, v1, v2) => loopThrough(surface, [[u1, v1], [u1, v2], [u2, v2], [u2, v1], [u1, v1]]); // prettier-ignore
const ring = (surface, u, v, turn) => loopThrough(surface, [[u, v], [u + 2 * PI * turn, v]]); // prettier-ignore

function expectFaces(drafts, area) {
  const shape = K.BRepBuilderAPI.MakeCompound(drafts.map((draft) => draft.finish()));
  expect([...new K.BRepCheckAnalyzer(shape)].map((fault) => fault.message)).toEqual([]);
  expectRelative(K.BRepGProp.SurfaceProperties(shape).Mass(), area, 1e-7);
  return shape;
}

describe.each(Object.entries(SURFACES))('on a %s', (name, [surface, sweep]) => {
  // Angles on a coarse grid put vertices on each other's meridians, and wide holes leave the seam no way round them.
  test('rims and holes at any angle bound the area that they should', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = seeded(seed);
      const angle = () => (seed % 2 ? 7 * random() : (PI / 2) * Math.floor(4 * random()));
      const ends = { cylinder: [], cone: [-2], sphere: [-PI / 2, PI / 2], torus: [-PI, PI] }[name];
      const isOpen = [0, 1].map((i) => ends[i] !== undefined && (name === 'torus' ? seed % 4 < 2 : random() < 0.5));
      const [low, high] = [isOpen[0] ? ends[0] : -1.2, isOpen[1] ? ends[1] : 1.2];
      const loops = [ring(surface, angle(), -1.2, 1), ring(surface, angle(), 1.2, -1)].filter((_, i) => !isOpen[i]);
      let area = 2 * PI * (sweep(high) - sweep(low));
      for (let row = 0; row < seed % 5; row++) {
        const [u, width, v] = [angle(), 0.3 + 0.8 * angle(), row / 2 - 1];
        loops.splice(row % 2, 0, hole(surface, u, u + width, v, v + 0.4));
        area -= width * (sweep(v + 0.4) - sweep(v));
      }
      expectFaces(draftFaces(surface, loops, false), area);
    }
  });

  test('a stepped rim, with its edges out of order', () => {
    const steps = loopThrough(surface, [[0, -1], [2, -1], [2, 0], [1, 0], [1, 0.5], [4, 0.5], [4, -1], [2 * PI, -1]]); // prettier-ignore
    const area = 2 * PI * (sweep(1) - sweep(-1)) - 2 * (sweep(0.5) - sweep(-1)) - (sweep(0.5) - sweep(0));
    expectFaces(
      draftFaces(surface, [[3, 0, 6, 2, 5, 1, 4].map((i) => steps[i]), ring(surface, 2, 1, -1)], false),
      area,
    );
  });

  test('a seam cuts an edge for its neighbour too', () => {
    const rings = [-1, 0, 1].map((v) => ring(surface, 3 * v, v, 1));
    const band = (i) => draftFaces(surface, [rings[i], [{ ...rings[i + 1][0], isReversed: true }]], false);
    const shape = expectFaces([...band(0), ...band(1)], 2 * PI * (sweep(1) - sweep(-1)));
    const [lower, upper] = shape.Children().map((face) => K.TopExp.MapShapes(face, 'edge'));
    expect(lower.filter((edge) => upper.some((other) => other.IsSame(edge)))).toHaveLength(2);
  });
});

test('a torus whose holes leave no parallel and no meridian free', () => {
  const [torus, sweep] = SURFACES.torus;
  const boxes = [[0, 1, 0, 4], [2, 3, 3, 7], [3.5, 6, 1, 2], [5, 7.9, 4.5, 5.5], [1.3, 2.7, 1, 2], [2.5, 4, 2.2, 2.8]]; // prettier-ignore
  const area = boxes.reduce((left, [u1, u2, v1, v2]) => left - (u2 - u1) * (sweep(v2) - sweep(v1)), 12 * PI * PI);
  expectFaces(
    draftFaces(
      torus,
      boxes.map((box) => hole(torus, ...box)),
      false,
    ),
    area,
  );
});

test('a band round the tube of a torus is on the side that its loops say', () => {
  const [torus] = SURFACES.torus;
  const loops = () => [loopThrough(torus, [[1, 5], [1, 5 - 2 * PI]]), loopThrough(torus, [[2, 1], [2, 1 + 2 * PI]])]; // prettier-ignore
  expectFaces(draftFaces(torus, loops(), false), 6 * PI);
  expectFaces(draftFaces(torus, loops(), true), 6 * PI * (2 * PI - 1));
});

test('any circle bounds the cap on its left, even through the poles', () => {
  const [sphere] = SURFACES.sphere;
  for (const tilt of [0, 0.4, PI / 2, 2, PI]) {
    for (const opening of [0.4, PI / 2, 2, 0.4 + 1e-4]) {
      const axis = new K.Dir(new K.Vec(frame.Location(), sphere.Value(1, PI / 2 - tilt)));
      const centre = frame.Location().Translated(new K.Vec(axis).Multiplied(2 * cos(opening)));
      const circle = new K.Circle(new K.Ax2(centre, axis), 2 * sin(opening));
      const vertex = new DraftVertex(circle.Value(1).Coord());
      const edge = new DraftEdge(circle, 1, 1 + 2 * PI, vertex, vertex);
      expectFaces(draftFaces(sphere, [[{ edge, isReversed: false }]], false), 8 * PI * (1 - cos(opening)));
    }
  }
});

test('loops that lie apart give a face each, and a loop that runs the wrong way turns its face', () => {
  const plane = new K.Plane(frame);
  const drafts = draftFaces(plane, [hole(plane, 0, 3, 0, 3), hole(plane, 1, 2, 1, 2), hole(plane, 4, 6, 0, 1)], false);
  expect(
    expectFaces(drafts, 10)
      .Children()
      .map((face) => face.Orientation()),
  ).toEqual(['reversed', 'reversed']);
});

test('loops that bound nothing are refused with the reason', () => {
  const [cylinder] = SURFACES.cylinder;
  expect(() => draftFaces(cylinder, [ring(cylinder, 0, 0, 1)], false)).toThrow('the loops bound no finite part');
  expect(() => draftFaces(cylinder, [hole(cylinder, 0, 1, 0, 1).slice(1)], false)).toThrow('a loop is open at');
});
