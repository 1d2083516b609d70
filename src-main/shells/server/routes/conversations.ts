import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { memoryOf, type Conversation } from '#main/conversations/conversation';
import type { Stimulus } from '#shared/conversation/stimulus';
import { VERDICTS } from '#shared/conversation/tools';
import { environment } from '#shared/documents/automation';
import { fields, text } from '#shared/documents/fields';
import { Refusal } from '#shared/problems/refusal';
import { printValue } from '#shared/values/print';
import { created, json } from '../replies';
import { mediaType, readBody, readNumber, readShape, readText, readValueBody } from '../requests';
import type { Served } from '../served';
import { CONVERSATION_URI, logLines, logMessages } from '../snapshot';
import { readContext, readMessage } from '../turn-input';
import { apply, canMove, rerunIn, show } from '../turns';

const ruling = { verdict: z.enum(VERDICTS), note: text.optional() };
const decision = fields({
  ...ruling,
  toolDecisions: z.record(z.string(), fields({ ...ruling, amendedArguments: text.optional() })).optional(),
});

export function conversationRoutes(served: Served): Hono {
  const app = new Hono().basePath('/agents');
  const named = (context: Context): Promise<Conversation> =>
    served.bench.conversations.get(context.req.param('id') ?? '');

  async function applyQuietly(context: Context, stimulus: Stimulus): Promise<Response> {
    await apply(served, await named(context), stimulus);
    return context.body(null);
  }

  async function applyAndShow(context: Context, stimulus: Stimulus): Promise<Response> {
    const conversation = await named(context);
    return show(context, conversation, (await apply(served, conversation, stimulus)).memory);
  }

  app.post('/:agent/start', async (context) => {
    const sent = readContext(mediaType(context) === 'text/plain' ? null : await readValueBody(context));
    const { participants } = await served.deployments.start({
      agentId: context.req.param('agent'),
      environment: environment.parse(context.req.query('environment')),
      userId: context.req.query('userId') || printValue(sent.get('userId')?.value ?? '') || undefined,
      context: sent,
    });
    return created(context, CONVERSATION_URI + participants.conversationId);
  });

  app.post('/:id', async (context) =>
    applyAndShow(
      context,
      mediaType(context) === 'text/plain'
        ? { kind: 'say', input: await readText(context), context: new Map() }
        : readMessage(await readValueBody(context)),
    ),
  );
  app.post('/:id/rerun', (context) => applyAndShow(context, rerunIn(context.req.query('language'))));
  app.get('/:id', async (context) => show(context, await named(context)));
  app.get('/:id/status', async (context) => json(context, memoryOf(await named(context)).state));

  app.get('/:id/log', async (context) => {
    const [memory, size] = [memoryOf(await named(context)), readNumber(context, 'logSize', -1)];
    const asText = /^(text|string)$/i.test(context.req.query('outputType') ?? '');
    return asText ? context.text(logLines(memory, size)) : json(context, logMessages(memory, size));
  });

  for (const kind of ['undo', 'redo'] as const) {
    app.get(`/:id/${kind}`, async (context) => context.text(String(canMove(await named(context), kind))));
    app.post(`/:id/${kind}`, (context) => applyQuietly(context, { kind }));
  }

  app.post('/:id/resume', async (context) =>
    applyQuietly(context, { kind: 'resume', ...(await readBody(context, decision)) }),
  );

  app.patch('/:id/state', async (context) => {
    const { state } = readShape(z.object({ state: z.literal('READY') }), { ...context.req.query() });
    const now = memoryOf(await named(context)).state;
    if (now !== 'ERROR' && now !== 'READY')
      throw new Refusal('conflict', `A conversation that is ${now} cannot be reset.`);
    return applyQuietly(context, { kind: 'set-state', state });
  });

  app.post('/:id/endConversation', (context) =>
    applyQuietly(context, { kind: 'set-state', state: 'ENDED' }).catch((error: unknown) => {
      if (error instanceof Refusal && error.reason === 'missing') return context.body(null);
      throw error;
    }),
  );

  return app;
}
