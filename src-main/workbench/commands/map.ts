import { graphOf } from '#main/map/build';
import { litBy } from '#main/map/lighting';
import { viewOf } from '#main/map/neighbourhood';
import { searchGraph } from '#main/map/search';
import type { mapCommands } from '#shared/contract/map';
import { Refusal } from '#shared/problems/refusal';
import { inspect } from '../conversation-views';
import type { Handlers } from '../shell';

export const mapHandlers: Handlers<typeof mapCommands> = {
  'map.prepare': ({ agent }, { bench }) => void graphOf(bench.project, agent),
  'map.view': async ({ agent, scope, turn }, { bench }) => {
    // A turn that is gone or cannot be replayed leaves the map unlit. The Inspector says why.
    const inspection =
      turn &&
      (await bench.conversations
        .get(turn.id)
        .then((conversation) => inspect(bench, conversation, turn.moment))
        .catch((error: unknown) => {
          if (!(error instanceof Refusal)) throw error;
        }));
    const graph = graphOf(bench.project, agent);
    return viewOf(graph, scope, inspection ? litBy(graph, inspection) : new Set());
  },
  'map.search': ({ agent, text }, { bench }) => searchGraph(graphOf(bench.project, agent), text),
};
