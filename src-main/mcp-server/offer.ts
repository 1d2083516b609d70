// What an MCP server offers, whatever carries it. This file loads nothing of the SDK.
import type { CallToolResult, Resource, ResourceTemplate, Tool } from '@modelcontextprotocol/sdk/types.js';
import { writeJson } from '#shared/values/write-json';

export interface Offer {
  readonly name: string;
  readonly version: string;
  /** Tells a model how the tools work together. */
  readonly instructions?: string;
  readonly tools: readonly Tool[];
  /** A tool that fails or does not exist gives a result with `isError`. */
  call(name: string, input: Record<string, unknown>): Promise<CallToolResult>;
  readonly resources?: OfferedResources;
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
