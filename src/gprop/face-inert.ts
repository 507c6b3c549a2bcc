// The properties of one face, or of the volume under it. All four classes take their arguments in OCCT's order:
//
//     face, domain?, point or plane?, location, eps?, flags?        and `Perform` the same without the location
import { sidesOfRectangle, type BoundaryCurve } from '../brep/coedge.js';
import { Pln } from '../gp/3d/pln.js';
import { checkPnt, Pnt } from '../gp/3d/pnt.js';
import { checkOneOf, checkPositive, reject } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';
import { curveOnSurface } from '../topo/face-geometry.js';
import { signOf } from '../topo/kinds.js';
import { trsfOf } from '../topo/location.js';
import { GPropDomain } from './domain.js';
import { checkGPropFace, type GPropFace } from './face.js';
import type { GProps } from './gprops.js';
import { Inert } from './inert.js';
import { checkBoundedFace } from './integrals/boundary.js';
import { Body } from './integrals/body.js';
import { DEFAULT_EPS, integrateTo } from './integrals/integrator.js';
import type { Task } from './integrals/job.js';
import { kronrodStencil } from './integrals/stencil.js';
import { checkMeasureOptions, degreeOf, type MomentFlags } from './options.js';
import { FACES, originAmong } from './shape-body.js';

/** A face within a domain, or without one the whole rectangle of its `Bounds()`. */
export type Region = [face: GPropFace] | [face: GPropFace, domain: GPropDomain];

/**
 * A volume is the cone from the location to the face, or with a plane the prism between that and the face. OCCT's
 * point, about which it sums the inertia, is taken too; it changes nothing, as the inertia is given about the centre.
 */
export type Reach = [] | [point: Pnt] | [plane: Pln];

type Kind = 'Sinert' | 'Vinert' | 'VinertGK';

/** What the classes share. */
export abstract class FaceInert extends Inert {
  /** @internal */
  protected constructor(
    private readonly kind: Kind,
    args: readonly unknown[],
  ) {
    super();
    if (args.length === 0) return;
    checkGPropFace(args[0]);
    let at = args[1] instanceof GPropDomain ? 2 : 1;
    if (args[at] instanceof Pln || args[at + 1] instanceof Pnt) at++;
    this.location = checkPnt('location', args[at]);
    this.measure([...args.slice(0, at), ...args.slice(at + 1)]);
  }

  /** @internal Takes the arguments of `Perform`, and returns the error reached. */
  protected measure([first, ...rest]: readonly unknown[]): number {
    const { kind } = this;
    const source = checkGPropFace(first);
    const domain = rest[0] instanceof GPropDomain ? (rest.shift() as GPropDomain) : undefined;
    const reach = kind !== 'Sinert' && (rest[0] instanceof Pnt || rest[0] instanceof Pln) ? rest.shift() : undefined;
    const plane = reach instanceof Pln ? reach : undefined;
    const eps = rest[0] === undefined ? DEFAULT_EPS : checkPositive('eps', rest[0]);
    if (kind !== 'VinertGK' && rest[1] !== undefined) reject('the argument after eps', rest[1], 'left out');
    if (rest[2] !== undefined) reject('the argument after flags', rest[2], 'left out');
    const degree = rest[1] === undefined ? 2 : degreeOf(checkMeasureOptions(rest[1] as MomentFlags, FLAGS, 'flags'));

    const task: Task = {
      measure: kind === 'Sinert' ? 'area' : plane ? 'prism' : 'cone',
      normal: plane?.position.direction,
      ...(kind === 'VinertGK' && { stencils: kronrodStencil, ignoresSpans: !source.useSpan }),
      isMassOnly: degree === 0,
    };
    const { face, surface, location } = source.support();
    const boundary = boundaryOf(source, domain);
    const trsf = trsfOf(location);
    const origin = task.measure === 'cone' ? (this.location ?? new Pnt(0, 0, 0)) : originAmong([face], FACES, plane);
    const result = integrateTo(eps, task, (integrator) => {
      const body = new Body(origin);
      integrator.enter(body, trsf);
      integrator.addFace(surface.evaluator, boundary);
      integrator.leave(body, trsf, integrator.isVolume ? signOf(face.orientation) : 1);
      integrator.finish(body);
      return body;
    });
    return this.settle(result, eps, degree).GetEpsilon();
  }
}

const FLAGS = ['centre', 'inertia'] as const;

/** The domain may be that of another face on the same surface. */
function boundaryOf(source: GPropFace, domain: GPropDomain | undefined): BoundaryCurve[] {
  const { surface, location } = source.support();
  const boundary: BoundaryCurve[] = [];
  for (const edge of domain ?? []) {
    const found = curveOnSurface(edge, surface, location);
    if (found)
      boundary.push({
        pcurve: found.curve,
        first: found.first,
        last: found.last,
        isReversed: edge.orientation === 'reversed',
      });
    else if (!edge.record.degenerated) throw new DomainError('an edge of domain has no curve on the face');
  }
  return boundary.length > 0 ? boundary : sidesOfRectangle(checkBoundedFace(source.Bounds()));
}

/** The area, centre and inertia of a face. `eps` is relative, and 1e-9 by default. */
export class Sinert extends FaceInert {
  constructor(...args: [] | [...region: Region, location: Pnt, eps?: number]) {
    super('Sinert', args);
  }

  /** Measures a face, and returns the relative error reached. */
  Perform(...args: [...region: Region, eps?: number]): number {
    return this.measure(args);
  }
}

/** The volume, centre and inertia of what lies under a face. Over the faces of a closed shell they add up to its own. */
export class Vinert extends FaceInert {
  constructor(...args: [] | [...region: Region, ...reach: Reach, location: Pnt, eps?: number]) {
    super('Vinert', args);
  }

  /** Measures the volume under a face, and returns the relative error reached. */
  Perform(...args: [...region: Region, ...reach: Reach, eps?: number]): number {
    return this.measure(args);
  }
}

/** As `Vinert`, by Gauss-Kronrod rules. */
export class VinertGK extends FaceInert {
  constructor(...args: [] | [...region: Region, ...reach: Reach, location: Pnt, eps?: number, flags?: MomentFlags]) {
    super('VinertGK', args);
  }

  /** Measures the volume under a face, and returns the relative error reached. */
  Perform(...args: [...region: Region, ...reach: Reach, eps?: number, flags?: MomentFlags]): number {
    return this.measure(args);
  }

  /** The relative error reached, as `GetEpsilon`. */
  GetErrorReached(): number {
    return this.GetEpsilon();
  }
}

/** Gauss integration over faces, of areas (`'Sinert'`) or of volumes (`'Vinert'`). */
export class GPropGauss {
  constructor(private readonly type: 'Sinert' | 'Vinert') {
    checkOneOf('type', type, ['Sinert', 'Vinert']);
  }

  /** The properties that the class of that name gives for these arguments. Only a volume takes a point or a plane. */
  Compute(...args: [...region: Region, ...reach: Reach, location: Pnt, eps?: number]): GProps {
    checkGPropFace(args[0]);
    return this.type === 'Vinert' ? new Vinert(...args) : new Sinert(...(args as [GPropFace, Pnt]));
  }
}
