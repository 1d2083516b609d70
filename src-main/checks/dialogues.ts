// What the compiler cannot see from inside one file of dialogues. Its own findings come with `fileFaults`.
import { generationOf } from '#main/dialogues/generation';
import { CLOCK_CONTEXT } from '#shared/dialogues/clock';
import type { Problem } from '#shared/problems/problem';
import { startOf } from '#shared/problems/source';
import { eachOfKind, type Check } from './family';
import { warning } from './warning';

/** Said once a file, since one change to the client settles it. */
const needsTime = eachOfKind('dialogues', (document) => {
  const [source] = generationOf(document)?.compiled.clockUsers ?? [];
  if (!source) return [];
  const message = `The server's templates have no clock, so expiry in seconds and dates such as "tomorrow" work only if the client sends the time as the context "${CLOCK_CONTEXT}". Botbench's chats do. Make yours send it, or silence this.`;
  return [warning('needs-time', { ...source, isKey: true }, message)];
});

/** Dialogues name an entity without its folder, extension or case. */
const entityNames: Check = (project, files) => {
  const entities = project.documents('entity');
  return entities.flatMap(({ file, content: { name } }): Problem | [] => {
    const first = entities.find(({ content }) => content.name.toLowerCase() === name.toLowerCase());
    if (first?.file === file || !files.includes(file)) return [];
    const message = `%${name}% means ${first?.file}, so no dialogue can name this table. Rename one of the two.`;
    return { severity: 'warning', code: 'duplicate-entity', message, ...startOf(file) };
  });
};

export const DIALOGUES_CHECKS: readonly Check[] = [needsTime, entityNames];
