// One file of knowledge/, read.
import { statSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { decodeText } from '#main/project/decode';
import { explainDiskError } from '#main/project/disk';
import { findRoot, resolveInside } from '#main/project/paths';
import { readBytes } from '#main/project/storage';
import { KNOWLEDGE_FOLDER } from '#shared/documents/tool-folders';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { declaredCharset, htmlLines } from './html';
import { plainLines, type Line } from './lines';
import { markdownLines } from './markdown';

export interface Article {
  readonly file: string;
  readonly title: string;
  readonly bytes: number;
  readonly lines: readonly Line[];
}

/** Refuses a file that is no text, is too large, or lies outside the folder. */
export function readArticle(projectFolder: string, file: string): Article {
  const bytes = bytesOf(projectFolder, file);
  const isHtml = /\.html?$/i.test(file);
  const decoded = decodeText(bytes, isHtml ? declaredCharset(bytes) : undefined);
  if ('error' in decoded) throw new Refusal('invalid', `${file}: ${decoded.error}`);
  const lines = (isHtml ? htmlLines : /\.txt$/i.test(file) ? plainLines : markdownLines)(decoded.text);
  const heading = lines.find(({ level, text }) => level !== undefined && level <= 1 && text !== '');
  return { file, title: heading?.text ?? posix.parse(file).name, bytes: bytes.length, lines };
}

function bytesOf(projectFolder: string, file: string): Buffer {
  try {
    const root = findRoot(projectFolder);
    const path = resolveInside(root, file);
    // The rest of the project is not for a model to read.
    if (!path.startsWith(resolveInside(root, KNOWLEDGE_FOLDER) + sep)) {
      const remedy = 'Replace the link with a copy of what it points to.';
      throw new Refusal('invalid', `${file} leads out of ${KNOWLEDGE_FOLDER}/ through a link. ${remedy}`);
    }
    if (statSync(path).size > LIMITS.knowledgeFileBytes) {
      const limit = formatBytes(LIMITS.knowledgeFileBytes);
      throw new Refusal('too-large', `${file} is larger than ${limit}, which is the limit. Split it.`);
    }
    return readBytes(root, file) ?? Buffer.alloc(0);
  } catch (error) {
    throw explainDiskError(error, file);
  }
}
