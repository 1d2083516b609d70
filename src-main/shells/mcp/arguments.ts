// Arguments that several tools take. As on EDDI, documents and lists travel inside strings.
import { z } from 'zod';
import type { Project } from '#main/project/project';
import type { Versioned } from '#main/stores/catalogue';
import { KINDS, type Kind } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { readJson, readValue, type JsonReading } from '#shared/values/read-json';
import type { Value } from '#shared/values/value';
import { readShape } from '../server/requests';
import type { Served } from '../server/served';

export const text = (description: string): z.ZodString => z.string().describe(description);

export const filled = (description: string): z.ZodString => text(description).regex(/\S/, 'It is empty');

export const flag = (description: string, whenAbsent = false): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(whenAbsent).describe(description);

export const limit = (whenAbsent: number): z.ZodDefault<z.ZodInt> =>
  z.int().min(1).default(whenAbsent).describe('How many to give at most.');

/** Some clients parse whatever looks like JSON before they send it. */
export const jsonText = (description: string): z.ZodType<string> =>
  z.preprocess((sent) => (typeof sent === 'object' ? JSON.stringify(sent) : sent), text(description));

/** For the tools whose numbers are strings on EDDI. It takes a number as well. */
export const numberText = (description: string): z.ZodType<number | undefined> =>
  z
    .preprocess(
      (sent) => (typeof sent === 'number' ? String(sent) : sent),
      text(description).regex(/^\d{0,9}$/, 'Use a whole number'),
    )
    .transform((digits) => (digits === '' ? undefined : Number(digits)))
    .optional();

export const agentId = filled('The agent’s id, name or file.');
export const groupId = filled('The group’s id, name or file.');
export const conversationId = filled('The conversation’s id.');
export const message = text('What the user says.');
export const version = z.int().min(0).optional().describe('Which version; the latest if left out.');
export const filter = text('Only those that contain this text, in any case.').default('');
export const environment = z
  .enum(['production', 'test'])
  .default('production')
  .describe('Where the agent is deployed.');

export const page = {
  index: numberText('Which page, from 0.'),
  limit: numberText('How many a page has; 20 if left out.'),
};

export function splitList(list: string | undefined): string[] {
  return list?.trim()
    ? list
        .replace(/[\s,]+$/, '')
        .split(',')
        .map((item) => item.trim())
    : [];
}

export function readDocument(name: string, json: string): Value {
  return requireJson(name, readValue(json));
}

export function readShaped<T>(name: string, json: string, schema: z.ZodType<T>): T {
  return readShape(schema, requireJson(name, readJson(json)));
}

function requireJson<T>(name: string, reading: JsonReading<T>): T {
  if (!reading.fault) return reading.value;
  const { offset, message } = reading.fault;
  throw new Refusal('invalid', `${name} is not valid JSON at character ${offset + 1}. ${message}`);
}

/** A version of a document; without a number, the latest. */
export function versionOf({ stores }: Served, kind: Kind, id: string, version?: number): Versioned {
  if (version) return { id, version };
  const latest = stores.view.latest(id);
  if (latest?.kind === kind) return { id, version: latest.version };
  throw new Refusal('missing', `There is no ${KINDS[kind].noun} ${id}. list_files gives the ids.`);
}

/** An id passes as it is, since conversations and deployments outlive their agent. Refuses an unknown name or file. */
export function findAgentId(project: Project, named: string): string {
  if (project.lock.fileOf(named) !== undefined || /^[\da-f-]{24,36}$/i.test(named)) return named;
  return project.lock.identity(project.findAgent(named)).id;
}

export function agentNamed(served: Served, named: { agentId: string; version?: number }): Versioned {
  return versionOf(served, 'agent', findAgentId(served.bench.project, named.agentId), named.version);
}
