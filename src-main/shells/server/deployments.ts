import type { Environment } from '#main/conversations/conversation';
import type { Project } from '#main/project/project';
import { kindOf } from '#shared/documents/kinds';

export type DeploymentStatus = 'READY' | 'ERROR' | 'NOT_FOUND';

/** Every word but `test`, typos included, means production. */
export function readEnvironment(word: string | undefined): Environment {
  return word?.toLowerCase() === 'test' ? 'test' : 'production';
}

/** Which agents can be talked to. The folder's own are in production; one that came by the API waits to be deployed. */
export class Deployments {
  readonly #asked = new Map<string, boolean>();

  constructor(private readonly project: Project) {}

  set(environment: Environment, agentId: string, isDeployed: boolean): void {
    this.#asked.set(`${environment}/${agentId}`, isDeployed);
  }

  status(environment: Environment, agentId: string): DeploymentStatus {
    const file = this.fileOf(agentId);
    if (!file || !(this.#asked.get(`${environment}/${agentId}`) ?? environment === 'production'))
      return 'NOT_FOUND';
    return this.project.bot(file) ? 'READY' : 'ERROR';
  }

  fileOf(agentId: string): string | undefined {
    const file = this.project.lock.fileOf(agentId);
    return file && kindOf(file) === 'agent' ? file : undefined;
  }
}
