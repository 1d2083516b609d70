// A server resolves no variable in an MCP address, so a bot has to name the real host. The path alone tells
// that it means the project's tools, and the same files run here and there.

export const TOOLS_PATH = '/botbench-tools';

/** What follows the path: `mcp`, a tool's name, or nothing. Undefined for a URL that leads elsewhere. */
export function endpointOf({ pathname }: URL): string | undefined {
  return new RegExp(`^${TOOLS_PATH}(?:/|$)(.*?)/?$`).exec(pathname)?.[1];
}

/** For a URL as a document writes it, perhaps with templates in it. */
export function namesProjectTools(written: string): boolean {
  return new RegExp(`^https?://[^/?#]+${TOOLS_PATH}([/?#]|$)`, 'i').test(written.trim());
}
