import { Command, CommanderError } from 'commander';
import type { CommandLine } from '#main/workbench/console/command-line';
import type { CommandOutline } from '#shared/contract/console';
import { INSTALLATION } from '../installation';
import { collect, pathFrom, type Call, type CliCommand } from './command';
import { writeError, type Terminal } from './terminal';

/** By name. A call loads only the command that it names, so that none slows the start of another. */
const COMMANDS: Readonly<Record<string, () => Promise<CliCommand>>> = {
  open: async () => (await import('./commands/open')).openCommand(COMMAND_LINE),
  new: async () => (await import('./commands/new')).newCommand,
  import: async () => (await import('./commands/import')).importCommand,
  check: async () => (await import('./commands/check')).checkCommand,
  chat: async () => (await import('./commands/chat')).chatCommand,
  discuss: async () => (await import('./commands/discuss')).discussCommand,
  test: async () => (await import('./commands/test')).testCommand,
  explore: async () => (await import('./commands/explore')).exploreCommand,
  analytics: async () => (await import('./commands/analytics')).analyticsCommand,
  export: async () => (await import('./commands/export')).exportCommand,
  faq: async () => (await import('./commands/faq')).faqCommand,
  eject: async () => (await import('./commands/eject')).ejectCommand,
  deploy: async () => (await import('./commands/deploy')).deployCommand,
  pull: async () => (await import('./commands/pull')).pullCommand,
  server: async () => (await import('./commands/server')).serverCommand,
  serve: async () => (await import('./commands/serve')).serveCommand,
  mcp: async () => (await import('./commands/mcp')).mcpCommand,
  trust: async () => (await import('./commands/trust')).trustCommand,
};

const DEFAULT_COMMAND = 'open';
/** These make no sense in a window's console. */
const OUTSIDE_ONLY = ['open', 'mcp'];

export const COMMAND_LINE: CommandLine = {
  names: Object.keys(COMMANDS).filter((name) => !OUTSIDE_ONLY.includes(name)),
  run: runCli,
  outline,
};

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

  const [first = ''] = args;
  for (const definition of await load(Object.hasOwn(COMMANDS, first) ? [first] : Object.keys(COMMANDS))) {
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

function load(names: readonly string[]): Promise<CliCommand[]> {
  return Promise.all(names.flatMap((name) => COMMANDS[name]?.() ?? []));
}

function addCommand(program: Command, definition: CliCommand): Command {
  const command = program
    .command(definition.name, { isDefault: definition.name === DEFAULT_COMMAND })
    .description(definition.summary)
    .addHelpText('after', `\nExample:\n  ${definition.example}`);
  definition.declare(command);
  return command.option(
    '--allow <host>',
    'let requests that no mock answers go out to this host (repeatable)',
    collect,
  );
}

async function outline(): Promise<CommandOutline[]> {
  const program = new Command();
  return (await load(COMMAND_LINE.names)).map((definition) => ({
    name: definition.name,
    summary: definition.summary,
    flags: program
      .createHelp()
      .visibleOptions(addCommand(program, definition))
      .map(({ long, flags, description }) => ({ name: long ?? flags, summary: description })),
  }));
}
