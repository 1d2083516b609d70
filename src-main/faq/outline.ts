// The site's tree of topics, and the file that each page gets.
import { toFileName } from '#main/archive/name-files';
import type { Article } from './articles';

export interface Topic {
  readonly name: string;
  /** From the site's root. */
  readonly file: string;
  /** Those that lead to it, the outermost first. */
  readonly above: readonly Topic[];
  readonly subtopics: Topic[];
  readonly pages: Page[];
}

export interface Page extends Article {
  readonly file: string;
  readonly topic: Topic;
}

/** Articles without a topic go under `general`, which comes last. */
export function arrangeTopics(articles: readonly Article[], general: string): Topic[] {
  const top: Topic[] = [];
  const taken = new Map<string, number>();
  function fileFor(folder: string, title: string): string {
    // Without accents, the address survives being copied and mailed.
    const plain = title
      .replace(/ß/g, 'ss')
      .normalize('NFD')
      .replace(/(?<=[a-z])\p{M}+/giu, '');
    const stem = `${folder}/${toFileName(plain) ?? 'page'}`;
    let [file, number] = [`${stem}.html`, taken.get(`${stem}.html`) ?? 1];
    while (taken.has(file)) file = `${stem}-${++number}.html`;
    taken.set(file, 1).set(`${stem}.html`, number);
    return file;
  }

  function enter(parent: Topic | undefined, name: string): Topic {
    const [siblings, above] = parent ? [parent.subtopics, [...parent.above, parent]] : [top, []];
    const known = siblings.find((topic) => topic.name.toLowerCase() === name.toLowerCase());
    if (known) return known;
    const file = fileFor('topics', [...above.map((topic) => topic.name), name].join(' '));
    const topic: Topic = { name, file, above, subtopics: [], pages: [] };
    siblings.push(topic);
    return topic;
  }

  const sorted = [...articles].sort(
    (one, other) => Number(!one.topics.length) - Number(!other.topics.length),
  );
  for (const article of sorted) {
    const [first = general, ...below] = article.topics;
    const topic = below.reduce(enter, enter(undefined, first));
    topic.pages.push({ ...article, topic, file: fileFor('answers', article.question) });
  }
  return top;
}

/** It and all below it. */
export function topicsIn(topic: Topic): Topic[] {
  return [topic, ...topic.subtopics.flatMap(topicsIn)];
}

export function pagesIn(topic: Topic): Page[] {
  return topicsIn(topic).flatMap(({ pages }) => pages);
}
