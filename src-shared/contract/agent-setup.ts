import { z } from 'zod';
import type { Problem } from '#shared/problems/problem';
import { command } from './define';
import type { ApiOperation } from './importing';

export const DEFAULT_PROVIDER = 'anthropic';

/** What an LLM agent is made from. An empty text counts as left out. */
const agentBrief = z.object({
  name: z.string(),
  systemPrompt: z.string(),
  provider: z.string().optional(),
  model: z.string().optional(),
  /** The key itself, or a reference to a secret. */
  apiKey: z.string().optional(),
  /** Where the model runs. */
  baseUrl: z.string().optional(),
  introMessage: z.string().optional(),
  /** Groups of built-in tools. */
  builtInTools: z.array(z.string()).optional(),
  quickReplies: z.boolean().optional(),
  sentiment: z.boolean().optional(),
  mcpServerUrls: z.array(z.string()).optional(),
});

/** How the operations of an OpenAPI document become the agent's tools. */
const apiChoices = z.object({
  operations: z.array(z.string()).optional(),
  baseUrl: z.string().optional(),
  /** The value of an Authorization header, or a reference to a secret. */
  authorization: z.string().optional(),
});

export type AgentBrief = z.infer<typeof agentBrief>;
export type ApiChoices = z.infer<typeof apiChoices>;

export interface NewAgent {
  readonly agent: string;
  /** The file with its prompt. */
  readonly llm: string;
  readonly files: readonly string[];
  readonly provider: string;
  readonly model: string;
  /** How its task names the key. */
  readonly keyReference: string | undefined;
  /** The names of the calls made from an API. */
  readonly calls: readonly string[];
  /** What is left to do. */
  readonly notes: readonly Problem[];
}

export const agentSetupCommands = {
  /** Refuses any file but an OpenAPI document. */
  'agent.operations': command(z.object({ path: z.string() })).gives<readonly ApiOperation[]>(),
  'agent.setUp': command(
    agentBrief.extend({ api: apiChoices.extend({ path: z.string().min(1) }).optional() }),
  ).gives<NewAgent>(),
};
