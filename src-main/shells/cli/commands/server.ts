import { Servers } from '#main/settings/servers';
import { Refusal } from '#shared/problems/refusal';
import { jsonOption, projectArgument, type CliCommand } from '../command';
import { wholeInput } from '../input';
import { writeJsonLine, writeLine } from '../terminal';

interface Options {
  readonly name?: string;
  readonly url?: string;
  readonly tokenStdin?: boolean;
  readonly remove?: string;
  readonly json?: boolean;
}

export const serverCommand: CliCommand<Options> = {
  name: 'server',
  summary: 'list, name and remove the EDDI servers of a project',
  example: 'botbench server my-bot --name staging --url https://eddi.example.com --token-stdin < token.txt',
  declare: (command) =>
    command
      .addArgument(projectArgument())
      .option('--name <name>', 'add or change the server of this name')
      .option('--url <url>', 'its address')
      .option('--token-stdin', 'read its bearer token from standard input')
      .option('--remove <name>', 'forget a server and its token')
      .addOption(jsonOption('the servers')),
  async run({ terminal, options: { name, url, tokenStdin, remove, json }, paths: [folder] }) {
    const servers = new Servers(folder);
    if (!name && (url ?? tokenStdin))
      throw new Refusal('invalid', 'Say which server that is for, with --name.');
    if (remove) await servers.remove(remove);
    if (name)
      await servers.save(
        name,
        url ?? (await servers.find(name)).url,
        tokenStdin ? (await wholeInput(terminal)).trim() : undefined,
      );

    const all = await servers.list();
    if (json) writeJsonLine(terminal.output, all);
    else if (all.length === 0)
      writeLine(terminal.output, 'No server has a name yet. Add one with --name and --url.');
    else
      for (const server of all)
        writeLine(
          terminal.output,
          `${server.name}  ${server.url}${server.hasToken ? '  (with a token)' : ''}`,
        );
    return 0;
  },
};
