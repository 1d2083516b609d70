// The project's mocks are the only evidence of what a reply holds.
import { urlTemplate } from '#main/engine/http/url';
import { readPath } from '#main/engine/paths/path';
import { comparableUrl, compileUrlPattern } from '#main/network/url-pattern';
import type { Pipeline } from '#main/outline/pipeline';
import type { Project } from '#main/project/project';
import { repliesOf, type MockRoute } from '#shared/documents/mocks';
import { toValue, type Value } from '#shared/values/value';
import { callsOf, type PlacedCall } from './calls';

/** A path into a reply, starting at the reply's name. */
export function withinReplies(path: string): string {
  return path.replace(/^memory\.(current|last)\.httpCalls\./, '');
}

/** What a path into a saved reply finds in each successful mock of its call. */
export function mockedValues(pipeline: Pipeline, project: Project, path: string): Value[] {
  const local = withinReplies(path);
  const [reply = ''] = local.split(/[.[]/, 1);
  const routes = project.documents('mocks').flatMap(({ content }) => content.routes);
  const [call, ...others] =
    routes.length > 0 ? callsOf(pipeline).filter((placed) => placed.call.responseObjectName === reply) : [];
  if (!call || others.length > 0) return [];
  return routes
    .filter((route) => !route.scenario && answers(route, call))
    .flatMap(repliesOf)
    .filter(
      ({ status, body, template, fault }) => status < 300 && typeof body === 'object' && !template && !fault,
    )
    .map(({ body }) => readPath(local, new Map([[reply, toValue(body)]])));
}

/** The query is left aside, and any value stands in for a tag. */
function answers({ url, method }: MockRoute, { call: { request }, document }: PlacedCall): boolean {
  if (!request || (method && method.toUpperCase() !== request.method.toUpperCase())) return false;
  const address = urlTemplate(document.content.targetServerUrl, request.path).replace(/\{[^{}]*\}/g, '1');
  return compileUrlPattern(url.replace(/\?.*/s, ''))(comparableUrl(address.replace(/\?.*/s, '')));
}
