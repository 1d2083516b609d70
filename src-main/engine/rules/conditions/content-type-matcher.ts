import type { Context } from '#shared/conversation/memory';
import { isMap } from '#shared/values/value';
import { count } from '#shared/wording';
import { decision, type CompileCondition } from '../condition';
import { hasText, readInteger } from '../settings';
import { shorten } from '../wording';

const MAX_ATTACHMENTS = 5;

export const contentTypeMatcher: CompileCondition<'contentTypeMatcher'> = ({ mimeType, minCount }) => {
  const needed = Math.max(1, readInteger(minCount) ?? 1);
  const kind = hasText(mimeType) ? `the type ${mimeType}` : 'a given type';
  return {
    expected: `this turn has at least ${count(needed, 'attachment')} of ${kind}`,
    decide({ turn }) {
      if (!hasText(mimeType)) return decision(false, 'no "mimeType" to look for');
      const types = attachedTypes(turn.context);
      const attachments = types.filter((type) => isOfType(type, mimeType)).length;
      return decision(attachments >= needed, shorten(types.join(', ')) || 'no attachments');
    },
  };
};

function attachedTypes(context: Context): string[] {
  const types = [...context].flatMap(([key, { value }]) => {
    // A `storageRef` overrides the rest, and names an upload that only a server has.
    if (!key.startsWith('attachment_') || !isMap(value) || hasText(value.get('storageRef'))) return [];
    const type = value.get('mimeType');
    return hasText(type) && (hasText(value.get('url')) || hasText(value.get('data'))) ? type : [];
  });
  return types.slice(0, MAX_ATTACHMENTS);
}

function isOfType(type: string, pattern: string): boolean {
  if (pattern === '*/*' || pattern === type) return true;
  return pattern.endsWith('/*') && type.startsWith(pattern.slice(0, -1));
}
