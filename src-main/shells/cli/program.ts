import { Command, CommanderError } from 'commander';
import { INSTALLATION } from '../installation';
import { pathFrom, type Call, type CliCommand } from './command';
import { chatCommand } from './commands/chat';
import { checkCommand } from './commands/check';
import { exportCommand } from './commands/export';
import { importCommand } from './commands/import';
import { newCommand } from './commands/new';
import { openCommand } from './commands/open';
import { serveCommand } from './commands/serve';
import { writeError, type Terminal } from './terminal';

const COMMANDS: readonly CliCommand[] = [
  openCommand,
  newCommand,
  importCommand,
  checkCommand,
  chatCommand,
  exportCommand,
  serveCommand,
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
    const command = program
      .command(definition.name, { isDefault: definition === openCommand })
      .description(definition.summary)
      .addHelpText('after', `\nExample:\n  ${definition.example}`);
    definition.declare(command);
    command
      .option('--allow <host>', 'let requests that no mock answers go out to this host (repeatable)', collect)
      .action(async () => {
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

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
