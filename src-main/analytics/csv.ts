import { writeCsv } from '#main/tables/csv';
import type { JudgedLog } from './judge';

export function turnsAsCsv({ turns, agents }: JudgedLog): string {
  const titles = new Map(agents.map(({ key, title }) => [key, title]));
  return writeCsv([
    ['time', 'agent', 'conversation', 'input', 'outcome', 'reply'],
    ...turns.map(({ time, agent, conversation, input, outcome, reply }) => [
      new Date(time).toISOString(),
      titles.get(agent) ?? agent,
      conversation,
      input,
      outcome,
      reply,
    ]),
  ]);
}
