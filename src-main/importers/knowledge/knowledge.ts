// Questions and answers as any source gives them, in plain text.
import { shortenTo } from '#shared/wording';

export interface Entry {
  /** Where the source has it. */
  readonly line: number;
  readonly phrasings: readonly string[];
  readonly answer: string;
  readonly isHtml?: boolean;
  /** A topic, then its subtopics. */
  readonly topics: readonly string[];
  readonly link?: string;
  readonly image?: string;
  readonly buttons?: readonly string[];
}

export interface Skipped {
  readonly line: number;
  readonly message: string;
}

export interface Knowledge {
  readonly entries: readonly Entry[];
  readonly fallback?: Pick<Entry, 'answer' | 'isHtml'>;
  /** Such as `de`, where the source tells. */
  readonly language?: string;
  readonly skipped: readonly Skipped[];
}

/** Enough of a text to find it by. */
export function quote(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return `"${shortenTo(60, line)}"`;
}
