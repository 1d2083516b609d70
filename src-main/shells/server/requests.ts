// Reads what a client sent, as strictly as EDDI does.
import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { z } from 'zod';
import { validate } from '#shared/documents/validate';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { readJson, readValue, type JsonReading } from '#shared/values/read-json';
import type { Value } from '#shared/values/value';

export function mediaType(context: Context): string {
  const { headers } = (context.env as HttpBindings).incoming;
  return headers['content-type']?.split(';')[0]?.trim().toLowerCase() ?? '';
}

/** A request without a content type passes. */
export function requireMediaType(context: Context, ...accepted: string[]): void {
  const type = mediaType(context);
  if (type && !accepted.includes(type)) {
    throw new HTTPException(415, { message: `Send the body as ${accepted.join(' or ')}, not as ${type}.` });
  }
}

export function readBytes(context: Context, limit: number = LIMITS.fileBytes): Promise<Buffer> {
  const { incoming } = context.env as HttpBindings;
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    incoming.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= limit) chunks.push(chunk);
      else
        reject(
          new Refusal('too-large', `The body is larger than ${formatBytes(limit)}, which is the limit.`),
        );
    });
    incoming.on('end', () => resolve(Buffer.concat(chunks))).on('error', reject);
  });
}

export async function readText(context: Context): Promise<string> {
  return (await readBytes(context)).toString();
}

/** A JSON body as a Value; null if there is none. */
export async function readValueBody(context: Context): Promise<Value> {
  return readJsonBody(context, readValue);
}

export async function readBody<T>(context: Context, schema: z.ZodType<T>): Promise<T> {
  return readShape(schema, await readJsonBody(context, readJson));
}

export function readShape<T>(schema: z.ZodType<T>, data: unknown): T {
  const { value, findings } = validate(schema, data, { file: '', path: [] });
  if (value === undefined) throw new Refusal('invalid', findings.map(({ message }) => message).join(' '));
  return value;
}

/** Only `true`, in any case, is true. */
export function readFlag(context: Context, name: string, whenAbsent = false): boolean {
  const text = context.req.query(name);
  return text === undefined ? whenAbsent : text.toLowerCase() === 'true';
}

export function readNumber(context: Context, name: string, whenAbsent: number): number {
  const text = context.req.query(name);
  if (!text) return whenAbsent;
  if (/^-?\d+$/.test(text)) return Number(text);
  throw new Refusal('invalid', `${name} must be a whole number, but is "${text}".`);
}

export function readVersion(context: Context): number {
  const text = context.req.query('version');
  if (!text) throw new Refusal('invalid', 'The version is missing. Add ?version=1, or the one you mean.');
  if (!/^-?\d+$/.test(text)) throw new Refusal('missing', `"${text}" is no version. Use a whole number.`);
  return Number(text);
}

async function readJsonBody<T>(context: Context, read: (text: string) => JsonReading<T>): Promise<T | null> {
  requireMediaType(context, 'application/json');
  const text = await readText(context);
  if (text.trim() === '') return null;
  const reading = read(text);
  if (!reading.fault) return reading.value;
  throw new Refusal(
    'invalid',
    `The body is not valid JSON at character ${reading.fault.offset + 1}. ${reading.fault.message}`,
  );
}
