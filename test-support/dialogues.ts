// Dialogues from their YAML, compiled and talked to without a folder.
import { parse } from 'yaml';
import { compileDialogues } from '#main/dialogues/compile';
import type { Answerer, CompiledDialogues } from '#main/dialogues/compiled';
import { expandSteps } from '#main/dialogues/expand-steps';
import { recordOf, type TurnMemory } from '#shared/conversation/memory';
import { dialogueFile, DIALOGUES_YAML, type DialogueFile } from '#shared/dialogues/dialogue-file';
import type { Entity } from '#shared/dialogues/entity';
import { talkTo, type Talk } from './bot';
import { SHOP_FILE, SHOP_STEP } from './shop';

const FOOD: Entity = {
  name: 'food',
  file: 'entities/food.csv',
  columns: ['name', 'price'],
  rows: ['apples', 'ice cream', 'ice cream cake', 'cream'].map((name, at) => ({
    line: at + 2,
    cells: [name, `${at}`],
    synonyms: [],
  })),
};

export function findFood(name: string): Entity | undefined {
  return name === 'food' ? FOOD : undefined;
}

export function dialoguesOf(written: string | object): DialogueFile {
  return dialogueFile.parse(typeof written === 'string' ? parse(written, DIALOGUES_YAML) : written);
}

export function compileShop(written: string | object): CompiledDialogues {
  return compileDialogues(SHOP_FILE, dialoguesOf(written), findFood);
}

export function talkToDialogues(compiled: CompiledDialogues): Promise<Talk> {
  const steps = expandSteps([SHOP_STEP], () => compiled).map(({ step }) => step);
  return talkTo(steps, Object.fromEntries(compiled.documents));
}

/** What in the file answered a finished turn, if anything. */
export function answererOf({ answerers }: CompiledDialogues, turn: TurnMemory): Answerer | undefined {
  const fired = recordOf(turn, 'behavior_rules:success') ?? [];
  return fired.map((name) => answerers.get(name)).find((answerer) => answerer !== undefined);
}
