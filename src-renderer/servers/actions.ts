import type { Action } from '../actions/action';

export const serverActions = {} satisfies Record<string, Action>;
