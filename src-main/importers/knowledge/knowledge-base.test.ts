import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { Refusal } from '#shared/problems/refusal';
import { answersOf, importFile } from '../../../test-support/importing';
import { readXml } from '../xml';
import { readKnowledgeBase } from './knowledge-base';

const action = (language: string, sentence: string, status = 'Published'): string =>
  `<action><status>${status}</status><language>${language}</language><sentence>${sentence}</sentence></action>`;

const item = (id: number, wordings: string, actions: string, more = ''): string => `
  <knowledgesGroup>
    <conditions><simplecondition id="${id}">${wordings}</simplecondition></conditions>
    <knowledges>
      <knowledge><actions>${actions}</actions><conditions><condition id="${id}"/></conditions><tagId>2</tagId></knowledge>${more}
    </knowledges>
  </knowledgesGroup>`;

const asks = (language: string, title: string, ...sentences: string[]): string =>
  `<conditionLanguage language="${language}"><reword>${title}</reword><sentences>${sentences.map((one) => `<string>${one}</string>`).join('')}</sentences></conditionLanguage>`;

const garbage = (language: string, sentence: string): string =>
  `<botProfileAnswer><key>garbage</key><language>${language}</language><sentences><string>${sentence}</string></sentences></botProfileAnswer>`;

const BRANCH = `<knowledge><actions>${action('en', 'Deeper')}</actions><conditions><condition id="1"/><condition id="9"/></conditions></knowledge>`;

const BASE = `<bot>
  <tags><tag><id>1</id><tagValue language="en" value="Billing"/><tagValue language="fr" value="Factures"/>
    <tag><id>2</id><tagValue language="en" value="Refunds"/></tag>
  </tag></tags>
  <groups>
    <group externalId="g1"><formulations>
      <formulation sentence="money back" language="en"/><formulation sentence="{g2} back" language="en"/>
      <formulation sentence="argent" language="fr"/>
    </formulations></group>
    <group externalId="g2"><formulations><formulation sentence="cash" language="en"/><formulation sentence="{g1}" language="en"/></formulations></group>
  </groups>
  <knowledgesGroups>${[
    item(
      1,
      asks('en', 'Refund?', 'want {g1}') + asks('fr', 'Remboursé ?'),
      action('en', '<![CDATA[<b>Yes</b> &amp; soon]]>') + action('fr', 'Bientôt &#x20AC;'),
      BRANCH,
    ),
    item(2, asks('en', 'Secret'), action('en', 'Not yet', 'Draft')),
    item(3, asks('en', 'Invoice'), action('en', 'By mail & post')),
  ].join('')}</knowledgesGroups>
  <botProfileAnswers>${garbage('fr', 'Pardon ?')}${garbage('en', 'Come again?')}</botProfileAnswers>
</bot>`;

const read = (text: string, language?: string) =>
  readKnowledgeBase(readXml(text, 'kb.xml'), 'kb.xml', language);

it('takes the published answers with their topics and formulations', () => {
  expect(read(BASE).entries).toMatchObject([
    {
      phrasings: ['Refund?', 'want money back', 'want cash back'],
      answer: '<b>Yes</b> &amp; soon',
      isHtml: true,
      topics: ['Billing', 'Refunds'],
    },
    { phrasings: ['Invoice'], answer: 'By mail & post', isHtml: false },
  ]);
});

it('makes a bot of the language with the most answers, and reports the rest by line', async () => {
  const { bot, output } = await importFile('export.dat', BASE);
  expect(output.split('\n').slice(0, 3)).toEqual([
    expect.stringContaining('Only the language en was taken, not fr'),
    expect.stringMatching(/^export.dat:16:1: .*"Deeper" was skipped: it is a branch/),
    expect.stringMatching(/^export.dat:22:1: .*"Secret" was skipped: its status is Draft/),
  ]);
  expect(await answersOf(bot, 'I want my cash back', 'secret')).toEqual([
    '<b>Yes</b> &amp; soon',
    'Come again?',
  ]);
});

it.each(['ISO-8859-15', 'macintosh', 'UTF-16'])(
  'takes the chosen language from a file in %s',
  async (encoding) => {
    const bytes = iconv.encode(`<?xml version="1.0" encoding="${encoding}"?>\r\n${BASE}`, encoding);
    const { bot, output } = await importFile('kb.xml', bytes, { flags: ['--language', 'FR'] });
    expect(output).not.toContain('guessed');
    expect(await answersOf(bot, 'remboursé', 'invoice')).toEqual(['Bientôt €', 'Pardon ?']);
  },
);

it('does not mind whether a value is an attribute or an element, or how a name is capitalised', () => {
  const other = `<x:KnowledgesGroup><conditions><simpleCondition><id>5</id><conditionLanguage><language>de</language>
    <Reword>Preis</Reword><keywords><string>Kosten</string></keywords><exclusions><string>Porto</string></exclusions>
    </conditionLanguage></simpleCondition></conditions><knowledges><knowledge>
    <actions status="PUBLISHED" language="de" sentence="Zwei Euro" url="https://example.com/"/>
    <conditions><condition>5</condition></conditions></knowledge></knowledges></x:KnowledgesGroup>`;
  expect(read(other)).toMatchObject({
    entries: [{ phrasings: ['Preis', 'Kosten'], answer: 'Zwei Euro', link: 'https://example.com/' }],
    skipped: [{ message: '"Preis" was taken without exclusions.' }],
  });
});

it('expands no entity that the file declares', () => {
  const declared = '<!DOCTYPE bot [<!ENTITY a "boom"><!ENTITY b SYSTEM "other.txt">]>';
  expect(read(declared + BASE.replace('By mail & post', '&a;&b;')).entries[1]?.answer).toBe('&a;&b;');
});

it('bounds groups that multiply', () => {
  const group = (id: number): string =>
    `<group externalId="h${id}"><formulation sentence="a"/><formulation sentence="h${id + 1} h${id + 1}"/></group>`;
  const groups = Array.from({ length: 40 }, (_, id) => group(id)).join('');
  const { entries, skipped } = read(
    `<bot>${groups}${item(1, asks('en', 'Q', 'h0'), action('en', 'A'))}</bot>`,
  );
  expect([entries[0]?.phrasings.length, skipped[0]?.message]).toEqual([
    101,
    expect.stringContaining('past 100'),
  ]);
});

it.each([
  [BASE, 'it', 'Choose one of: en, fr'],
  [BASE.replace('</tags>', '</tag>'), undefined, 'not well-formed XML: line 4'],
  [BASE.slice(0, BASE.indexOf('<botProfileAnswers>')), undefined, 'not well-formed XML'],
  ['<html></html>', undefined, 'no knowledge base'],
  [BASE.replaceAll('Published', 'Disabled'), undefined, 'no published answer'],
  ['<a>'.repeat(300) + '</a>'.repeat(300), undefined, '200 levels'],
])('refuses what it cannot take, case %#', (text, language, cause) => {
  expect(() => read(text, language)).toThrow(cause);
});

it('reads or refuses a file with any piece missing', () => {
  fc.assert(
    fc.property(fc.nat(BASE.length), fc.nat(200), (start, length) => {
      try {
        expect(read(BASE.slice(0, start) + BASE.slice(start + length)).entries).not.toEqual([]);
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
      }
    }),
  );
});
