import { limitRegex } from '#main/conversations/regex-limit';
import { findStepType } from '#main/engine/compile/bot';
import { printExpressions } from '#main/engine/expressions/expression';
import { compileParser } from '#main/engine/parser/compile';
import { parseSentence } from '#main/engine/parser/parse';
import { TurnFailure } from '#main/engine/turn/failure';
import type { Project } from '#main/project/project';
import type { SentencePreview } from '#shared/contract/forms';
import { EXTENSION_LISTS, parserExtensions } from '#shared/documents/parser-step';
import type { WorkflowStep } from '#shared/documents/workflow';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import type { Source } from '#shared/problems/source';
import { compilationWith, readDraft, type Draft } from './draft';

interface ParserStep {
  readonly step: Pick<WorkflowStep, 'config' | 'extensions'>;
  readonly source: Source;
}

/** Parses as the step that uses the dictionary would, for a user who speaks the dictionary's language. */
export function previewSentence(
  project: Project,
  draft: Draft,
  sentence: string,
  agent?: string,
): SentencePreview {
  if (Buffer.byteLength(sentence) > LIMITS.messageBytes) {
    const limit = formatBytes(LIMITS.messageBytes);
    throw new Refusal('too-large', `This sentence is longer than ${limit}, which is the limit. Shorten it.`);
  }
  const dictionary = readDraft('dictionary', draft);
  const found = findParser(project, draft.file, agent);
  const { step, source } = found ?? plainParser(draft.file);
  const parser = compileParser(step, source, compilationWith(dictionary, project));
  if (!parser) throw new Refusal('invalid', `The parser step in ${source.file} has errors. Mend them first.`);
  try {
    const situation = { world: { limitRegex }, language: dictionary.content.lang };
    const { events, expressions } = parseSentence(parser, sentence, situation);
    return { step: found?.source, events, expressions: printExpressions(expressions) };
  } catch (error) {
    throw error instanceof TurnFailure ? new Refusal('failed', error.message) : error;
  }
}

/** Of several steps, one that the agent runs. */
function findParser(project: Project, dictionary: string, agent: string | undefined): ParserStep | undefined {
  const parsers = project.documents('workflow').flatMap(({ file, content }) =>
    content.workflowSteps.flatMap((step, at) => {
      if (findStepType(step.type)?.name !== 'parser') return [];
      const listed = parserExtensions.safeParse(step.extensions).data?.dictionaries ?? [];
      const isUser = listed.some(({ config }) => config.uri === dictionary);
      return isUser ? { step, source: { file, path: ['workflowSteps', at] } } : [];
    }),
  );
  return parsers.find(({ source }) => agent && project.uses(agent).has(source.file)) ?? parsers[0];
}

function plainParser(uri: string): ParserStep {
  const dictionaries = [{ type: `${EXTENSION_LISTS.dictionaries.prefix}regular`, config: { uri } }];
  return { step: { config: {}, extensions: { dictionaries } }, source: { file: uri, path: [] } };
}
