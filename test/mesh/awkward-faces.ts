// Random faces of the kinds that booleans leave: slivers, and boundaries that touch themselves. Each maker takes a
// source of numbers from 0 to 1, and gives loops for `faceOn` within about a unit of the origin.
import * as K from 'tscade';
import { faceOn, terrain, xy } from './support.js';

const { PI, cos, sin } = Math;
const pick = (random, list) => list[Math.floor(random() * list.length)];
const times = (count, make) => Array.from({ length: Math.floor(count) }, (_, i) => make(i));
const polar = (r, angle) => [r * cos(angle), r * sin(angle)];
/** Nothing, a rounding error, or something within the tolerance, of either sign. */
const noise = (random) => pick(random, [0, 0, 1e-16, 1e-15, 1e-13, 1e-11, 1e-9, 5e-8]) * (2 * random() - 1);
const shaken = (random, [u, v]) => [u + noise(random), v + noise(random)];
/** Ascending shares from 0, without 1. */
const cuts = (random, most) => [0, ...times(most * random(), () => 0.02 + 0.96 * random()).sort((a, b) => a - b)];

export const MAKERS = {
  'holes that touch at corners and along sides': (random) => {
    const size = 1 + Math.floor(4 * random());
    const at = (i, j) => shaken(random, [i / size - 0.5, j / size - 0.5]);
    // prettier-ignore
    const shapes = [[], [[0, 0.5], [0.5, 1], [1, 0.5], [0.5, 0]], [[0, 0], [0.3, 1], [1, 0.6]], [[0, 0], [0, 1], [0.5, 0.5]], [[0.2, 0], [0.2, 1], [0.7, 1], [0.7, 0]]];
    const holes = times(size * size, (k) =>
      pick(random, shapes).map(([x, y]) => at((k % size) + x, Math.floor(k / size) + y)),
    );
    return [[at(0, 0), at(size, 0), at(size, size), at(0, size)], ...holes.filter((hole) => hole.length > 0)];
  },

  'round holes tangent to each other and to a round outline': (random) => {
    const count = 2 + Math.floor(6 * random());
    const r = (0.6 * sin(PI / count)) / (1 + sin(PI / count));
    const circle = (centre, radius) => ({
      circle: [...centre, radius + noise(random)],
      phase: pick(random, [0, PI, 7 * random()]),
    });
    return [circle([0, 0], 0.6), ...times(count, (i) => circle(polar(0.6 - r, (2 * PI * i) / count), -r))];
  },

  'a polygon inscribed in a circle, or a circle in a polygon': (random) => {
    const count = 3 + Math.floor(7 * random());
    const corners = times(count, (i) => shaken(random, polar(0.6, (2 * PI * i) / count)));
    const phase = pick(random, [0, PI / count, random()]);
    return random() < 0.5
      ? [{ circle: [0, 0, 0.6], phase }, corners.reverse()]
      : [corners, { circle: [0, 0, -0.6 * cos(PI / count)], phase }];
  },

  'a crescent or a ring of next to no width': (random) => {
    const gap = pick(random, [0, 1e-12, 1e-7, 1e-5, 1e-3, 0.05]);
    const hole = [...polar(pick(random, [0, gap]), 7 * random()), -0.5 + gap + noise(random)];
    return [{ circle: [0, 0, 0.5] }, { circle: hole, phase: pick(random, [0, 7 * random()]) }];
  },

  'a straight sliver': (random) => {
    const length = pick(random, [1, 1e-3]);
    const at = (share) => [length * (share - 0.5), noise(random)];
    return [[...cuts(random, 6).map(at), ...cuts(random, 6).map((share) => at(1 - share))]];
  },

  'a curved sliver': (random) => {
    const turn = 0.1 + 6 * random();
    const at = (share, sense) => [...polar(0.5 + noise(random) / 2, turn * share), [0, 0, sense]];
    return [[...cuts(random, 4).map((share) => at(share, 1)), ...cuts(random, 4).map((share) => at(1 - share, -1))]];
  },

  'spikes, with a body or none': (random) => {
    const count = 3 + Math.floor(4 * random());
    const body = pick(random, [0, 0.1]);
    const spike = (i) => {
      const at = (share) => shaken(random, polar(body + 0.5 * share, (2 * PI * i) / count));
      return [...cuts(random, 3).map(at), ...cuts(random, 3).map((share) => at(1 - share)), ...(body ? [at(0)] : [])];
    };
    return [times(count, spike).flat()];
  },

  'a speck': (random) => [times(3 + 4 * random(), (i) => [1e-8 * random() + 1e-12 * i, 1e-8 * random()])],
};

/** Surfaces, each with the (u, v) to put a face about and the scale to give it there. */
const SURFACES = [
  [new K.Plane(xy), [0, 0], 1],
  [new K.Plane(xy), [300, -70], 1],
  [new K.CylindricalSurface(xy, 1), [2, 0], 1],
  [new K.ConicalSurface(xy, 0.5, 1), [2, 0], 1],
  [new K.SphericalSurface(xy, 1), [2, 0.3], 1],
  [new K.ToroidalSurface(xy, 1.5, 0.7), [2, 1], 1],
  [terrain(4, 3, (i, j) => sin(2 * i + j)), [0.5, 0.5], 0.6],
];

/** A face of some loops, turned, on some surface, with a deflection and an angle to mesh it at. */
export function awkwardFace(make, random) {
  const [surface, [u0, v0], scale] = pick(random, SURFACES);
  const turn = pick(random, [0, 0, 7 * random()]);
  const move = ([u, v]) => [u0 + scale * (u * cos(turn) - v * sin(turn)), v0 + scale * (u * sin(turn) + v * cos(turn))];
  const loops = make(random).map((loop) =>
    loop.circle
      ? { circle: [...move(loop.circle), scale * loop.circle[2]], phase: (loop.phase ?? 0) + turn }
      : loop.map((corner) => [...move(corner), corner[2] && [...move(corner[2]), corner[2][2]]]),
  );
  return {
    face: faceOn(surface, loops, 1e-6),
    deflection: 10 ** (-3.3 * random()),
    angle: pick(random, [0.26, 0.5, 1.5]),
  };
}
