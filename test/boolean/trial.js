// One trial of the booleans on random primitives: a pair or a chain, loose or on a grid, perhaps turned, scaled or
// nudged. Each result is judged by the checker, by the volumes adding up, and by points classified in closed form.
import * as K from 'tscade';
import { seeded } from '../support/seeded.js';

const { hypot, max, PI } = Math;
const { MakeBox, MakeCone, MakeCylinder, MakeSphere, MakeTorus } = K.BRepPrimAPI;

/** For each kind: its maker, its volume, and a function of its own coordinates that is negative inside. */
const KINDS = {
  box: [MakeBox, (a, b, c) => a * b * c, (a, b, c) => (x, y, z) => max(-x, x - a, -y, y - b, -z, z - c)],
  cylinder: [MakeCylinder, (r, h) => PI * r * r * h, (r, h) => (x, y, z) => max(hypot(x, y) - r, -z, z - h)],
  cone: [
    MakeCone,
    (r, s, h) => (PI * h * (r * r + r * s + s * s)) / 3,
    (r, s, h) => (x, y, z) => max(((hypot(x, y) - r) * h - (s - r) * z) / hypot(h, s - r), -z, z - h),
  ],
  sphere: [MakeSphere, (r) => (4 * PI * r ** 3) / 3, (r) => (x, y, z) => hypot(x, y, z) - r],
  torus: [MakeTorus, (R, r) => 2 * PI * PI * R * r * r, (R, r) => (x, y, z) => hypot(hypot(x, y) - R, z) - r],
};

/** The kinds of trial, which seeds take in turn. */
export const FAMILIES = [
  'loose',
  'snapped',
  'snapped',
  'turned',
  'turned',
  'nudged',
  'nudged',
  'loose chain',
  'snapped chain',
  'turned chain',
];

/** The primitives of a trial, each as its kind, frame and sizes, and the size of the whole. */
export function recipeOf(seed) {
  const random = seeded(seed);
  const family = FAMILIES[seed % FAMILIES.length];
  const pick = (list) => list[Math.floor(random() * list.length)];
  const between = (low, high) =>
    family.startsWith('loose') ? low + random() * (high - low) : low + Math.floor(random() * (high - low + 1));
  const anyVec = () => new K.Vec(random() - 0.5, random() - 0.5, random() - 0.5).Normalized();
  const axes = [K.gp.DX(), K.gp.DY(), K.gp.DZ()];
  const scale = family.startsWith('turned') ? pick([0.1, 1, 1, 25.4, 1000]) : 1;
  const turn = family.startsWith('turned')
    ? K.Trsf.Translation(anyVec().Multiplied(scale * pick([0, 10, 100]))).Multiplied(
        K.Trsf.Rotation(new K.Ax1(K.gp.Origin(), anyVec()), 6 * random()),
      )
    : new K.Trsf();
  const primitive = (isNudged) => {
    const kind = pick(['box', 'box', 'cylinder', 'cylinder', 'cylinder', 'cone', 'sphere', 'torus']);
    const sizes = {
      box: () => [between(1, 4), between(1, 4), between(1, 4)],
      cylinder: () => [between(1, 2), between(1, 6)],
      cone: () => [
        ...pick([
          [2, 0],
          [0, 2],
          [2, 1],
          [1, 0],
          [1, 3],
        ]),
        between(1, 4),
      ],
      sphere: () => [between(1, 3)],
      torus: () => [between(2, 3), between(1, 1) * pick([0.5, 1])],
    }[kind]();
    const z = Math.floor(3 * random());
    const centre = new K.Pnt(...[0, 1, 2].map(() => scale * between(-2, 1)));
    let frame = new K.Ax2(centre, pick([axes[z], axes[z].Reversed()]), axes[(z + pick([1, 2])) % 3]);
    if (family.startsWith('loose')) frame = frame.Rotated(new K.Ax1(centre, anyVec()), 6 * random());
    if (isNudged) {
      const gap = 10 ** -between(3, 10);
      frame = pick([
        () => frame.Translated(anyVec().Multiplied(gap)),
        () => frame.Rotated(new K.Ax1(centre, pick([anyVec(), ...axes])), gap),
      ])();
    }
    return { kind, frame: frame.Transformed(turn), sizes: sizes.map((size) => scale * size) };
  };
  const primitives = Array.from({ length: family.endsWith('chain') ? 7 : 2 }, (_, i) =>
    primitive(family === 'nudged' && i > 0),
  );
  return {
    family,
    primitives,
    size: 10 * scale,
    place: (xyz) => new K.Pnt(...xyz.map((x) => scale * x)).Transformed(turn),
    random,
  };
}

/** A primitive with what is known of it in closed form. */
export function solidOf({ kind, frame, sizes }) {
  const [make, volume, depth] = KINDS[kind];
  const toLocal = K.Trsf.Transformation(new K.Ax3(frame));
  return {
    shape: make(frame, ...sizes),
    volume: volume(...sizes),
    depth: (point) => depth(...sizes)(...point.Transformed(toLocal).Coord()),
  };
}

const DEPTHS = { Fuse: Math.min, Common: max, Cut: (a, b) => max(a, -b) };

/** Runs a trial. It counts the operations and lists the refusals, and throws if a result is wrong. */
export function trial(seed) {
  const { primitives, size, place, random } = recipeOf(seed);
  const tally = { operations: 0, refusals: [] };
  const must = (isRight, what) => {
    if (!isRight) throw new Error(`${what}, at operation ${tally.operations}`);
  };
  const run = (name, a, b) => {
    const made = new K[name](a.shape, b.shape);
    tally.operations++;
    try {
      made.Shape();
    } catch (error) {
      return void tally.refusals.push(`${name}: ${error.message}`);
    }
    const shape = made.Shape();
    const depth = (point) => DEPTHS[name](a.depth(point), b.depth(point));
    const [fault] = new K.BRepCheckAnalyzer(shape);
    must(!fault, `${name} is invalid: ${fault?.message}`);
    const volumes = K.TopExp.MapShapes(shape, 'solid').map((solid) => K.BRepGProp.VolumeProperties(solid).Mass());
    must(
      volumes.every((volume) => volume > 0),
      `${name} has a solid that is inside out`,
    );
    must(
      K.TopExp.MapShapes(shape, 'vertex').every((vertex) => K.BRepTool.Tolerance(vertex) <= 1e-5 * size),
      `${name} is too loose`,
    );
    const classifier = volumes.length > 0 ? new K.SolidClassifier(shape) : undefined;
    for (let i = 0; i < 20; i++) {
      const point = place([0, 1, 2].map(() => 6 * random() - 3));
      if (Math.abs(depth(point)) < 1e-4 * size) continue;
      classifier?.Perform(point, 1e-7);
      must((classifier?.State() ?? 'out') === (depth(point) < 0 ? 'in' : 'out'), `${name} misplaces ${point.Coord()}`);
    }
    return { shape, depth, volume: volumes.reduce((sum, volume) => sum + volume, 0) };
  };
  const addsUp = (what, parts, whole) => {
    const miss = parts.reduce((sum, part) => sum + part?.volume, -whole);
    must(!(Math.abs(miss) > 1e-6 * size ** 3), `${what} is off by ${miss}`);
  };

  let [body, ...tools] = primitives.map(solidOf);
  for (const tool of tools) {
    const [common, fuse, cut] = ['Common', 'Fuse', 'Cut'].map((name) => run(name, body, tool));
    addsUp('fuse + common', [fuse, common], body.volume + tool.volume);
    addsUp('cut + common', [cut, common], body.volume);
    if (tools.length === 1) addsUp('reverse cut + common', [run('Cut', tool, body), common], tool.volume);
    body = (random() < 0.5 && cut?.volume > 0 ? cut : fuse) ?? body;
  }
  return tally;
}
