import { createContext, Script } from 'node:vm';
import { LIMITS } from '#shared/limits';

// A script's timeout is the only thing that can interrupt a regular expression on this thread.
const script = new Script('work()');
let sandbox: { work?: () => unknown } | undefined;

/** The timeout runs by the wall clock, so on a busy machine it also hits work that never got the processor. */
const ATTEMPTS = 3;

export function limitRegex<T>(work: () => T): { readonly result: T } | undefined {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const outcome = runWithTimeout(work);
    if (outcome) return outcome;
  }
  return undefined;
}

function runWithTimeout<T>(work: () => T): { readonly result: T } | undefined {
  sandbox ??= createContext({});
  sandbox.work = work;
  try {
    return { result: script.runInContext(sandbox, { timeout: LIMITS.regexMs }) as T };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    sandbox.work = undefined;
  }
}
