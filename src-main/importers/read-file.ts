// Tells what a file is from what it holds, whatever it is called.
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { readArchive } from '#main/archive/import';
import { ZIP_SOURCE } from '#main/archive/merge/sync-state';
import { checkPackedSize } from '#main/archive/unpack';
import { decodeText, NOT_TEXT } from '#main/project/decode';
import { explainDiskError } from '#main/project/disk';
import type { Importable, ImportChoices } from '#shared/contract/importing';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { noteAt } from './additions';
import { incomingBots, type Incoming } from './incoming';
import { languagesIn, readKnowledgeBase } from './knowledge/knowledge-base';
import { proposeKnowledge } from './knowledge/propose';
import { readQuestionCsv, readQuestionWorkbook } from './knowledge/question-sheet';
import { convertOpenApi, listOperations } from './openapi/convert';
import { looksLikeOpenApi } from './openapi/description';
import { proposeApi } from './openapi/propose';
import { isWorkbook } from './workbook';
import { declaredEncoding, readXml } from './xml';

type Identified = { readonly name: string } & (
  | { readonly kind: 'archive' | 'workbook'; readonly bytes: Buffer }
  | {
      readonly kind: 'sheet' | 'knowledge-base' | 'openapi';
      readonly text: string;
      readonly warning?: string;
    }
);

const ZIP_STARTS = ['PK\x03\x04', 'PK\x05\x06'];

const WHAT_IS_TAKEN =
  'Botbench imports an EDDI ZIP, a sheet of questions and answers (CSV or .xlsx), a knowledge base in XML, or an OpenAPI document.';

export async function inspectFile(path: string): Promise<Importable> {
  const file = await identify(path);
  switch (file.kind) {
    case 'knowledge-base':
      return { kind: file.kind, languages: languagesIn(readXml(file.text, file.name)) };
    case 'openapi':
      return { kind: file.kind, operations: listOperations(file.text, file.name) };
    default:
      return { kind: file.kind === 'workbook' ? 'sheet' : file.kind };
  }
}

/** Refuses a file of which nothing can be taken, before any project is touched. */
export async function readIncoming(path: string, choices: ImportChoices = {}): Promise<Incoming> {
  const file = await identify(path);
  const { name } = file;
  if (file.kind === 'archive')
    return incomingBots({ ...(await readArchive(file.bytes, name, choices)), name, source: ZIP_SOURCE });

  const notes =
    'warning' in file && file.warning ? [noteAt(name, 'import-guessed-encoding', file.warning)] : [];
  const settings = { name, notes, overwrite: choices.overwrite ?? false };
  if (file.kind === 'openapi') {
    const api = convertOpenApi(file.text, { ...choices, name });
    return { name, plan: (project) => Promise.resolve(proposeApi(project, api, settings)) };
  }
  const knowledge =
    'bytes' in file
      ? readQuestionWorkbook(file.bytes, name)
      : file.kind === 'sheet'
        ? readQuestionCsv(file.text, name)
        : readKnowledgeBase(readXml(file.text, name), name, choices.language);
  return { name, plan: (project) => Promise.resolve(proposeKnowledge(project, knowledge, settings)) };
}

export async function readOpenApiFile(path: string): Promise<{ name: string; text: string }> {
  const remedy = 'Choose an OpenAPI document of version 3, as JSON or YAML.';
  const file = await identify(path).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.reason, error.message.replace(WHAT_IS_TAKEN, remedy));
  });
  if (file.kind === 'openapi') return { name: file.name, text: file.text };
  throw new Refusal('invalid', `${file.name} describes no API. ${remedy}`);
}

async function identify(path: string): Promise<Identified> {
  const name = basename(path);
  const bytes = await readBytes(path);
  const start = bytes.toString('latin1', 0, 1000);
  if (isWorkbook(bytes)) return { name, kind: 'workbook', bytes };
  if (ZIP_STARTS.includes(start.slice(0, 4))) {
    if (start.includes('opendocument.spreadsheet')) throw otherWorkbook(name, 'an OpenDocument spreadsheet');
    return { name, kind: 'archive', bytes };
  }
  if (start.startsWith('\xd0\xcf\x11\xe0'))
    throw otherWorkbook(name, 'an old or password-protected Office file');

  const decoded = decodeText(bytes, declaredEncoding(start));
  const text = 'text' in decoded ? decoded.text : '';
  const kind = /^\s*<[?!\p{L}_]/u.test(text)
    ? 'knowledge-base'
    : looksLikeOpenApi(text)
      ? 'openapi'
      : 'sheet';
  // What is wrong with a damaged ZIP is best said by the reader of ZIPs.
  if (/\.zip$/i.test(name) && (kind === 'sheet' || bytes.length > LIMITS.fileBytes))
    return { name, kind: 'archive', bytes };
  if ('error' in decoded) {
    const fault =
      decoded.error === NOT_TEXT
        ? `is neither text nor a ZIP. ${WHAT_IS_TAKEN}`
        : `cannot be read. ${decoded.error}`;
    throw new Refusal('invalid', `${name} ${fault}`);
  }
  if (text.trim() === '') throw new Refusal('invalid', `${name} is empty. ${WHAT_IS_TAKEN}`);
  if (kind === 'sheet' && /^\s*(\{\s*["}]|\[\s*[{"\]])/.test(text))
    throw new Refusal('invalid', `${name} is JSON, but has no "openapi" version. ${WHAT_IS_TAKEN}`);
  return { name, kind, text, warning: decoded.warning };
}

function otherWorkbook(name: string, what: string): Refusal {
  return new Refusal('invalid', `${name} is ${what}. Save it as CSV, or as .xlsx without a password.`);
}

async function readBytes(path: string): Promise<Buffer> {
  const unreadable = (error: unknown): never => {
    throw explainDiskError(error, path);
  };
  const found = await stat(path).catch(unreadable);
  if (!found.isFile()) throw new Refusal('invalid', `${path} is not a file. ${WHAT_IS_TAKEN}`);
  const name = basename(path);
  if (
    found.size > LIMITS.fileBytes &&
    !/\.zip$/i.test(name) &&
    !(await startsAsZip(path).catch(unreadable))
  ) {
    const limit = formatBytes(LIMITS.fileBytes);
    throw new Refusal('too-large', `${name} is larger than ${limit}, the limit for one file. Split it.`);
  }
  checkPackedSize(found.size, name);
  return readFile(path).catch(unreadable);
}

async function startsAsZip(path: string): Promise<boolean> {
  return ZIP_STARTS.includes(await textOf(createReadStream(path, { end: 3 })));
}
