import { Hono } from 'hono';
import { stream } from 'hono/streaming';
import { commit, liveTake, rehearse, type Player } from '#main/conversations/play';
import type { StepWatcher } from '#main/engine/turn/turn';
import { recordOf } from '#shared/conversation/memory';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { writeJson } from '#shared/values/write-json';
import { readValueBody } from '../requests';
import type { Served } from '../served';
import { outputsOf } from '../snapshot';
import { readMessage } from '../turn-input';
import { apply } from '../turns';

type Send = (event: string, payload: object | string) => void;

/** What the server calls each type of step in its events. */
const TASK_TYPES: Partial<Record<string, string>> = {
  parser: 'expressions',
  rules: 'behavior_rules',
  http: 'httpCalls',
  mcp: 'mcpCalls',
  templating: 'output',
  llm: 'langchain',
};

export function streamRoutes(served: Served): Hono {
  return new Hono().post('/agents/:id/stream', async (context) => {
    const stimulus = readMessage(await readValueBody(context));
    const conversation = await served.bench.conversations.get(context.req.param('id'));
    let send: Send = () => undefined;
    // Asked for before the stream opens, so that the flood limit can still answer with its own status.
    const turn = apply(
      served,
      conversation,
      stimulus,
      announceSteps((...frame) => send(...frame)),
      announceModels((...frame) => send(...frame)),
    );

    context.header('content-type', 'text/event-stream');
    return stream(context, async (frames) => {
      let written = Promise.resolve<unknown>(undefined);
      send = (event, payload) => void (written = frames.write(frameOf(event, payload)));
      try {
        const { state, history } = (await turn).memory;
        send('done', {
          conversationState: state,
          conversationOutputs: history ? [outputsOf(history.turn, false)] : [],
        });
      } catch (error) {
        const hasEnded = error instanceof Refusal && error.reason === 'ended';
        send(
          'error',
          hasEnded
            ? { message: 'Conversation has ended', code: 'conversation_ended' }
            : { message: messageOf(error) },
        );
      }
      await written;
    });
  });
}

/** A token is raw text, so each of its lines needs a field of its own. */
function frameOf(event: string, payload: object | string): string {
  const lines = (typeof payload === 'string' ? payload : writeJson(payload)).split(/\r\n|\r|\n/);
  return `event:${event}\n${lines.map((line) => `data: ${line}\n`).join('')}\n`;
}

function announceModels(send: Send): Player {
  return async (conversation, stimulus, stage) => {
    const rehearsal = await rehearse(conversation, stimulus, {
      ...liveTake(conversation, stimulus, { ...stage, watchReply: (_, added) => send('token', added) }),
      onStop: ({ kind, name }) => void (kind === 'tool' && send('tool_call', { tool: name })),
    });
    return commit(conversation, rehearsal, stage);
  };
}

function announceSteps(send: Send): StepWatcher {
  let last = { file: '', position: -1, index: -1 };
  return ({ type, source: { file, path } }) => {
    const position = Number(path[1]);
    last = { file, position, index: file === last.file && position > last.position ? last.index + 1 : 0 };
    const task = { taskId: `eddi://${type.ids[0]}`, taskType: TASK_TYPES[type.name] ?? type.name };
    const startedAt = performance.now();
    send('task_start', { ...task, index: last.index });

    return (turn, failure) => {
      const durationMs = Math.round(performance.now() - startedAt);
      if (failure) send('task_failed', { ...task, durationMs, errorType: 'unknown', error: failure.message });
      else send('task_complete', { ...task, durationMs, actions: recordOf(turn, 'actions') });
    };
  };
}
