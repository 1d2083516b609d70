import { formatBytes, LIMITS } from '#shared/limits';
import type { Turn } from '../turn/turn';
import { Missing, printDatum, type Datum } from './datum';
import { explainMissing } from './explain';
import { TOO_DEEP } from './syntax/fault';
import type { Path } from './syntax/tree';

/** Ends a rendering without a result. The message says what is wrong, then the remedy. */
export class RenderFailure {
  /** The expression that failed, once the failure has passed through one. */
  expression: string | undefined;

  constructor(readonly message: string) {}
}

export function fail(message: string): never {
  throw new RenderFailure(message);
}

/** Where a name is looked up: first on the subject, then further out. */
export interface Scope {
  readonly subject: Datum;
  readonly outer: Scope | undefined;
}

/**
 * Few rounds and a short result can still hide endless work. A step is about one lookup.
 * Steps are counted, not timed, so that a replay ends as the turn did.
 */
const MOST_STEPS = 12 * LIMITS.loopRounds;
const CHARACTERS_PER_STEP = 32;
const STEPS_PER_PARSED_CHARACTER = 20;
const MOST_WARNINGS = 20;

/** One run of a template: what it has used of the limits, and what it has to tell. */
export class Rendering {
  /** Where evaluated expressions are filed. Undefined inside `eval`, whose offsets are another text's. */
  lookups: Map<Path, Datum> | undefined;
  readonly warnings = new Map<Path, string>();
  readonly #parsed = new Set<string>();
  #depth = 0;
  #rounds = 0;
  #steps = 0;

  constructor(
    readonly turn: Turn,
    readonly root: Scope,
    /** Renders a text that a template came up with. */
    readonly renderText: (text: string, scope: Scope, rendering: Rendering) => string,
  ) {}

  /** Of several results in a loop the first is kept, unless a later one is not found. */
  noteLookup(path: Path, result: Datum): void {
    if (result instanceof Missing || !this.lookups?.has(path)) this.lookups?.set(path, result);
  }

  warn(path: Path, explain: () => string): void {
    if (this.warnings.size < MOST_WARNINGS && !this.warnings.has(path)) this.warnings.set(path, explain());
  }

  /** Turns data into text that is on its way to the reader. */
  print(datum: Datum): string {
    if (typeof datum === 'string') return datum;
    if (datum instanceof Missing) this.warn(datum.path, () => explainMissing(datum));
    const text = printDatum(datum);
    this.spend(text.length >> 2);
    return text;
  }

  /** A failure ends the whole rendering, so nothing needs to `leave` after one. */
  enter(): void {
    if (++this.#depth > LIMITS.nesting) fail(TOO_DEEP);
  }

  leave(): void {
    this.#depth--;
  }

  countRounds(count: number): void {
    this.#rounds += count;
    if (this.#rounds > LIMITS.loopRounds) {
      fail(
        `The template loops more than ${counted(LIMITS.loopRounds)} rounds, which is the limit. Loop over less.`,
      );
    }
  }

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > MOST_STEPS) {
      fail(
        `The template takes more than ${counted(MOST_STEPS)} steps, which is the limit. Do less in its loops.`,
      );
    }
  }

  /** Each text is paid for once, whether or not the cache has it. */
  spendOnParsing(text: string): void {
    if (this.#parsed.has(text)) this.spendOnText(text);
    else this.spend(text.length * STEPS_PER_PARSED_CHARACTER);
    this.#parsed.add(text);
  }

  spendOnText(text: string): void {
    this.spend(text.length / CHARACTERS_PER_STEP);
  }
}

export function checkLength(length: number): void {
  if (length > LIMITS.renderedLength) {
    fail(
      `The template makes more than ${formatBytes(LIMITS.renderedLength)} of text, which is the limit. Print less.`,
    );
  }
}

function counted(count: number): string {
  return count.toLocaleString('en-US');
}
