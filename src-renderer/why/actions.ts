import type { Action } from '../actions/action';

export const whyActions = {} satisfies Record<string, Action>;
