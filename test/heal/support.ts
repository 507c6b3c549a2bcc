import * as K from 'tscade';
import { expect } from 'vitest';

export const P = (x, y, z = 0) => new K.Pnt(x, y, z);
export const partsOf = (shape, type) => K.TopExp.MapShapes(shape, type);
export const countsOf = (shape) => ['face', 'edge', 'vertex'].map((type) => partsOf(shape, type).length);
export const volumeOf = (shape) => K.BRepGProp.VolumeProperties(shape).Mass();
export const areaOf = (shape) => K.BRepGProp.SurfaceProperties(shape).Mass();
export const by = (x, y, z) => K.Trsf.Translation(new K.Vec(x, y, z));
export const polygon = (...points) =>
  K.BRepBuilderAPI.MakeFace(
    K.BRepBuilderAPI.MakePolygon(
      points.map((xyz) => P(...xyz)),
      true,
    ),
  );
export const rectangle = (x, y, dx, dy) => polygon([x, y], [x + dx, y], [x + dx, y + dy], [x, y + dy]);
export const patch = (surface, ...bounds) => new K.FaceBuilder(surface, ...bounds).Face();

/** Requires a shape to be valid, also after it has been written and read, and gives it. */
export function sound(shape) {
  for (const copy of [shape, K.BRepTools.Read(K.BRepTools.Write(shape))]) {
    expect([...new K.BRepCheckAnalyzer(copy, { strict: true })].map(({ message }) => message)).toEqual([]);
  }
  return shape;
}
