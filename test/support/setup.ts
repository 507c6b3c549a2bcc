import fc from 'fast-check';

// Property tests are repeatable; SEED=n npm test tries other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: 100 });
