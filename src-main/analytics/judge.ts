// Decides of each turn whether it was answered, and leaves out what the filter does not want.
import type { Project } from '#main/project/project';
import type { AnalysedAgent, AnalyticsFilter, Outcome } from '#shared/contract/analytics';
import { kindOf, nameOf, type Kind } from '#shared/documents/kinds';
import { catchAllsOf, fallbackTest } from './fallbacks';
import type { Log, LoggedConversation, LoggedTurn } from './log';

const DAY_MS = 86_400_000;

export interface JudgedTurn extends LoggedTurn {
  readonly outcome: Outcome;
  readonly fallbacks: readonly string[];
  readonly agent: string;
  readonly conversation: string;
}

export interface JudgedLog extends Pick<Log, 'isCut' | 'unreadable'> {
  readonly agents: readonly AnalysedAgent[];
  /** Oldest first. */
  readonly turns: readonly JudgedTurn[];
  /** Of each conversation, oldest first. `last` may be its opening turn. */
  readonly endings: readonly {
    readonly last: JudgedTurn;
    readonly length: number;
    readonly isEnded: boolean;
  }[];
}

export function judgeLog(
  { conversations, isCut, unreadable }: Log,
  project: Project,
  { agent, days = Infinity }: Omit<AnalyticsFilter, 'server'>,
  now = Date.now(),
): JudgedLog {
  const names = new Map(conversations.map((each) => [each.agent, each.agentName]));
  const agents = [...names].map(([key, name]) => describeAgent(project, key, name));
  const tests = new Map(agents.map(({ key, files }) => [key, fallbackTest(files && project.bot(key))]));
  const judge = (turn: LoggedTurn, { id, agent: key }: LoggedConversation): JudgedTurn => ({
    ...turn,
    ...judgeTurn(
      turn,
      turn.actions.filter((action) => tests.get(key)?.(action)),
    ),
    agent: key,
    conversation: id,
  });
  const isRecent = ({ time }: LoggedTurn): boolean => time >= now - days * DAY_MS;

  const chosen = conversations.filter((each) => agent === undefined || each.agent === agent);
  const turns = chosen.flatMap((each) => each.turns.filter(isRecent).map((turn) => judge(turn, each)));
  const endings = chosen.flatMap((each) => {
    const last = each.turns.at(-1) ?? each.opening;
    if (!last || !isRecent(last)) return [];
    // Nobody has asked anything in an opening turn, so nothing is unanswered there.
    const opening = each.turns.length === 0 && { outcome: 'answered' as const };
    return { last: { ...judge(last, each), ...opening }, length: each.turns.length, isEnded: each.isEnded };
  });
  return {
    agents: agents.sort((one, other) => one.title.localeCompare(other.title)),
    turns: turns.sort((one, other) => one.time - other.time),
    endings: endings.sort((one, other) => one.last.time - other.last.time),
    isCut,
    unreadable,
  };
}

function judgeTurn(
  { hasFailed, reply, origins }: LoggedTurn,
  fallbacks: readonly string[],
): Pick<JudgedTurn, 'outcome' | 'fallbacks'> {
  if (hasFailed) return { outcome: 'failed', fallbacks: [] };
  if (reply.trim() === '' && origins.length === 0) return { outcome: 'silent', fallbacks: [] };
  const speakers = origins.map((origin) =>
    fallbacks.find((action) => origin === action || origin.startsWith(`${action}:`)),
  );
  return speakers.length > 0 && speakers.every((action) => action !== undefined)
    ? { outcome: 'fallback', fallbacks: [...new Set(speakers)] }
    : { outcome: 'answered', fallbacks: [] };
}

function describeAgent(project: Project, key: string, name: string | undefined): AnalysedAgent {
  const view = project.agents().find(({ file }) => file === key);
  const bot = view && project.bot(key);
  const title = view?.title ?? name ?? (kindOf(key) ? nameOf(key) : key);
  if (!bot) return { key, title };
  const first = (kind: Kind): string | undefined =>
    [...bot.documents.values()].find((each) => each.kind === kind && !project.generatorOf(each.file))?.file;
  return {
    key,
    title,
    files: {
      workflow: bot.agent.workflows[0],
      dialogues: first('dialogues'),
      dictionary: first('dictionary'),
      catchAlls: catchAllsOf(bot),
    },
  };
}
