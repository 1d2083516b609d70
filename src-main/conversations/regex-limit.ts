import { createContext, Script } from 'node:vm';
import { LIMITS } from '#shared/limits';

// A script's timeout is the only thing that can interrupt a regular expression on this thread.
const script = new Script('work()');
let sandbox: { work?: () => unknown } | undefined;

export function limitRegex<T>(work: () => T): { readonly result: T } | undefined {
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
