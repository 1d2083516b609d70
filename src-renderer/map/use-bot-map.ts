import { useEffect, useState } from 'react';
import type { BotMap, MapScope } from '#shared/contract/map';
import { messageOf } from '#shared/problems/refusal';
import { selectedMoment, useChat } from '../chat/store';
import { call } from '../connection/client';
import { useProject } from '../project/store';
import { scopeAround, useMap } from './store';

export interface Loaded {
  readonly map: BotMap;
  /** Changes when the map is about another turn or node, and stays when it only grows or is edited. */
  readonly occasion: string;
}

/** Follows saved files, the chat and the scope. The last map stays while the next is on its way. */
export function useBotMap(agent: string): { loaded?: Loaded; error?: string } {
  const [state, setState] = useState<{ loaded?: Loaded; error?: string }>({});
  const scope = useMap((map) => map.scope);
  const loadedAt = useProject(({ project }) => project?.loadedAt);
  const id = useChat(({ conversation }) => (conversation?.agent === agent ? conversation.id : undefined));
  const moment = useChat(selectedMoment);
  const time = useChat((chat) => chat.conversation?.moments[selectedMoment(chat)]?.time);

  useEffect(() => {
    let isWanted = true;
    const turn = id !== undefined && moment >= 0 ? { id, moment } : undefined;
    const occasion = JSON.stringify([scope.around, turn, time]);
    call('map.view', { agent, scope, turn }).then(
      (map) => isWanted && setState({ loaded: { map, occasion } }),
      (error: unknown) => isWanted && setState({ error: messageOf(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [agent, scope, loadedAt, id, moment, time]);

  return state;
}

// Another turn takes the place of whatever was searched for, expanded or selected, also while the map is closed.
useChat.subscribe((chat, before) => {
  if (chat.conversation?.id === before.conversation?.id && selectedMoment(chat) === selectedMoment(before))
    return;
  const { around } = useMap.getState().scope;
  const scope: MapScope = scopeAround(typeof around === 'object' ? 'turn' : around);
  useMap.setState({ scope, selected: undefined });
});
