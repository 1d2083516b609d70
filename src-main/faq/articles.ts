// Which dialogues make sense without a conversation, and what they say then.
import type { Project } from '#main/project/project';
import { listOf, type Dialogue } from '#shared/dialogues/dialogue-file';
import type { Entity, EntityRow } from '#shared/dialogues/entity';
import {
  findVariable,
  inReadingOrder,
  isAlwaysRead,
  type ListedDialogue,
  type Variables,
} from '#shared/dialogues/phrasing';
import { splitPlaceholders, type Placeholder } from '#shared/dialogues/placeholders';
import type { Document } from '#shared/documents/kinds';
import type { Finding } from '#shared/problems/problem';
import { cleanHtml, escapeHtml, paragraphs, type Markup } from './markup';

export interface Article {
  readonly question: string;
  /** Other ways to ask, for the search. */
  readonly phrasings: readonly string[];
  /** A topic, then its subtopics. */
  readonly topics: readonly string[];
  readonly answer: Markup;
  readonly image?: { readonly url: string; readonly alt: string };
  readonly links: readonly { readonly url: string; readonly text: string }[];
  /** What its buttons ask next. */
  readonly followUps: readonly string[];
}

/** For one dialogue. More would bury every other answer. */
const MOST_ROWS = 500;

export function articlesOf(
  project: Project,
  documents: readonly Document<'dialogues'>[],
): { articles: Article[]; findings: Finding[] } {
  const entities = new Map(
    project.documents('entity').map(({ content }) => [content.name.toLowerCase(), content]),
  );
  const findings: Finding[] = [];
  const articles = documents.flatMap(({ file, content }) =>
    inReadingOrder(content).flatMap((listed) => {
      const report = (message: string): void => {
        findings.push({
          severity: 'warning',
          code: 'faq-left-out',
          message,
          source: { file, path: listed.path },
        });
      };
      return expand(listed, content.variables, entities, report);
    }),
  );
  return { articles, findings };
}

function expand(
  listed: ListedDialogue,
  variables: Variables,
  entities: ReadonlyMap<string, Entity>,
  report: (message: string) => void,
): Article[] {
  const { dialogue } = listed;
  const question = questionOf(dialogue);
  const leaveOut = (reason: string): [] => (report(`"${question}" is not on the site: ${reason}.`), []);
  const placeholders = [question, ...listOf(dialogue.answer)].flatMap(placeholdersIn);
  const entityOf = ({ sigil, name }: Placeholder): Entity[] =>
    [sigil === '%' && entities.get(name.toLowerCase())].filter((found) => typeof found === 'object');
  const [entity, other] = new Set(placeholders.flatMap(entityOf));
  const variable = placeholders.find(({ sigil, name }) => sigil === '$' && findVariable(name, variables));

  if (!dialogue.answer?.length && !dialogue.link && !dialogue.image) return leaveOut('it has no answer');
  if (variable) return leaveOut(`${variable.written} has a value only in a conversation`);
  if (dialogue.activate && !dialogue.category)
    return leaveOut('it is a step of a conversation. Give it a category to have it there');
  if (!entity) return [toArticle(listed)];
  if (other) return leaveOut(`it combines the rows of ${entity.name} and ${other.name}`);
  if (placeholdersIn(question).flatMap(entityOf).length === 0)
    return leaveOut(
      `its question does not say which row of ${entity.name} is meant. Give it a title with %${entity.name}%`,
    );

  const used = placeholders.filter((one) => entityOf(one).length > 0);
  const complete = entity.rows.filter((row) => used.every((one) => cellOf(entity, row, one)));
  const rows = complete.slice(0, MOST_ROWS);
  if (rows.length < entity.rows.length) {
    const reason =
      rows.length < complete.length ? `the limit is ${MOST_ROWS}` : 'the others lack a cell that it prints';
    report(
      `"${question}" has a page for ${rows.length} of the ${entity.rows.length} rows of ${entity.name}: ${reason}.`,
    );
  }
  return rows.map((row) => toArticle(listed, { entity, row }));
}

function questionOf({ title, ask }: Dialogue): string {
  return title ?? listOf(ask)[0] ?? '';
}

function placeholdersIn(text: string): Placeholder[] {
  return splitPlaceholders(text).filter((piece) => typeof piece !== 'string');
}

function cellOf({ columns }: Entity, { cells }: EntityRow, { column }: Placeholder): string | undefined {
  const wanted = column?.trim().toLowerCase();
  return cells[wanted ? columns.findIndex((heading) => heading.toLowerCase() === wanted) : 0];
}

function toArticle({ topic, dialogue }: ListedDialogue, about?: { entity: Entity; row: EntityRow }): Article {
  function valueOf(placeholder: Placeholder): string {
    const { sigil, name, written } = placeholder;
    if (sigil === '$') return /^(clear(_.+)?|reset)$/.test(name) ? '' : written;
    const isOwn = name.toLowerCase() === about?.entity.name.toLowerCase();
    return (isOwn ? cellOf(about.entity, about.row, placeholder) : undefined) ?? written;
  }
  const fill = (text: string, escape: (value: string) => string = String): string =>
    splitPlaceholders(text)
      .map((piece) => (typeof piece === 'string' ? piece : escape(valueOf(piece))))
      .join('')
      .trim();

  const { html, image, link, buttons = [], category = isAlwaysRead(topic) ? '' : topic } = dialogue;
  const bubbles = listOf(dialogue.answer);
  const picture = typeof image === 'string' ? { url: image, alt: '' } : image;
  const pressed = buttons.map((button) => (typeof button === 'string' ? { text: button } : button));
  const links = [
    ...(link ? [typeof link === 'string' ? { url: link, text: link } : link] : []),
    ...pressed.flatMap(({ text, link: url }) => (url ? [{ url, text }] : [])),
  ];
  return {
    question: fill(questionOf(dialogue)),
    phrasings: [...listOf(dialogue.ask).map((phrasing) => fill(phrasing)), ...(about?.row.synonyms ?? [])],
    topics: category
      .split('/')
      .map((name) => fill(name))
      .filter(Boolean),
    answer: html
      ? cleanHtml(bubbles.map((text) => fill(text, escapeHtml)))
      : paragraphs(bubbles.map((text) => fill(text))),
    image: picture && { url: fill(picture.url), alt: fill(picture.alt ?? '') },
    links: links.map(({ url, text = url }) => ({ url: fill(url), text: fill(text) })),
    followUps: pressed.filter(({ link }) => !link).map(({ text, value = text }) => fill(value)),
  };
}
