import { BndBox } from '../bnd/bnd-box.js';
import { Pnt } from '../gp/3d/pnt.js';
import { checkBoolean, checkInstance } from '../standard/checks.js';
import { checkShape, type Shape } from '../topo/shape.js';
import { shapeBox, shapeBoxWithTolerances } from './shape-box.js';

function AddOptimal(shape: Shape, box = new BndBox(), useTriangulation = true, useShapeTolerance = false): BndBox {
  checkShape('shape', shape);
  checkInstance('box', box, BndBox, 'a BndBox');
  checkBoolean('useTriangulation', useTriangulation);
  const found = checkBoolean('useShapeTolerance', useShapeTolerance) ? shapeBoxWithTolerances(shape) : shapeBox(shape);
  // Adding 0 turns −0 into 0.
  const corner = (at: number): Pnt => new Pnt(found[at] + 0, found[at + 1] + 0, found[at + 2] + 0);
  return found[0] > found[3] ? box : box.Added(corner(0)).Added(corner(3));
}

/**
 * Bounding boxes of shapes.
 * @namespace
 */
export const BRepBndLib = {
  /**
   * Returns the least box that holds a shape's exact geometry, and `box` if that is given. It is not widened by
   * tolerances. Throws a `DomainError` if the shape is unbounded.
   * @param useTriangulation - Lets OCCT take stored triangles for the geometry. The box is the exact one either way.
   */
  Add: (shape: Shape, box?: BndBox, useTriangulation?: boolean): BndBox => AddOptimal(shape, box, useTriangulation),

  /** The same as `Add`, which in OCCT gives a looser box. `useShapeTolerance` widens each part by its tolerance. */
  AddOptimal,
} as const;
