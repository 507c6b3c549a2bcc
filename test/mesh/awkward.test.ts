import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { expectNear } from '../support/near.js';
import { awkwardFace, MAKERS } from './awkward-faces.js';
import { areaOf, builder, compoundOf, countOf, expectWithin, faceOn, keyAt, meshOf, openSides, rectangle, volumeOf, xy } from './support.js'; // prettier-ignore

const plane = new K.Plane(xy);

/** The sides of triangles that are left open must be the chords of the edges, or a shell would not close. */
function expectBoundedByEdges(face, mesh) {
  const edges = K.TopExp.MapShapes(face, 'edge');
  const indices = [...mesh.indices];
  const offset = mesh.positions.length / 3;
  // A fan from a far point to each chord, run the other way, closes the face.
  const apex = offset + mesh.edgePositions.length / 3;
  for (const edge of new K.Explorer(face, 'edge')) {
    const i = edges.findIndex((other) => other.IsSame(edge));
    for (let k = mesh.edgeOffsets[i] + 1; k < mesh.edgeOffsets[i + 1]; k++) {
      if (keyAt(mesh.edgePositions, k - 1) === keyAt(mesh.edgePositions, k)) continue;
      const ends = [offset + k, offset + k - 1];
      indices.push(apex, ...(edge.Orientation() === 'forward' ? ends : ends.reverse()));
    }
  }
  const positions = [...mesh.positions, ...mesh.edgePositions, 1e9, 1e9, 1e9];
  expect(openSides({ positions, indices: Uint32Array.from(indices) })).toEqual([]);
}

/** Expects a face's mesh to have its boundary, and its area as nearly as chords and the deflection allow. */
function expectSound(face, deflection, angle?, area = K.BRepGProp.SurfaceProperties(face, { eps: 1e-4 }).Mass()) {
  const mesh = meshOf(face, deflection, angle);
  expectBoundedByEdges(face, mesh);
  const length = K.BRepGProp.LinearProperties(face, { eps: 1e-4 }).Mass();
  expectNear(areaOf(mesh), area, deflection * (2 * length + 3 * area) + 1e-4 * area + 1e-6 * length);
  return mesh;
}

describe('a mesh has exactly the boundary of its face, and about its area', () => {
  const source = fc.noShrink(fc.infiniteStream(fc.noBias(fc.integer({ min: 0, max: 999_999 }))));
  test.each(Object.entries(MAKERS))('%s', (kind, make) => {
    const property = fc.property(source, (numbers) => {
      const { face, deflection, angle } = awkwardFace(make, () => numbers.next().value / 1e6);
      const mesh = expectSound(face, deflection, angle, /sliver|speck/.test(kind) ? 0 : undefined);
      if (countOf(mesh) < 200) expectWithin(face, mesh, deflection + 1e-5);
    });
    fc.assert(property, { numRuns: 12 });
  });

  test('a spline surface that is no more than a curve', () => {
    const row = (i) => [0, 1].map(() => new K.Pnt(i, i % 2, 0));
    const face = faceOn(new K.BezierSurface([0, 1, 2].map(row)), [[[0, 0], [0.3, 0], [1, 0], [1, 1], [0, 1]]]); // prettier-ignore
    const mesh = meshOf(face, 0.01);
    expectBoundedByEdges(face, mesh);
    expect(areaOf(mesh)).toBeLessThan(0.03);
    expect(mesh.normals.every(Number.isFinite)).toBe(true);
  });

  test('a band of no height round a cylinder', () => {
    expectSound(faceOn(new K.CylindricalSurface(xy, 1), [[[0, 0], [1, 0], [2 * Math.PI, 0], [4.1, 0]]]), 0.01, 0.5, 0); // prettier-ignore
  });
});

test('a face between two equal edges has no triangles, in a file too', () => {
  const mesher = new K.IncrementalMesh(faceOn(plane, [[[0, 0], [1, 0]]])); // prettier-ignore
  expect([...mesher.ThisSolution(1).faceOffsets]).toEqual([0, 0]);
  const copy = K.BRepTools.Read(K.BRepTools.Write(mesher.Shape()));
  expect(K.BRepTool.Triangulation(copy).triangulation.NbTriangles()).toBe(0);
});

describe.each(['internal', 'external'])('an %s face', (orientation) => {
  const wall = faceOn(plane, [rectangle(0, 1, 0, 2)]).Moved(K.Trsf.Translation(new K.Vec(0, 0, 1)));
  const box = new K.Wedge(xy, 1, 2, 3).Solid();
  const solidWith = (face) => {
    const [solid, shell] = [builder.MakeSolid(), builder.MakeShell()];
    builder.Add(shell, face);
    builder.Add(solid, shell.Oriented(orientation));
    builder.Add(solid, box.Children()[0]);
    return solid;
  };

  test('is no part of the skin, but carries triangles in the shape', () => {
    const mesher = new K.IncrementalMesh(solidWith(wall));
    const mesh = mesher.ThisSolution(1);
    expect([...mesh.faceOffsets]).toEqual([0, 0, 2, 4, 6, 8, 10, 12]);
    expect(mesh.positions).toHaveLength(3 * 24);
    expectNear(volumeOf(mesh), 6);
    expect(K.StlAPI.Write(mesher.Shape())).toHaveLength(84 + 50 * 12);
    expect(K.BRepTool.Triangulation(new K.Explorer(mesher.Shape(), 'face').Current()).triangulation.NbTriangles()).toBe(
      2,
    );
  });

  test('fails nothing if it cannot be meshed', () => {
    expect(K.StlAPI.Write(new K.IncrementalMesh(solidWith(builder.MakeFace(plane))).Shape())).toHaveLength(
      84 + 50 * 12,
    );
  });

  test('is skin where it is also used as such, or meshed by itself', () => {
    expect([...meshOf(compoundOf([wall.Oriented(orientation), wall])).faceOffsets]).toEqual([0, 0, 2]);
    expect(countOf(meshOf(wall.Oriented(orientation)))).toBe(2);
  });
});
