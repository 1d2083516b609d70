import type { Action } from '../actions/action';

export const languageActions = {} satisfies Record<string, Action>;
