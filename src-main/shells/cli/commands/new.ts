import { createProject } from '#main/starters/create';
import { INSTALLATION } from '../../installation';
import type { CliCommand } from '../command';
import { writeLine } from '../terminal';

export const newCommand: CliCommand<{ template: string }> = {
  name: 'new',
  summary: 'create a working starter project',
  example: 'botbench new my-bot',
  declare: (command) =>
    command
      .argument('<dir>', 'a new or empty folder')
      .option(
        '--template <name>',
        'which starter: default, faq for questions and answers, or assistant for an LLM',
        'default',
      ),
  async run({ terminal, options, paths: [folder] }) {
    await createProject(folder, INSTALLATION.startersFolder, options.template);
    writeLine(terminal.output, `Created ${folder}. In that folder, run "botbench" or "botbench chat".`);
    return 0;
  },
};
