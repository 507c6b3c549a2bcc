// The units of a representation's context, and the points and placements that are measured in them.
import { Ax2 } from '../../../gp/3d/ax2.js';
import { Dir, sharedDir } from '../../../gp/3d/dir.js';
import { Pnt } from '../../../gp/3d/pnt.js';
import { Trsf } from '../../../gp/3d/trsf.js';
import { CONFUSION } from '../../../standard/precision.js';
import { LARGEST, type Attributes, type Entity } from './entity.js';

const POINT = ['CARTESIAN_POINT'];
const DIRECTION = ['DIRECTION'];
const PLACEMENTS = ['AXIS2_PLACEMENT_3D', 'AXIS2_PLACEMENT_2D', 'AXIS1_PLACEMENT'];
const OPERATOR = 'CARTESIAN_TRANSFORMATION_OPERATOR_3D';

// prettier-ignore
const PREFIXES: Readonly<Record<string, number | undefined>> = {
  EXA: 1e18, PETA: 1e15, TERA: 1e12, GIGA: 1e9, MEGA: 1e6, KILO: 1e3, HECTO: 100, DECA: 10,
  DECI: 0.1, CENTI: 0.01, MILLI: 1e-3, MICRO: 1e-6, NANO: 1e-9, PICO: 1e-12, FEMTO: 1e-15, ATTO: 1e-18,
};

/** One degree in radians. */
export const DEGREE = 0.017453292519943295;

/** The most that a file's own word on its precision is believed, in millimetres. */
const LOOSEST = 1e-3;

/** A unit as a multiple of an SI unit, the metre counting as 1,000. A unit of another kind has no name. */
function sizeOf(unit: Entity): [name: unknown, size: number] {
  if (unit.is('CONVERSION_BASED_UNIT')) {
    const conversion = unit.read('CONVERSION_BASED_UNIT');
    return unit.file.nested(unit, () => measureOf(conversion.follow(conversion.values.length - 1)));
  }
  if (!unit.is('SI_UNIT')) return [undefined, NaN];
  const [prefix, name] = unit.read('SI_UNIT').values.slice(-2);
  const factor = prefix === undefined ? 1 : typeof prefix === 'string' && PREFIXES[prefix];
  if (!factor) throw unit.error('expected the prefix of an SI unit');
  return [name, name === 'METRE' ? 1000 * factor : factor];
}

function measureOf(measure: Attributes): [name: unknown, size: number] {
  const at = measure.entity.is('REPRESENTATION_ITEM') ? 1 : 0;
  const [name, size] = sizeOf(measure.ref(at + 1));
  return [name, size * measure.number(at)];
}

/** What a context says: its units in millimetres and radians, and its precision in millimetres. */
export interface Units {
  readonly length?: number;
  readonly angle?: number;
  readonly precision?: number;
}

/** The units that a context assigns. */
export function unitsOf(context: Entity): Units {
  const units: { -readonly [K in keyof Units]: number } = {};
  /** A simple entity has the two names of the context first. */
  const listed = (part: string): Entity[] => (context.is(part) ? context.read(part).refs(context.parts ? 0 : 2) : []);
  for (const unit of listed('GLOBAL_UNIT_ASSIGNED_CONTEXT')) {
    const isNeeded = unit.is('LENGTH_UNIT') || unit.is('PLANE_ANGLE_UNIT');
    if (unit.parts && !isNeeded) continue;
    const [name, size] = sizeOf(unit);
    if ((name === 'METRE' || name === 'RADIAN' || isNeeded) && !(size > 1e-20 && size < 1e22)) throw unit.error('the size of this unit is unknown'); // prettier-ignore
    if (name === 'METRE') units.length ??= size;
    // Writers give a degree to as few as four digits.
    if (name === 'RADIAN') units.angle ??= Math.abs(size / DEGREE - 1) < 1e-3 ? DEGREE : size;
  }
  context.file.attempt(
    context,
    () => {
      const found = listed('GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT')
        .map((measure) => measureOf(measure.read()))
        .find(([name]) => name === 'METRE');
      if (found) units.precision = found[1];
    },
    true,
  );
  return units;
}

/** Reads what has a place, into the unit of the result. */
export class Context {
  /** What has been built in these units, by its entity. */
  private readonly built = new Map<Entity, unknown>();
  /** Likewise the shapes of items, since a curve or a surface may be an item too. */
  readonly bodies = new Map<Entity, unknown>();

  /** The first two are the factors on the file's numbers. Points within `precision` are meant to be one. */
  constructor(
    readonly length: number,
    readonly angle: number,
    readonly precision: number,
  ) {}

  /** The context of some units, for a result whose unit is so many millimetres. */
  static of({ length = 1, angle = 1, precision = 0 }: Units, millimetres: number): Context {
    return new Context(length / millimetres, angle, Math.max(CONFUSION, Math.min(precision, LOOSEST) / millimetres));
  }

  /** What `build` makes of an entity, the first time that it is asked for. */
  once<T>(entity: Entity, build: () => T, known = this.built): T {
    let value = known.get(entity) as T | undefined;
    if (value === undefined) known.set(entity, (value = build()));
    return value;
  }

  /** The x, y and z of the point that an attribute refers to. */
  coordinates(owner: Attributes, index: number): number[] {
    const xyz = tripleOf(owner.ref(index, POINT));
    for (let d = 0; d < 3; d++) xyz[d] *= this.length;
    return xyz;
  }

  /** That point. */
  point(owner: Attributes, index: number): Pnt {
    const xyz = this.coordinates(owner, index);
    return new Pnt(xyz[0], xyz[1], xyz[2]);
  }

  /** The placement that an attribute refers to. */
  placement(owner: Attributes, index: number): Ax2 {
    const placement = owner.follow(index, PLACEMENTS);
    const isFlat = placement.entity.is('AXIS2_PLACEMENT_2D');
    const z = isFlat || !placement.has(2) ? new Dir(0, 0, 1) : directionOf(placement, 2);
    const at = isFlat ? 2 : 3;
    let x = placement.has(at) ? directionOf(placement, at) : new Dir(1, 0, 0);
    if (1 - Math.abs(x.Dot(z)) < 1e-15) x = Math.abs(z.x) > 0.9 ? new Dir(0, 1, 0) : new Dir(1, 0, 0);
    return new Ax2(this.point(placement, 1), z, x);
  }

  /** The motion from the global frame to the placement that an attribute refers to, or the operator that it refers to. */
  motion(owner: Attributes, index: number): Trsf {
    const entity = owner.ref(index, [...PLACEMENTS, OPERATOR]);
    if (!entity.is(OPERATOR)) return Trsf.Transformation(this.placement(owner, index)).Inverted();
    // An operator has from one to three strings before its five attributes.
    const operator = entity.read();
    operator.values.splice(0, operator.values.length - 5);
    const z = operator.has(4) ? directionOf(operator, 4) : new Dir(0, 0, 1);
    const x = operator.has(0) ? directionOf(operator, 0) : Math.abs(z.x) < 1 ? new Dir(1, 0, 0) : new Dir(0, 1, 0);
    const frame = new Ax2(this.point(operator, 2), z, x);
    const isMirror = operator.has(1) && directionOf(operator, 1).Dot(frame.yDirection) < 0;
    const motion = Trsf.Transformation(frame).Inverted().Multiplied(Trsf.Scale(new Pnt(0, 0, 0), operator.has(3) ? operator.number(3) : 1)); // prettier-ignore
    return isMirror ? Trsf.Mirror(new Ax2(frame.location, frame.yDirection)).Multiplied(motion) : motion;
  }
}

function tripleOf(entity: Entity): number[] {
  const plain = entity.file.triple(entity);
  if (plain && Math.abs(plain[0]) + Math.abs(plain[1]) + Math.abs(plain[2]) <= LARGEST) return plain;
  const values = entity.read().numbers(1);
  if (values.length === 2 || values.length === 3) return [values[0], values[1], values.at(2) ?? 0];
  throw entity.error(`expected 2 or 3 coordinates, but found ${values.length}`);
}

/** The direction that an attribute refers to. */
export function directionOf(owner: Attributes, index: number): Dir {
  const direction = owner.ref(index, DIRECTION);
  const xyz = tripleOf(direction);
  if (xyz[0] === 0 && xyz[1] === 0 && xyz[2] === 0) throw direction.error('the direction is a null vector');
  return sharedDir(xyz[0], xyz[1], xyz[2]);
}
