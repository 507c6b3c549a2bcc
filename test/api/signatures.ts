// The public calls and their parameters, as the compiler sees them.
import { join } from 'node:path';
import * as K from 'tscade';
import ts from 'typescript';
import { SAMPLES } from './samples.js';

const [entry, samplesFile] = [join(import.meta.dirname, '../../src/index.ts'), join(import.meta.dirname, 'samples.ts')];
const program = ts.createProgram([entry, samplesFile], {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  types: [],
  paths: { tscade: [entry] },
});
const checker = program.getTypeChecker();
const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
const typeOf = (symbol) => checker.getTypeOfSymbol(symbol);

const samples = checker
  .getPropertiesOfType(typeOf(exportsOf(samplesFile).find(({ name }) => name === 'SAMPLES')))
  .map((symbol) => ({
    type: typeOf(symbol).getCallSignatures()[0].getReturnType(),
    make: SAMPLES[symbol.name],
  }));
const NUMBERS = [1, 2, 3, 0, 0.5, 0.25, 1, 2, 4, 8, -1].map((number) => () => number);

/** Makers of good values of a type. */
function makersOf(type) {
  if (type.isUnion()) return type.types.flatMap(makersOf);
  if (type.flags & ts.TypeFlags.Instantiable) return makersOf(checker.getBaseConstraintOfType(type) ?? samples[0].type);
  if (type.isLiteral()) return [() => type.value];
  if (type.flags & ts.TypeFlags.Number) return NUMBERS;
  if (type.flags & ts.TypeFlags.BooleanLiteral) return [() => type.intrinsicName === 'true'];
  if (type.flags & ts.TypeFlags.Undefined) return [];
  const members = checker.getPropertiesOfType(type);
  if (members.length > 0 && members.every((member) => member.flags & ts.SymbolFlags.Optional)) return [() => ({})];
  // By name where a type is generic, since no sample is assignable to an open type parameter.
  const text = checker.typeToString(type);
  if (/^(CurveDefinition|ParametricCurve)<S>/.test(text)) return [SAMPLES.curve];
  if (text === 'readonly Point[]') return [SAMPLES.points, SAMPLES.points2d];
  if (text === 'string') return [SAMPLES.text, ...['o1', 'p1', 'oo1', 'ooo1', 'pp1', 'ppp1'].map((key) => () => key)];
  return samples.filter((sample) => checker.isTypeAssignableTo(sample.type, type)).map(({ make }) => make);
}

const isNullable = (type) => checker.getNonNullableType(type) !== type;

/** The lists of parameters of a signature: several, if its rest parameter is a union of tuples. */
function parameterListsOf(signature) {
  let lists = [[]];
  for (const symbol of signature.parameters) {
    const declaration = symbol.valueDeclaration;
    const type = typeOf(symbol);
    const tails = !declaration.dotDotDotToken
      ? [
          [
            {
              name: symbol.name,
              isOptional: checker.isOptionalParameter(declaration) || isNullable(type),
              makers: makersOf(type),
            },
          ],
        ]
      : (type.isUnion() ? type.types : [type]).map((tuple) =>
          checker.getTypeArguments(tuple).map((item, i) => ({
            name: tuple.target.labeledElementDeclarations?.[i]?.name.text ?? symbol.name,
            isOptional: tuple.target.elementFlags?.[i] !== ts.ElementFlags.Required,
            makers: makersOf(item),
          })),
        );
    lists = lists.flatMap((list) => tails.map((tail) => [...list, ...tail]));
  }
  return lists;
}

const isPublic = (declaration) =>
  !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
  !ts.getJSDocTags(declaration).some((tag) => tag.tagName.text === 'internal');

const overloadsOf = (signatures) =>
  signatures.filter(({ declaration }) => !declaration || isPublic(declaration)).flatMap(parameterListsOf);

function methodsOf(type) {
  return checker
    .getPropertiesOfType(type)
    .filter(({ name, declarations }) => /^\w/.test(name) && !name.startsWith('__') && declarations?.every(isPublic))
    .map((symbol) => ({ name: symbol.name, overloads: overloadsOf(typeOf(symbol).getCallSignatures()) }))
    .filter(({ overloads }) => overloads.some((list) => list.length > 0));
}

/** Each exported class and package: the overloads of its constructor, its functions and its methods. */
export const API = exportsOf(entry)
  .filter(({ name }) => name in K && !name.endsWith('Error'))
  .map((symbol) => {
    const type = typeOf(symbol);
    const signatures = type.getConstructSignatures();
    const [declaration] = checker.getAliasedSymbol(symbol).declarations;
    const isAbstract = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Abstract) !== 0;
    return {
      name: symbol.name,
      constructors: isAbstract ? [] : overloadsOf(signatures),
      functions: methodsOf(type),
      methods: signatures.length > 0 && !isAbstract ? methodsOf(signatures[0].getReturnType()) : [],
    };
  });
