import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { memoryOf } from '#main/conversations/conversation';
import type { Stimulus } from '#shared/conversation/stimulus';
import { fields, text } from '#shared/documents/fields';
import { Refusal } from '#shared/problems/refusal';
import { printValue } from '#shared/values/print';
import type { Served } from '../api';
import { readEnvironment } from '../deployments';
import { created, json } from '../replies';
import { mediaType, readBody, readFlag, readShape, readText, readValueBody } from '../requests';
import { snapshot, type SnapshotOptions } from '../snapshot';
import { readContext, readMessage } from '../turn-input';

const decision = fields({ verdict: z.enum(['APPROVED', 'REJECTED']), note: text.optional() });

export function conversationRoutes({ bench, deployments }: Served): Hono {
  const { conversations, project } = bench;
  const app = new Hono().basePath('/agents');

  app.post('/:agent/start', async (context) => {
    const agentId = context.req.param('agent');
    const environment = readEnvironment(context.req.query('environment'));
    const agent = deployments.fileOf(agentId);
    if (!agent || deployments.status(environment, agentId) !== 'READY') {
      throw new Refusal('missing', `No agent ${agentId} is ready in ${environment}. Deploy it first.`);
    }
    const sent = readContext(mediaType(context) === 'text/plain' ? null : await readValueBody(context));
    const userId = context.req.query('userId') || printValue(sent.get('userId')?.value ?? '') || undefined;
    const { participants, moments } = await bench.start({ agent, environment, userId, context: sent });

    const failure = moments[0]?.failure;
    if (failure) {
      await conversations.delete(participants.conversationId);
      const problem = project.toProblem({ severity: 'error', code: 'turn-failed', ...failure });
      throw new Refusal('failed', 'The opening turn failed, so there is no conversation.', [problem]);
    }
    return created(
      context,
      `eddi://ai.labs.conversation/conversationstore/conversations/${participants.conversationId}`,
    );
  });

  app.post('/:id', async (context) => {
    const id = context.req.param('id');
    const stimulus: Stimulus =
      mediaType(context) === 'text/plain'
        ? { kind: 'say', input: await readText(context), context: new Map() }
        : readMessage(await readValueBody(context));
    const { memory } = await conversations.apply(id, stimulus);
    return json(context, snapshot(await conversations.get(id), memory, readOptions(context)));
  });

  app.get('/:id', async (context) => {
    const conversation = await conversations.get(context.req.param('id'));
    return json(context, snapshot(conversation, memoryOf(conversation), readOptions(context)));
  });

  app.get('/:id/status', async (context) =>
    json(context, memoryOf(await conversations.get(context.req.param('id'))).state),
  );

  for (const kind of ['undo', 'redo'] as const) {
    app.get(`/:id/${kind}`, async (context) => {
      const { history, undone } = memoryOf(await conversations.get(context.req.param('id')));
      return context.text(String((kind === 'undo' ? history?.earlier : undone) !== undefined));
    });
    app.post(`/:id/${kind}`, (context) => apply(context, { kind }));
  }

  app.post('/:id/resume', async (context) =>
    apply(context, { kind: 'resume', ...(await readBody(context, decision)) }),
  );

  app.patch('/:id/state', async (context) => {
    const { state } = readShape(z.object({ state: z.literal('READY') }), context.req.query());
    const now = memoryOf(await conversations.get(context.req.param('id'))).state;
    if (now !== 'ERROR' && now !== 'READY')
      throw new Refusal('conflict', `A conversation that is ${now} cannot be reset.`);
    return apply(context, { kind: 'set-state', state });
  });

  app.post('/:id/endConversation', (context) =>
    apply(context, { kind: 'set-state', state: 'ENDED' }).catch((error: unknown) => {
      if (error instanceof Refusal && error.reason === 'missing') return context.body(null);
      throw error;
    }),
  );

  async function apply(context: Context, stimulus: Stimulus): Promise<Response> {
    await conversations.apply(context.req.param('id') ?? '', stimulus);
    return context.body(null);
  }

  return app;
}

function readOptions(context: Context): SnapshotOptions {
  return {
    isDetailed: readFlag(context, 'returnDetailed'),
    currentStepOnly: readFlag(context, 'returnCurrentStepOnly', true),
    parts: context.req.queries('returningFields')?.filter((part) => part.trim() !== '') ?? [],
  };
}
