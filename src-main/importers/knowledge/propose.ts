import { toFileName } from '#main/archive/name-files';
import type { Project } from '#main/project/project';
import { DEFAULT_TOPIC, DIALOGUES_STEP, type DialogueFile } from '#shared/dialogues/dialogue-file';
import { readDialogues } from '#shared/dialogues/read-dialogues';
import { kindOf, nameOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { writeIndentedJson } from '#shared/values/write-json';
import { printBlock } from '#shared/yaml-text/print';
import { keptNote, noteAt, proposeAdditions, type Addition, type Settings } from '../additions';
import type { Proposal } from '../incoming';
import { arrange, toDialogues, toReply } from './dialogues';
import type { Knowledge } from './knowledge';
import { mergeDialogues } from './merge';

/** What a new bot says of its own accord, by language. */
const COURTESIES = new Map([
  [
    'en',
    { greeting: 'Hello! What would you like to know?', fallback: 'Sorry, I have no answer to that yet.' },
  ],
  [
    'de',
    { greeting: 'Hallo! Was möchten Sie wissen?', fallback: 'Darauf habe ich leider noch keine Antwort.' },
  ],
]);

export function proposeKnowledge(project: Project, knowledge: Knowledge, settings: Settings): Proposal {
  const title = settings.name.replace(/\.\w+$/, '');
  const stem = toFileName(title) ?? 'faq';
  const file = chooseFile(project, stem);
  const { dialogues, skipped } = toDialogues(knowledge.entries);
  const fallback = knowledge.fallback && shortened(toReply(knowledge.fallback));
  const notes = [
    ...settings.notes,
    ...[...knowledge.skipped, ...skipped].map(({ line, message }) =>
      noteAt(settings.name, 'import-skipped', message, line),
    ),
  ];
  const hasAgent = project.agents().length > 0;

  let text: string;
  if (project.files().includes(file)) {
    const before = project.read(file).text;
    const { content, problems } = readDialogues(file, before);
    if (!content)
      throw new Refusal(
        'invalid',
        `${file} has errors, so nothing can be added to it. Mend it first.`,
        problems,
      );
    const merged = mergeDialogues({ file, text: before, content }, dialogues, fallback, settings.overwrite);
    notes.push(...merged.kept.map((what) => keptNote(file, what)));
    text = merged.text;
  } else {
    const usual = hasAgent ? undefined : COURTESIES.get(knowledge.language?.slice(0, 2) ?? 'en');
    const topics = { [DEFAULT_TOPIC]: arrange([], dialogues) };
    const content = { greeting: usual?.greeting, topics, fallback: fallback ?? usual?.fallback };
    text = `${printBlock(content, false).join('\n')}\n`;
  }

  const additions: Addition[] = [{ kind: 'dialogues', file, text }];
  if (!hasAgent) additions.push(...newAgent(project, title, stem, file));
  else if (!isUsed(project, file)) {
    const message = `No workflow uses these dialogues yet. Add a step of the type ${DIALOGUES_STEP} that names ${file}.`;
    notes.push(noteAt(file, 'import-unused', message));
  }
  return proposeAdditions(project, additions, notes);
}

function shortened(reply: ReturnType<typeof toReply>): DialogueFile['fallback'] {
  return reply.html ? reply : reply.answer;
}

function isUsed(project: Project, file: string): boolean {
  return project.agents().some((agent) => project.uses(agent.file).has(file));
}

/** The file of this name, or else the only one that is in use: there the new dialogues answer at once. */
function chooseFile(project: Project, stem: string): string {
  const files = project.files().filter((file) => kindOf(file) === 'dialogues');
  const [only, ...others] = files.filter((file) => isUsed(project, file));
  const namesake = files.find((file) => nameOf(file).toLowerCase() === stem);
  return namesake ?? (others.length === 0 ? only : undefined) ?? project.freeName(`dialogues/${stem}.yaml`);
}

function newAgent(project: Project, name: string, stem: string, dialogues: string): Addition[] {
  const workflow = project.freeName('workflows/main.json');
  const workflowSteps = [{ type: DIALOGUES_STEP, config: { uri: dialogues } }];
  return [
    { kind: 'workflow', file: workflow, text: writeIndentedJson({ workflowSteps }), needs: [dialogues] },
    {
      kind: 'agent',
      file: project.freeName(`agents/${stem}.json`),
      text: writeIndentedJson({ name, workflows: [workflow] }),
      needs: [workflow],
    },
  ];
}
