// Holds the manual to the product: its links, its lists of names, and its examples.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { marked, type Token, type Tokens } from 'marked';
import { describe, expect, it } from 'vitest';
import { STEP_TYPES } from '#main/engine/compile/step-types';
import { mcpServerMock } from '#shared/documents/mcp-mocks';
import { mockFile, mockRoute } from '#shared/documents/mocks';
import { modelMock } from '#shared/documents/model-mocks';
import { CONDITION_TYPES } from '#shared/documents/rules';
import { step, talkTo } from '../test-support/bot';
import { botbench } from '../test-support/cli';
import { temporaryFolder } from '../test-support/folders';

const filesIn = (folder: string, pattern: RegExp): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));
const read = (file: string): string => readFileSync(file, 'utf8');

const PAGES = filesIn('docs', /\.md$/);
const RULES_PAGE = 'docs/rules-and-templates.md';

function tokensOf<T extends Token>(page: string, ...types: T['type'][]): T[] {
  const found: T[] = [];
  void marked.walkTokens(marked.lexer(read(page)), (token) => {
    if (types.includes(token.type)) found.push(token as T);
  });
  return found;
}

const namesIn = (...pages: string[]): string[] =>
  pages.flatMap((page) => tokensOf<Tokens.Codespan>(page, 'codespan').map(({ text }) => text));
const lacking = (wanted: readonly string[], present: readonly string[]): string[] =>
  [...new Set(wanted)].filter((name) => !present.includes(name));

function linksOf(page: string): { href: string; file: string; anchor?: string }[] {
  return tokensOf<Tokens.Link | Tokens.Image>(page, 'link', 'image')
    .filter(({ href }) => !/^https?:/.test(href))
    .map(({ href }) => {
      const [path, anchor] = href.split('#');
      return { href, anchor, file: path ? join(dirname(page), path) : page };
    });
}

/** As GitHub makes them. */
function anchorsOf(page: string): string[] {
  return tokensOf<Tokens.Heading>(page, 'heading').map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

/** The cells of the table whose first heading is this. */
function rowsOf(page: string, heading: string): string[][] {
  const table = tokensOf<Tokens.Table>(page, 'table').find(({ header }) => header[0]!.text === heading)!;
  return table.rows.map((row) => row.map(({ text }) => text));
}

describe('links', () => {
  it('lead to a file and a heading', () => {
    const broken = ['README.md', ...PAGES].flatMap((page) =>
      linksOf(page)
        .filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)))
        .map(({ href }) => `${page}: ${href}`),
    );
    expect(broken).toEqual([]);
  });

  it("lead from the README's table to every page", () => {
    const table = rowsOf('README.md', 'Page').join();
    expect(PAGES.filter((page) => !table.includes(`(${page.replaceAll('\\', '/')})`))).toEqual([]);
  });

  it('name only source files that exist', () => {
    const paths = namesIn(...PAGES).filter((name) =>
      /^(src-\w+|test-support|bench|e2e|\.ci)\/\S*$/.test(name),
    );
    expect(paths).toContain('src-main/checks/check.ts');
    expect(paths.filter((path) => !existsSync(path))).toEqual([]);
  });
});

describe('the manual names', () => {
  it('every command with exactly its flags', async () => {
    const names = (await botbench('.', ['--help'])).output.match(/(?<=^ {2})\w+(?= \[options])/gm)!;
    const commands = await Promise.all(
      names.map(async (name) => {
        const { output } = await botbench('.', [name, '--help']);
        const flags = output.replace(/--max-[a-z-]+/g, '--max-…').match(/(?<=^ {2}(-\w, )?)--\S+/gm)!;
        return [name, lacking(flags, ['--help', '--allow']).sort()];
      }),
    );
    const listed = rowsOf('docs/commands.md', 'Command').map(([call, , flags]) => [
      /\w+/.exec(call!)![0],
      flags!.match(/--[^`]+/g)!.sort(),
    ]);
    expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(commands));
  });

  it('every code of a problem or note', () => {
    const codes = ['src-main', 'src-shared']
      .flatMap((folder) => filesIn(folder, /(?<!\.test)\.ts$/))
      .flatMap((file) => [
        ...read(file).matchAll(
          /\b(?:code: |(?:warning|absence|refuse|noteAt)\(\s*(?:[\w.]+,\s*)?)'([a-z-]+)'/g,
        ),
      ])
      .map(([, code]) => code!);
    expect(codes).toEqual(expect.arrayContaining(['syntax', 'no-fallback', 'no-conditions', 'import-kept']));
    // `custom` is the code of zod's own issues.
    expect(lacking(codes, [...namesIn(...PAGES), 'custom'])).toEqual([]);
  });

  it('every type of step and condition', () => {
    const steps = STEP_TYPES.flatMap(({ ids }) => ids.map((id) => id.replace('ai.labs.', '')));
    expect(lacking([...steps, ...CONDITION_TYPES], namesIn(RULES_PAGE))).toEqual([]);
  });

  it.each([
    ['docs/network.md', { ...mockFile.out.shape, ...mockRoute.out.shape }],
    ['docs/models.md', modelMock.out.shape],
    ['docs/agents.md', mcpServerMock.out.shape],
  ])('every field of a mock in %s', (page, shape) => {
    expect(Object.keys(shape).filter((key) => !new RegExp(`[\`"]${key}[\`"]`).test(read(page)))).toEqual([]);
  });
});

describe('"Rules and templates"', () => {
  it('shows a bot that talks as printed', async () => {
    const [files, transcript] = tokensOf<Tokens.Code>(RULES_PAGE, 'code').map(({ text }) => text);
    const folder = temporaryFolder(
      Object.fromEntries(
        files!
          .split(/^\/\/ /m)
          .slice(1)
          .map((file) => file.split(/\n([^]*)/, 2)),
      ),
    );
    const input = transcript!.match(/(?<=^> ).*\n/gm)!.join('');
    expect(await botbench(folder, ['chat'], input)).toEqual({
      status: 0,
      output: `${transcript}\n`,
      errors: '',
    });
  });

  it.each(rowsOf(RULES_PAGE, 'Template').map((row) => row.map((cell) => cell.slice(1, -1))))(
    'renders %s',
    async (text, rendered) => {
      const outputs = [{ valueAlternatives: [{ type: 'text', text }] }];
      const { opening } = await talkTo(
        [step('output', 'outputs/main.json'), step('templating')],
        { 'outputs/main.json': { outputSet: [{ action: 'CONVERSATION_START', outputs }] } },
        { context: { city: 'Graz', cups: 2, menu: ['tea', 'cocoa'] } },
      );
      expect(opening.says).toEqual([rendered]);
    },
  );
});
