import { validate } from '#shared/documents/validate';
import type { Locator } from '#shared/json-text/locate';
import type { Problem } from '#shared/problems/problem';
import { messageOf } from '#shared/problems/refusal';
import { startOf } from '#shared/problems/source';
import { parseYaml } from '#shared/yaml-text/parse';
import { dialogueFile, DIALOGUES_YAML, type DialogueFile } from './dialogue-file';

export interface ReadDialogues {
  /** Undefined if there are problems. */
  readonly content?: DialogueFile;
  readonly problems: readonly Problem[];
  readonly locator: Locator;
}

/** The text of a file of dialogues, saved or not. */
export function readDialogues(file: string, text: string): ReadDialogues {
  const { document, locator, fault } = parseYaml(file, text, DIALOGUES_YAML);
  if (fault) return { locator, problems: [{ severity: 'error', code: 'syntax', ...fault }] };
  try {
    const { value: content, findings } = validate(dialogueFile, document.toJS(), { file, path: [] });
    const problems = findings.map(({ source, ...verdict }) => ({
      ...verdict,
      ...locator.atPath(source.path, source),
      path: source.path,
    }));
    return { content, problems, locator };
  } catch (error) {
    // Aliases are resolved only now: one may name no anchor, or multiply beyond the library's limit.
    const message = `${messageOf(error)}. A text that begins with * or & needs quotes.`;
    return { locator, problems: [{ severity: 'error', code: 'syntax', message, ...startOf(file) }] };
  }
}
