import { importInto } from '#main/archive/import';
import { checkProject } from '#main/checks/check';
import { isError } from '#shared/problems/problem';
import { jsonOption, projectArgument, type CliCommand } from '../command';
import { withProject } from '../open-project';
import { count, withProgress, writeJsonLine, writeLine, writeProblems } from '../terminal';

export const importCommand: CliCommand<{ json?: boolean }> = {
  name: 'import',
  summary: 'bring an EDDI ZIP into a project, which is created if need be',
  example: 'botbench import weather.zip my-bot',
  declare: (command) =>
    command.argument('<file>', 'an exported agent').addArgument(projectArgument()).addOption(jsonOption()),
  async run({ terminal, options, paths: [archive, folder = terminal.directory] }) {
    const { agents, files, notes } = await withProgress(terminal, 'Importing', () =>
      importInto(archive, folder),
    );
    if (options.json) {
      writeJsonLine(terminal.output, { agents, files, notes });
      return 0;
    }
    writeProblems(terminal.output, notes);
    writeLine(
      terminal.output,
      `Imported ${agents.join(', ')} into ${folder} (${count(files.length, 'file')}).`,
    );
    const errors = await withProject(folder, (project) => checkProject(project).filter(isError));
    if (errors.length > 0) {
      writeLine(
        terminal.output,
        `The project has ${count(errors.length, 'error')} to mend; "botbench check" lists them.`,
      );
    }
    return 0;
  },
};
