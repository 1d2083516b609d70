import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { homeFolder } from '#main/settings/home';
import { createProject } from '#main/starters/create';
import type { CommandLine } from '#main/workbench/console/command-line';
import { Refusal } from '#shared/problems/refusal';
import { INSTALLATION } from '../../installation';
import { portOption, projectArgument, type Call, type CliCommand } from '../command';
import { findElectron, runElectron } from '../../electron/launch';
import { writeLine } from '../terminal';

interface Options {
  readonly browser?: boolean;
  readonly starter?: boolean;
  readonly port: number;
}

/** The window's console runs the command line of which this command is a part, so that is handed in. */
export const openCommand = (commandLine: CommandLine): CliCommand<Options> => ({
  name: 'open',
  summary: 'open the workbench (the default command)',
  example: 'botbench open my-bot --browser',
  declare: (command) =>
    command
      .addArgument(projectArgument())
      .option('--browser', 'serve the workbench to a browser tab, and print its URL')
      .option('--starter', 'open your copy of the starter project, making it the first time')
      .addOption(portOption(0)),
  async run(call) {
    const { terminal, options, paths } = call;
    const folder = options.starter ? await starterCopy() : paths[0];
    if (!existsSync(folder)) {
      const remedy = 'Create it with "botbench new", or see the commands with "botbench --help".';
      throw new Refusal('missing', `There is no folder ${folder}. ${remedy}`);
    }
    if (!options.browser) {
      const electron = findElectron(terminal);
      const obstacle =
        electron.obstacle ?? (await runElectron(electron.path, folder, options.allow, terminal));
      if (!obstacle) return 0;
      writeLine(terminal.errors, `${obstacle}, so Botbench opens in the browser.`);
    }
    return serveToBrowser(folder, call, commandLine);
  },
});

async function starterCopy(): Promise<string> {
  const folder = join(homeFolder(), 'starter');
  if (!existsSync(folder)) await createProject(folder, INSTALLATION.startersFolder);
  return folder;
}

async function serveToBrowser(
  folder: string,
  { terminal, options }: Call<Options>,
  commandLine: CommandLine,
): Promise<number> {
  const { Workbench } = await import('#main/workbench/workbench');
  const { serveWindow } = await import('../../browser/serve-window');
  const { serveApi } = await import('../../server/api');
  const workbench = await Workbench.start(
    { kind: 'browser', ...INSTALLATION, allow: options.allow, commandLine, serveApi },
    folder,
  );
  try {
    const server = await serveWindow(workbench, INSTALLATION.rendererFolder, options.port);
    const interrupted = terminal.interrupted();
    writeLine(terminal.output, `Botbench is at ${server.url}`);
    await interrupted;
    await server.close();
    return 0;
  } finally {
    await workbench.close();
  }
}
