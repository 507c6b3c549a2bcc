import { checkFinite, checkInteger, reject } from '../standard/checks.js';
import type { Ax2 } from './3d/ax2.js';
import type { Ax3 } from './3d/ax3.js';
import { cone, plane, sphere, torus, type ClosedForm } from './3d/elementary.js';
import { Pln } from './3d/pln.js';
import { checkPnt, type Pnt } from './3d/pnt.js';
import { Vec } from './3d/vec.js';

/** A `Pln`, or a `Plane`, `CylindricalSurface`, `ConicalSurface`, `SphericalSurface` or `ToroidalSurface`. */
export type ElSurface =
  | Pln
  | { GetType(): 'plane'; Position(): Ax3 }
  | { GetType(): 'cylinder' | 'sphere'; Position(): Ax3; Radius(): number }
  | { GetType(): 'cone'; Position(): Ax3; RefRadius(): number; SemiAngle(): number }
  | { GetType(): 'torus'; Position(): Ax3; MajorRadius(): number; MinorRadius(): number };

/** A point of a surface with its first derivatives. */
export interface SurfaceD1 {
  readonly point: Pnt;
  readonly d1u: Vec;
  readonly d1v: Vec;
}

/** A point of a surface with its derivatives up to the second. */
export interface SurfaceD2 extends SurfaceD1 {
  readonly d2u: Vec;
  readonly d2v: Vec;
  readonly d2uv: Vec;
}

/** A point of a surface with its derivatives up to the third. */
export interface SurfaceD3 extends SurfaceD2 {
  readonly d3u: Vec;
  readonly d3v: Vec;
  readonly d3uuv: Vec;
  readonly d3uvv: Vec;
}

/** The parameters of a point on a surface. */
export interface SurfaceParameters {
  readonly u: number;
  readonly v: number;
}

function formOf(surface: ElSurface): ClosedForm {
  if (surface instanceof Pln) return plane(surface.position);
  // A trimmed surface has the type of its basis, but no position.
  if (typeof surface?.Position === 'function' && 'GetType' in surface) {
    const [type, position] = [surface.GetType(), surface.Position()];
    if (type === 'plane') return plane(position);
    if (type === 'cylinder' && 'Radius' in surface) return cone(position, surface.Radius(), 0);
    if (type === 'sphere' && 'Radius' in surface) return sphere(position, surface.Radius());
    if (type === 'cone' && 'RefRadius' in surface) return cone(position, surface.RefRadius(), surface.SemiAngle());
    if (type === 'torus' && 'MajorRadius' in surface)
      return torus(position, surface.MajorRadius(), surface.MinorRadius());
  }
  return reject('surface', surface, 'a Pln, or an untrimmed plane, cylinder, cone, sphere or torus');
}

function derivative(u: number, v: number, form: ClosedForm, nu: number, nv: number): Vec {
  const [x, y, z] = form.derivative(checkFinite('u', u), checkFinite('v', v), nu, nv);
  const { xDirection: a, yDirection: b, direction: c } = form.frame;
  return new Vec(x * a.x + y * b.x + z * c.x, x * a.y + y * b.y + z * c.y, x * a.z + y * b.z + z * c.z);
}

function value(u: number, v: number, form: ClosedForm): Pnt {
  return form.frame.location.Translated(derivative(u, v, form, 0, 0));
}

function d1(u: number, v: number, form: ClosedForm): SurfaceD1 {
  return { point: value(u, v, form), d1u: derivative(u, v, form, 1, 0), d1v: derivative(u, v, form, 0, 1) };
}

function d2(u: number, v: number, form: ClosedForm): SurfaceD2 {
  const [d2u, d2uv, d2v] = [0, 1, 2].map((nv) => derivative(u, v, form, 2 - nv, nv));
  return { ...d1(u, v, form), d2u, d2v, d2uv };
}

function d3(u: number, v: number, form: ClosedForm): SurfaceD3 {
  const [d3u, d3uuv, d3uvv, d3v] = [0, 1, 2, 3].map((nv) => derivative(u, v, form, 3 - nv, nv));
  return { ...d2(u, v, form), d3u, d3v, d3uuv, d3uvv };
}

function dn(u: number, v: number, form: ClosedForm, nu: number, nv: number): Vec {
  return derivative(
    u,
    v,
    form,
    checkInteger('nu', nu, 0, Infinity),
    checkInteger('nv', nv, nu === 0 ? 1 : 0, Infinity),
  );
}

function parameters(form: ClosedForm, point: Pnt): SurfaceParameters {
  const { location, xDirection, yDirection, direction } = form.frame;
  const step = new Vec(location, checkPnt('point', point));
  const [u, v] = form.parameters(step.Dot(xDirection), step.Dot(yDirection), step.Dot(direction));
  return { u: u + 0, v: v + 0 };
}

/**
 * Points, derivatives and parameters on planes, cylinders, cones, spheres and tori. Each call takes the surface, or in
 * the form named after its kind, a frame and the sizes.
 * @namespace
 */
export const ElSLib = {
  /** The point at (u, v). */
  Value: (u: number, v: number, surface: ElSurface): Pnt => value(u, v, formOf(surface)),
  /** The point and the first derivatives. */
  D1: (u: number, v: number, surface: ElSurface): SurfaceD1 => d1(u, v, formOf(surface)),
  /** The point and the derivatives up to the second. */
  D2: (u: number, v: number, surface: ElSurface): SurfaceD2 => d2(u, v, formOf(surface)),
  /** The point and the derivatives up to the third. */
  D3: (u: number, v: number, surface: ElSurface): SurfaceD3 => d3(u, v, formOf(surface)),
  /** The derivative taken `nu` times in u and `nv` times in v. */
  DN: (u: number, v: number, surface: ElSurface, nu: number, nv: number): Vec => dn(u, v, formOf(surface), nu, nv),
  /** The parameters of the surface's point nearest to `point`. Angles are in [0, 2π), and a latitude in [−π/2, π/2]. */
  Parameters: (surface: ElSurface, point: Pnt): SurfaceParameters => parameters(formOf(surface), point),

  /** `Value` on a plane. */
  PlaneValue: (u: number, v: number, position: Ax3 | Ax2): Pnt => value(u, v, plane(position)),
  /** `D1` on a plane. */
  PlaneD1: (u: number, v: number, position: Ax3 | Ax2): SurfaceD1 => d1(u, v, plane(position)),
  /** `DN` on a plane. */
  PlaneDN: (u: number, v: number, position: Ax3 | Ax2, nu: number, nv: number): Vec =>
    dn(u, v, plane(position), nu, nv),
  /** `Parameters` on a plane. */
  PlaneParameters: (position: Ax3 | Ax2, point: Pnt): SurfaceParameters => parameters(plane(position), point),

  /** `Value` on a cylinder. */
  CylinderValue: (u: number, v: number, position: Ax3 | Ax2, radius: number): Pnt =>
    value(u, v, cone(position, radius, 0)),
  /** `D1` on a cylinder. */
  CylinderD1: (u: number, v: number, position: Ax3 | Ax2, radius: number): SurfaceD1 =>
    d1(u, v, cone(position, radius, 0)),
  /** `D2` on a cylinder. */
  CylinderD2: (u: number, v: number, position: Ax3 | Ax2, radius: number): SurfaceD2 =>
    d2(u, v, cone(position, radius, 0)),
  /** `D3` on a cylinder. */
  CylinderD3: (u: number, v: number, position: Ax3 | Ax2, radius: number): SurfaceD3 =>
    d3(u, v, cone(position, radius, 0)),
  /** `DN` on a cylinder. */
  CylinderDN: (u: number, v: number, position: Ax3 | Ax2, radius: number, nu: number, nv: number): Vec =>
    dn(u, v, cone(position, radius, 0), nu, nv),
  /** `Parameters` on a cylinder. */
  CylinderParameters: (position: Ax3 | Ax2, radius: number, point: Pnt): SurfaceParameters =>
    parameters(cone(position, radius, 0), point),

  /** `Value` on a cone. */
  ConeValue: (u: number, v: number, position: Ax3 | Ax2, radius: number, semiAngle: number): Pnt =>
    value(u, v, cone(position, radius, semiAngle)),
  /** `D1` on a cone. */
  ConeD1: (u: number, v: number, position: Ax3 | Ax2, radius: number, semiAngle: number): SurfaceD1 =>
    d1(u, v, cone(position, radius, semiAngle)),
  /** `D2` on a cone. */
  ConeD2: (u: number, v: number, position: Ax3 | Ax2, radius: number, semiAngle: number): SurfaceD2 =>
    d2(u, v, cone(position, radius, semiAngle)),
  /** `D3` on a cone. */
  ConeD3: (u: number, v: number, position: Ax3 | Ax2, radius: number, semiAngle: number): SurfaceD3 =>
    d3(u, v, cone(position, radius, semiAngle)),
  /** `DN` on a cone. */
  ConeDN: (u: number, v: number, position: Ax3 | Ax2, radius: number, semiAngle: number, nu: number, nv: number): Vec =>
    dn(u, v, cone(position, radius, semiAngle), nu, nv),
  /** `Parameters` on a cone. */
  ConeParameters: (position: Ax3 | Ax2, radius: number, semiAngle: number, point: Pnt): SurfaceParameters =>
    parameters(cone(position, radius, semiAngle), point),

  /** `Value` on a sphere. */
  SphereValue: (u: number, v: number, position: Ax3 | Ax2, radius: number): Pnt =>
    value(u, v, sphere(position, radius)),
  /** `D1` on a sphere. */
  SphereD1: (u: number, v: number, position: Ax3 | Ax2, radius: number): SurfaceD1 =>
    d1(u, v, sphere(position, radius)),
  /** `D2` on a sphere. */
  SphereD2: (u: number, v: number, position: Ax3 | Ax2, radius: number): SurfaceD2 =>
    d2(u, v, sphere(position, radius)),
  /** `D3` on a sphere. */
  SphereD3: (u: number, v: number, position: Ax3 | Ax2, radius: number): SurfaceD3 =>
    d3(u, v, sphere(position, radius)),
  /** `DN` on a sphere. */
  SphereDN: (u: number, v: number, position: Ax3 | Ax2, radius: number, nu: number, nv: number): Vec =>
    dn(u, v, sphere(position, radius), nu, nv),
  /** `Parameters` on a sphere. */
  SphereParameters: (position: Ax3 | Ax2, radius: number, point: Pnt): SurfaceParameters =>
    parameters(sphere(position, radius), point),

  /** `Value` on a torus. */
  TorusValue: (u: number, v: number, position: Ax3 | Ax2, majorRadius: number, minorRadius: number): Pnt =>
    value(u, v, torus(position, majorRadius, minorRadius)),
  /** `D1` on a torus. */
  TorusD1: (u: number, v: number, position: Ax3 | Ax2, majorRadius: number, minorRadius: number): SurfaceD1 =>
    d1(u, v, torus(position, majorRadius, minorRadius)),
  /** `D2` on a torus. */
  TorusD2: (u: number, v: number, position: Ax3 | Ax2, majorRadius: number, minorRadius: number): SurfaceD2 =>
    d2(u, v, torus(position, majorRadius, minorRadius)),
  /** `D3` on a torus. */
  TorusD3: (u: number, v: number, position: Ax3 | Ax2, majorRadius: number, minorRadius: number): SurfaceD3 =>
    d3(u, v, torus(position, majorRadius, minorRadius)),
  /** `DN` on a torus. */
  TorusDN: (
    u: number,
    v: number,
    position: Ax3 | Ax2,
    majorRadius: number,
    minorRadius: number,
    nu: number,
    nv: number,
  ): Vec => dn(u, v, torus(position, majorRadius, minorRadius), nu, nv),
  /** `Parameters` on a torus. */
  TorusParameters: (position: Ax3 | Ax2, majorRadius: number, minorRadius: number, point: Pnt): SurfaceParameters =>
    parameters(torus(position, majorRadius, minorRadius), point),
} as const;
