import { exportTo } from '#main/archive/export';
import { agentOption, jsonOption, pathFrom, projectArgument, type CliCommand } from '../command';
import { withProject } from '../open-project';
import { withProgress, writeJsonLine, writeLine, writeProblems } from '../terminal';

export const exportCommand: CliCommand<{ output: string; agent?: string; json?: boolean }> = {
  name: 'export',
  summary: 'write a ZIP that an EDDI server imports; refuses while there are errors',
  example: 'botbench export my-bot -o my-bot.zip',
  declare: (command) =>
    command
      .addArgument(projectArgument())
      .requiredOption('-o, --output <file>', 'the ZIP to write')
      .addOption(agentOption())
      .addOption(jsonOption()),
  run: ({ terminal, options, paths: [folder] }) =>
    withProject(folder, async (project) => {
      const [agent, archive] = [project.findAgent(options.agent), pathFrom(terminal, options.output)];
      const notes = await withProgress(terminal, 'Exporting', () => exportTo(project, agent, archive));
      if (options.json) {
        writeJsonLine(terminal.output, { agent, archive, notes });
      } else {
        writeProblems(terminal.output, notes);
        writeLine(terminal.output, `Exported ${agent} to ${archive}.`);
      }
      return 0;
    }),
};
