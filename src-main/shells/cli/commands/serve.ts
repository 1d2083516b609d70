import type { Project } from '#main/project/project';
import { portOption, projectArgument, type CliCommand } from '../command';
import { followErrors } from '../error-feed';
import { withBench } from '../open-project';
import { writeError, writeLine, type Terminal } from '../terminal';

export const serveCommand: CliCommand<{ port: number }> = {
  name: 'serve',
  summary: "serve EDDI's REST API on this machine, following edits as they are saved",
  example: 'botbench serve my-bot --port 7070 --allow api.example.com',
  declare: (command) => command.addArgument(projectArgument()).addOption(portOption(7070)),
  run: (call) =>
    withBench(call, { watch: true }, async (bench) => {
      const { terminal, options } = call;
      const { serveApi } = await import('../../server/api');
      const server = await serveApi(bench, options.port);
      const interrupted = terminal.interrupted();
      writeLine(terminal.output, `Serving ${bench.project.folder} at ${server.url}`);

      followAgents(bench.project, terminal);
      followErrors(bench.project, terminal);
      await interrupted;
      await server.close();
      return 0;
    }),
};

/** Tells each agent's id, which clients need, and keeps it in the lock file for the next start. */
function followAgents(project: Project, terminal: Terminal): void {
  const known = new Set<string>();
  const report = (): void => {
    const added = project.agents().filter(({ file }) => !known.has(file));
    for (const { file } of added) {
      known.add(file);
      writeLine(terminal.output, `  ${file} is agent ${project.lock.identity(file).id}`);
    }
    if (added.length > 0) project.lock.save().catch((error: unknown) => writeError(terminal, error));
  };
  project.onDidChange(report);
  report();
}
