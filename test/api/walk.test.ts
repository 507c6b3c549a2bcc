// Calls everything public as plain JavaScript may: with good arguments, and then with each in turn spoilt.
import * as K from 'tscade';
import { expect, test } from 'vitest';
import { seeded } from '../support/seeded.js';
import { AREAS } from './areas.js';
import { renew, SAMPLES } from './samples.js';
import { API } from './signatures.js';

const BAD = {
  NaN: NaN,
  Infinity: Infinity,
  '-Infinity': -Infinity,
  undefined: undefined,
  null: null,
  'a string': '1',
  'a wrong class': new K.SymmetricEigen(SAMPLES.table()),
};

/** Calls and parameters that may be infinite: open bounds, and what is asked about them. */
const OPEN = [
  /^Precision\./,
  /(ReversedParameter|TransformedParameter|TransformParameters) [uv]/,
  /RectangularTrimmedSurface [uv][12]/,
  /(BRepBuilder#Range|BRepBuilderAPI.MakeEdge) (first|last)/,
  /SetVMin|SetVMax/,
  ...AREAS.flatMap(({ open }) => open),
];

/** Those that take any value. */
const FREE = /Function#Init data|ShapeMap#set value|Assembly#Named name/;

/** Other words by which a message may name a parameter. */
const ALIASES = { pivot: ['axis', 'centre'], data: ['header', 'STL'] };

const XY = new K.Plane(new K.Ax3(K.gp.XOY()));

/** Good arguments that trial would not find, by call or by signature. */
const GIVEN = {
  'BRepBuilderAPI.MakeEdge(curve, surface, from, to, first, last)': [
    new K.Line2d(K.gp.OX2d()),
    XY,
    K.gp.Origin(),
    new K.Pnt(2, 0, 0),
    0,
    2,
  ],
  'BRepBuilderAPI.MakeFace(surface, wires)': [XY, K.BRepBuilderAPI.MakeEdge(new K.Circ(K.gp.XOY(), 1))],
  'Trsf.FromValues': [1, 0, 0, 4, 0, 1, 0, 5, 0, 0, 1, 6],
  'new Revolution': [SAMPLES.origin(), 0, 1, SAMPLES.meridian3d(), SAMPLES.meridian()],
  ...Object.assign({}, ...AREAS.map(({ given }) => given)),
};

function attempt(call) {
  renew();
  try {
    return { result: call() };
  } catch (error) {
    return { error };
  }
}

/** Makers of a receiver and of arguments with which a call works, by trial. */
function findGood(call, receivers, parameters, isGood = () => true) {
  if (parameters.some(({ makers }) => makers.length === 0)) return undefined;
  const random = seeded(1);
  const pick = (list) => list[Math.floor(random() * list.length)];
  for (let trial = 0; trial < 3000; trial++) {
    const makers = [pick(receivers), ...parameters.map((parameter) => pick(parameter.makers))];
    const { result, error } = attempt(() => call(...makers.map((make) => make())));
    if (!error && isGood(result)) return makers;
  }
}

function* faultsOf(title, call, receivers, overloads) {
  for (const parameters of overloads.filter((list) => list.length > 0)) {
    const signature = `${title}(${parameters.map(({ name }) => name).join(', ')})`;
    const given = GIVEN[signature] ?? GIVEN[title];
    const makers =
      given?.length === parameters.length
        ? [receivers[0], ...given.map((x) => () => x)]
        : findGood(call, receivers, parameters);
    if (!makers) yield `${signature}: the samples hold no good arguments`;
    for (const [at, { name }] of makers ? parameters.entries() : []) {
      // A spoilt argument may make the call look like another overload, which then names its own parameter.
      const names = overloads.length > 1 ? overloads.flat().map((parameter) => parameter.name) : [name];
      names.push(...(ALIASES[name] ?? []));
      if (FREE.test(`${title} ${name}`)) continue;
      const mayBeLeftOut = overloads.some((list) => list.length <= at || list[at].isOptional);
      for (const [kind, bad] of Object.entries(BAD)) {
        const { error } = attempt(() => call(...makers.map((make, i) => (i === at + 1 ? bad : make()))));
        const isAllowed =
          (bad === undefined && mayBeLeftOut) ||
          (kind.endsWith('Infinity') && OPEN.some((open) => open.test(`${title} ${name}`)));
        const isNamed =
          error instanceof K.KernelError && names.some((one) => new RegExp(`\\b${one}\\b`).test(error.message));
        if (error ? !isNamed : !isAllowed) yield `${signature} with ${kind} for ${name}: ${error ?? 'no error'}`;
      }
    }
  }
}

test.each(API)('$name names each bad argument', ({ name, constructors, functions, methods }) => {
  const construct = (_, ...args) => new K[name](...args);
  const none = [() => undefined];
  const hasSolutions = (made) => !made.IsDone || (made.IsDone() && made.NbSolutions() > 0);
  const instances = [
    ...Object.values(SAMPLES).filter((make) => K[name].prototype && make() instanceof K[name]),
    ...constructors
      .map((list) => findGood(construct, none, list, hasSolutions) ?? findGood(construct, none, list))
      .filter(Boolean)
      .map((makers) => () => construct(...makers.map((make) => make()))),
  ];
  const method =
    (key) =>
    (self, ...args) =>
      self[key](...args);
  const faults = [
    ...faultsOf(`new ${name}`, construct, none, constructors),
    ...functions.flatMap((f) => [...faultsOf(`${name}.${f.name}`, method(f.name), [() => K[name]], f.overloads)]),
    ...(instances.length > 0 ? methods : []).flatMap((f) => [
      ...faultsOf(`${name}#${f.name}`, method(f.name), instances, f.overloads),
    ]),
  ];
  expect(faults).toEqual([]);
});
