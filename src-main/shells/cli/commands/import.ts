import { Refusal } from '#shared/problems/refusal';
import { declareTaking, receive, type TakingOptions } from '../changes';
import { collect, projectArgument, type CliCommand } from '../command';
import { withProgress, writeJsonLine, writeLine, type Terminal } from '../terminal';

interface ImportOptions extends TakingOptions {
  readonly escapeHtml: boolean;
  readonly language?: string;
  readonly operation?: string[];
  readonly baseUrl?: string;
  readonly list?: boolean;
}

export const importCommand: CliCommand<ImportOptions> = {
  name: 'import',
  summary: 'bring an EDDI ZIP, questions and answers, or an API into a project, which is created if need be',
  example: 'botbench import weather.zip my-bot --preview',
  declare: (command) =>
    declareTaking(
      command
        .argument(
          '<file>',
          'an EDDI 4, 5 or 6 ZIP, a sheet (CSV or .xlsx), a knowledge base in XML, or OpenAPI',
        )
        .addArgument(projectArgument()),
    )
      .option(
        '--no-escape-html',
        'when upgrading, leave out the HTML escaping that EDDI 4 and 5 applied to values',
      )
      .option('--language <code>', 'of a knowledge base: which language to take')
      .option(
        '--operation <name>',
        'of an API: take only this one, such as getPet or "GET /pets" (repeatable)',
        collect,
      )
      .option('--base-url <url>', 'of an API: where it runs, if not where the document says')
      .option('--list', 'only list the operations of an API, or the languages of a knowledge base'),
  async run({ terminal, options, paths: [file, folder = terminal.directory] }) {
    if (options.list) return listChoices(terminal, file, options);
    const { readIncoming } = await import('#main/importers/read-file');
    const choices = {
      ...options,
      operations: options.operation,
      overwrite: options.overwrite ?? Boolean(options.take),
    };
    const incoming = await withProgress(terminal, 'Reading', () => readIncoming(file, choices));
    return receive(terminal, folder, incoming, options);
  },
};

async function listChoices({ output }: Terminal, file: string, { json }: ImportOptions): Promise<number> {
  const { inspectFile } = await import('#main/importers/read-file');
  const found = await inspectFile(file);
  if (json) writeJsonLine(output, found);
  else if (found.kind === 'knowledge-base') writeLine(output, found.languages.join('\n'));
  else if (found.kind === 'openapi')
    for (const { name, method, path, summary } of found.operations)
      writeLine(output, `${name}  ${method} ${path}  ${summary}`.trimEnd());
  else throw new Refusal('invalid', `${file} has no operations or languages to choose from. Try --preview.`);
  return 0;
}
