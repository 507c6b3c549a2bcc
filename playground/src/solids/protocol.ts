// What the page and the worker say to each other.
import type { Mesh } from 'tscade';
import type { ProductFacts } from './product.js';
import type { State } from './state.js';

/** Three coordinates. */
export type XYZ = readonly [x: number, y: number, z: number];

/** What is known of a face. */
export interface FaceFacts {
  /** The class of its surface. */
  readonly kind: string;
  readonly area: number;
  /** The call of a primitive that gives it. */
  readonly name: string | undefined;
}

/** The mass properties of a shape: of its volume, or failing that its area or the length of its edges. */
export interface Body {
  readonly measure: 'Volume' | 'Area' | 'Length';
  readonly mass: number;
  readonly centre: XYZ;
  readonly moments: XYZ;
  readonly axes: readonly XYZ[];
  readonly hasEqualMoments: boolean;
}

/** All that the worker finds out about a shape. */
export interface Survey {
  readonly mesh: Mesh;
  /** The faces that could not be meshed. */
  readonly failures: readonly { readonly index: number; readonly cause: string }[];
  /** In the order of an `Explorer`, as in the mesh. */
  readonly faces: readonly FaceFacts[];
  readonly area: number;
  readonly body: Body | undefined;
  /** Why there is no volume. */
  readonly noVolume: string | undefined;
  /** What the checker finds. */
  readonly faults: readonly string[];
  /** Only a STEP file has one. */
  readonly product: ProductFacts | undefined;
  /** How many digits of the figures to show. */
  readonly digits: number;
}

/** Where a shape comes from: the state names a primitive or the sample part, or else there is a file. */
export interface Source {
  readonly state: State;
  readonly file: Blob | undefined;
  /** For a shape that has no name of its own. */
  readonly name: string;
}

/** The worker's jobs, each with what it takes and what it gives. None leans on another, as Stop ends the worker. */
export interface Jobs {
  survey(source: Source): Survey;
  brep(source: Source): Blob;
  step(source: Source): Blob;
  glb(source: Source): Blob;
  stl(mesh: Mesh): Blob;
}

/** Why a job gave nothing. */
export interface Failure {
  readonly error: string;
  /** Whether the kernel refused the input. Any other failure may pass, so that it is worth trying again. */
  readonly isRefusal: boolean;
}

/** A message to the worker. */
export type Request = { [J in keyof Jobs]: { readonly job: J; readonly input: Parameters<Jobs[J]>[0] } }[keyof Jobs];

/** Says which task is under way, and how much of it is done if that is known. */
export type Progress = (task: string, fraction?: number) => void;

/** A message from the worker. */
export type Reply =
  | { readonly task: string; readonly fraction: number | undefined }
  | { readonly output: ReturnType<Jobs[keyof Jobs]> }
  | Failure;
