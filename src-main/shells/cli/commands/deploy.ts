import type { Project } from '#main/project/project';
import type { Client } from '#main/remote/client';
import { changeLines } from '../changes';
import { jsonOption, projectArgument, type Call, type CliCommand } from '../command';
import { withProject } from '../open-project';
import {
  connect,
  environmentOption,
  serverOption,
  timeoutOption,
  type RemoteOptions,
} from '../remote-options';
import { confirm, withProgress, writeJsonLine, writeLine } from '../terminal';

interface Options extends RemoteOptions {
  readonly agent?: string;
  readonly preview?: boolean;
  readonly yes?: boolean;
  readonly smoke?: string;
  readonly rollback?: boolean;
  readonly endConversations?: boolean;
  readonly json?: boolean;
}

export const deployCommand: CliCommand<Options> = {
  name: 'deploy',
  summary: 'merge the agents onto an EDDI server, deploy them and try them',
  example: 'botbench deploy my-bot --server http://localhost:7070 --preview',
  declare: (command) =>
    command
      .addArgument(projectArgument())
      .addOption(serverOption().makeOptionMandatory())
      .option('--agent <name>', 'only this agent')
      .addOption(environmentOption())
      .option('--preview', 'only show what would change, with the differences')
      .option('--yes', 'do not ask, even in a terminal')
      .option('--smoke <text>', 'what the smoke test says; "" stops it after the greeting (default: "hello")')
      .option('--rollback', 'undeploy the newest version, so that the one before it answers')
      .option('--end-conversations', 'with --rollback: end the conversations that are in the way')
      .addOption(timeoutOption())
      .addOption(jsonOption()),
  run: (call) =>
    withProject(call.paths[0], async (project) => {
      const { terminal, options } = call;
      const client = await connect(project.folder, options);
      const all = project.agents().map(({ file }) => file);
      const agents = options.agent === undefined && all.length > 0 ? all : [project.findAgent(options.agent)];
      const results = await (options.rollback ? rollBackAll : deployAll)(client, project, agents, call);
      if (options.json) writeJsonLine(terminal.output, results);
      return results.length > 0 ? 0 : 1;
    }),
};

/** Gives nothing if the user says no. */
async function deployAll(
  client: Client,
  project: Project,
  agents: readonly string[],
  { terminal, options }: Call<Options>,
): Promise<object[]> {
  const [{ deploy }, { previewDeployment }] = await Promise.all([
    import('#main/remote/deploy'),
    import('#main/remote/preview'),
  ]);
  const say = (line: string): void => void (options.json || writeLine(terminal.output, line));

  const previews = [];
  for (const agent of agents) {
    const preview = await withProgress(terminal, 'Comparing', () =>
      previewDeployment(client, project, agent),
    );
    changeLines(preview.changes, 'was also changed on the server', Boolean(options.preview)).forEach(say);
    for (const name of preview.missingSecrets)
      say(`The server's vault lacks the secret ${name}. Store it there.`);
    previews.push(preview);
  }
  if (options.preview) return previews;
  if (!options.yes && !(await confirm(terminal, `Deploy to ${options.environment} on ${client.url}?`)))
    return [];

  const results = [];
  for (const { agent, changes, missingSecrets } of previews) {
    const deployed = await withProgress(terminal, `Deploying ${agent}`, () =>
      deploy(client, project, agent, options),
    );
    say(
      `Deployed ${agent} to ${options.environment} as ${deployed.id}, version ${deployed.version}. The smoke test passed.`,
    );
    deployed.warnings.forEach(say);
    results.push({
      ...deployed,
      changes: changes.map(({ before, after, ...change }) => change),
      missingSecrets,
    });
  }
  return results;
}

async function rollBackAll(
  client: Client,
  project: Project,
  agents: readonly string[],
  { terminal, options }: Call<Options>,
): Promise<object[]> {
  const { rollBack } = await import('#main/remote/deploy');
  const results = [];
  for (const agent of agents) {
    const version = await rollBack(
      client,
      project,
      agent,
      options.environment,
      Boolean(options.endConversations),
    );
    if (!options.json) writeLine(terminal.output, `${agent} is back on version ${version}.`);
    results.push({ agent, version });
  }
  return results;
}
