import { eachDocument, eachOfKind, type Check } from '../family';
import { warning } from '../warning';
import { literalSecrets } from './secrets';

/** The server puts the name into the address of an export, and then refuses that address. */
const agentName = eachOfKind('agent', ({ file, content: { name = '' } }) => {
  const odd = /[^\w. -]/u.exec(name);
  if (!odd) return [];
  const span = { start: odd.index, end: odd.index + odd[0].length };
  const message = `With "${odd[0]}" in the agent's name, a server cannot hand out its own export of the agent. Use only a to z, digits, spaces and _ . -`;
  return [warning('agent-name-not-downloadable', { file, path: ['name'], span }, message)];
});

export const EXPORTING_CHECKS: readonly Check[] = [eachDocument(literalSecrets), agentName];
