// Where a bot needs `botbench serve` beside its server.
import { urlTemplate } from '#main/engine/http/url';
import { DEFAULT_TENANT } from '#main/engine/world';
import type { Project } from '#main/project/project';
import type { Document } from '#shared/documents/kinds';
import type { Finding } from '#shared/problems/problem';
import type { JsonPath } from '#shared/problems/source';
import { namesProjectTools } from './address';

export interface ToolUse {
  readonly path: JsonPath;
  readonly url: string;
}

/** The HTTP calls and MCP servers of a document that lead to the project's tools. */
export function toolUsesIn(project: Project, document: Document): ToolUse[] {
  return addressesIn(project, document).filter(({ url }) => namesProjectTools(url));
}

/** One for each file that has such a use. */
export function findDependence(project: Project, files: readonly string[], code: string): Finding[] {
  return files.flatMap((file) => {
    const document = project.current(file);
    const [use] = typeof document === 'object' ? toolUsesIn(project, document) : [];
    if (!use) return [];
    const origin = use.url.trim().split('/', 3).join('/');
    const message = `A ZIP carries neither knowledge/ nor tools/. On a server, this works only while "botbench serve" answers at ${origin}, as that server sees it.`;
    return { severity: 'warning', code, message, source: { file, path: use.path } };
  });
}

function addressesIn(project: Project, document: Document): ToolUse[] {
  if (document.kind === 'mcp')
    return [{ path: ['mcpServerUrl'], url: (document as Document<'mcp'>).content.mcpServerUrl }];
  if (document.kind !== 'http') return [];
  const { targetServerUrl, httpCalls } = (document as Document<'http'>).content;
  return httpCalls.flatMap(({ request }, at) =>
    request
      ? {
          path: ['httpCalls', at, 'request', 'path'],
          url: withVariables(project, urlTemplate(targetServerUrl, request.path)),
        }
      : [],
  );
}

/** Only a shielded reference gets past the template. */
function withVariables(project: Project, url: string): string {
  const reference = /(?:\{\|\$|\$\\)\{vars:(?:([\w.-]+)\/)?([\w.-]+)\}(?:\|\})?/g;
  return url.replace(reference, (written, tenant: string | undefined, key: string) => {
    const value = project.document('variables', `variables/${tenant ?? DEFAULT_TENANT}.json`)?.content[key];
    return typeof value === 'string' ? value : written;
  });
}
