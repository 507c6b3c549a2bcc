import { readFileSync } from 'node:fs';
import { BRepGProp, BRepTools, TopExp } from 'tscade';
import { expect, test } from 'vitest';
import { PARTS } from '../parts/parts.js';
import { expectNear, expectRelative } from '../support/near.js';

const ENTRIES = [[1, 1], [2, 2], [3, 3], [1, 2], [1, 3], [2, 3]]; // prettier-ignore

test.each(PARTS)('$name has the figures that a separate integrator finds', (part) => {
  const shape = BRepTools.Read(readFileSync(part.path));
  for (const [type, count] of Object.entries(part.counts)) expect(TopExp.MapShapes(shape, type)).toHaveLength(count);
  for (const [props, { mass, centre, inertia, tolerance }] of [
    [BRepGProp.LinearProperties(shape, { skipShared: true }), part.length],
    [BRepGProp.SurfaceProperties(shape), part.area],
    [BRepGProp.VolumeProperties(shape), part.volume],
    [BRepGProp.VolumePropertiesGK(shape), part.volume],
  ]) {
    expect(props.IsDone()).toBe(true);
    expectRelative(props.Mass(), mass, tolerance);
    expectNear(props.CentreOfMass(), centre, 2 * tolerance * part.size);
    const found = ENTRIES.map(([i, j]) => props.MatrixOfInertia().Value(i, j));
    expectNear(found, inertia, tolerance * (inertia[0] + inertia[1] + inertia[2]));
  }
});
