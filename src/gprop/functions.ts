// The two integrands of a face's volume by Green's theorem, for the integrators of `math`.
import { Dir } from '../gp/3d/dir.js';
import { checkPnt, type Pnt } from '../gp/3d/pnt.js';
import { Vec } from '../gp/3d/vec.js';
import { adaptiveIntegral } from '../math/quadrature/integrate.js';
import {
  checkBoolean,
  checkFinite,
  checkInteger,
  checkOneOf,
  checkPositive,
  copyFinite,
  reject,
} from '../standard/checks.js';
import { checkGPropFace, type GPropFace } from './face.js';
import { Body } from './integrals/body.js';
import { Job } from './integrals/job.js';

/** The volume, one of its first moments, or an entry of its matrix of inertia: OCCT's `GProp_ValueType`. */
export type ValueType = 'mass' | 'centreX' | 'centreY' | 'centreZ' | 'ixx' | 'iyy' | 'izz' | 'ixy' | 'ixz' | 'iyz';

const TYPES: readonly ValueType[] = ['mass', 'centreX', 'centreY', 'centreZ', 'ixx', 'iyy', 'izz', 'ixy', 'ixz', 'iyz'];

/** The inner integrand, a function of u. Over the face's (u, v) it integrates to the value itself, with no factor. */
export class UFunction {
  private readonly job: Job;
  /** The apex, or the vertex's foot on the plane. */
  private readonly origin: Pnt;
  /** The point that the inertia is about. */
  private readonly pivot: Pnt;
  private type: ValueType = 'mass';
  private v = 0;

  /**
   * The first moments are about `vertex`. By point, the volume is the cone from `vertex`, and the inertia is about
   * `vertex` moved by the three `coeffs`. Otherwise they are a, b, c and d: the volume reaches to the plane
   * (a, b, c) · (P − vertex) = d, and the inertia is about `vertex`.
   */
  constructor(
    private readonly face: GPropFace,
    private readonly vertex: Pnt,
    isByPoint: boolean,
    coeffs: ArrayLike<number> = [0, 0, 0],
  ) {
    checkGPropFace(face);
    checkPnt('vertex', vertex);
    const [a, b, c, d] = copyFinite('coeffs', coeffs, checkBoolean('isByPoint', isByPoint) ? 3 : 4);
    const vector = new Vec(a, b, c);
    if (!isByPoint && vector.Magnitude() === 0) reject('the length of the normal in coeffs', 0, 'positive');
    this.job = new Job(isByPoint ? { measure: 'cone' } : { measure: 'prism', normal: new Dir(vector) }, 0);
    this.origin = isByPoint ? vertex : vertex.Translated(vector.Multiplied(d / vector.SquareMagnitude()));
    this.pivot = isByPoint ? vertex.Translated(vector) : vertex;
  }

  /** Chooses what `Value` gives. At first it is the mass. */
  SetValueType(type: ValueType): void {
    this.type = checkOneOf('type', type, TYPES);
  }

  /** Sets the v at which `Value` looks. At first it is 0. */
  SetVParam(v: number): void {
    this.v = checkFinite('v', v);
  }

  /** The integrand at u. */
  Value(u: number): number {
    const { job, vertex, type } = this;
    const { point, normal } = this.face.Normal(u, this.v);
    const body = new Body(this.origin);
    const { x, y, z } = new Vec(this.origin, point);
    job.enter(body, undefined);
    job.addSurfacePoint(body.moments, 1, x, y, z, normal.x, normal.y, normal.z);
    job.finish(body);
    const m = body.about(type.startsWith('i') ? this.pivot : vertex);
    return [m.mass, m.x, m.y, m.z, m.yy + m.zz, m.xx + m.zz, m.xx + m.yy, -m.xy, -m.xz, -m.yz][TYPES.indexOf(type)];
  }
}

/**
 * The outer integrand, a function of the parameter of the arc that the face has loaded: dv/dt times the integral of a
 * `UFunction` from `uMin` to the arc. Its integrals along all the arcs add up to the value.
 */
export class TFunction {
  private readonly inner: UFunction;
  private outerPoints = 1;
  private error = 0;
  private magnitude = 0;

  /** The first four arguments are those of `UFunction`. `tolerance` is relative. */
  constructor(
    private readonly face: GPropFace,
    vertex: Pnt,
    isByPoint: boolean,
    coeffs: ArrayLike<number> | undefined,
    private readonly uMin: number,
    private tolerance = 1e-9,
  ) {
    this.inner = new UFunction(face, vertex, isByPoint, coeffs);
    checkFinite('uMin', uMin);
    checkPositive('tolerance', tolerance);
  }

  /** Forgets the errors so far. */
  Init(): void {
    this.error = this.magnitude = 0;
  }

  /** Chooses what `Value` gives. At first it is the mass. */
  SetValueType(type: ValueType): void {
    this.inner.SetValueType(type);
  }

  /** Sets the relative tolerance of the inner integrals. */
  SetTolerance(tolerance: number): void {
    this.tolerance = checkPositive('tolerance', tolerance);
  }

  /** Says how many points the outer rule has. The tolerance is then shared out among so many inner integrals. */
  SetNbKronrodPoints(count: number): void {
    this.outerPoints = checkInteger('count', count, 1, Infinity);
  }

  /** The integrand at the arc's parameter t. */
  Value(t: number): number {
    const { face, inner, uMin } = this;
    const { point, d1 } = face.D12d(t);
    if (d1.y === 0) return 0;
    inner.SetVParam(point.y);
    const knots = face.GetUKnots(Math.min(uMin, point.x), Math.max(uMin, point.x));
    const tolerance = Math.max(this.tolerance / this.outerPoints, 8 * Number.EPSILON);
    let sum = 0;
    for (let i = 1; i < knots.length; i++) {
      const { value, error, magnitude } = adaptiveIntegral((u) => inner.Value(u), knots[i - 1], knots[i], tolerance);
      sum += value;
      this.error += Math.abs(d1.y) * error;
      this.magnitude += Math.abs(d1.y) * magnitude;
    }
    return (point.x < uMin ? -sum : sum) * d1.y;
  }

  /** The error of all the values since `Init`, relative to their size. */
  ErrorReached(): number {
    return this.magnitude > 0 ? this.error / this.magnitude : 0;
  }

  /** The sum of their absolute errors. */
  AbsolutError(): number {
    return this.error;
  }
}
