import { Command, CommanderError } from 'commander';
import type { CommandLine } from '#main/workbench/console/command-line';
import type { CommandOutline } from '#shared/contract/console';
import { INSTALLATION } from '../installation';
import { collect, pathFrom, type Call, type CliCommand } from './command';
import { analyticsCommand } from './commands/analytics';
import { chatCommand } from './commands/chat';
import { checkCommand } from './commands/check';
import { deployCommand } from './commands/deploy';
import { discussCommand } from './commands/discuss';
import { ejectCommand } from './commands/eject';
import { exploreCommand } from './commands/explore';
import { exportCommand } from './commands/export';
import { faqCommand } from './commands/faq';
import { importCommand } from './commands/import';
import { newCommand } from './commands/new';
import { openCommand } from './commands/open';
import { pullCommand } from './commands/pull';
import { serveCommand } from './commands/serve';
import { serverCommand } from './commands/server';
import { testCommand } from './commands/test';
import { trustCommand } from './commands/trust';
import { writeError, type Terminal } from './terminal';

export const COMMAND_LINE: CommandLine = { run: runCli, outline };

const DEFAULT_COMMAND = openCommand(COMMAND_LINE);

const COMMANDS: readonly CliCommand[] = [
  DEFAULT_COMMAND,
  newCommand,
  importCommand,
  checkCommand,
  chatCommand,
  discussCommand,
  testCommand,
  exploreCommand,
  analyticsCommand,
  exportCommand,
  faqCommand,
  ejectCommand,
  deployCommand,
  pullCommand,
  serverCommand,
  serveCommand,
  trustCommand,
];

/** Runs one command line. Gives 0 for success, 1 for findings or failure, and 2 for a wrong call. */
export async function runCli(args: readonly string[], terminal: Terminal): Promise<number> {
  let status = 0;
  const program = new Command('botbench')
    .description('A workbench for chatbots that run on the EDDI server.')
    .version(INSTALLATION.version)
    .exitOverride()
    .showHelpAfterError('Add --help to see how it is called.')
    .configureOutput({
      writeOut: (text) => terminal.output.write(text),
      writeErr: (text) => terminal.errors.write(text),
    })
    .addHelpText('after', '\nExample:\n  botbench new my-bot && botbench chat my-bot');

  for (const definition of COMMANDS) {
    const command = addCommand(program, definition);
    command.action(async () => {
      const paths = (command.processedArgs as string[]).map((path) => pathFrom(terminal, path));
      const options = { allow: [], ...command.opts() };
      status = await definition.run({ terminal, options, paths } as unknown as Call<never>);
    });
  }

  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    writeError(terminal, error);
    return 1;
  }
}

function addCommand(program: Command, definition: CliCommand): Command {
  const command = program
    .command(definition.name, { isDefault: definition === DEFAULT_COMMAND })
    .description(definition.summary)
    .addHelpText('after', `\nExample:\n  ${definition.example}`);
  definition.declare(command);
  return command.option(
    '--allow <host>',
    'let requests that no mock answers go out to this host (repeatable)',
    collect,
  );
}

/** Leaves out the command that opens a window, as those who ask are in one. */
function outline(): CommandOutline[] {
  const program = new Command();
  return COMMANDS.filter((definition) => definition !== DEFAULT_COMMAND).map((definition) => ({
    name: definition.name,
    summary: definition.summary,
    flags: program
      .createHelp()
      .visibleOptions(addCommand(program, definition))
      .map(({ long, flags, description }) => ({ name: long ?? flags, summary: description })),
  }));
}
