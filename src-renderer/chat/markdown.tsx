import { Marked } from 'marked';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { readJson } from '#shared/values/read-json';
import styles from './output-item.module.css';
import { sanitise } from './sanitise';

const markdown = new Marked({
  breaks: true,
  renderer: {
    // A model that writes `List<String>` means those very characters.
    html: ({ text }) => (/^<br\s*\/?>$/i.test(text) ? text : escaped(text)),
    checkbox: ({ checked }) => (checked ? '☑ ' : '☐ '),
  },
});

/** A model's reply. It passes the same sanitiser as a bot's HTML, so it can load no image and run nothing. */
export function Markdown({ text }: { readonly text: string }): ReactNode {
  const bubble = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => bubble.current?.replaceChildren(sanitise(toHtml(text))), [text]);
  return <div ref={bubble} className={styles.markdown} />;
}

function toHtml(text: string): string {
  const isJson = /^\s*[{[]/.test(text) && !readJson(text).fault;
  try {
    return markdown.parse(isJson ? `~~~~\n${text}\n~~~~` : text, { async: false });
  } catch {
    // Quotes or lists that are nested thousands deep overflow the parser's stack.
    return `<pre>${escaped(text)}</pre>`;
  }
}

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}
