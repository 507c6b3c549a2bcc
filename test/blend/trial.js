// One seeded trial of a blend or an offset on a machined block, judged by what must hold of any result.
import * as K from 'tscade';
import { seeded } from '../support/seeded.js';
import {
  alongX,
  alongZ,
  box,
  cone,
  cylinder,
  faultsOf,
  partsOf,
  pick,
  PLACEMENTS,
  pnt,
  prism,
  sphere,
  volumeOf,
} from './shapes.js';

/** A prism, a box or a rod with up to two features. Its sizes are whole numbers, so that much coincides. */
function blockOf(random) {
  const whole = (low, high) => low + Math.floor(random() * (high - low + 1));
  const corners = (count) =>
    Array.from({ length: count }, (_, i) => {
      const [angle, radius] = [(2 * Math.PI * i) / count, whole(6, 12)];
      return [Math.round(radius * Math.cos(angle)), Math.round(radius * Math.sin(angle))];
    });
  let block = [
    () => prism(corners(whole(3, 7)), 8),
    () => box(-8, -6, 0, 16, 12, 8),
    () => cylinder(8, 8),
    () => cone(10, 6, 8),
  ][whole(0, 3)]();
  for (let left = whole(0, 2); left > 0; left--) {
    const [x, y, z] = [whole(-7, 7), whole(-6, 6), whole(2, 6)];
    const tool = [
      () => box(x, y, z, whole(3, 9), whole(3, 9), whole(4, 8)),
      () => cylinder(alongZ(x, y, z), whole(2, 4), 8),
      () => cylinder(alongX(-14, y, z), whole(1, 3), 28),
      () => sphere(alongZ(x, y, 8), whole(2, 4)),
      () => K.BRepPrimAPI.MakeBox(new K.Ax2(pnt(x, y, z), new K.Dir(1, 2, 4)), 12, 12, 12),
    ][whole(0, 4)]();
    const next = new (random() < 0.6 ? K.Cut : K.Fuse)(block, tool);
    if (next.IsDone() && next.Shape().ShapeType() === 'solid') block = next.Shape();
  }
  return block;
}

/** Some points of a shape's faces. */
function pointsOn(faces, random) {
  return faces.flatMap((face) => {
    const { positions } = new K.IncrementalMesh(face, 0.05).ThisSolution(1);
    const at = 3 * Math.floor((random() * positions.length) / 3);
    return positions.length > 0 ? pnt(...positions.subarray(at, at + 3)) : [];
  });
}

const distanceTo = (shape, point) => new K.DistShapeShape(K.BRepBuilderAPI.MakeVertex(point), shape).Value();

/** What was tried, and why it was refused or what is wrong with the result, if either. */
export function trial(seed) {
  const random = seeded(seed);
  const one = (list) => list[Math.floor(random() * list.length)];
  const block = blockOf(random);
  const kind = one(['fillet', 'fillet', 'chamfer', 'offset']);
  const size = one([0.2, 0.5, 0.5, 1, 2]) * (kind === 'offset' ? one([1, -1]) : 1);
  const edges = one([
    () => [one(pick(block, 'edge'))],
    () => pick(one(pick(block, 'face')), 'edge'),
    () => pick(block, 'edge'),
  ])();
  const run = ([trsf, scale]) => {
    const location = new K.Location(trsf);
    if (kind === 'offset') return new K.MakeOffsetShape(block.Moved(location), size * scale);
    return new (kind === 'fillet' ? K.MakeFillet : K.MakeChamfer)(
      block.Moved(location),
      edges.map((edge) => edge.Moved(location)),
      size * scale,
    );
  };
  const label = `seed ${seed}: ${kind} of ${size}, ${edges.length} edges`;
  const made = run(PLACEMENTS['as made']);
  let shape;
  try {
    shape = made.Shape();
  } catch ({ message }) {
    return { label, block, refusal: message };
  }
  const faults = faultsOf(shape);
  const volume = volumeOf(shape);
  if (kind === 'offset') {
    // Each point of an offset is at that distance from the nearest point of the shape's boundary.
    const boundary = K.BRepBuilderAPI.MakeCompound(partsOf(block, 'face'));
    const misses = pointsOn(partsOf(shape, 'face'), random).map((point) =>
      Math.abs(distanceTo(boundary, point) - Math.abs(size)),
    );
    if (Math.max(...misses) > 1e-4) faults.push(`a point is ${Math.max(...misses)} off the offset`);
    if (!((volume - volumeOf(block)) * size > 0)) faults.push('the volume has changed the wrong way');
  }
  const placement = one(Object.values(PLACEMENTS).slice(1));
  const placed = run(placement);
  if (placed.IsDone() && Math.abs(volumeOf(placed.Shape()) / placement[1] ** 3 / volume - 1) > 1e-5)
    faults.push('the volume depends on the placement');
  return { label, block, shape, faults };
}
