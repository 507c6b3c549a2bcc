// The walk that checks a shape from its edges up. A part that is placed often is checked once.
import { KernelError } from '../standard/errors.js';
import { signOf } from '../topo/kinds.js';
import { IDENTITY } from '../topo/location.js';
import type { FaceRecord, ShapeRecord } from '../topo/records/records.js';
import { shapeOf, type Edge, type Face, type Shape, type Shell, type Wire } from '../topo/shape.js';
import { checkEdge, somePointOf } from './edges.js';
import { checkFace } from './faces.js';
import { faultWithin, type Fault, type Report } from './fault.js';
import { checkShell } from './shells.js';
import { checkBody } from './solids.js';
import { checkWire } from './wires.js';

/** How far a check goes. */
export interface CheckOptions {
  /** The walk stops once it has this many faults. */
  readonly limit?: number;
  /** Whether a face is known to be valid, with its edges. Its place in its shell is still checked. */
  readonly isTrusted?: (face: FaceRecord) => boolean;
  /** Whether tolerances must be in order too: vertex ≥ edge ≥ face. Many sound files have them otherwise. */
  readonly strict?: boolean;
}

/** The faults of any shape, or of one face with its edges, in the order of its parts. */
export function faultsOf(shape: Shape, { limit = Infinity, isTrusted, strict = false }: CheckOptions = {}): Fault[] {
  const walk = new Walk(limit, isTrusted, strict);
  walk.visit(shape);
  return walk.faults.slice(0, limit);
}

/** The first fault of a shape, or `undefined` if it is valid. */
export function firstFault(shape: Shape, options?: CheckOptions): Fault | undefined {
  return faultsOf(shape, { ...options, limit: 1 })[0];
}

/** Whether a shell is meant to enclose something, and is not only a wall within a solid. */
function isBounding({ orientation, record: { children } }: Shape): boolean {
  return (
    signOf(orientation) !== 0 && (children.length === 0 || children.some((face) => signOf(face.orientation) !== 0))
  );
}

class Walk {
  readonly faults: Fault[] = [];
  /** Whether each record is sound enough for what holds it to be judged. */
  private readonly verdicts = new Map<ShapeRecord, boolean>();
  /** The same for solids and compounds that are reversed, which turns them inside out. */
  private readonly reversedVerdicts = new Map<ShapeRecord, boolean>();
  /** The faults that leave nothing to go on with. A tolerance out of order is not one. */
  private grave = 0;
  /** The shape in whose frame faults are being reported. */
  private holder!: Shape;

  constructor(
    private readonly limit: number,
    private readonly isTrusted: CheckOptions['isTrusted'],
    private readonly isStrict: boolean,
  ) {}

  private readonly report: Report = (kind, part, point, message) => {
    if (kind !== 'bad-tolerance') this.grave++;
    else if (!this.isStrict) return;
    const fault = faultWithin(this.holder, kind, part, point, message);
    // A seam or a closed edge comes twice.
    const last = this.faults.at(-1);
    if (last?.message !== fault.message || !last.shape.IsSame(fault.shape)) this.faults.push(fault);
  };

  visit(shape: Shape): boolean {
    const { record } = shape;
    const { type } = record;
    const isBody = type === 'solid' || type === 'compsolid' || type === 'compound';
    const verdicts = isBody && shape.orientation === 'reversed' ? this.reversedVerdicts : this.verdicts;
    let verdict = verdicts.get(record);
    if (verdict !== undefined) return verdict;
    if (this.faults.length >= this.limit) return false;
    const before = this.grave;
    try {
      verdict = this.check(shape) && this.grave === before;
    } catch (error) {
      if (!(error instanceof KernelError)) throw error;
      const own = this.enter(shape);
      this.report(
        'bad-geometry',
        own,
        somePointOf(own),
        `the geometry of a ${type} cannot be followed: ${error.message}`,
      );
      verdict = false;
    }
    verdicts.set(record, verdict);
    return verdict;
  }

  /** Checks a shape and its parts, and returns whether the parts are sound. */
  private check(shape: Shape): boolean {
    switch (shape.record.type) {
      case 'vertex':
        return true;
      case 'edge':
        checkEdge(this.enter(shape) as Edge, this.report);
        return true;
      case 'face':
        return this.checkFace(shape as Face);
      case 'solid':
        return this.checkSolid(shape);
    }
    const isSound = this.visitParts(shape);
    if (shape.record.type === 'wire') checkWire(this.enter(shape) as Wire, this.report);
    if (shape.record.type === 'shell') checkShell(this.enter(shape) as Shell, false, this.report);
    return isSound;
  }

  private checkFace(face: Face): boolean {
    if (this.isTrusted?.(face.record)) return true;
    let isSound = true;
    for (const wire of face.record.children) isSound = this.visitParts(wire.within(face)) && isSound;
    if (isSound) checkFace(this.enter(face) as Face, this.report);
    return isSound;
  }

  private checkSolid(solid: Shape): boolean {
    const shells: Shell[] = [];
    let isSound = true;
    for (const part of solid.record.children) {
      if (part.record.type !== 'shell' || !isBounding(part)) {
        this.visit(part.within(solid));
        continue;
      }
      isSound = this.visitParts(part.within(solid)) && isSound;
      this.enter(solid);
      isSound = checkShell(part as Shell, true, this.report) && isSound;
      shells.push(part as Shell);
    }
    const own = this.enter(solid);
    if (solid.record.children.length === 0) this.report('empty', own, undefined, 'a solid has no shells');
    if (!isSound || shells.length === 0) return false;
    // The orientation of the solid goes into its shells, so it must not apply to them again.
    this.holder = solid.with(solid.location, 'forward');
    checkBody(solid.orientation === 'reversed' ? shells.map((shell) => shell.Reversed()) : shells, this.report);
    return true;
  }

  private visitParts(shape: Shape): boolean {
    let isSound = true;
    const isGroup = shape.record.type === 'compound' || shape.record.type === 'compsolid';
    for (const part of shape.record.children) {
      const known = isGroup ? undefined : this.verdicts.get(part.record);
      isSound = (known ?? this.visit(part.within(shape))) && isSound;
    }
    return isSound;
  }

  /** Goes into the frame of a shape's record, and gives the shape as it is there. */
  private enter(shape: Shape): Shape {
    this.holder = shape;
    return shape.location === IDENTITY && shape.orientation === 'forward' ? shape : shapeOf(shape.record);
  }
}
