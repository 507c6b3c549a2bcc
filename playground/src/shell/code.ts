// The program that a view shows: writing it, and colouring it.
import { html, type Child } from './dom.js';

const TOKEN =
  /(?<comment>\/\/.*)|(?<string>'(?:\\.|[^'\\])*')|(?<keyword>\b(?:import|from|const|let|new|for|of|if)\b)|(?<type>(?<!\w|[^.]\.)[A-Z]\w+)|(?<number>\b\d[\d.]*(?:e-?\d+)?)/g;

const GLOBALS = new Set(['Math', 'Array', 'Float64Array']);

/** A text as a string literal, whatever it holds. */
export function quoted(text: string): string {
  const escaped = text.replace(/['\\]/g, '\\$&');
  return `'${escaped.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (sign) => `\\u{${sign.codePointAt(0)!.toString(16)}}`)}'`;
}

/** A line that prints expressions, with what it prints as the page shows it. */
export function log(expressions: string, ...printed: (string | number)[]): string {
  return `console.log(${expressions}); // → ${printed.join(' ')}`;
}

/** The lines of an array literal, a few items to each. */
export function listed(opening: string, items: readonly string[], perLine: number, closing: string): string[] {
  const lines = [];
  for (let i = 0; i < items.length; i += perLine) lines.push(`  ${items.slice(i, i + perLine).join(', ')},`);
  return [`${opening}[`, ...lines, `]${closing}`];
}

/** A whole program: the lines, after an import of every name of the kernel that they use. */
export function program(lines: readonly string[]): string {
  const body = lines.join('\n');
  const names = new Set(Array.from(body.matchAll(TOKEN), ({ groups }) => groups!.type));
  const used = [...names].filter((name) => name && !GLOBALS.has(name)).sort();
  const inLine = used.join(', ');
  const list = inLine.length <= 66 ? ` ${inLine} ` : `\n  ${inLine},\n`;
  return `import {${list}} from 'tscade';\n${body.startsWith('import') ? '' : '\n'}${body}\n`;
}

/** A program as text and coloured spans. */
export function highlighted(code: string): Child[] {
  const pieces: Child[] = [];
  let end = 0;
  for (const { 0: text, index, groups } of code.matchAll(TOKEN)) {
    const kind = Object.keys(groups!).find((name) => groups![name]);
    pieces.push(code.slice(end, index), html('span', { class: kind }, text));
    end = index + text.length;
  }
  return [...pieces, code.slice(end)];
}
