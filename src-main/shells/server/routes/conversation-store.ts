import { Hono } from 'hono';
import { memoryOf, type Conversation } from '#main/conversations/conversation';
import { uriOf } from '#main/stores/catalogue';
import { json } from '../replies';
import { readNumber } from '../requests';
import type { Served } from '../served';
import { CONVERSATION_URI } from '../snapshot';
import { show } from '../turns';

const USUAL_PAGE = 20;
const LARGEST_PAGE = 100;

/** Lists and reads conversations, the most recently changed first. */
export function conversationStoreRoutes({ bench: { conversations, project } }: Served): Hono {
  const app = new Hono().basePath('/conversationstore/conversations');

  function describe(conversation: Conversation): object {
    const { participants, agent, environment, moments, updatedAt } = conversation;
    const { history, state } = memoryOf(conversation);
    return {
      resource: CONVERSATION_URI + participants.conversationId,
      createdOn: moments[0]?.recording.time,
      lastModifiedOn: updatedAt,
      deleted: false,
      agentName: project.agents().find(({ file }) => file === agent)?.title,
      agentResource: uriOf('agent', { id: participants.agentId, version: participants.agentVersion }),
      userId: participants.userId,
      conversationStepSize: history?.length ?? 0,
      environment,
      conversationState: state,
    };
  }

  app.get('/', async (context) => {
    const asked = readNumber(context, 'limit', USUAL_PAGE);
    const limit = asked < 1 ? USUAL_PAGE : Math.min(asked, LARGEST_PAGE);
    const skipped = Math.max(readNumber(context, 'index', 0), 0) * limit;
    const { agentId, conversationState } = context.req.query();
    const ids = await conversations.latestIds(Infinity);
    const page: object[] = [];
    // As on the server, the page begins by the position among all conversations, and fills up from there.
    for (const id of ids.slice(skipped)) {
      const found = await conversations.peek(id).catch(() => undefined);
      if (!found || (agentId && found.participants.agentId !== agentId)) continue;
      if (conversationState && memoryOf(found).state !== conversationState) continue;
      if (page.push(describe(found)) === limit) break;
    }
    return json(context, page);
  });

  app.get('/simple/:id', async (context) => show(context, await conversations.peek(context.req.param('id'))));

  return app;
}
