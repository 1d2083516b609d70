import { existsSync } from 'node:fs';
import type { Arrival } from '#main/archive/merge/plan';
import { incomingBots } from '#main/importers/incoming';
import type { Project } from '#main/project/project';
import { declareTaking, receive, type TakingOptions } from '../changes';
import { projectArgument, type CliCommand } from '../command';
import { withProject } from '../open-project';
import { connect, serverOption, timeoutOption, type RemoteOptions } from '../remote-options';
import { withProgress, writeJsonLine, writeLine } from '../terminal';

export const pullCommand: CliCommand<RemoteOptions & TakingOptions & { agent?: string; list?: boolean }> = {
  name: 'pull',
  summary: 'bring the agents of an EDDI server into a project, which is created if need be',
  example: 'botbench pull my-bot --server http://localhost:7070 --agent Weather',
  declare: (command) =>
    declareTaking(command.addArgument(projectArgument()))
      .addOption(serverOption().makeOptionMandatory())
      .option('--agent <name>', 'only this agent, by its name or id on the server')
      .option('--list', 'only list the agents')
      .addOption(timeoutOption()),
  async run({ terminal, options, paths: [folder] }) {
    const { chooseAgents, fetchAgents } = await import('#main/remote/pull');
    const client = await connect(folder, options);
    const agents = await withProgress(terminal, 'Listing agents', () => chooseAgents(client, options.agent));
    if (options.list) {
      if (options.json) writeJsonLine(terminal.output, agents);
      else
        for (const { id, version, name } of agents)
          writeLine(terminal.output, `${id}  version ${version}  ${name}`);
      return 0;
    }
    const fetch = (project?: Project): Promise<Arrival> =>
      withProgress(terminal, 'Reading', () => fetchAgents(client, agents, project));
    return receive(
      terminal,
      folder,
      incomingBots(await (existsSync(folder) ? withProject(folder, fetch) : fetch())),
      options,
    );
  },
};
