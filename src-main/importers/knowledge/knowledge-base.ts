// The XML export of a dydu knowledge base. Its manual names the parts but shows no file, so any value may be an
// attribute or a child, and any list may have wrappers around it.
import { Refusal } from '#shared/problems/refusal';
import { fieldOf, findAll, type Element } from '../xml';
import { formulationsIn, MOST_EXPANSIONS, type Expansion } from './formulations';
import { quote, type Entry, type Knowledge, type Skipped } from './knowledge';

interface Reading {
  readonly language: string | undefined;
  readonly isChosen: (element: Element) => boolean;
  readonly expand: (formulation: string) => Expansion;
  /** By the id of a tag: its name, after those of the tags above it. */
  readonly topics: ReadonlyMap<string, readonly string[]>;
  readonly skipped: Skipped[];
}

const MARKUP = /<\/?[a-z][a-z\d]*(\s[^<>]*)?\/?>|&(#\d+|[a-z]+);/i;
const NOT_TAKEN = {
  exclusions: 'exclusions',
  bounceconditions: 'bounce conditions',
  sidebarcontent: 'a sidebar',
};

/** The one with the most answers first. */
export function languagesIn(root: Element): string[] {
  const counts = new Map<string, number>();
  for (const language of findAll(root, 'knowledge').flatMap(answersIn).filter(isPublished).map(languageOf))
    if (language) counts.set(language, (counts.get(language) ?? 0) + 1);
  return [...counts].sort(([, one], [, other]) => other - one).map(([language]) => language);
}

export function readKnowledgeBase(root: Element, name: string, wanted?: string): Knowledge {
  const items = findAll(root, 'knowledgesgroup');
  if (items.length === 0) {
    const fault = `${name} is XML, but no knowledge base: it has no <knowledgesGroup>.`;
    throw new Refusal(
      'invalid',
      `${fault} Import a knowledge base’s export, or save a sheet as CSV or .xlsx.`,
    );
  }
  const languages = languagesIn(root);
  const language = chooseLanguage(languages, name, wanted);
  const isChosen = (element: Element): boolean => !language || ['', language].includes(languageOf(element));
  const skipped: Skipped[] = [];
  if (!wanted && languages.length > 1) {
    const others = languages.slice(1).join(', ');
    skipped.push({
      line: 1,
      message: `Only the language ${language} was taken, not ${others}. Choose with --language.`,
    });
  }

  const topics = new Map(topicsIn(root, [], isChosen));
  const reading = { language, isChosen, topics, skipped, expand: formulationsIn(root, isChosen) };
  const entries = items.flatMap((item) =>
    findAll(item, 'knowledge').flatMap((one) => readEntry(one, item, reading)),
  );
  if (entries.length === 0) {
    const reasons = skipped.slice(0, 3).map(({ line, message }) => ` Line ${line}: ${message}`);
    throw new Refusal('invalid', `${name} has no published answer to a question.${reasons.join('')}`);
  }
  const garbage = findAll(root, 'botprofileanswer')
    .filter((sentence) => fieldOf(sentence, 'key').toLowerCase() === 'garbage' && isChosen(sentence))
    .flatMap((sentence) => textsIn(sentence, 'sentences'))[0];
  const fallback = garbage ? { answer: garbage, isHtml: MARKUP.test(garbage) } : undefined;
  return { entries, fallback, language, skipped };
}

function chooseLanguage(languages: readonly string[], name: string, wanted?: string): string | undefined {
  if (!wanted || languages.length === 0) return languages[0] ?? wanted;
  const code = wanted.toLowerCase().replace('_', '-');
  const found = languages.find((one) => one === code) ?? languages.find((one) => one.startsWith(`${code}-`));
  if (found) return found;
  throw new Refusal(
    'missing',
    `${name} has no published answers in "${wanted}". Choose one of: ${languages.join(', ')}.`,
  );
}

function languageOf(element: Element): string {
  return fieldOf(element, 'language', 'lang').toLowerCase().replace('_', '-');
}

function isPublished(answer: Element): boolean {
  return /^(published|)$/i.test(fieldOf(answer, 'status'));
}

function answersIn(element: Element): Element[] {
  const isAnswer =
    element.attributes.has('sentence') || element.children.some(({ name }) => name === 'sentence');
  return isAnswer ? [element] : element.children.flatMap(answersIn);
}

/** The items of a list such as `<sentences>`, or its own text if it has none. */
function textsIn(within: Element, list: string): string[] {
  return findAll(within, list)
    .flatMap((found) => (found.children.length > 0 ? found.children : [found]))
    .map((item) => fieldOf(item, 'sentence', 'value') || item.text.trim())
    .filter(Boolean);
}

function topicsIn(
  within: Element,
  above: readonly string[],
  isChosen: Reading['isChosen'],
): [string, string[]][] {
  return findAll(within, 'tag').flatMap((tag) => {
    const values = tag.children.flatMap((child) => (child.name === 'tagvalues' ? child.children : [child]));
    const titles = values.filter(({ name }) => name === 'tagvalue');
    const title = titles.find(isChosen) ?? titles[0];
    const path = [...above, (title && (fieldOf(title, 'value') || title.text.trim())) ?? ''].filter(Boolean);
    return [[fieldOf(tag, 'id'), path], ...topicsIn(tag, path, isChosen)];
  });
}

function readEntry(knowledge: Element, item: Element, reading: Reading): Entry[] {
  const { line } = knowledge;
  const { isChosen, language = 'the file' } = reading;
  const ids = findAll(knowledge, 'condition').map(
    (one) => fieldOf(one, 'id', 'conditionid', 'ref') || one.text.trim(),
  );
  const intent = findAll(item, 'simplecondition').find((one) => fieldOf(one, 'id') === ids.at(-1));
  const wordings = intent ? findAll(intent, 'conditionlanguage') : [];
  const wording = wordings.find(isChosen);
  const answers = answersIn(knowledge);
  const [answer, ...others] = answers.filter(
    (one) => isChosen(one) && isPublished(one) && fieldOf(one, 'sentence'),
  );

  const named = wording ?? wordings[0];
  const label = (named && fieldOf(named, 'reword')) ?? (answers[0] && fieldOf(answers[0], 'sentence'));
  const report = (rest: string): [] => {
    reading.skipped.push({ line, message: `${label ? quote(label) : 'An answer'} ${rest}.` });
    return [];
  };
  if (ids.length > 1) return report('was skipped: it is a branch of a decision tree');
  if (!intent) return report('was skipped: no question leads to it');
  if (!answer) {
    const status = answers
      .filter((one) => isChosen(one) && !isPublished(one))
      .map((one) => fieldOf(one, 'status'))[0];
    return report(`was skipped: ${status ? `its status is ${status}` : `it has no answer in ${language}`}`);
  }
  if (!wording) return report(`was skipped: it has no question in ${language}`);

  const written = [
    fieldOf(wording, 'reword'),
    ...textsIn(wording, 'sentences'),
    ...textsIn(wording, 'keywords'),
  ];
  const expansions = written.filter(Boolean).map(reading.expand);
  const tag =
    findAll(knowledge, 'tagid')[0]?.text.trim() ?? (fieldOf(knowledge, 'tagid') || fieldOf(answer, 'tagid'));
  const losses = [
    ...Object.entries(NOT_TAKEN)
      .filter(([part]) => fieldOf(answer, part) || textsIn(wording, part).length > 0)
      .map(([, what]) => what),
    ...(others.length > 0 ? ['its answers for other consultation spaces'] : []),
    ...(expansions.some(({ isCut }) => isCut)
      ? [`the combinations of its groups past ${MOST_EXPANSIONS}`]
      : []),
    ...(expansions.some(({ phrasings }) => phrasings.length === 0)
      ? ['a formulation whose group is empty']
      : []),
    ...(tag && !reading.topics.has(tag) ? [`its topic ${tag}, which the file does not list`] : []),
  ];
  if (losses.length > 0) report(`was taken without ${losses.join(' and ')}`);
  const sentence = fieldOf(answer, 'sentence');
  return [
    {
      line,
      phrasings: expansions.flatMap(({ phrasings }) => phrasings),
      answer: sentence,
      isHtml: MARKUP.test(sentence),
      topics: reading.topics.get(tag) ?? [],
      link: fieldOf(answer, 'url') || undefined,
    },
  ];
}
