import { allProblems, checkProject } from '#main/checks/check';
import { isError } from '#shared/problems/problem';
import { count } from '#shared/wording';
import { jsonOption, projectArgument, type CliCommand } from '../command';
import { withProject } from '../open-project';
import { withProgress, writeJsonLine, writeLine, writeProblems } from '../terminal';

export const checkCommand: CliCommand<{ json?: boolean }> = {
  name: 'check',
  summary: 'list problems as file:line:column; exits 1 on errors',
  example: 'botbench check my-bot --json',
  declare: (command) => command.addArgument(projectArgument()).addOption(jsonOption('the problems')),
  async run({ terminal, options, paths: [folder] }) {
    const { problems, found } = await withProgress(terminal, 'Checking', () =>
      withProject(folder, (project) => ({ problems: checkProject(project), found: allProblems(project) })),
    );
    const errors = problems.filter(isError).length;
    if (options.json) {
      writeJsonLine(terminal.output, problems);
    } else {
      writeProblems(terminal.output, problems);
      const tally = `${count(errors, 'error')}, ${count(problems.length - errors, 'warning')}.`;
      const silenced = found.length - problems.length;
      const note = silenced > 0 ? ` ${count(silenced, 'warning')} silenced in botbench.json.` : '';
      writeLine(terminal.output, (problems.length > 0 ? tally : 'No problems.') + note);
    }
    return errors > 0 ? 1 : 0;
  },
};
