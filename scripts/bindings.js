// Two tsup plugins that undo what bundling does to top-level bindings.
import { readdirSync, readFileSync } from 'node:fs';

/** esbuild calls a class that names itself `_Pnt2d`, and `console.log` would print that. */
export const classNames = {
  name: 'class-names',
  renderChunk(code) {
    const renamed = new Set(code.match(/(?<= = class )_[A-Z]\w*/g));
    const anonymous = code.replace(/ = class _[A-Z]\w*/g, ' = class');
    return { code: anonymous.replace(/\b_[A-Z]\w*/g, (name) => (renamed.has(name) ? name.slice(1) : name)) };
  },
};

/**
 * V8 compiles a binding into the code that uses it only if it is a `const` that is not itself exported, and the kernel
 * then runs up to half as fast again. esbuild declares everything with `var` or `function`.
 * @param hot - The exports that the kernel uses most. These go out through copies, at a few bytes each in a bundle.
 */
export function constantBindings(hot) {
  // esbuild adds a number to a name that two files have.
  const isVariable = new RegExp(`^(${topLevelVariables().join('|')})\\d*$`);
  const copies = hot.map((name) => `const $${name} = ${name};\n`).join('');
  const copied = (list) => list.replace(/\w+/g, (name) => (hot.includes(name) ? `$${name} as ${name}` : name));
  return {
    name: 'constant-bindings',
    renderChunk(code, { path }) {
      const constant = code
        .replace(/^var (\w+) = /gm, (line, name) => (isVariable.test(name) ? line : `const ${name} = `))
        .replace(/^function (\w+)(\(.*?^\})$/gms, 'const $1 = function$2;');
      if (!path.endsWith('index.js')) return { code: constant };
      return { code: constant.replace(/^export (\{[^}]*\});/m, (_, list) => `${copies}export ${copied(list)};`) };
    },
  };
}

function topLevelVariables() {
  const files = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));
  return files.flatMap((file) => readFileSync(`src/${file}`, 'utf8').match(/(?<=^(export )?let )\w+/gm) ?? []);
}
