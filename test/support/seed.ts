import fc from 'fast-check';

fc.configureGlobal({ seed: 1024, numRuns: 100 });
