import type { ContextEntry } from '#shared/conversation/memory';
import type { Value, ValueMap } from '#shared/values/value';
import { readExpressions, type Expression } from '../expressions/expression';
import { readPath } from '../paths/path';
import { templateData } from '../turn/template-data';
import type { Turn } from '../turn/turn';

/**
 * The turn as one run of a rule step sees it. Results are stored only when the step is over,
 * so what is worked out for one condition holds for all.
 */
export class Scene {
  /** The names of the rules that are being evaluated, outermost first. */
  readonly openRules: string[] = [];
  /** How many conditions enclose the rule that is being evaluated, across dependencies. */
  depth = 0;
  /** How many rules dependencies have asked for. */
  referenced = 0;

  #expressions: readonly Expression[] | undefined;
  #data: ValueMap | undefined;

  constructor(readonly turn: Turn) {}

  get expressions(): readonly Expression[] {
    return (this.#expressions ??= readExpressions(this.turn.record('expressions:parsed') ?? ''));
  }

  /** For when the debugger has edited memory in the middle of the step. */
  forget(): void {
    this.#expressions = this.#data = undefined;
  }

  context(key: string): ContextEntry | undefined {
    const entry = this.turn.context.get(key);
    this.turn.tracer.read(`context.${key}`, entry?.value);
    return entry;
  }

  valueAt(path: string | undefined): Value {
    if (!path) return null;
    const value = readPath(path, (this.#data ??= templateData(this.turn)));
    this.turn.tracer.read(path, value ?? undefined);
    return value;
  }
}
