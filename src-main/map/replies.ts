import type { Vertex } from './graph';

const MOST_NAMED = 3;
/** Bounds the work for an input or an action that very many rules wait for. */
const MOST_FOLLOWED = 20;

/** Names the rules that a quick reply may trigger, the likeliest first. */
export function describeReply(reply: Vertex): string {
  const actions = reply.incoming.flatMap(({ from }) => from.incoming.map((edge) => edge.from));
  const waiting = new Set(
    actions
      .flatMap(next)
      .filter(({ kind }) => kind === 'follow-up')
      .flatMap(next),
  );
  const hearing = next(reply)
    .flatMap(next)
    .sort((a, b) => a.incoming.length - b.incoming.length);
  const takingAnything = [...waiting].filter(({ incoming }) =>
    incoming.every(({ from }) => from.kind === 'follow-up' || (from.kind === 'input' && from.label === '*')),
  );

  const rules = new Set([...hearing.filter((rule) => waiting.has(rule)), ...hearing, ...takingAnything]);
  const names = [...rules].map(({ label }) => label);
  return (names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), '…'] : names).join(', ');
}

function next({ outgoing }: Vertex): Vertex[] {
  return outgoing.slice(0, MOST_FOLLOWED).flatMap(({ to, sense }) => (sense === 'negated' ? [] : to));
}
