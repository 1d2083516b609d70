import { memoryOf, showsTurn, type Conversation, type Moment } from '#main/conversations/conversation';
import type { Conversations } from '#main/conversations/conversations';
import { MOST_CONVERSATIONS } from '#shared/contract/analytics';
import { contextValues } from '#shared/conversation/memory';
import { logTurns, type Log, type LoggedConversation, type RawTurn } from './log';

/** The conversations that the project keeps: those of the window, of `chat` and of `serve`. */
export async function storedLog(conversations: Conversations, most = MOST_CONVERSATIONS): Promise<Log> {
  const ids = await conversations.latestIds(most + 1);
  const logged: (LoggedConversation & { isFork: boolean; marks: string[] })[] = [];
  let unreadable = 0;
  for (const id of ids.slice(0, most)) {
    const conversation = await conversations.peek(id).catch(() => undefined);
    if (conversation) logged.push({ ...logConversation(conversation), isFork: !!conversation.forkOf });
    else unreadable++;
  }

  // A fork begins with copies of turns, and each turn counts once.
  const seen = new Set(logged.flatMap(({ isFork, marks }) => (isFork ? [] : marks)));
  const distinct = logged.flatMap(({ isFork, marks, ...conversation }): LoggedConversation[] => {
    if (!isFork) return [conversation];
    const turns = conversation.turns.filter((_, at) => !seen.has(marks[at] ?? ''));
    for (const mark of marks) seen.add(mark);
    return turns.length > 0 ? [{ ...conversation, opening: undefined, turns }] : [];
  });
  return { conversations: distinct, isCut: ids.length > most, unreadable };
}

/** `marks` tells its turns from all others but their copies. */
function logConversation(conversation: Conversation): LoggedConversation & { marks: string[] } {
  const raw: RawTurn[] = [];
  const marks: string[] = [];
  for (const moment of conversation.moments.slice(0, conversation.length).filter(showsTurn)) {
    const { kind } = moment.stimulus;
    const turn = rawTurnOf(moment);
    if (!turn || kind === 'redo') continue;
    // A verdict or a rerun completes the turn before it.
    if (kind === 'resume' || kind === 'rerun') raw.pop();
    else marks.push(`${moment.recording.time}/${moment.recording.seed}`);
    raw.push(turn);
  }
  const [opening, ...turns] = logTurns(raw);
  return {
    id: conversation.participants.conversationId,
    agent: conversation.agent,
    opening,
    turns,
    isEnded: memoryOf(conversation).state === 'ENDED',
    marks: marks.slice(1),
  };
}

function rawTurnOf({ memory, failure }: Moment): RawTurn | undefined {
  if (!memory.history) return undefined;
  const { time, records, fields, context } = memory.history.turn;
  return {
    time,
    records,
    output: fields.output ?? [],
    context: contextValues(context),
    hasFailed: !!failure,
  };
}
