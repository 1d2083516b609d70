/** Actions that mean something to the server itself. */
export const RESERVED_ACTIONS = {
  start: 'CONVERSATION_START',
  end: 'CONVERSATION_END',
  stop: 'STOP_CONVERSATION',
  pause: 'PAUSE_CONVERSATION',
  catchInput: 'CATCH_ANY_INPUT_AS_PROPERTY',
} as const;

/** In a list of the actions that something runs on. */
export const ANY_ACTION = '*';

/** What stands in memory where a secret was typed. */
export const SECRET_MASK = '<secret input>';
