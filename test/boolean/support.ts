import * as K from 'tscade';
import { expect } from 'vitest';
import { expectRelative } from '../support/near.js';

export const pnt = (x = 0, y = 0, z = 0) => new K.Pnt(x, y, z);
export const alongZ = (...xyz) => new K.Ax2(pnt(...xyz), K.gp.DZ(), K.gp.DX());
export const alongX = (...xyz) => new K.Ax2(pnt(...xyz), K.gp.DX(), K.gp.DY());
export const box = (x, y, z, ...sizes) => K.BRepPrimAPI.MakeBox(alongZ(x, y, z), ...sizes);
export const { MakeCone: cone, MakeCylinder: cylinder, MakeSphere: sphere, MakeTorus: torus } = K.BRepPrimAPI;
export const partsOf = (shape, kind) => K.TopExp.MapShapes(shape, kind);
export const volumeOf = (shape) => K.BRepGProp.VolumeProperties(shape).Mass();
export const areaOf = (shape) => K.BRepGProp.SurfaceProperties(shape).Mass();
export const faultsOf = (shape) => [...new K.BRepCheckAnalyzer(shape)].map(({ message }) => message);

/** Expects a valid shape with a volume, and with so many parts of some kinds. */
export function expectSolid(shape, volume, counts = {}) {
  expect(faultsOf(shape)).toEqual([]);
  expectRelative(volumeOf(shape), volume, 1e-7);
  expect(Object.fromEntries(Object.keys(counts).map((kind) => [kind, partsOf(shape, kind).length]))).toEqual(counts);
}
