import { checkAx2, type Ax2 } from '../../gp/3d/ax2.js';
import { toAx22d, type Ax22d } from '../../gp/2d/ax22d.js';
import type { Ax2d } from '../../gp/2d/ax2d.js';
import { Circ } from '../../gp/3d/circ.js';
import { Circ2d } from '../../gp/2d/circ2d.js';
import type { Space2d, Space3d } from '../../gp/space.js';
import { CentralConic, CircleIn, ParabolaIn } from './conic.js';
import { SPACE_2D, SPACE_3D } from '../space.js';

/** The circle (r·cos u, r·sin u). */
export class Circle extends CircleIn<Space3d> {
  /** About the Z axis of a frame. */
  constructor(position: Ax2, radius: number);
  /** From a value. */
  constructor(circle: Circ);
  constructor(first: Ax2 | Circ, radius?: number) {
    const isValue = first instanceof Circ;
    super(
      SPACE_3D,
      isValue ? first.position : checkAx2('position', first),
      isValue ? first.radius : (radius as number),
    );
  }

  /** The circle as a value. */
  Circ(): Circ {
    return new Circ(this.Position(), this.Radius());
  }
}

/** The circle (r·cos u, r·sin u) in the plane. */
export class Circle2d extends CircleIn<Space2d> {
  /** About the origin of a frame or of an X axis; clockwise if `isDirect` is false. */
  constructor(position: Ax2d | Ax22d, radius: number, isDirect?: boolean);
  /** From a value. */
  constructor(circle: Circ2d);
  constructor(first: Ax2d | Ax22d | Circ2d, radius?: number, isDirect?: boolean) {
    const isValue = first instanceof Circ2d;
    super(SPACE_2D, isValue ? first.position : toAx22d(first, isDirect), isValue ? first.radius : (radius as number));
  }

  /** The circle as a value. */
  Circ2d(): Circ2d {
    return new Circ2d(this.Position(), this.Radius());
  }
}

/** The ellipse (major·cos u, minor·sin u). */
export class Ellipse extends CentralConic<Space3d> {
  constructor(position: Ax2, majorRadius: number, minorRadius: number) {
    super(SPACE_3D, checkAx2('position', position), 'elliptic', majorRadius, minorRadius);
  }
}

/** The ellipse (major·cos u, minor·sin u) in the plane. */
export class Ellipse2d extends CentralConic<Space2d> {
  /** In a frame or on an X axis; Y is clockwise from X if `isDirect` is false. */
  constructor(position: Ax2d | Ax22d, majorRadius: number, minorRadius: number, isDirect?: boolean) {
    super(SPACE_2D, toAx22d(position, isDirect), 'elliptic', majorRadius, minorRadius);
  }
}

/** The branch (major·cosh u, minor·sinh u) of a hyperbola. The minor radius may be the larger. */
export class Hyperbola extends CentralConic<Space3d> {
  constructor(position: Ax2, majorRadius: number, minorRadius: number) {
    super(SPACE_3D, checkAx2('position', position), 'hyperbolic', majorRadius, minorRadius);
  }
}

/** The branch (major·cosh u, minor·sinh u) of a hyperbola in the plane. The minor radius may be the larger. */
export class Hyperbola2d extends CentralConic<Space2d> {
  /** In a frame or on an X axis; Y is clockwise from X if `isDirect` is false. */
  constructor(position: Ax2d | Ax22d, majorRadius: number, minorRadius: number, isDirect?: boolean) {
    super(SPACE_2D, toAx22d(position, isDirect), 'hyperbolic', majorRadius, minorRadius);
  }
}

/** The parabola (u²/(4·focal), u). */
export class Parabola extends ParabolaIn<Space3d> {
  constructor(position: Ax2, focal: number) {
    super(SPACE_3D, checkAx2('position', position), focal);
  }
}

/** The parabola (u²/(4·focal), u) in the plane. */
export class Parabola2d extends ParabolaIn<Space2d> {
  /** In a frame or on an X axis; Y is clockwise from X if `isDirect` is false. */
  constructor(position: Ax2d | Ax22d, focal: number, isDirect?: boolean) {
    super(SPACE_2D, toAx22d(position, isDirect), focal);
  }
}
