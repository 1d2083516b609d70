import type { FaqOptions } from '#shared/contract/faq';
import { count } from '#shared/wording';
import { jsonOption, pathFrom, projectArgument, type CliCommand } from '../command';
import { withProject } from '../open-project';
import { withProgress, writeJsonLine, writeLine, writeProblems } from '../terminal';

export const faqCommand: CliCommand<FaqOptions & { output: string; json?: boolean }> = {
  name: 'faq',
  summary: 'write the dialogues as a static FAQ site',
  example: 'botbench faq my-bot -o site --base-url https://example.com/faq',
  declare: (command) =>
    command
      .addArgument(projectArgument())
      .requiredOption('-o, --output <folder>', 'the folder to write, which is created if need be')
      .option('--base-url <url>', 'where the site will be served, for the sitemap')
      .option('--title <text>', 'the name of the site, if not that of the agent')
      .option('--language <code>', 'the language of the answers, such as de')
      .option('--agent <name>', 'take only the dialogues of this agent')
      .addOption(jsonOption()),
  run: ({ terminal, options, paths: [folder] }) =>
    withProject(folder, async (project) => {
      const { publishFaq } = await import('#main/faq/publish');
      const site = await withProgress(terminal, 'Writing', () =>
        publishFaq(project, pathFrom(terminal, options.output), options),
      );
      if (options.json) {
        writeJsonLine(terminal.output, site);
      } else {
        writeProblems(terminal.output, site.notes);
        writeLine(terminal.output, `Wrote a site of ${count(site.answers, 'answer')}. Open ${site.index}.`);
        if (!options.baseUrl)
          writeLine(
            terminal.output,
            'Search engines need whole addresses in the sitemap: add --base-url before you publish.',
          );
      }
      return 0;
    }),
};
