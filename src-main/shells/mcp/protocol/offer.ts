// What an MCP server offers, whatever carries it. This file loads nothing of the SDK.
import type { CallToolResult, Resource, ResourceTemplate, Tool } from '@modelcontextprotocol/sdk/types.js';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { writeJson } from '#shared/values/write-json';

export interface Offer {
  readonly name: string;
  /** Tells a model how the tools work together. */
  readonly instructions?: string;
  /** Asked anew for each request, so the list may follow a folder. */
  tools(): readonly OfferedTool[] | Promise<readonly OfferedTool[]>;
  readonly resources?: OfferedResources;
}

export interface OfferedTool extends Tool {
  /** What it throws reaches the client as a failed result. */
  call(input: Record<string, unknown>): Promise<CallToolResult>;
}

export interface OfferedResources {
  readonly templates: readonly ResourceTemplate[];
  list(): Promise<Resource[]>;
  read(uri: string): Promise<{ readonly mimeType: string; readonly text: string }>;
}

/** A text as it is, and anything else as JSON with exact numbers. */
export function textResult(data: unknown): CallToolResult {
  return { content: [{ type: 'text', text: typeof data === 'string' ? data : writeJson(data) }] };
}

export function failedResult(error: unknown): CallToolResult {
  const problems = error instanceof Refusal && error.problems.length > 0 ? error.problems : undefined;
  return { ...textResult({ error: messageOf(error), problems }), isError: true };
}
