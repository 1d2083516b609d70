// HTML is made only here, so a text gets into a page unescaped in no other way.
import sanitizeHtml from 'sanitize-html';

export interface Markup {
  readonly html: string;
}

type Part = string | number | false | undefined | Markup | readonly Part[];

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
const FORMATTING =
  'a b blockquote br code del div em hr i img li mark ol p pre s small span strong sub sup table tbody td th thead tr u ul';

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ESCAPES[character] ?? '');
}

/** A template whose texts are escaped, and whose own indentation is dropped. */
export function markup(fixed: TemplateStringsArray, ...parts: readonly Part[]): Markup {
  return { html: fixed.map((text, at) => text.replace(/\n\s*/g, '\n') + print(parts[at])).join('') };
}

function print(part: Part): string {
  if (part === undefined || part === false) return '';
  if (typeof part !== 'object') return escapeHtml(String(part));
  return 'html' in part ? part.html : part.map(print).join('');
}

/** JSON that no text in it can end a script element with. */
export function scriptData(data: unknown): Markup {
  return { html: JSON.stringify(data).replaceAll('<', '\\u003c') };
}

export function isLinkable(url: string): boolean {
  return /^(https?:\/\/|mailto:|tel:)/i.test(url);
}

export function isPicture(url: string): boolean {
  return /^(https?:\/\/|data:image\/)/i.test(url);
}

/** Plain texts, with their line breaks kept and their web addresses linked. */
export function paragraphs(texts: readonly string[]): Markup {
  const linked = (line: string): Part =>
    line
      .split(/(https?:\/\/[^\s<>"]*[^\s<>".,;:!?)'])/)
      .map((piece, at) => (at % 2 === 0 ? piece : markup`<a href="${piece}">${piece}</a>`));
  const blocks = texts.flatMap((text) => text.split(/\n\s*\n/)).filter(Boolean);
  return markup`${blocks.map(
    (block) => markup`<p>${block.split('\n').map((line, at) => [at > 0 && markup`<br>`, linked(line)])}</p>`,
  )}`;
}

/** An author's HTML with its formatting kept, and nothing that could run or restyle the page. */
export function cleanHtml(texts: readonly string[]): Markup {
  // An answer stands under headings of several levels, so its own become plain emphasis.
  const heading = sanitizeHtml.simpleTransform('p', { class: 'heading' }, false);
  const clean = (text: string): string =>
    sanitizeHtml(text, {
      allowedTags: FORMATTING.split(' '),
      allowedAttributes: {
        a: ['href'],
        img: ['src', 'alt'],
        td: ['colspan', 'rowspan'],
        th: ['colspan', 'rowspan'],
      },
      allowedClasses: { p: ['heading'] },
      allowedSchemesByTag: { img: ['http', 'https', 'data'] },
      transformTags: {
        ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, heading])),
        a: (tagName, { href = '' }): sanitizeHtml.Tag =>
          isLinkable(href) ? { tagName, attribs: { href } } : { tagName: 'span', attribs: {} },
        img: (tagName, { src = '', alt = '' }) => ({ tagName, attribs: { src, alt } }),
      },
      exclusiveFilter: ({ tag, attribs }) => tag === 'img' && !isPicture(attribs.src ?? ''),
    });
  return { html: texts.map((text) => `<div>${clean(text)}</div>`).join('') };
}

/** What a reader sees of it, on one line. */
export function textIn({ html }: Markup): string {
  const entities = Object.entries(ESCAPES).reverse();
  const bare = html.replace(/<\/?(p|div|br|li|t[dh])\b[^>]*>/g, ' ').replace(/<[^>]*>/g, '');
  return entities
    .reduce((text, [character, entity]) => text.replaceAll(entity, character), bare)
    .replace(/\s+/g, ' ')
    .trim();
}
