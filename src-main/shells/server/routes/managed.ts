// Triggers, and the conversations that a client reaches by intent and user instead of by id.
import { Hono, type Context } from 'hono';
import { memoryOf, type Conversation } from '#main/conversations/conversation';
import { trigger } from '#shared/documents/automation';
import { Refusal } from '#shared/problems/refusal';
import { done, json } from '../replies';
import { readBody, readValueBody } from '../requests';
import type { Served } from '../served';
import { readMessage } from '../turn-input';
import { apply, canMove, rerunIn, show } from '../turns';

const TRIGGER_STORES = ['/AgentTriggerStore/agenttriggers', '/bottriggerstore/bottriggers'] as const;
const MANAGED = '/agents/managed/:intent/:user';

export function managedRoutes(served: Served): Hono {
  const { triggers } = served;
  const app = new Hono();

  for (const store of TRIGGER_STORES) {
    app.get(store, (context) => json(context, triggers.all));
    app.post(store, async (context) => done(context, triggers.create(await readBody(context, trigger))));
    app
      .get(`${store}/:intent`, (context) => json(context, triggers.get(context.req.param('intent'))))
      .put(async (context) =>
        done(context, triggers.replace(context.req.param('intent'), await readBody(context, trigger))),
      )
      .delete((context) => done(context, triggers.delete(context.req.param('intent'))));
  }

  const find = ({ req }: Context): Promise<Conversation | undefined> =>
    triggers.conversationOf(req.param('intent') ?? '', req.param('user') ?? '');

  async function existing(context: Context): Promise<Conversation> {
    const conversation = await find(context);
    if (conversation) return conversation;
    throw new Refusal('missing', 'This user has no conversation for this intent.');
  }

  app.get(MANAGED, async (context) => {
    const { intent, user } = context.req.param();
    const language = context.req.query('language');
    const conversation = await triggers.join(
      intent,
      user,
      language ? { type: 'string', value: language } : undefined,
    );
    const spoken = memoryOf(conversation).properties.get('lang')?.value;
    if (language && language !== spoken) await apply(served, conversation, rerunIn(language));
    return show(context, conversation);
  });

  app.post(MANAGED, async (context) => {
    const { intent, user } = context.req.param();
    const message = readMessage(await readValueBody(context));
    const conversation = await triggers.join(intent, user, message.context.get('lang'));
    return show(context, conversation, (await apply(served, conversation, message)).memory);
  });

  for (const kind of ['undo', 'redo'] as const) {
    app.get(`${MANAGED}/${kind}`, async (context) => {
      const conversation = await find(context);
      return context.text(String(conversation !== undefined && canMove(conversation, kind)));
    });
    app.post(`${MANAGED}/${kind}`, async (context) =>
      done(context, apply(served, await existing(context), { kind })),
    );
  }

  app.post(`${MANAGED}/endConversation`, async (context) => {
    const conversation = await find(context);
    return done(context, conversation && apply(served, conversation, { kind: 'set-state', state: 'ENDED' }));
  });

  app.get('/userconversationstore/userconversations/:intent/:user', async (context) => {
    const { participants, environment } = await existing(context);
    const { userId, agentId, conversationId } = participants;
    return json(context, {
      intent: context.req.param('intent'),
      userId,
      environment,
      agentId,
      conversationId,
    });
  });

  return app;
}
