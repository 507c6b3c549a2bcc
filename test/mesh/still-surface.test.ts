import { expect, test } from 'vitest';
import * as K from 'tscade';
import { draftFaces } from '../../src/build/seams/face.js';

test('a surface that stands still for a span, and then speeds up, is meshed at any deflection', () => {
  const profile = [[0, 0], [0, 0], [0, 0], [0, 0], [0, 1], [0, 3], [0.5, 10], [3, 26], [14, 51]]; // prettier-ignore
  const surface = new K.BSplineSurface({
    poles: profile.map(([x, z]) => [0, 150].map((y) => new K.Pnt(x, y, z))),
    uKnots: [0, 1, 2, 3, 4, 5, 6],
    uMultiplicities: [4, 1, 1, 1, 1, 1, 4],
    uDegree: 3,
    vKnots: [0, 150],
    vMultiplicities: [2, 2],
    vDegree: 1,
  });
  const face = draftFaces(surface, [], false)[0].finish();
  const deflections = [0.3, 1, 2, 2.5, 3, 3.5, 4, 5];
  expect(deflections.filter((deflection) => !new K.IncrementalMesh(face, deflection, 0.5).IsDone())).toEqual([]);
});
