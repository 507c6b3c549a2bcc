// A tsup plugin that undoes what bundling does to top-level bindings. V8 compiles a binding into the code that uses it
// only if it is a `const` and is not itself exported, and the kernel then runs up to 40% faster.
import { readdirSync, readFileSync } from 'node:fs';

/** The names that the source declares with a top-level `let`. */
function variables() {
  const files = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));
  return files.flatMap((file) => readFileSync(`src/${file}`, 'utf8').match(/(?<=^(export )?let )\w+/gm) ?? []);
}

/** esbuild declares with `var`, and adds a number to a name that two files have. To V8, a `function` may change too. */
function restoreConstants(code) {
  const isVariable = new RegExp(`^(${variables().join('|')})\\d*$`);
  return code.replace(/^var (\w+) = /gm, (line, name) => (isVariable.test(name) ? line : `const ${name} = `)).replace(/^function (\w+)(\(.*?^\})$/gms, 'const $1 = function$2;');
}

/** It calls a class that names itself `_Pnt2d`, and `console.log` would print that. */
function restoreClassNames(code) {
  const renamed = new Set(code.match(/(?<= = class )_[A-Z]\w*/g));
  const anonymous = code.replace(/ = class _[A-Z]\w*/g, ' = class');
  return anonymous.replace(/\b_[A-Z]\w*/g, (name) => (renamed.has(name) ? name.slice(1) : name));
}

/** Exports these names through copies of their bindings. Each copy adds a few bytes to a bundle. */
function exportCopies(code, names) {
  const copies = names.map((name) => `const $${name} = ${name};\n`).join('');
  const renamed = (list) => list.replace(/\w+/g, (name) => (names.includes(name) ? `$${name} as ${name}` : name));
  return code.replace(/^export (\{[^}]*\});/m, (_, list) => `${copies}export ${renamed(list)};`);
}

/** @param hot - The exports that the kernel itself uses most. */
export function bindings(hot) {
  return {
    name: 'bindings',
    renderChunk(code, { path }) {
      const restored = restoreClassNames(restoreConstants(code));
      return { code: path.endsWith('index.js') ? exportCopies(restored, hot) : restored };
    },
  };
}
