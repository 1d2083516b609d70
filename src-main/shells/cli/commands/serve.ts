import { checkProject } from '#main/checks/check';
import type { Project } from '#main/project/project';
import { formatProblem, isError } from '#shared/problems/problem';
import { portOption, projectArgument, type CliCommand } from '../command';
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

      const report = reporter(bench.project, terminal);
      bench.project.onDidChange(report);
      report();
      await interrupted;
      await server.close();
      return 0;
    }),
};

/** Tells of each agent and each error once, when it appears. */
function reporter(project: Project, terminal: Terminal): () => void {
  const agents = new Set<string>();
  let errors = new Set<string>();
  return () => {
    for (const { file } of project.agents()) {
      if (!agents.has(file))
        writeLine(terminal.output, `  ${file} is agent ${project.lock.identity(file).id}`);
      agents.add(file);
    }
    project.lock.save().catch((error: unknown) => writeError(terminal, error));

    const known = errors;
    errors = new Set(checkProject(project).filter(isError).map(formatProblem));
    for (const error of errors) if (!known.has(error)) writeLine(terminal.errors, error);
  };
}
