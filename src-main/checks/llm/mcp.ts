// MCP calls that the server skips without a word.
import type { Document } from '#shared/documents/kinds';
import type { Finding } from '#shared/problems/problem';
import { inside, type Source } from '#shared/problems/source';
import { warning } from '../warning';

export function mcpFindings({ file, content }: Document<'mcp'>): Finding[] {
  const { mcpServerUrl: url, toolsWhitelist: allowed, toolsBlacklist: barred } = content;
  const findings = content.mcpCalls.flatMap(({ toolName }, at) => {
    const source: Source = inside({ file, path: ['mcpCalls', at] }, 'toolName');
    if (!toolName)
      return warning(
        'mcp-call-skipped',
        source,
        'The server skips this call, because it names no tool. Add "toolName".',
      );
    const fault = barred.includes(toolName)
      ? 'is in "toolsBlacklist". Take it out of that list.'
      : allowed.length > 0 &&
        !allowed.includes(toolName) &&
        'is not in "toolsWhitelist". Add it to that list.';
    return fault
      ? warning('mcp-call-skipped', source, `The server skips this call, because ${toolName} ${fault}`)
      : [];
  });
  if (!/^https?:\/\/[^\s/]/i.test(url.trim())) {
    const message =
      'The server connects only to an http or https address, written out. Write one such as https://example.com/mcp.';
    findings.push(warning('mcp-no-address', { file, path: ['mcpServerUrl'] }, message));
  }
  if (!/^(https?|streamable-?http|)$/i.test(content.transport.trim())) {
    const message =
      'The server speaks only Streamable HTTP, and does not connect. Write "http", and give the address of such an endpoint.';
    findings.push(warning('mcp-transport', { file, path: ['transport'] }, message));
  }
  return findings;
}
