// node bench/run.js [JOB... | start-up]: tscade beside OCCT, native and in WebAssembly, as Markdown tables.
import { cpus } from 'node:os';
import { loadNative } from './engines/native.js';
import { tscade } from './engines/tscade.js';
import { loadWasm } from './engines/wasm.js';
import { JOBS } from './jobs.js';
import { printStartUp } from './start-up.js';
import { printRow, showTime } from './timing.js';

// The kernels take turns, so that a spell in which the machine is slow does not fall on one of them alone.
const ROUNDS = 5;
const SECONDS = 1;
const known = [...Object.keys(JOBS), 'start-up'];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
if (!wanted.every((name) => known.includes(name))) {
  console.error(`The jobs are ${known.join(', ')}.`);
  process.exit(2);
}

async function optional(name, load) {
  try {
    return await load();
  } catch (error) {
    console.log(`Skipping ${name}: ${error.message.split('\n')[0]}\n`);
  }
}

const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, x) => sum + Math.log(x), 0) / numbers.length);
const times = (ratio) => `${Number(ratio.toPrecision(2))}×`;

/** For each kernel, the best result of each case; none if it lacks the call. */
function bestOfRounds(job, kernels) {
  const rounds = Array.from({ length: ROUNDS }, () => kernels.map((kernel) => kernel.time(job, SECONDS)));
  const best = (results) => results.reduce((a, b) => (b.time < a.time ? b : a));
  return rounds[0].map((results, k) => results?.map((_, i) => best(rounds.map((round) => round[k][i]))));
}

function printJob(name, job, rivals) {
  const [ours, ...others] = bestOfRounds(job, [tscade, ...rivals]);
  const cells = (results) => [
    showTime(geometricMean(results.map(({ time }) => time)) / (job.repeats ?? 1)),
    job.judge(job.cases, results.map(({ answer }) => answer)), // prettier-ignore
  ];
  printRow([`**${name}**`, tscade.name, ...cells(ours), '', '']);
  for (const [k, rival] of rivals.entries()) {
    const theirs = others[k];
    if (!theirs) continue;
    const ratios = theirs.map(({ time }, i) => time / ours[i].time);
    const least = Math.min(...ratios);
    const worstCase = `${times(least)}, ${job.cases[ratios.indexOf(least)].name}`;
    printRow(['', rival.name, ...cells(theirs), times(geometricMean(ratios)), worstCase]);
  }
}

console.log(`Node ${process.versions.node}, ${cpus()[0].model}\n`);
const [native, wasm] = [await optional('native OCCT', loadNative), await optional('OCCT in WebAssembly', loadWasm)];
const jobs = Object.entries(JOBS).filter(([name]) => wanted.includes(name));
if (jobs.length > 0) printRow(['job', 'kernel', 'time', 'accuracy', "tscade's speed", 'at its worst'], true);
for (const [name, job] of jobs) printJob(name, job, [native, wasm].filter(Boolean));
if (wanted.includes('start-up')) {
  console.log();
  await printStartUp(wasm !== undefined);
}
