const KB = 1024;
const MB = 1024 * KB;

/** Past one of these, Botbench refuses and names the limit. */
export const LIMITS = {
  archiveBytes: 100 * MB,
  unpackedBytes: 500 * MB,
  archiveEntries: 20_000,
  fileBytes: 50 * MB,
  nesting: 200,
  messageBytes: 100 * KB,
  renderedLength: 10 * MB,
  loopRounds: 1_000_000,
  regexMs: 100,
  /** The server has no such limit, but a mock answers at once and would keep a turn busy for good. */
  attemptsPerCall: 1000,
  /** Rules asked through `dependency` conditions in one step, whose number can double at every level. */
  referencedRules: 100_000,
  knowledgeFileBytes: 2 * MB,
  knowledgeBytes: 30 * MB,
  functionMs: 10_000,
  functionMemoryBytes: 256 * MB,
  functionResultBytes: 1 * MB,
  functionsAtOnce: 4,
} as const;

export const TOO_DEEP = `This is nested more than ${LIMITS.nesting} levels deep, which is the limit.`;

/** A byte limit as people read it: `100 KB`, `50 MB`. */
export function formatBytes(bytes: number): string {
  return bytes >= MB ? `${Math.round(bytes / MB)} MB` : `${Math.round(bytes / KB)} KB`;
}
