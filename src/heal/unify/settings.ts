import type { Shape } from '../../topo/shape.js';

/** What `UnifySameDomain` merges. */
export interface UnifyOptions {
  /** Whether chains of edges on one curve are merged. By default they are. */
  readonly unifyEdges?: boolean;
  /** Whether neighbouring faces on one surface are merged. By default they are. */
  readonly unifyFaces?: boolean;
  /** Whether different splines that meet with one tangent are joined into one too. By default they are not. */
  readonly concatBSplines?: boolean;
  /** How far apart two curves or surfaces may be, and be one. By default 1e-7. */
  readonly linearTolerance?: number;
  /** The angle by which they may differ where they meet. By default 1e-6. */
  readonly angularTolerance?: number;
  /** Faces, edges and vertices that must stay, as OCCT's `KeepShape` names them. */
  readonly keep?: readonly Shape[];
}

/** The options with their defaults filled in. */
export type Settings = Required<UnifyOptions>;

/** What holds unless an option says otherwise. */
export const DEFAULTS: Settings = {
  unifyEdges: true,
  unifyFaces: true,
  concatBSplines: false,
  linearTolerance: 1e-7,
  angularTolerance: 1e-6,
  keep: [],
};

/** A measured gap is multiplied by this, so that another program's rounding does not put it past the tolerance. */
export const ROOM = 1.01;
