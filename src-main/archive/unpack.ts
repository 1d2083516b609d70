import { inflateRawSync } from 'node:zlib';
import crc32 from 'crc-32';
import yauzl, { type Entry } from 'yauzl';
import { formatBytes, LIMITS } from '#shared/limits';
import { messageOf, Refusal } from '#shared/problems/refusal';

export interface Unpacked {
  /** The JSON entries, by their name with `/` and without `./`. A name is only a key, never a path on disk. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly skipped: readonly SkippedEntry[];
}

export interface SkippedEntry {
  readonly entry: string;
  /** Completes "… was left behind: ". */
  readonly reason: string;
}

interface Listed {
  readonly name: string;
  readonly header: Entry;
  readonly packed: Uint8Array;
}

const STORED = 0;
const DEFLATED = 8;
/** Folder entries, and what macOS and Windows add to a ZIP by themselves. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$)/;
const POINTS_OUTSIDE = /^\/|^[a-z]:|(^|\/)\.\.(\/|$)/i;

/** Reads a ZIP into memory. Refuses one that is damaged or past a limit. */
export async function unpack(bytes: Uint8Array, archive: string): Promise<Unpacked> {
  checkPackedSize(bytes.length, archive);
  const files = new Map<string, Uint8Array>();
  const skipped: SkippedEntry[] = [];
  for (const listed of await list(bytes, archive)) {
    const content = inflate(listed, archive);
    if (CLUTTER.test(listed.name)) continue;
    const entry = listed.name.replace(/(?<=^|\/)(\.\/)+/g, '');
    if (POINTS_OUTSIDE.test(entry)) skipped.push({ entry, reason: 'its name points outside the ZIP' });
    else if (!entry.endsWith('.json')) skipped.push({ entry, reason: 'it is no EDDI document' });
    else if (crc32.buf(content) >>> 0 !== listed.header.crc32)
      throw damaged(archive, `${entry} fails its checksum`);
    else {
      if (files.has(entry)) skipped.push({ entry, reason: 'a later entry of the same name replaces it' });
      files.set(entry, content);
    }
  }
  return { files, skipped };
}

export function checkPackedSize(size: number, archive: string): void {
  if (size <= LIMITS.archiveBytes) return;
  throw tooLarge(`${archive} is larger than ${formatBytes(LIMITS.archiveBytes)}, the limit for a ZIP.`);
}

/** Holds the whole directory to the limits before anything is inflated. */
async function list(bytes: Uint8Array, archive: string): Promise<Listed[]> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const options = { decodeStrings: false, validateEntrySizes: false };
  const zip = await yauzl.fromBufferPromise(buffer, options).catch(() => {
    const remedy = 'Export the bot from EDDI again, and import that file.';
    throw new Refusal('invalid', `${archive} is not a ZIP file, or it is cut short. ${remedy}`);
  });
  if (zip.entryCount > LIMITS.archiveEntries) {
    const limit = LIMITS.archiveEntries.toLocaleString('en-US');
    throw tooLarge(`${archive} has more than ${limit} entries, the limit for a ZIP.`);
  }

  const entries: Listed[] = [];
  let unpackedSize = 0;
  let packedSize = 0;
  try {
    for await (const header of zip.eachEntry()) {
      const name = nameOfEntry(header);
      if (header.uncompressedSize > LIMITS.fileBytes) throw fileTooLarge(name, archive);
      unpackedSize += header.uncompressedSize;
      if (unpackedSize > LIMITS.unpackedBytes) {
        const limit = formatBytes(LIMITS.unpackedBytes);
        throw tooLarge(`${archive} unpacks to more than ${limit}, the limit for a ZIP.`);
      }
      const { fileDataStart } = await zip.readLocalFileHeaderPromise(header, { minimal: true });
      packedSize += header.compressedSize;
      entries.push({
        name,
        header,
        packed: buffer.subarray(fileDataStart, fileDataStart + header.compressedSize),
      });
    }
  } catch (error) {
    throw error instanceof Refusal ? error : damaged(archive, messageOf(error));
  }
  // Entries that share their data could keep the inflater busy for ever without breaking a limit.
  if (packedSize > bytes.length) throw damaged(archive, 'its entries overlap');
  return entries;
}

function nameOfEntry({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  // Many packers write UTF-8 without saying so. Windows packers write backslashes, which yauzl turns.
  const utf8Flag = fileNameRaw.toString().includes('\uFFFD') ? 0 : 0x800;
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag | utf8Flag, fileNameRaw, extraFields, false);
}

/** Gives exactly as many bytes as were declared, so the limits on declared sizes hold for real ones. */
function inflate({ name, header, packed }: Listed, archive: string): Uint8Array {
  const method = header.compressionMethod;
  if (header.isEncrypted()) {
    throw new Refusal('invalid', `${archive} is protected by a password. Pack it again without one.`);
  }
  if (method !== STORED && method !== DEFLATED) {
    const remedy = 'Pack it again with the usual one, Deflate.';
    throw new Refusal('invalid', `${archive} uses a compression method that EDDI does not read. ${remedy}`);
  }
  let content = packed;
  try {
    if (method === DEFLATED && packed.length > 0) {
      content = inflateRawSync(packed, { maxOutputLength: LIMITS.fileBytes });
    }
  } catch (error) {
    throw error instanceof RangeError
      ? fileTooLarge(name, archive)
      : damaged(archive, `${name} cannot be unpacked`);
  }
  if (content.length > LIMITS.fileBytes) throw fileTooLarge(name, archive);
  if (content.length !== header.uncompressedSize) {
    const sizes = `${name} declares ${header.uncompressedSize} bytes but holds ${content.length}`;
    throw damaged(
      archive,
      `${sizes}, so the limit of ${formatBytes(LIMITS.unpackedBytes)} unpacked cannot be checked`,
    );
  }
  return content;
}

function fileTooLarge(name: string, archive: string): Refusal {
  return tooLarge(
    `${name} in ${archive} is larger than ${formatBytes(LIMITS.fileBytes)}, the limit for one file.`,
  );
}

function tooLarge(fault: string): Refusal {
  return new Refusal('too-large', `${fault} Pack only the bot's own files.`);
}

function damaged(archive: string, fault: string): Refusal {
  return new Refusal('invalid', `${archive} is damaged: ${fault}. Download or export it again.`);
}
