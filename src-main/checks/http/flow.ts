// Replies and built outputs that do not get to where they are expected.
import type { Pipeline } from '#main/outline/pipeline';
import { slotsOf } from '#main/outline/slots';
import { isRecord } from '#shared/documents/fields';
import type { Document } from '#shared/documents/kinds';
import { groupBy } from '#shared/grouping';
import type { Finding } from '#shared/problems/problem';
import { inside, type Source } from '#shared/problems/source';
import { ofKind } from '../family';
import { keyOf, rewrite, stepAfter } from '../fixes';
import { documentsOf } from '../pipelines';
import { contextReadIn, settingsOf } from '../templates/knowledge';
import { bareUses, sightingsWhere } from '../templates/names';
import { within } from '../templates/reading';
import { warning } from '../warning';
import { BUILDERS, callsIn, callsOf, type PlacedCall } from './calls';
import { withinReplies } from './mocked';

const statusUses = sightingsWhere(({ role, name }) => role === 'tested' && /(HttpCode|Error)$/.test(name));

export function flowFindings(pipeline: Pipeline): Finding[] {
  if (callsOf(pipeline).length === 0) return [];
  return [bareReplies, undelivered, staleStatuses].flatMap((find) => find(pipeline));
}

function bareReplies(pipeline: Pipeline): Finding[] {
  const savers = groupBy(
    callsOf(pipeline).flatMap((placed) => {
      const { responseObjectName: name, responseHeaderObjectName: headers } = placed.call;
      const names = [headers, ...(name ? [name, `${name}Error`, `${name}HttpCode`] : [])];
      return names.flatMap((saved) => (saved ? { saved, placed } : []));
    }),
    ({ saved }) => saved,
  );
  const context = new Set(
    documentsOf(pipeline).flatMap((document) => contextReadIn(document).map(({ name }) => name)),
  );
  const readers = [
    ...bareUses(pipeline)
      .filter(({ document }) => document.kind !== 'llm' && document.kind !== 'mcp')
      .map(({ template, use: { path } }) => ({
        name: path.parts[0].name,
        source: within(template, path.parts[0]),
      })),
    ...settingsOf(pipeline)
      .filter(({ source }) => !['tasks', 'mcpCalls'].includes(String(source.path[0])))
      .map(({ settings, source }) => {
        const [name = ''] = settings.fromObjectPath.split(/[.[+]/, 1);
        return {
          name,
          source: { ...inside(source, 'fromObjectPath'), span: { start: 0, end: name.length } },
        };
      }),
  ];
  const documents = new Map(
    ofKind(documentsOf(pipeline), 'http').map((document) => [document.file, document]),
  );
  return readers.flatMap(({ name, source }) => {
    const owners = savers.get(name);
    const document = documents.get(source.file);
    if (!owners || context.has(name) || (document && isLocal(name, document, source))) return [];
    if (document && owners.some(({ placed }) => reaches(placed, document, source))) return [];
    const meant = `memory.current.httpCalls.${name}`;
    const message = `The server does not know the reply by its bare name here: that works only within one HTTP step, and not across "preRequest" instructions. Write ${meant}.`;
    return warning('http-bare-reply', source, message, rewrite(source, meant));
  });
}

/** A loop's item, a tool's parameter, or what the server passes from call to call. */
function isLocal(name: string, document: Document<'http'>, { path }: Source): boolean {
  const call = document.content.httpCalls[Number(path[1])];
  const loops = [
    call?.preRequest?.batchRequests,
    ...BUILDERS.flatMap((field) => call?.postResponse?.[field] ?? []),
  ];
  const isItem =
    path.at(-1) !== 'pathToTargetArray' && loops.some((loop) => loop?.iterationObjectName === name);
  return isItem || Object.hasOwn(call?.parameters ?? {}, name) || name === 'body' || name === 'headers';
}

function reaches(saver: PlacedCall, document: Document<'http'>, { path }: Source): boolean {
  if (saver.document !== document) return false;
  const reader = document.content.httpCalls[Number(path[1])];
  if (reader === saver.call) return true;
  const isBeforeRequest = path[2] === 'preRequest' && path[3] === 'propertyInstructions';
  const isCutOff = reader?.preRequest?.propertyInstructions && !isBeforeRequest;
  return !isCutOff && !saver.call.preRequest?.propertyInstructions;
}

/** Built outputs wait for the next output step, and each building call replaces what is waiting. */
function undelivered({ steps, isWhole }: Pipeline): Finding[] {
  const findings: Finding[] = [];
  const lastOutput = steps.map(({ type }) => type).lastIndexOf('output');
  const lastCalls = steps.filter(({ type }) => type === 'http').at(-1);
  const waiting = new Map<string, PlacedCall>();
  steps.forEach((step, at) => {
    if (step.type === 'output') waiting.clear();
    for (const placed of ofKind(step.documents, 'http').flatMap(callsIn)) {
      for (const field of BUILDERS) {
        const instructions = placed.call.postResponse?.[field];
        if (!instructions || placed.call.fireAndForget) continue;
        const source = keyOf(inside(placed.source, 'postResponse'), field);
        const keys = placed.call.actions.map((action) => `${field} ${action}`);
        const replaced = keys.map((key) => waiting.get(key)).find((other) => other && other !== placed);
        if (at > lastOutput && instructions.length > 0 && isWhole) {
          const message =
            'No output step follows this call, so the server never sends what it builds. Add one; it needs no file.';
          findings.push(
            warning('http-built-not-delivered', source, message, lastCalls && stepAfter(lastCalls, 'output')),
          );
        } else if (replaced) {
          const message = `This replaces what the call ${replaced.call.name ?? 'before it'} has built on the same action. Build everything in the last call.`;
          findings.push(warning('http-built-replaced', source, message));
        }
        if (instructions.length > 0) for (const key of keys) waiting.set(key, placed);
      }
    }
  });
  return findings;
}

function staleStatuses(pipeline: Pipeline): Finding[] {
  const retried = new Set(
    callsOf(pipeline).flatMap(({ call: { responseObjectName: name, postResponse } }) => {
      const retry = postResponse?.retryApiCallInstruction;
      return name && retry && retry.maxRetries > 0 && retry.retryOnHttpCodes.length > 0
        ? [`${name}HttpCode`, `${name}Error`]
        : [];
    }),
  );
  if (retried.size === 0) return [];
  // Comparing with one status is a question about that status, which may be one that is never retried.
  const inTemplates = statusUses(pipeline)
    .filter(
      ({ template, use: { tag } }) =>
        !/ (==|eq|is) |^\{#(when|switch)/.test(template.text.slice(tag.start, tag.end)),
    )
    .map(({ template, use }) => ({ path: use.name, source: within(template, use.path) }));
  const inRules = ofKind(documentsOf(pipeline), 'rules').flatMap((rules) =>
    slotsOf(rules)
      .filter(({ kind, source }) => kind === 'path' && isPresenceTest(rules, source))
      .map(({ text: path, source }) => ({ path, source })),
  );
  const message =
    'The server keeps this from a failed attempt even if a retry succeeds, so it does not tell failure. Test whether the reply itself is there.';
  return [...inTemplates, ...inRules]
    .filter(({ path }) => retried.has(withinReplies(path)))
    .map(({ source }) => warning('http-stale-status', source, message));
}

function isPresenceTest({ content }: Document<'rules'>, { path }: Source): boolean {
  const configs = path
    .slice(0, -1)
    .reduce<unknown>((value, key) => (value as Record<string, unknown>)[key], content);
  return isRecord(configs) && configs.equals === undefined && configs.contains === undefined;
}
