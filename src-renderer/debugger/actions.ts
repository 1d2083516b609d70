import type { Action } from '../actions/action';

export const debuggerActions = {} satisfies Record<string, Action>;
