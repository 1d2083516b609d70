import type { Version } from '#shared/contract/history';

export interface Bounds {
  readonly versionsPerFile: number;
  readonly versions: number;
  /** Of all texts together, each counted once. */
  readonly bytes: number;
  readonly bytesPerVersion: number;
}

export const BOUNDS: Bounds = {
  versionsPerFile: 50,
  versions: 5000,
  bytes: 100 * 2 ** 20,
  bytesPerVersion: 10 * 2 ** 20,
};

/** The newest versions that fit. Both lists have the newest first. */
export function withinBounds(versions: readonly Version[], bounds: Bounds): Version[] {
  const counts = new Map<string, number>();
  const contents = new Set<string>();
  let total = 0;
  return versions
    .filter(({ file, content, bytes }) => {
      const count = (counts.get(file) ?? 0) + 1;
      const added = contents.has(content) ? 0 : bytes;
      if (count > bounds.versionsPerFile || bytes > bounds.bytesPerVersion || total + added > bounds.bytes)
        return false;
      counts.set(file, count);
      contents.add(content);
      total += added;
      return true;
    })
    .slice(0, bounds.versions);
}
