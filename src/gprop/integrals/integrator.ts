import type { BoundaryCurve } from '../../brep/coedge.js';
import { isRevolved, surfaceForm, type SurfaceForm } from '../../geom/analytic-form.js';
import type { SurfaceEvaluator } from '../../geom/evaluators/surface-evaluator.js';
import type { ExtrudedEvaluator } from '../../geom/evaluators/swept.js';
import { DomainError } from '../../standard/errors.js';
import type { Triangulation } from '../../topo/records/poly.js';
import type { Body } from './body.js';
import type { CurveIntegrand } from './curve.js';
import { Job, type Task } from './job.js';
import { PatchIntegrand } from './patches.js';
import { FanIntegrand } from './plane.js';
import { isWide, RevolvedIntegrand } from './revolved.js';

/** The default relative error. */
export const DEFAULT_EPS = 1e-9;

/** What to settle for if the samples do not reach that. */
const ROUGH_EPS = 1e-4;

/** The estimates are no proofs, so the pieces are held this far below the goal, and a miss is reported this much larger. */
const MARGIN = 16;

/** A result is said to beat its goal only by what remains after this factor: most of its estimates are extrapolated. */
const CAUTION = 256;

/** Below this tolerance the estimates of error are themselves rounding. */
const FINEST = 2e-15;

/** A rule on a triangle that is exact up to degree 3: each point's weight, and its shares of the two sides. */
const TRIANGLE_RULE = [-27 / 96, 1 / 3, 1 / 3, 25 / 96, 0.2, 0.2, 25 / 96, 0.6, 0.2, 25 / 96, 0.2, 0.6];

/** A job that picks the quickest way for each piece of geometry. Each method fills the sums that `enter` cleared. */
export class Integrator extends Job {
  /** Made by `addCurve`, which is no method so that areas and volumes do not bring it into a bundle. */
  curves: CurveIntegrand | undefined = undefined;
  private fans: FanIntegrand | undefined = undefined;
  private revolved: RevolvedIntegrand | undefined = undefined;
  private patches: PatchIntegrand | undefined = undefined;

  addFace(given: SurfaceEvaluator, boundary: readonly BoundaryCurve[]): void {
    // A surface of revolution has its closed form whatever its profile, so only an extrusion gains by being recognised.
    const isSimpler =
      given.type === 'extrusion' && ['line', 'circle'].includes((given as ExtrudedEvaluator).profile.type);
    const surface = isSimpler ? surfaceForm(given) : (given as SurfaceForm);
    const hasClosedForms = this.measure !== 'prism' && !this.task.stencils;
    if (hasClosedForms && surface.type === 'plane') {
      (this.fans ??= new FanIntegrand(this, false)).addFace(surface.frame, boundary);
    } else if (hasClosedForms && isRevolved(surface) && isWide(boundary)) {
      (this.revolved ??= new RevolvedIntegrand(this)).addFace(surface, boundary);
    } else {
      const seen: SurfaceForm = this.task.ignoresSpans
        ? { type: 'other', evaluate: surface.evaluate.bind(surface), breaks: () => [] }
        : surface;
      (this.patches ??= new PatchIntegrand(this)).addFace(seen, boundary);
    }
  }

  addTriangles({ nodes: p, triangles }: Triangulation): void {
    for (let i = 0; i < triangles.length; i += 3) {
      const a = 3 * triangles[i], b = 3 * triangles[i + 1], c = 3 * triangles[i + 2]; // prettier-ignore
      const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2]; // prettier-ignore
      const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2]; // prettier-ignore
      const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx; // prettier-ignore
      for (let k = 0; k < TRIANGLE_RULE.length; k += 3) {
        const s = TRIANGLE_RULE[k + 1];
        const t = TRIANGLE_RULE[k + 2];
        const x = p[a] - this.x + s * ux + t * vx;
        const y = p[a + 1] - this.y + s * uy + t * vy;
        const z = p[a + 2] - this.z + s * uz + t * vz;
        this.addSurfacePoint(this.sums, TRIANGLE_RULE[k], x, y, z, nx, ny, nz);
      }
    }
  }
}

/** One run of the work, with the absolute error that it reached and the one that was wanted. */
interface Pass {
  readonly body: Body;
  readonly integrator: Integrator;
  readonly error: number;
  readonly goal: number;
}

function betterOf(first: Pass, second: Pass): Pass {
  return second.error < first.error ? second : first;
}

/**
 * Runs `work` until the body that it gives has a relative error of at most `eps`, or more work will not help. A piece's
 * tolerance is relative to its own size, as the whole is not yet known; where pieces cancel, as the two sides of a
 * thin wall do, that may prove too loose, and the work is done again.
 */
export function integrateTo(eps: number, task: Task, work: (integrator: Integrator) => Body): Body {
  const passAt = (tolerance: number): Pass => {
    const integrator = new Integrator(task, Math.max(FINEST, tolerance));
    const body = work(integrator);
    if (!body.moments.isFinite()) throw new DomainError('the geometry is not finite, or too large to measure');
    const { mass, error, noise } = body.moments;
    return { body, integrator, error, goal: Math.max(eps * Math.abs(mass) - noise, noise / 4) };
  };
  let best = passAt(Math.min(eps, 1e-2) / MARGIN);
  while (best.error > best.goal) {
    const { integrator, error, goal } = best;
    if (integrator.isSpent) {
      // A fine pass that runs out of samples can be worse than a coarser one that does not.
      if (eps < DEFAULT_EPS) best = betterOf(best, passAt(DEFAULT_EPS / MARGIN));
      if (eps < ROUGH_EPS && best.error > ROUGH_EPS * Math.abs(best.body.moments.mass))
        best = betterOf(best, passAt(ROUGH_EPS / MARGIN));
      break;
    }
    if (integrator.tolerance === FINEST) break;
    best = betterOf(best, passAt(integrator.tolerance * Math.min(1 / 64, goal / error / 8)));
    if (best.error > error / 2) break;
  }
  const { body, error, goal } = best;
  // The caution stops just short of the goal, so that rounding cannot turn a result that met it into a failure.
  body.moments.error = error > goal ? MARGIN * error : Math.max(error, Math.min(CAUTION * error, 0.99 * goal));
  return body;
}
