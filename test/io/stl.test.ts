import { buildSync } from 'esbuild';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { leastFacing, openSides, volumeOf, xy } from '../mesh/support.js';
import { expectNear, expectRelative } from '../support/near.js';

const torus = new K.Torus(3, 1).Solid().Moved(K.Trsf.Mirror(xy));
const mesher = new K.IncrementalMesh(torus, 0.005);
const mesh = mesher.ThisSolution(1);
const triangle = { positions: [0, 0, 0, 1, 0, 0, 0, 0.1, 0], indices: [0, 1, 2] };
const textOf = (source) => new TextDecoder().decode(K.StlAPI.Write(source, { ascii: true }));

describe.each([false, true])('with ascii %s', (ascii) => {
  test.each([
    ['a mesh', mesh],
    ['a meshed shape', mesher.Shape()],
  ])('three.js loads %s, closed and with the right volume', (_, source) => {
    const { position, normal } = new STLLoader().parse(K.StlAPI.Write(source, { ascii }).buffer).attributes;
    const loaded = {
      positions: position.array,
      normals: normal.array,
      indices: new Uint32Array(position.count).map((_, i) => i),
    };
    expect(position.count).toBe(mesh.indices.length);
    expect(openSides(loaded)).toEqual([]);
    expect(leastFacing(loaded)).toBeGreaterThan(0.9999);
    expectNear(volumeOf(loaded), 6 * Math.PI ** 2, 0.005 * 12 * Math.PI ** 2);
  });

  test('a file reads back', () => {
    const face = K.StlAPI.Read(K.StlAPI.Write(mesh, { ascii }));
    expectRelative(K.BRepGProp.VolumeProperties(face).Mass(), volumeOf(mesh), ascii ? 1e-12 : 1e-6);
  });

  test('so does an empty one', () => {
    const face = K.StlAPI.Read(K.StlAPI.Write({ positions: [], indices: [] }, { ascii }));
    expect(K.BRepTool.Triangulation(face).triangulation.NbTriangles()).toBe(0);
  });

  test('a file that is cut short is refused', () => {
    const bytes = K.StlAPI.Write(mesh, { ascii });
    for (const length of [0, 50, 5000, bytes.length - 20])
      expect(() => K.StlAPI.Read(bytes.subarray(0, length))).toThrow(K.FormatError);
  });
});

test('text has the usual form', () => {
  expect(textOf(triangle).split('\n')).toEqual([
    'solid shape',
    'facet normal 0 0 1',
    'outer loop',
    'vertex 0 0 0',
    'vertex 1 0 0',
    'vertex 0 0.1 0',
    'endloop',
    'endfacet',
    'endsolid shape',
    '',
  ]);
});

test('files of other writers are read', () => {
  const binary = K.StlAPI.Write(triangle);
  binary.set(new TextEncoder().encode('solid '));
  for (const data of [binary, textOf(triangle).toUpperCase().replaceAll('\n', '\r\n  ')]) {
    expectRelative(K.BRepGProp.SurfaceProperties(K.StlAPI.Read(data)).Mass(), 0.05, 1e-7);
  }
});

test.each([
  [() => K.StlAPI.Write(torus), 'face 1 has no triangles'],
  [() => K.StlAPI.Write(mesher), 'source must be a Mesh or a Shape'],
  [() => K.StlAPI.Write(null), 'source must be a Mesh or a Shape'],
  [() => K.StlAPI.Write(mesh, true), 'options must be an object'],
  [() => K.StlAPI.Write({ ...triangle, indices: [0, 1, 3] }), 'indices[2] must be an integer from 0 to 2'],
  [() => K.StlAPI.Write({ ...triangle, positions: [NaN, 0, 0] }), 'positions[0] must be a finite number'],
  [() => K.StlAPI.Write({ positions: [1e39, 0, 0], indices: [0, 0, 0] }), 'within single precision'],
  [() => K.StlAPI.Write({ positions: [0, 0, 0], indices: { length: 9e6 } }, { ascii: true }), 'at most 1500000'],
  [() => K.StlAPI.Read(7), "data must be a file's contents"],
  [() => K.StlAPI.Write(mesh, undefined, true), 'pass { ascii: true }'],
  [() => K.StlAPI.Read(K.BRepTools.Write(torus)), 'not an STL file'],
  [() => K.StlAPI.Read(textOf(triangle).replace('0.1', 'x')), 'triangle 1 has a corner that is not three numbers'],
  [() => K.StlAPI.Read(textOf(triangle).replace('vertex 1 0 0', '')), 'triangle 1 does not have three corners'],
])('bad input is refused: %#', (call, message) => {
  expect(call).toThrow(K.KernelError);
  expect(call).toThrow(message);
});

test('only a bundle that meshes has the triangulation libraries', () => {
  const hasLibraries = (names) => {
    const stdin = {
      contents: `export { ${names} } from './src/index.ts';`,
      resolveDir: `${import.meta.dirname}/../..`,
    };
    return /delaunator|constrainautor/i.test(
      buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles[0].text,
    );
  };
  expect(['BRepTools, StlAPI', 'IncrementalMesh'].map(hasLibraries)).toEqual([false, true]);
});
