// Sentences that know which of their words name a place.
import type { Source } from '#shared/problems/source';
import type { Phrase } from '#shared/trace/explanation';

export function link(text: string, source: Source): Phrase {
  return { sentence: text, links: [{ start: 0, end: text.length, source }] };
}

/** A template literal that keeps the links of the phrases put into it. */
export function phrase(texts: TemplateStringsArray, ...parts: readonly (Phrase | string | number)[]): Phrase {
  let sentence = '';
  const links: Phrase['links'][number][] = [];
  for (const [at, text] of texts.entries()) {
    sentence += text;
    const part = parts[at] ?? '';
    const inner = typeof part === 'object' ? part : { sentence: String(part), links: [] };
    for (const { start, end, source } of inner.links)
      links.push({ start: sentence.length + start, end: sentence.length + end, source });
    sentence += inner.sentence;
  }
  return { sentence, links };
}
