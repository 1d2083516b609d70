import { arrivalFrom } from '#main/archive/import';
import { declareTaking, receive, type TakingOptions } from '../changes';
import { projectArgument, type CliCommand } from '../command';
import { withProgress } from '../terminal';

export const importCommand: CliCommand<TakingOptions & { escapeHtml: boolean }> = {
  name: 'import',
  summary: 'bring an EDDI 4, 5 or 6 ZIP into a project, which is created if need be',
  example: 'botbench import weather.zip my-bot --preview',
  declare: (command) =>
    declareTaking(command.argument('<file>', 'an exported agent').addArgument(projectArgument())).option(
      '--no-escape-html',
      'when upgrading, leave out the HTML escaping that EDDI 4 and 5 applied to values',
    ),
  async run({ terminal, options, paths: [archive, folder = terminal.directory] }) {
    const arrival = await withProgress(terminal, 'Reading', () => arrivalFrom(archive, options));
    return receive(terminal, folder, arrival, options);
  },
};
