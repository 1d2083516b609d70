import { ITEMS } from '#shared/documents/places';
import { doubtsAt, objectsAt, textAt, unfaithful, type Fields, type Place } from '../draft';
import { holdsThymeleaf } from '../syntax/template';
import { outputsOf } from './parts';
import { upgradeTemplate, type Site } from './site';

export function upgradeOutputs(site: Site): void {
  const { draft } = site;
  for (const item of objectsAt(outputsOf(draft), 'valueAlternatives')) {
    const type = textAt(item, 'type');
    if (type === 'quickReply') upgradeQuickReply(site, item);
    else {
      for (const place of renderedPlaces(item, type)) {
        const wasConverted = upgradeOutput(site, place, site.laterPasses);
        if (wasConverted && (type === 'inputField' || type === 'button')) {
          unfaithful(draft, place, 'EDDI 5 showed this template as it was written. It is now rendered.');
        }
      }
    }
  }
  for (const quickReply of objectsAt(draft.root, 'outputSet', 'quickReplies'))
    upgradeQuickReply(site, quickReply);
}

function upgradeQuickReply(site: Site, quickReply: Fields): void {
  for (const key of ['value', 'expressions']) {
    // Neither server renders them for the user, so their plain braces need no escaping.
    if (upgradeOutput(site, [quickReply, key], 0)) {
      unfaithful(
        site.draft,
        [quickReply, key],
        'A template in a quick reply is shown as it is written, now in Qute. Use plain text.',
      );
    }
  }
  if (quickReply.get('expressions') === '') {
    unfaithful(
      site.draft,
      [quickReply, 'expressions'],
      'This quick reply gave no expressions. EDDI 6 makes one of its text.',
    );
  }
}

function upgradeOutput(site: Site, place: Required<Place>, passes: number): boolean {
  if (site.laterPasses > 0) return upgradeTemplate(site, place, { passes });
  if (holdsThymeleaf(textAt(...place))) {
    doubtsAt(site.draft, place)(
      'suspect',
      'No templating step follows, so this Thymeleaf was shown as it is, and still is. Add that step and rewrite it in Qute.',
    );
  }
  return false;
}

function renderedPlaces(item: Fields, type: string): Required<Place>[] {
  return Object.keys(Object.hasOwn(ITEMS, type) ? (ITEMS[type] ?? {}) : {}).flatMap((pattern) => {
    const keys = pattern.split('.');
    const last = keys.pop() ?? '';
    return objectsAt(item, ...keys).flatMap((owner) =>
      (last === '*' ? [...owner.keys()] : [last]).map((key) => [owner, key] as const),
    );
  });
}
