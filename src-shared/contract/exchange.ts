// What an import, a pull or a deployment is about to do, for the author to look at first.
import type { Kind } from '#shared/documents/kinds';
import type { Problem } from '#shared/problems/problem';

export type ChangeAction = 'CREATE' | 'UPDATE' | 'SKIP';

export interface Change {
  readonly kind: Kind;
  /** The file that it is, or would be. */
  readonly file: string;
  readonly action: ChangeAction;
  /** What the receiving side has now, and what it would have. Both are absent if they say the same. */
  readonly before?: string;
  readonly after?: string;
  /** The receiving side has edits of its own, or may have, which this would undo. */
  readonly isConflict: boolean;
}

export interface ImportOutcome {
  readonly agents: string[];
  /** Those that were written. */
  readonly files: string[];
  readonly changes: readonly Change[];
  /** What was changed or left behind. An error is something for which the server would refuse the ZIP. */
  readonly notes: Problem[];
}

export interface DeployPreview {
  readonly agent: string;
  readonly changes: readonly Change[];
  /** Secrets that the bot names and the server's vault lacks. */
  readonly missingSecrets: readonly string[];
}

export interface Deployed {
  readonly agent: string;
  /** The agent's id and version on the server. */
  readonly id: string;
  readonly version: number;
  /** What it said in the smoke test. */
  readonly says: readonly string[];
  /** What the server took and did not keep. */
  readonly warnings: readonly string[];
}

export interface RemoteAgent {
  readonly id: string;
  readonly version: number;
  readonly name: string;
}
