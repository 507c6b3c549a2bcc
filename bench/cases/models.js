// Cuts and fillets whose volumes have closed forms. A model is its first solid less the others.
const { PI } = Math;
const box = (at, sizes) => ({ kind: 'box', at, sizes });
const ball = (at, radius) => ({ kind: 'sphere', at, sizes: [radius] });
const rod = (at, axis, radius, height) => ({ kind: 'cylinder', at, axis, sizes: [radius, height] });
const [ORIGIN, X, Z] = [[0, 0, 0], [1, 0, 0], [0, 0, 1]]; // prettier-ignore
const drilled = [box(ORIGIN, [40, 30, 10]), rod([20, 15, 0], Z, 5, 10)];
const holes = Array.from({ length: 100 }, (_, i) => rod([5 + 10 * (i % 10), 5 + 10 * Math.floor(i / 10), -1], Z, 3, 7));

export const CUTS = [
  { name: 'a step', solids: [box(ORIGIN, [4, 5, 6]), box([2, 0, 3], [2, 5, 3])], volume: 90 },
  { name: 'a hole', solids: drilled, volume: 12000 - 250 * PI },
  { name: '100 holes', solids: [box(ORIGIN, [100, 100, 5]), ...holes], volume: 50000 - 4500 * PI },
  { name: 'a ball at a corner', solids: [box(ORIGIN, [4, 5, 6]), ball([4, 5, 6], 3)], volume: 120 - 4.5 * PI },
  { name: 'a bead', solids: [ball(ORIGIN, 5), rod([0, 0, -6], Z, 3, 12)], volume: (512 * PI) / 6 },
  { name: 'two balls', solids: [ball(ORIGIN, 2), ball([0, 2, 0], 2)], volume: (22 * PI) / 3 },
  { name: 'equal rods', solids: [rod([0, 0, -5], Z, 2, 10), rod([-5, 0, 0], X, 2, 10)], volume: 40 * PI - 128 / 3 },
];

/** Steiner's formula, for a box with all edges rounded. */
function roundedBox(sizes, r) {
  const [a, b, c] = sizes.map((size) => size - 2 * r);
  return a * b * c + 2 * r * (a * b + b * c + c * a) + PI * r * r * (a + b + c) + (4 / 3) * PI * r ** 3;
}

/** Pappus's rule, for what rounding takes from a rim. `side` is 1 if the material is outside the rim, and else −1. */
const rimLoss = (radius, r, side) =>
  2 * PI * (radius + (side * r * (10 - 3 * PI)) / (12 - 3 * PI)) * (1 - PI / 4) * r * r;

export const FILLETS = [
  { name: 'a box', solids: [box(ORIGIN, [4, 5, 6])], radius: 1, volume: roundedBox([4, 5, 6], 1) },
  { name: 'a rod', solids: [rod(ORIGIN, Z, 5, 10)], radius: 1, volume: 250 * PI - 2 * rimLoss(5, 1, -1) },
  {
    name: 'a drilled block',
    solids: drilled,
    radius: 2,
    volume: roundedBox([40, 30, 10], 2) - 250 * PI - 2 * rimLoss(5, 2, 1),
  },
];
