// `chat --schema`: a reply as data.
import { readFile } from 'node:fs/promises';
import { decodeText } from '#main/project/decode';
import { explainDiskError } from '#main/project/disk';
import { compileSchema, type ReplyCheck } from '#main/testing/reply-schema';
import type { MomentView } from '#shared/contract/chat';
import { textOf } from '#shared/conversation/said';
import { readWrittenJson } from '#shared/json-text/read-written';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { lineAt } from '#shared/problems/slips';
import { readJson, type Json } from '#shared/values/read-json';
import { writeJson } from '#shared/values/write-json';

const FENCED = /^```(?:json)?\n(.*)\n```$/is;

export interface Reading {
  /** Present if there are no faults. */
  readonly data?: Json;
  readonly faults: readonly string[];
}

export interface ReplySchema {
  read(moment: MomentView): Reading;
  /** The message that asks for another try. */
  complaint(reading: Reading): string;
}

export async function loadReplySchema(path: string): Promise<ReplySchema> {
  const schema = await readSchema(path);
  let check: ReplyCheck;
  try {
    check = await compileSchema(schema, { isStrict: false });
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
      `Your reply cannot be used: ${faults.join('; ')}. Answer again, with nothing but JSON that fits this JSON Schema: ${writeJson(schema)}`,
  };
}

async function readSchema(path: string): Promise<Json> {
  const bytes = await readFile(path).catch((error: unknown) => Promise.reject(explainDiskError(error, path)));
  const decoded = decodeText(bytes);
  if ('error' in decoded) throw new Refusal('invalid', `${path}: ${decoded.error}`);
  const { value, fault } = readWrittenJson(decoded.text);
  if (!fault) return value;
  const line = lineAt(decoded.text, fault.offset);
  throw new Refusal('invalid', `${path}:${line}: The schema is not JSON. ${fault.message}`);
}
