// Every kind of file that Botbench reads, in every encoding and with every line end that people save it in.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readArticle } from '#main/knowledge/article';
import { AppSettings } from '#main/settings/app-settings';
import { homeFolder } from '#main/settings/home';
import { Servers } from '#main/settings/servers';
import { loadReplySchema } from '#main/shells/cli/structured-reply';
import { readDictionaryCsv } from '#main/tables/dictionary-table';
import { chatIn } from '../../../test-support/agents';
import { botEntries, greeting, OUTPUTS, WORKFLOW, zipOf } from '../../../test-support/archives';
import { step } from '../../../test-support/bot';
import { botbench } from '../../../test-support/cli';
import { temporaryFolder, writeFiles } from '../../../test-support/folders';
import { importFile } from '../../../test-support/importing';
import { serve } from '../../../test-support/network';
import { WAYS_OF_SAVING } from '../../../test-support/ways-of-saving';

const WORDS = 'Grüße aus dem Café';

/** With a comment, and a comma after the last field. */
const byHand = (content: object) =>
  `// ${WORDS}\n${JSON.stringify(content, null, 2).replace(/\n}$/, ',\n}')}\n`;

const callingBot = (targetServerUrl: string) => ({
  'agents/main.json': byHand({ name: 'Main', workflows: ['workflows/main.json'] }),
  'workflows/main.json': byHand({
    workflowSteps: [
      step('apicalls', 'http/main.json'),
      step('output', 'outputs/grüße aus köln.json'),
      { type: 'botbench:dialogues', config: { uri: 'dialogues/main.yaml' } },
      { type: 'eddi://ai.labs.templating' },
    ],
  }),
  'http/main.json': byHand({
    targetServerUrl,
    httpCalls: [
      {
        name: 'sign',
        actions: ['CONVERSATION_START'],
        saveResponse: true,
        responseObjectName: 'sign',
        request: { path: '/sign' },
      },
    ],
  }),
  'outputs/grüße aus köln.json': byHand(greeting('Tür: {memory.current.httpCalls.sign.text}')),
  'dialogues/main.yaml': `topics:\n  default:\n    - ask: price %food%\n      answer: |-\n        %food.name%\n        für %food.price%\n`,
  'entities/food.csv': 'name;price\ncrème brûlée;4,50\nKäse;3\n',
});

const PROJECT = {
  ...callingBot('https://api.example.test'),
  'botbench.json': byHand({ format: 1, name: WORDS }),
  'botbench.lock.json': byHand({ format: 1, project: '5d0c3a0e-0000-4000-8000-000000000001', files: {} }),
  'mocks/main.json': byHand({ routes: [{ url: '*/sign', body: { text: WORDS } }] }),
  'tests/main.yaml':
    'tests:\n  - name: Käse\n    steps:\n      - say: price Käse\n        expect: { says: für 3 }\n',
};

const IMPORTS = {
  'faq.csv': `Question;Answer\nWhat is on the sign?;"${WORDS}\nand more"\n`,
  'faq.tsv': `Question\tAnswer\nWhat is on the sign?\t${WORDS}\n`,
  'faq.xml': `<knowledgesGroup>\n<simplecondition id="1"><conditionLanguage><reword>Sign?</reword></conditionLanguage></simplecondition>
    <knowledge><action sentence="${WORDS}"/><condition id="1"/></knowledge>\n</knowledgesGroup>\n`,
  'api.yaml': `openapi: 3.0.3\nservers: [{ url: 'https://api.example.test' }]\npaths:\n  /sign:\n    get:\n      summary: ${WORDS}\n`,
  'api.json': byHand({
    openapi: '3.1.0',
    servers: [{ url: 'https://api.example.test' }],
    paths: { '/sign': { get: { summary: WORDS } } },
  }),
};

type Save = (text: string) => Buffer;

const saveAll = (files: Record<string, string>, save: Save) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, save(text)]));

const asUtf8: Save = (text) => Buffer.from(text);

/** The documents of a project's export. It throws unless each is plain JSON in UTF-8 without a mark. */
async function exportOf(folder: string): Promise<unknown[]> {
  expect(await botbench(folder, ['export', '-o', 'bot.zip'])).toMatchObject({ status: 0 });
  const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  return Object.entries(unzipSync(readFileSync(join(folder, 'bot.zip'))))
    .filter(([name]) => name.endsWith('.json'))
    .map(([name, bytes]) => [name, JSON.parse(strict.decode(bytes))] as const)
    .filter(([name]) => !name.includes('descriptor'));
}

async function imported(name: string, bytes: Uint8Array) {
  const { bot, status, output, errors } = await importFile(name, bytes);
  expect({ name, status, errors }).toMatchObject({ status: 0 });
  const files = readdirSync(bot, { recursive: true, encoding: 'utf8' }).filter((file) =>
    /^\w+[/\\].*\./.test(file),
  );
  return {
    output,
    text: files
      .sort()
      .map((file) => readFileSync(join(bot, file), 'utf8'))
      .join(),
  };
}

let usualExport: Promise<unknown[]> | undefined;
const usualImports = new Map<string, string>();

describe.each(WAYS_OF_SAVING)('saved in %s', (_, save, isGuessed) => {
  it('a project chats, passes its tests and exports the same clean JSON', async () => {
    const folder = join(temporaryFolder(), 'Meine Bots (für Zoë)');
    writeFiles(folder, saveAll(PROJECT, save));
    const { output, errors } = await botbench(
      folder,
      ['chat', '--json'],
      save('price crème brûlée\nprice Käse\n'),
    );
    expect(
      output
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).says),
    ).toEqual([[`Tür: ${WORDS}`], ['crème brûlée\nfür 4,50'], ['Käse\nfür 3']]);
    expect(errors.includes('Standard input: This file is not UTF-8')).toBe(isGuessed);
    expect((await botbench(folder, ['test'])).output).toContain('1 passed, 0 failed');
    expect((await botbench(folder, ['check'])).output.includes('guessed-encoding')).toBe(isGuessed);
    expect(await exportOf(folder)).toEqual(await (usualExport ??= exportOf(temporaryFolder(PROJECT))));
  });

  it('sheets, a knowledge base and OpenAPI give the same bot', async () => {
    for (const [name, written] of Object.entries(IMPORTS)) {
      const { text, output } = await imported(name, save(written));
      if (!usualImports.has(name)) usualImports.set(name, (await imported(name, asUtf8(written))).text);
      expect(text).toContain(WORDS);
      expect(text).toBe(usualImports.get(name));
      expect(output.includes('not UTF-8')).toBe(isGuessed);
    }
  });

  it('a document in a ZIP keeps its letters', async () => {
    const entry = { [`${WORKFLOW}/1/${OUTPUTS}.output.json`]: save(byHand(greeting(WORDS))) };
    const { bot } = await importFile('bot.zip', zipOf(botEntries(entry)));
    expect(JSON.stringify(await exportOf(bot))).toContain(WORDS);
  });

  it('knowledge, a dictionary, a schema, a token and the settings read the same', async () => {
    const files = {
      'knowledge/a.md': `# ${WORDS}\n\nText\n`,
      'knowledge/a.html': `<h1>${WORDS}</h1>\n<p>Text</p>\n`,
      'schema.json': byHand({ description: WORDS }),
    };
    const folder = temporaryFolder(saveAll(files, save));
    writeFiles(homeFolder(), { 'settings.json': save(byHand({ preferences: { sign: WORDS } })) });
    const settings = new AppSettings();
    await settings.load();
    const naming = ['server', '--name', 'staging', '--url', 'https://eddi.example.test', '--token-stdin'];
    await botbench(folder, naming, save('sample-token\n'));

    expect([
      readArticle(folder, 'knowledge/a.md').title,
      readArticle(folder, 'knowledge/a.html').title,
      readDictionaryCsv(save(`text,expressions\n${WORDS},hello\n`)).rows[0]?.text,
      settings.preferences.sign,
    ]).toEqual([WORDS, WORDS, WORDS, WORDS]);
    expect((await loadReplySchema(join(folder, 'schema.json'))).complaint({ faults: [] })).toContain(WORDS);
    expect((await new Servers(folder).find('staging')).token).toBe('sample-token');
  });
});

// The server reads every reply as UTF-8, so Botbench does too, and says what that costs.
it.each([
  ['UTF-8', WORDS, `Tür: ${WORDS}`, false],
  ['ISO-8859-1', WORDS, 'Tür: Gr\ufffd\ufffde aus dem Caf\ufffd', true],
  ['ISO-8859-1', 'Open', 'Tür: Open', false],
  ['UTF-16LE', 'Open', expect.not.stringContaining('Open'), true],
])('reads an HTTP reply in %s as the server does: %s', async (charset, text, said, isLost) => {
  const { url, host } = await serve((response) =>
    response
      .setHeader('Content-Type', `application/json; charset=${charset}`)
      .end(iconv.encode(JSON.stringify({ text }), charset)),
  );
  const chat = await chatIn(temporaryFolder(callingBot(url)), { allow: [host] });
  expect(chat.said()).toEqual(said);
  expect(chat.warnings().some((warning) => warning.startsWith(`The reply is in ${charset}`))).toBe(isLost);
});
