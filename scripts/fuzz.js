// npm run fuzz -- [COUNT [FIRST_SEED]]: many trials of test/fuzz on the built package, in a worker that is stopped if
// one hangs. A fault is printed with its seed, and `damagedText(seed)` gives the file.
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

/** A trial fails if it takes more milliseconds, and is stopped after ten times as many. */
const SLOW = 3000;

if (isMainThread) {
  const [count = 100_000, first = 0] = process.argv.slice(2).map(Number);
  const tally = { accepted: 0, refused: 0, faults: 0, slowest: 0 };
  for (let next = first; next < first + count;) {
    const options = { workerData: [next, first + count], resourceLimits: { maxOldGenerationSizeMb: 512 } };
    const worker = new Worker(new URL(import.meta.url), options);
    const note = ({ isAccepted, fault, time = 0 }) => {
      fault ??= time > SLOW ? `took ${Math.round(time)} ms` : undefined;
      if (fault) console.log(`seed ${next}: ${fault}`);
      tally[fault ? 'faults' : isAccepted ? 'accepted' : 'refused']++;
      tally.slowest = Math.max(tally.slowest, Math.round(time));
      next++;
    };
    const watchdog = setTimeout(() => (note({ fault: 'hangs' }), worker.terminate()), 10 * SLOW);
    worker.on('message', (result) => (note(result), watchdog.refresh()));
    worker.on('error', (error) => note({ fault: error.message }));
    await new Promise((resolve) => worker.on('exit', resolve));
    clearTimeout(watchdog);
  }
  console.log(
    `${tally.accepted} accepted, ${tally.refused} refused, ${tally.faults} faults; slowest ${tally.slowest} ms`,
  );
  process.exitCode = tally.faults > 0 ? 1 : 0;
} else {
  const { trial } = await import('../test/fuzz/trial.js');
  for (let seed = workerData[0]; seed < workerData[1]; seed++) {
    const start = performance.now();
    try {
      parentPort.postMessage({ isAccepted: trial(seed), time: performance.now() - start });
    } catch (error) {
      parentPort.postMessage({ fault: error.stack.split('\n', 3).join(' ') });
    }
  }
}
