import { setFlagsFromString } from 'node:v8';
import { InvalidArgumentError } from 'commander';
import { TOOLS_PATH } from '#main/project-tools/address';
import type { Bench } from '#main/workbench/bench';
import { followAgents } from '../agent-feed';
import {
  collect,
  portOption,
  projectArgument,
  scenarioOption,
  shadowOption,
  trustOption,
  wholeNumber,
  type CliCommand,
} from '../command';
import { followErrors } from '../error-feed';
import { withBench } from '../open-project';
import { writeLine, type Terminal } from '../terminal';

interface Options {
  readonly port: number;
  readonly origin?: string[];
  readonly hostName?: string[];
  readonly floodLimit?: number;
}

export const serveCommand: CliCommand<Options> = {
  name: 'serve',
  summary: "serve EDDI's REST API on this machine, following edits as they are saved",
  example: 'botbench serve my-bot --port 7070 --allow api.example.com',
  declare: (command) =>
    command
      .addArgument(projectArgument())
      .addOption(portOption(7070))
      .addOption(scenarioOption())
      .addOption(shadowOption())
      .addOption(trustOption())
      .option('--origin <url>', 'let a front end at this origin call the API (repeatable)', collectOrigin)
      .option('--host-name <name>', 'also answer under this name, as behind a proxy (repeatable)', collect)
      .option(
        '--flood-limit <number>',
        'answer 429 when a user sends more messages than this in a minute',
        wholeNumber(1_000_000),
      ),
  run: (call) =>
    withBench(call, { watch: true }, async (bench) => {
      const { terminal, options } = call;
      // By default V8 lets the heap grow to four times what is in use before it tidies up.
      setFlagsFromString('--heap-growing-percent=30');
      const { serveApi } = await import('../../server/api');
      const server = await serveApi(bench, {
        ...options,
        origins: options.origin,
        hostNames: options.hostName,
      });
      const interrupted = terminal.interrupted();
      writeLine(terminal.output, `Serving ${bench.project.folder} at ${server.url}`);

      followAgents(bench.project, terminal);
      followErrors(bench.project, terminal);
      await announceTools(bench, server.url, terminal);
      await interrupted;
      await server.close();
      return 0;
    }),
};

async function announceTools(bench: Bench, url: string, terminal: Terminal): Promise<void> {
  const tools = bench.tools.list();
  if (tools.length === 0) return;
  writeLine(terminal.output, `  The project's tools are at ${url}${TOOLS_PATH}, for MCP with /mcp added`);
  if (tools.some(({ file }) => file) && !(await bench.trust.isGiven().catch(() => false)))
    writeLine(terminal.errors, 'The functions in tools/ do not run until you "botbench trust" the project.');
}

function collectOrigin(text: string, earlier: string[] = []): string[] {
  if (/^https?:/.test(text) && URL.canParse(text)) return [...earlier, new URL(text).origin];
  throw new InvalidArgumentError('Write it like http://localhost:3000.');
}
