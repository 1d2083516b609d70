import type { Action } from '../actions/action';

export const testingActions = {} satisfies Record<string, Action>;
