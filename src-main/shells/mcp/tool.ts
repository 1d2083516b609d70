import type { CallToolResult, Tool, ToolAnnotations } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import { textResult } from '#main/mcp-server/offer';
import { Refusal } from '#shared/problems/refusal';
import type { Served } from '../server/served';

/** What a call does, so that a client knows when to ask its user first. */
const EFFECTS = {
  reads: { readOnlyHint: true, openWorldHint: false },
  adds: { readOnlyHint: false, destructiveHint: false, openWorldHint: false },
  /** A bot that runs may call the hosts that the user has allowed. */
  runs: { readOnlyHint: false, destructiveHint: false, openWorldHint: true },
  destroys: { readOnlyHint: false, destructiveHint: true, openWorldHint: false },
} satisfies Record<string, ToolAnnotations>;

interface Definition<Shape extends z.ZodRawShape> {
  readonly name: string;
  readonly description: string;
  readonly effect: keyof typeof EFFECTS;
  readonly input: Shape;
  /** Gives a text, data to send as JSON, or a whole `Content`. */
  run(input: z.output<z.ZodObject<Shape>>, served: Served): unknown;
}

/** A result that is more than one text. */
export class Content {
  constructor(readonly parts: CallToolResult['content']) {}
}

export interface BenchTool {
  readonly listing: Tool;
  call(sent: Record<string, unknown>, served: Served): Promise<CallToolResult>;
}

export function tool<Shape extends z.ZodRawShape>(definition: Definition<Shape>): BenchTool {
  const { name, description, effect, input } = definition;
  const schema = z.strictObject(input);
  const inputSchema = z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }) as Tool['inputSchema'];
  return {
    listing: { name, description, annotations: EFFECTS[effect], inputSchema },
    async call(sent, served) {
      // Models like to send null for an argument that they mean to leave out.
      const given = Object.fromEntries(Object.entries(sent).filter(([, value]) => value !== null));
      const { data, error } = schema.safeParse(given);
      if (error) {
        const faults = error.issues.map((issue) => describeIssue(issue, given)).join(' ');
        throw new Refusal(
          'invalid',
          `${faults} ${name} takes ${Object.keys(input).join(', ') || 'nothing'}.`,
        );
      }
      const result: unknown = await definition.run(data, served);
      return result instanceof Content ? { content: result.parts } : textResult(result);
    },
  };
}

function describeIssue(issue: z.core.$ZodIssue, given: Record<string, unknown>): string {
  if (issue.code === 'unrecognized_keys') return `There is no argument ${issue.keys.join(' or ')}.`;
  const name = String(issue.path[0]);
  return Object.hasOwn(given, name)
    ? `${name}: ${issue.message.replace(/\.?$/, '.')}`
    : `${name} is missing.`;
}
