import { wordsOf } from '#shared/dialogues/words';
import { frame, HOME, hrefOf, type Framed, type Site } from './frame';
import { isLinkable, isPicture, markup, scriptData, textIn, type Markup } from './markup';
import { pagesIn, topicsIn, type Page, type Topic } from './outline';
import SEARCH from './search.js?raw';
import STYLES from './site.css?raw';

const MOST_RELATED = 5;
const SUMMARY_LENGTH = 160;

/** Every file of the site, by its path. */
export function renderSite(site: Site): Map<string, string> {
  const pages = site.topics.flatMap(pagesIn);
  const keyOf = (text: string): string => wordsOf(text).join(' ');
  const byPhrasing = new Map(
    pages
      .flatMap((page) => [page.question, ...page.phrasings].map((text) => [keyOf(text), page] as const))
      .reverse(),
  );
  const framed = [
    homePage(site, pages),
    ...site.topics.flatMap(topicsIn).map((topic) => topicPage(site, topic)),
    ...pages.map((page) =>
      answerPage(
        site,
        page,
        page.followUps.flatMap((text) => byPhrasing.get(keyOf(text)) ?? []),
      ),
    ),
  ];
  return new Map([
    ...framed.map((page) => [page.file, frame(site, page)] as const),
    ['site.css', STYLES],
    ['search.js', SEARCH],
    ['search-index.js', searchIndex(pages)],
    ['sitemap.xml', sitemap(site, framed)],
  ]);
}

function homePage(site: Site, pages: readonly Page[]): Framed {
  const { description, wording } = site;
  return {
    file: HOME,
    heading: wording.faq,
    summary: description || `${site.title}: ${wording.faq}`,
    branch: [],
    structuredData: faqData(pages),
    content: markup`${description && markup`<p class="lead">${description}</p>`}
      ${site.topics.map((topic) => section(site, topic, HOME, 2))}`,
  };
}

function topicPage(site: Site, topic: Topic): Framed {
  const { file, name, above, subtopics, pages } = topic;
  return {
    file,
    heading: name,
    summary: `${name}: ${site.wording.faq}`,
    branch: [...above, topic],
    structuredData: faqData(pagesIn(topic)),
    content: markup`${questions(site, pages, file)}${subtopics.map((one) => section(site, one, file, 2))}`,
  };
}

function answerPage({ wording }: Site, page: Page, followUps: readonly Page[]): Framed {
  const { file, topic } = page;
  const at = topic.pages.indexOf(page);
  const neighbours = topic.pages.slice(Math.max(0, at - 2), at + MOST_RELATED + 1);
  const related = [...new Set([...followUps, ...neighbours])]
    .filter((one) => one !== page)
    .slice(0, MOST_RELATED);
  const links = related.map(
    (one) => markup`<li><a href="${hrefOf(file, one.file)}">${one.question}</a></li>`,
  );
  return {
    file,
    heading: page.question,
    summary: [...textIn(page.answer)].slice(0, SUMMARY_LENGTH).join(''),
    branch: [...topic.above, topic],
    structuredData: faqData([page]),
    content: markup`${answerOf(page)}
      ${links.length > 0 && markup`<section><h2>${wording.related}</h2><ul class="cards">${links}</ul></section>`}`,
  };
}

function section(site: Site, topic: Topic, from: string, depth: number): Markup {
  const level = Math.min(depth, 6);
  return markup`<section>
    <h${level}><a href="${hrefOf(from, topic.file)}">${topic.name}</a></h${level}>
    ${questions(site, topic.pages, from)}
    ${topic.subtopics.map((one) => section(site, one, from, depth + 1))}
  </section>`;
}

function questions({ wording }: Site, pages: readonly Page[], from: string): Markup | false {
  const items = pages.map(
    (page) => markup`<details>
      <summary><span>${page.question}</span></summary>
      ${answerOf(page)}
      <a class="own-page" href="${hrefOf(from, page.file)}">${wording.ownPage}</a>
    </details>`,
  );
  return items.length > 0 && markup`<div class="cards">${items}</div>`;
}

function answerOf(page: Page): Markup {
  const { image } = page;
  return markup`<div class="answer">
    ${page.answer}
    ${image && isPicture(image.url) && markup`<img src="${image.url}" alt="${image.alt}" loading="lazy">`}
    ${linksOf(page)}
  </div>`;
}

function linksOf({ links }: Page): Markup[] {
  return links
    .filter(({ url }) => isLinkable(url))
    .map(({ url, text }) => markup`<p><a href="${url}">${text}</a></p>`);
}

/** Search engines take an answer's text as HTML. */
function faqData(pages: readonly Page[]): object {
  return {
    '@context': 'https://schema.org',
    '@type': 'FAQPage',
    mainEntity: pages.map((page) => ({
      '@type': 'Question',
      name: page.question,
      acceptedAnswer: { '@type': 'Answer', text: markup`${page.answer}${linksOf(page)}`.html },
    })),
  };
}

/** A script, since a page that is opened from a disk may not fetch JSON. */
function searchIndex(pages: readonly Page[]): string {
  const entries = pages.map(({ file, question, phrasings, topic, answer }) => ({
    file: encodeURI(file),
    question,
    phrasings: phrasings.join(' '),
    topic: [...topic.above, topic].map(({ name }) => name).join(' › '),
    answer: textIn(answer),
  }));
  return `window.faqIndex = ${scriptData(entries).html};\n`;
}

function sitemap({ baseUrl = '' }: Site, pages: readonly Framed[]): string {
  return markup`<?xml version="1.0" encoding="UTF-8"?>
    <urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
      ${pages.map(({ file }) => markup`<url><loc>${baseUrl + encodeURI(file)}</loc></url>\n`)}</urlset>
  `.html;
}
