// Searches this site in the page itself. Without scripts, the field stays hidden and all else works.
/* global document, window */
(() => {
  const MOST_SHOWN = 50;
  const EXCERPT_LENGTH = 160;
  const WEIGHTS = { question: 8, phrasings: 4, topic: 2, answer: 1 };
  const root = document.currentScript.src;
  const form = document.querySelector('form[role="search"]');
  const field = form.querySelector('input');
  const [found, results, page] = ['found', 'results', 'page'].map((id) => document.getElementById(id));

  const fold = (text) =>
    ` ${text
      .toLowerCase()
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/ß/g, 'ss')
      .replace(/[^\p{L}\p{N}]+/gu, ' ')} `;
  const entries = window.faqIndex.map((entry) => ({
    ...entry,
    fields: Object.entries(WEIGHTS).map(([name, weight]) => [fold(entry[name]), weight]),
  }));

  /** The start of a word counts for more than its middle, which compounds and unspaced scripts need. */
  function scoreOf({ fields }, word) {
    const fitsInside = word.length > 3 || /[^\w]/.test(word);
    const share = (text) => (text.includes(` ${word}`) ? 2 : Number(fitsInside && text.includes(word)));
    return Math.max(...fields.map(([text, weight]) => weight * share(text)));
  }

  /** Those that have all the words, or else those that lack the fewest, if they have half. */
  function search(words) {
    const scored = entries.map((entry) => {
      const scores = words.map((word) => scoreOf(entry, word)).filter(Boolean);
      return { entry, matched: scores.length, score: scores.reduce((sum, one) => sum + one, 0) };
    });
    const wanted = scored.reduce((most, { matched }) => Math.max(most, matched), Math.ceil(words.length / 2));
    return scored
      .filter(({ matched }) => matched === wanted)
      .sort((one, other) => other.score - one.score)
      .map(({ entry }) => entry);
  }

  function element(name, properties, ...children) {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  }

  function card({ file, question, topic, answer }) {
    const excerpt = answer.length > EXCERPT_LENGTH ? `${answer.slice(0, EXCERPT_LENGTH)}…` : answer;
    const link = element('a', { href: new window.URL(file, root) }, question);
    return element('li', {}, link, element('p', {}, element('b', {}, topic), ' · ', excerpt));
  }

  function show() {
    const words = fold(field.value).split(' ').filter(Boolean);
    const isSearching = words.length > 0;
    const hits = isSearching ? search(words) : [];
    const verdict = [found.dataset.none, found.dataset.one][hits.length] ?? found.dataset.many;
    found.textContent = isSearching ? verdict.replace('#', hits.length) : '';
    results.querySelector('ol').replaceChildren(...hits.slice(0, MOST_SHOWN).map(card));
    [results.hidden, page.hidden] = [!isSearching, isSearching];
  }

  field.addEventListener('input', show);
  // Going back restores the field without an input event.
  window.addEventListener('pageshow', show);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    results.querySelector('a')?.focus();
  });
  form.hidden = false;
})();
