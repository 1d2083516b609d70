// The properties and actions that the compiler makes up, as they appear in a conversation's memory.
import type { Bot } from '#main/engine/compile/bot';
import type { GeneratedNames } from '#shared/contract/why';
import { speakerAt, titleOf } from '#shared/dialogues/speakers';
import { deadlinesOf } from './expiry';
import { generationsOf } from './origins';
import { rowProperty, setAction } from './remember';
import { READ_ACTION, repliesOf } from './replies';

/** Of `actions`, those that stand for a dialogue get its title. */
export function generatedNames(bot: Bot | undefined, actions: readonly unknown[]): GeneratedNames {
  const hidden = new Set<string>();
  const titles = new Map<string, string>();
  for (const { document, compiled } of bot ? generationsOf(bot) : []) {
    const { plan } = compiled;
    hidden.add(READ_ACTION);
    for (const slot of [...plan.variables.values(), ...plan.entitySlots.values()]) {
      hidden.add(setAction(plan, slot)).add(rowProperty(plan, slot));
      for (const { property } of deadlinesOf(plan, slot)) hidden.add(property);
    }
    for (const { action, source } of repliesOf(plan)) {
      const speaker = actions.includes(action) && speakerAt(document, source.path);
      if (speaker) titles.set(action, titleOf(speaker));
    }
  }
  return { hidden: [...hidden], titles };
}
