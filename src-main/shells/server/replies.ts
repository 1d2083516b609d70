import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { messageOf, Refusal, type RefusalReason } from '#shared/problems/refusal';
import { writeJson } from '#shared/values/write-json';

const STATUS: Record<RefusalReason, ContentfulStatusCode> = {
  invalid: 400,
  missing: 404,
  conflict: 409,
  ended: 410,
  'too-large': 413,
  failed: 500,
};

/** A JSON reply that keeps numbers exact and the order of keys. */
export function json(context: Context, data: unknown, status: ContentfulStatusCode = 200): Response {
  return context.body(writeJson(data), status, { 'content-type': 'application/json' });
}

export function created(context: Context, location: string): Response {
  return context.body(null, 201, { location });
}

/** 200 without a body, once the work is over. */
export async function done(context: Context, work: Promise<unknown> | undefined): Promise<Response> {
  await work;
  return context.body(null);
}

/** A path of this server as the client would write it. */
export function absolute(context: Context, path: string): string {
  return new URL(context.req.url).origin + path;
}

export function replyToError(error: unknown, context: Context): Response {
  if (error instanceof HTTPException) {
    error.res?.headers.forEach((value, name) => context.header(name, value));
    return json(context, { message: error.message }, error.status as ContentfulStatusCode);
  }
  const { reason, message, problems } =
    error instanceof Refusal ? error : new Refusal('failed', messageOf(error));
  return json(context, { message, problems: problems.length > 0 ? problems : undefined }, STATUS[reason]);
}
