import { join } from 'node:path';
import { z } from 'zod';
import { UNWATCHED, type Job } from '#main/jobs/job';
import type { Project } from '#main/project/project';
import type { FaqOptions, PublishedFaq } from '#shared/contract/faq';
import { kindOf } from '#shared/documents/kinds';
import { isError } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import { articlesOf } from './articles';
import { HOME } from './frame';
import { textIn } from './markup';
import { arrangeTopics } from './outline';
import { renderSite } from './pages';
import { guessLanguage, wordingFor } from './wording';
import { writeSite } from './write-site';

/** Writes the dialogues of an agent, or without one those of the whole project, as a static site. */
export async function publishFaq(
  project: Project,
  folder: string,
  options: FaqOptions = {},
  job: Job = UNWATCHED,
): Promise<PublishedFaq> {
  await job.step('Gathering the answers');
  const baseUrl = options.baseUrl ? readBaseUrl(options.baseUrl) : undefined;
  const chosen = options.agent ? project.findAgent(options.agent) : undefined;
  const isChosen = (file: string): boolean => !chosen || project.uses(chosen).has(file);
  const errors = project
    .files()
    .filter((file) => isChosen(file) && ['dialogues', 'entity'].includes(kindOf(file) ?? ''))
    .flatMap((file) => project.faults(file))
    .filter(isError);
  if (errors.length > 0)
    throw new Refusal('invalid', 'No site was written. Mend these errors first.', errors);

  const { articles, findings } = articlesOf(
    project,
    project.documents('dialogues').filter(({ file }) => isChosen(file)),
  );
  const notes = findings.map((finding) => project.toProblem(finding));
  if (articles.length === 0) {
    const remedy = 'Write some dialogues, or import a sheet of questions and answers.';
    throw new Refusal('missing', `There are no answers to make a site of. ${remedy}`, notes);
  }

  const [agent, another] = project.documents('agent').filter(({ file }) => !chosen || file === chosen);
  const { name, description = '' } = another ? {} : (agent?.content ?? {});
  const language =
    options.language ??
    guessLanguage(articles.map(({ question, answer }) => `${question} ${textIn(answer)}`));
  const wording = wordingFor(language);
  const topics = arrangeTopics(articles, wording.general);
  const title = [options.title, name].find((one) => one?.trim()) ?? project.name;
  await job.step('Making the pages');
  await writeSite(folder, renderSite({ title, description, language, wording, baseUrl, topics }), job);
  return { index: join(folder, HOME), answers: articles.length, notes };
}

function readBaseUrl(written: string): string {
  const url = z.url({ protocol: /^https?$/ }).safeParse(written).success ? new URL(written) : undefined;
  if (!url || url.search || url.hash)
    throw new Refusal(
      'invalid',
      `"${written}" is no address for a site. Write it like https://example.com/faq.`,
    );
  return url.origin + url.pathname.replace(/\/*$/, '/');
}
