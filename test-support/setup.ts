import fc from 'fast-check';
import { beforeEach } from 'vitest';
import { temporaryFolder } from './folders';

fc.configureGlobal({ seed: 6_3_0, numRuns: 200 });

// No test may see the secrets, allowed hosts or recent projects of whoever runs it.
beforeEach(() => {
  process.env.BOTBENCH_HOME = temporaryFolder();
});
