import type { Action } from '../actions/action';

export const mapActions = {} satisfies Record<string, Action>;
