// What every page has around its content.
import { markup, scriptData, type Markup } from './markup';
import { pagesIn, type Topic } from './outline';
import type { Wording } from './wording';

export interface Site {
  readonly title: string;
  readonly description: string;
  readonly language: string;
  readonly wording: Wording;
  /** Ends in a slash. */
  readonly baseUrl: string | undefined;
  readonly topics: readonly Topic[];
}

export interface Framed {
  readonly file: string;
  readonly heading: string;
  readonly summary: string;
  /** The topics that lead to the page, and its own if it is that of a topic. */
  readonly branch: readonly Topic[];
  readonly structuredData?: object;
  readonly content: Markup;
}

export const HOME = 'index.html';

/** A second line of defence. Browsers differ on whether a page that is opened from a disk is its own origin. */
const POLICY =
  "default-src 'none'; script-src 'self' file:; style-src 'self' file:; img-src https: http: data:; base-uri 'none'; form-action 'none'";

/** The way from one of the site's files to another. */
export function hrefOf(from: string, to: string): string {
  return (from === HOME ? '' : '../') + encodeURI(to);
}

export function frame(site: Site, page: Framed): string {
  const { title, wording, baseUrl } = site;
  const { file, heading, summary, branch, structuredData, content } = page;
  const to = (target: string): string => hrefOf(file, target);
  const trail = branch.filter((topic) => topic.file !== file);
  return markup`<!doctype html>
    <html lang="${site.language}">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${POLICY}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta name="color-scheme" content="light dark">
      <meta name="referrer" content="no-referrer">
      <title>${heading} · ${title}</title>
      <meta name="description" content="${summary}">
      ${baseUrl && markup`<link rel="canonical" href="${baseUrl + encodeURI(file)}">`}
      <link rel="icon" href="data:,">
      <link rel="stylesheet" href="${to('site.css')}">
      <script defer src="${to('search-index.js')}"></script>
      <script defer src="${to('search.js')}"></script>
      ${structuredData && markup`<script type="application/ld+json">${scriptData(structuredData)}</script>`}
    </head>
    <body>
      <header>
        <a class="skip" href="#content">${wording.skip}</a>
        <a class="brand" href="${to(HOME)}">${title}</a>
        <form role="search" hidden>
          <input type="search" aria-label="${wording.search}" placeholder="${wording.search}" autocomplete="off">
        </form>
      </header>
      <div class="columns">
        <main id="content">
          <p id="found" role="status" data-none="${wording.foundNone}" data-one="${wording.foundOne}" data-many="${wording.foundMany}"></p>
          <div id="results" hidden><h1>${wording.search}</h1><ol class="cards"></ol></div>
          <div id="page">
            ${
              file !== HOME &&
              markup`<nav class="trail" aria-label="${wording.trail}"><ol>
                <li><a href="${to(HOME)}">${wording.all}</a></li>
                ${trail.map((topic) => markup`<li><a href="${to(topic.file)}">${topic.name}</a></li>`)}
              </ol></nav>`
            }
            <h1>${heading}</h1>
            ${content}
          </div>
        </main>
        <nav class="topics" aria-labelledby="topics">
          <h2 id="topics">${wording.topics}</h2>
          ${topicList(site.topics, page)}
        </nav>
      </div>
    </body>
    </html>
  `.html;
}

/** Only the home page and the current branch show their subtopics, which keeps every other page small. */
function topicList(topics: readonly Topic[], page: Framed): Markup {
  return markup`<ul>${topics.map((topic) => {
    const isOpen = topic.subtopics.length > 0 && (page.file === HOME || page.branch.includes(topic));
    const current = topic.file === page.file ? 'page' : String(topic === page.branch.at(-1));
    return markup`<li>
      <a href="${hrefOf(page.file, topic.file)}" aria-current="${current}">${topic.name} <span>${pagesIn(topic).length}</span></a>
      ${isOpen && topicList(topic.subtopics, page)}
    </li>`;
  })}</ul>`;
}
