import { Trust } from '#main/settings/trust';
import { projectArgument, type CliCommand } from '../command';
import { withProject } from '../open-project';
import { writeLine } from '../terminal';

export const trustCommand: CliCommand<{ revoke?: boolean }> = {
  name: 'trust',
  summary: "let the functions in a project's tools/ run on this machine",
  example: 'botbench trust my-bot',
  declare: (command) => command.addArgument(projectArgument()).option('--revoke', 'take the trust back'),
  run: ({ terminal, options, paths }) =>
    withProject(paths[0], async ({ folder }) => {
      await new Trust(folder).set(!options.revoke);
      const effect = options.revoke
        ? 'is not trusted. Its functions do not run.'
        : 'is trusted. The code in its tools/ runs with your rights, as it is now and after any change.';
      writeLine(terminal.output, `${folder} ${effect}`);
      return 0;
    }),
};
