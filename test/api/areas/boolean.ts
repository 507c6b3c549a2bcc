import * as K from 'tscade';

const cube = () => K.BRepPrimAPI.MakeBox(4, 4, 4);
const rod = () => K.BRepPrimAPI.MakeCylinder(1, 6);
const partsOf = (shape: K.Shape) => ({
  edge: K.TopExp.MapShapes(shape, 'edge')[0],
  face: K.TopExp.MapShapes(shape, 'face')[0],
});

/** Further good arguments, picked by type. */
export const samples = {
  fuse: () => new K.Fuse(cube(), rod()),
  fillet: () => {
    const shape = cube();
    return new K.MakeFillet(shape, partsOf(shape).edge, 1);
  },
};

/** Good arguments that trial would not find, by call. */
export const given = {};

/** Calls and parameters that may be infinite. */
export const open = [];
