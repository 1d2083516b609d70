// Places and edits in a file of any format. This brings the YAML library, so the window loads it lazily.
import { applyEditsToText } from '#shared/json-text/apply-edits';
import type { Edit } from '#shared/json-text/edit';
import { createLocator, type Locator } from '#shared/json-text/locate';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';
import { isYaml } from '#shared/yaml-text/is-yaml';
import { parseYaml } from '#shared/yaml-text/parse';

export function locatorFor(file: string, text: string): Locator {
  return isYaml(file) ? parseYaml(file, text).locator : createLocator(file, text);
}

export function editedText(file: string, text: string, edits: readonly Edit[]): string {
  return isYaml(file) ? applyEditsToYaml(text, edits) : applyEditsToText(text, edits);
}
