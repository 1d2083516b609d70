import type { Entity } from '#shared/dialogues/entity';
import type { Finding } from '#shared/problems/problem';
import type { Source } from '#shared/problems/source';
import type { Plan } from './plan';

export interface GeneratedStep {
  readonly type: string;
  readonly config: { readonly uri?: string };
}

/** A file of dialogues as plain EDDI 6. */
export interface CompiledDialogues {
  readonly file: string;
  /** They stand in place of the dialogues step. `expandSteps` places these and the next. */
  readonly steps: readonly GeneratedStep[];
  /** The fallback and the outputs, which wait for the workflow's last rules. */
  readonly closingSteps: readonly GeneratedStep[];
  /** Plain JSON by path, such as `rules/shop.dialogues.json`. With errors, what is faulty is left out. */
  readonly documents: ReadonlyMap<string, object>;
  readonly findings: readonly Finding[];
  readonly entities: readonly Entity[];
  /** Every entity that was asked for, there or not, in lower case. */
  readonly entityNames: ReadonlySet<string>;
  /** The variables that work fully only if the client sends the time. */
  readonly clockUsers: readonly Source[];
  /** Where in the YAML a place of a generated document comes from. Undefined for any other file. */
  sourceOf(generated: Source): Source | undefined;
  /** The generated rules that give an answer, by name. */
  readonly answerers: ReadonlyMap<string, Answerer>;
  /** For `explainDialogue`. */
  readonly plan: Plan;
}

export type Answerer =
  | { readonly kind: 'dialogue'; readonly source: Source; readonly phrasing: Source }
  | { readonly kind: 'greeting' | 'fallback'; readonly source: Source };
