// Conversations as the analytics need them, wherever they were held. No secret gets past this file.
import { SECRET_MASK } from '#shared/conversation/actions';
import { legible, textOf } from '#shared/conversation/said';
import { printValue } from '#shared/values/print';
import { isList, type Value, type ValueList, type ValueMap } from '#shared/values/value';
import { valueAt } from '#shared/values/walk';

/** A turn as memory has it. */
export interface RawTurn {
  readonly time: number;
  readonly records: ValueMap;
  readonly output: ValueList;
  readonly context: Value | undefined;
  readonly hasFailed: boolean;
}

export interface LoggedTurn {
  readonly time: number;
  /** The mask, if it was a secret. */
  readonly input: string;
  readonly reply: string;
  readonly actions: readonly string[];
  /** For each output, or else each list of quick replies, the end of its key in memory: its action, and perhaps more. */
  readonly origins: readonly string[];
  readonly hasFailed: boolean;
}

export interface LoggedConversation {
  readonly id: string;
  /** Its file, or its id on the server if the project does not have it. */
  readonly agent: string;
  readonly agentName?: string;
  /** Absent in a fork, which shares it with another conversation. */
  readonly opening: LoggedTurn | undefined;
  readonly turns: readonly LoggedTurn[];
  readonly isEnded: boolean;
}

export interface Log {
  readonly conversations: readonly LoggedConversation[];
  readonly isCut: boolean;
  readonly unreadable: number;
}

const SAID = /^output:[^:]+:(?!.*:(?:pre|post)Templated$)(.+)$/s;
const OFFERED = /^quickReplies:(?!.*:(?:pre|post)Templated$)(.+)$/s;

/** Takes all turns of a conversation, since a secret of one may come back in another. */
export function logTurns(turns: readonly RawTurn[]): LoggedTurn[] {
  const isSecret = (at: number): boolean =>
    isFlagged(turns[at]) || inputOf(turns[at]).includes(SECRET_MASK) || asksForPassword(turns[at - 1]);
  const secrets = turns.flatMap((turn, at) => (isSecret(at) && inputOf(turn).trim()) || []);
  const masked = (text: string): string =>
    secrets.reduce((rest, secret) => rest.replaceAll(secret, SECRET_MASK), text);

  return turns.map((turn, at) => {
    const { time, records, output, hasFailed } = turn;
    const input = inputOf(turn);
    const isHidden = isSecret(at) || secrets.some((secret) => input.includes(secret));
    const actions = records.get('actions');
    return {
      time,
      input: isHidden ? SECRET_MASK : input.trim(),
      // The reply to a secret may hold it in any form: in capitals, escaped, or in part.
      reply:
        isHidden && output.length > 0
          ? '(the reply to a secret input)'
          : masked(output.map(textOf).map(legible).join('\n')),
      actions: isList(actions) ? actions.map(printValue) : [],
      origins: originsOf([...records.keys()]),
      hasFailed,
    };
  });
}

/** A fallback often ends with the same menu as the answers do, and that does not make it one. */
function originsOf(keys: readonly string[]): string[] {
  const matching = (pattern: RegExp): string[] => keys.flatMap((key) => pattern.exec(key)?.[1] ?? []);
  const said = matching(SAID);
  return said.length > 0 ? said : matching(OFFERED);
}

function inputOf(turn: RawTurn | undefined): string {
  return printValue(turn?.records.get('input:initial') ?? '');
}

function isFlagged(turn: RawTurn | undefined): boolean {
  return printValue(valueAt(turn?.context, ['secretInput']) ?? '') === 'true';
}

/** A client should flag what is typed into such a field, but not every client does. */
function asksForPassword(turn: RawTurn | undefined): boolean {
  return turn?.output.some((item) => valueAt(item, ['subType']) === 'password') ?? false;
}
