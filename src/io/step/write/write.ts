// A whole STEP file: its options, its header and its units.
import { checkInstance, checkOneOf, checkOptions, reject } from '../../../standard/checks.js';
import { DomainError } from '../../../standard/errors.js';
import { checkShape, type Shape } from '../../../topo/shape.js';
import { Assembly, checkAssembly } from '../../assembly.js';
import { millimetresIn, unitOfSize, type LengthUnit } from '../../units.js';
import { Entities, quoted, real, type Ref } from './entities.js';
import { ProductWriter } from './products.js';

/** How a STEP file is written. */
export interface StepWriteOptions {
  /** AP214 by default, unless a face has only triangles, which only AP242 can hold. */
  readonly schema?: 'AP214' | 'AP242';
  /** The unit of the file, to which lengths are converted. By default it is the one that they are in. */
  readonly unit?: LengthUnit;
  /** For the header. */
  readonly author?: string;
  /** For the header. */
  readonly organization?: string;
  /** For the header. */
  readonly description?: string;
  /** For the header: now by default. With this given, the same input gives the same text. */
  readonly timeStamp?: Date;
}

/** How a shape is written as a STEP file. */
export interface StepShapeOptions extends StepWriteOptions {
  /** The name of the file's one product: 'shape' by default. */
  readonly name?: string;
  /** The unit that the shape's lengths are in: millimetres by default. */
  readonly shapeUnit?: LengthUnit;
}

const KEYS = ['schema', 'unit', 'author', 'organization', 'description', 'timeStamp'] as const;

const SCHEMAS = {
  AP214: {
    name: 'AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }',
    application: 'core data for automotive mechanical design processes',
    protocol: "'automotive_design',2000",
  },
  AP242: {
    name: 'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }',
    application: 'managed model based 3d engineering',
    protocol: "'ap242_managed_model_based_3d_engineering',2014",
  },
};

// prettier-ignore
const PREFIXES: Partial<Record<LengthUnit, string>> = {
  nm: '.NANO.', um: '.MICRO.', mm: '.MILLI.', cm: '.CENTI.', dm: '.DECI.', m: '$', km: '.KILO.',
};

/** The file of a shape, as one product. */
export function writeStepShape(shape: Shape, options: StepShapeOptions = {}): string {
  checkShape('shape', shape);
  const {
    name = 'shape',
    shapeUnit = 'mm',
    ...rest
  } = checkOptions('options', options, [...KEYS, 'name', 'shapeUnit']);
  millimetresIn(shapeUnit, 'shapeUnit');
  return writeStep(new Assembly({ name, shape, unit: shapeUnit }), rest);
}

/** The file of an assembly. */
export function writeStep(assembly: Assembly, options: StepWriteOptions = {}): string {
  checkAssembly('assembly', assembly);
  const { schema, unit = assembly.Unit(), timeStamp = new Date() } = checkOptions('options', options, KEYS);
  if (schema !== undefined) checkOneOf('schema', schema, ['AP214', 'AP242']);
  const [author, organization, description] = (['author', 'organization', 'description'] as const).map((key) => {
    const { [key]: text = '' } = options;
    return typeof text === 'string' ? quoted(text) : reject(key, text, 'a string');
  });
  const year = checkInstance('timeStamp', timeStamp, Date, 'a Date').getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) reject('the year of timeStamp', year, 'from 0 to 9999');

  const size = millimetresIn(unit);
  const out = new Entities(size / millimetresIn(assembly.Unit()));
  const [application, protocol] = [out.reserve(), out.reserve()];
  const writer = new ProductWriter(out, {
    product: out.add(`PRODUCT_CONTEXT('',${application},'mechanical')`),
    definition: out.add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`),
    geometry: geometricContexts(out, size),
  });
  writer.write(assembly);
  if (writer.hasTriangles && schema === 'AP214') {
    throw new DomainError("schema must be 'AP242' for faces that have only triangles, but is 'AP214'");
  }
  const chosen = SCHEMAS[schema ?? (writer.hasTriangles ? 'AP242' : 'AP214')];
  out.define(application, `APPLICATION_CONTEXT('${chosen.application}')`);
  out.define(protocol, `APPLICATION_PROTOCOL_DEFINITION('international standard',${chosen.protocol},${application})`);
  const time = `${timeStamp.toISOString().slice(0, 19)}Z`;
  return `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((${description}),'2;1');
FILE_NAME(${quoted(assembly.Name())},'${time}',(${author}),(${organization}),'tscade','tscade','');
FILE_SCHEMA(('${chosen.name}'));
ENDSEC;
DATA;
${out.text()}ENDSEC;
END-ISO-10303-21;
`;
}

/** Adds the units, with lengths of this many millimetres, and gives what adds a context in them. */
function geometricContexts(out: Entities, millimetres: number): (tolerance: number) => Ref {
  const unit = unitOfSize(millimetres);
  const metric = (prefix: string): Ref => out.add(`(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(${prefix},.METRE.))`);
  const converted = (): Ref => {
    const measure = out.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${real(millimetres)}),${metric('.MILLI.')})`);
    const dimensions = out.add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
    const name = typeof unit === 'number' ? `${unit} MM` : unit.toUpperCase();
    return out.add(`(CONVERSION_BASED_UNIT('${name}',${measure}) LENGTH_UNIT() NAMED_UNIT(${dimensions}))`);
  };
  const prefix = PREFIXES[unit];
  const length = prefix ? metric(prefix) : converted();
  const angle = out.add('(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))');
  const solidAngle = out.add('(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())');
  return (tolerance) => {
    const uncertainty = out.once(`UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(${out.length(tolerance)}),${length},'distance_accuracy_value','')`); // prettier-ignore
    return out.add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${uncertainty}))\n` +
        `GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${angle},${solidAngle})) REPRESENTATION_CONTEXT('','3D'))`,
    );
  };
}
