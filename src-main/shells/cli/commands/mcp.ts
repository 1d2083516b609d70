import { Console } from 'node:console';
import { followAgents } from '../agent-feed';
import { projectArgument, scenarioOption, shadowOption, trustOption, type CliCommand } from '../command';
import { followErrors } from '../error-feed';
import { withBench } from '../open-project';

export const mcpCommand: CliCommand<object> = {
  name: 'mcp',
  summary: 'be an MCP server on standard input and output, so that an assistant can build and debug bots',
  example: 'botbench mcp my-bot',
  declare: (command) =>
    command
      .addArgument(projectArgument())
      .addOption(scenarioOption())
      .addOption(shadowOption())
      .addOption(trustOption()),
  run: (call) =>
    withBench(call, { watch: true }, async (bench) => {
      const { terminal } = call;
      const { input, output, errors } = terminal;
      // Standard output belongs to the protocol, also when a library logs.
      if (output === process.stdout) globalThis.console = new Console(errors);
      const interrupted = terminal.interrupted();
      const [{ openServed }, { workbenchOffer }, { serveStreams }] = await Promise.all([
        import('../../server/served'),
        import('../../mcp/workbench-offer'),
        import('#main/mcp-server/stdio'),
      ]);
      const served = await openServed(bench, {});
      try {
        followAgents(bench.project, { ...terminal, output: errors });
        followErrors(bench.project, terminal);
        await serveStreams(workbenchOffer(served), {
          input,
          output,
          interrupted,
          onTrouble: bench.onTrouble,
        });
      } finally {
        await served.close();
      }
      return 0;
    }),
};
