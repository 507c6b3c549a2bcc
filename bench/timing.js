/**
 * The best time of each case, in seconds, and its answer. `prepare` builds fresh input, untimed, so that no cache
 * carries over, and returns `run`, which is timed, `answer`, which reads its result, and perhaps `free`.
 */
export function timeCases(cases, prepare, seconds) {
  const results = cases.map(() => ({ time: Infinity }));
  for (let pass = 0, end = performance.now() + 1000 * seconds; pass < 4 || performance.now() < end; pass++) {
    cases.forEach((c, i) => {
      const { run, answer = (result) => result, free } = prepare(c);
      const start = performance.now();
      const result = run();
      results[i].time = Math.min(results[i].time, (performance.now() - start) / 1000);
      if (pass === 0) results[i].answer = answer(result);
      free?.(result);
    });
  }
  return results;
}

/** A time in seconds, to three digits in a unit that suits it. */
export function showTime(time) {
  const [unit, size] = Object.entries({ s: 1, ms: 1e-3, µs: 1e-6 }).find(([, size]) => time >= size) ?? ['ns', 1e-9];
  return `${Number((time / size).toPrecision(3))} ${unit}`;
}

/** Prints a row of a Markdown table, and after the first the rule. */
export function printRow(cells, isHead = false) {
  console.log(`| ${cells.join(' | ')} |${isHead ? `\n|${' --- |'.repeat(cells.length)}` : ''}`);
}
