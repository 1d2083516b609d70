import { z } from 'zod';
import { momentAt, showsTurn, type Conversation } from '#main/conversations/conversation';
import type { Bench } from '#main/workbench/bench';
import { isSecret, logMoment } from '#main/workbench/console/engine-log';
import { replay } from '#main/conversations/play';
import type { LogTopic } from '#shared/contract/console';
import { agentId, conversationId, findAgentId, limit } from '../arguments';
import { tool } from '../tool';
import { recentConversations } from './conversations';

const LEVELS: Partial<Record<LogTopic, string>> = { error: 'ERROR', warning: 'WARN' };

export const diagnosticTools = [
  tool({
    name: 'read_agent_logs',
    description:
      'Read the latest log lines, the newest first: messages, rules that fired, requests, replies, warnings and failures, each with its file and line.',
    effect: 'reads',
    input: {
      agentId: agentId.optional(),
      conversationId: conversationId.optional(),
      level: z.enum(['ERROR', 'WARN', 'INFO']).optional().describe('Only lines of this level.'),
      limit: limit(50),
    },
    async run({ agentId, conversationId, level, limit }, { bench }) {
      const wanted = agentId && findAgentId(bench.project, agentId);
      const conversations = conversationId
        ? [await bench.conversations.get(conversationId)]
        : await recentConversations({ bench });
      const entries = conversations
        .filter(({ participants }) => !wanted || participants.agentId === wanted)
        .flatMap((conversation) => logOf(bench, conversation))
        .filter((entry) => !level || entry.level === level)
        .reverse()
        .sort((one, other) => other.timestamp - one.timestamp)
        .slice(0, limit);
      return { count: entries.length, limit, agentId, conversationId, level, entries };
    },
  }),
  tool({
    name: 'read_audit_trail',
    description:
      'Read what each workflow step did in the latest turns, the newest step first: its time, what it read and wrote, and its HTTP, model and tool calls with their prompts and tokens.',
    effect: 'reads',
    input: { conversationId, limit: limit(20) },
    async run({ conversationId, limit }, { bench }) {
      const conversation = await bench.conversations.get(conversationId);
      const entries: object[] = [];
      for (let turn = conversation.length - 1; turn >= 0 && entries.length < limit; turn--)
        entries.push(...(await auditOf(bench, conversation, turn)).reverse());
      return { conversationId, count: Math.min(entries.length, limit), entries: entries.slice(0, limit) };
    },
  }),
];

function logOf({ project }: Bench, conversation: Conversation): { level: string; timestamp: number }[] {
  const { agentId, conversationId } = conversation.participants;
  return conversation.moments.slice(0, conversation.length).flatMap(({ memory }, turn) =>
    logMoment(project, conversation, turn).map(({ topic, text, location }) => ({
      timestamp: memory.history?.turn.time ?? conversation.updatedAt,
      level: LEVELS[topic] ?? 'INFO',
      agentId,
      conversationId,
      turn,
      topic,
      message: text,
      file: location?.file,
      line: location?.line,
    })),
  );
}

async function auditOf(bench: Bench, conversation: Conversation, turn: number): Promise<object[]> {
  const moment = momentAt(conversation, turn);
  if (!showsTurn(moment)) return [];
  const { trace } = moment.run ?? (await replay(conversation, turn, bench.botFor(conversation)));
  return trace.steps.map(({ type, source, durationMs, reads, writes, events }, taskIndex) => ({
    turn,
    taskIndex,
    taskType: type,
    file: bench.project.written(source).file,
    durationMs,
    // What steps made of a secret message would spell it out.
    ...(!isSecret(moment.stimulus) && {
      input: reads,
      output: writes,
      calls: events.filter(({ kind }) => /^(http|model|tool|mcp|llm)-/.test(kind)),
    }),
  }));
}
