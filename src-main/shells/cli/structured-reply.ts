// `chat --schema`: a reply as data.
import { readFile } from 'node:fs/promises';
import { explainDiskError } from '#main/project/disk';
import { compileSchema } from '#main/testing/reply-schema';
import type { MomentView } from '#shared/contract/chat';
import { textOf } from '#shared/conversation/said';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { readJson } from '#shared/values/read-json';

const FENCED = /^```(?:json)?\n(.*)\n```$/is;

export interface Reading {
  /** Present if there are no faults. */
  readonly data?: unknown;
  readonly faults: readonly string[];
}

export interface ReplySchema {
  read(moment: MomentView): Reading;
  /** The message that asks for another try. */
  complaint(reading: Reading): string;
}

export async function loadReplySchema(path: string): Promise<ReplySchema> {
  const text = await readFile(path, 'utf8').catch((error: unknown) =>
    Promise.reject(explainDiskError(error, path)),
  );
  const { value: schema, fault } = readJson(text.replace(/^\uFEFF/, ''));
  if (fault) throw new Refusal('invalid', `${path} is not JSON. Give --schema a file with a JSON Schema.`);
  let check: ReturnType<typeof compileSchema>;
  try {
    check = compileSchema(schema, { isStrict: false });
  } catch (error) {
    throw new Refusal('invalid', `${path}: ${messageOf(error)}`);
  }

  return {
    read({ output, byModel }) {
      const said = textOf(output.at(byModel.at(-1) ?? -1) ?? '').trim();
      const reply = FENCED.exec(said)?.[1] ?? said;
      const faults = check(reply);
      return { faults, data: faults.length > 0 ? undefined : readJson(reply).value };
    },
    complaint: ({ faults }) =>
      `Your reply cannot be used: ${faults.join('; ')}. Answer again, with nothing but JSON that fits this JSON Schema: ${JSON.stringify(schema)}`,
  };
}
