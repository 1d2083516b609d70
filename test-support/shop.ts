// A small bot of dialogues.
import { DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import { projectFiles } from './documents';

export const SHOP_FILE = 'dialogues/shop.yaml';
export const SHOP_STEP = { type: DIALOGUES_STEP, config: { uri: SHOP_FILE } };

export const SHOP = `topics:
  priority:
    - { ask: help, answer: Ask me about hours. }
  default:
    # Asked most
    - { ask: [opening hours, when open], answer: We open at nine., buttons: [Help] }
fallback: Sorry?
`;

export function shopBot(dialogues = SHOP, others: Record<string, unknown> = {}): Record<string, unknown> {
  return projectFiles([SHOP_STEP], { [SHOP_FILE]: dialogues, ...others });
}
