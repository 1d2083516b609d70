import { agentMentions, entityMentions } from '#main/outline/file-mentions';
import type { Mention } from '#main/outline/mentions';
import type { YamlOutline } from '#main/outline/yaml-slots';
import type { Project } from '#main/project/project';
import type { Span } from '#shared/problems/source';
import { writtenSpan } from '#shared/yaml-text/scalars';
import { wordsIn } from './names';

export function wordsInYaml(outline: YamlOutline, project: Project): Mention[] {
  return [
    ...agentMentions(outline, project.agents()),
    ...entityMentions(outline, project.files()),
    ...outline.mentions,
    ...outline.slots.flatMap((slot) => wordsIn(slot, undefined)),
  ];
}

/** Where a word stands in the text of its file; all of its scalar if that cannot be told. */
export function spanInYaml({ text, yaml }: YamlOutline, { source }: Mention): Span {
  const scalar = yaml.scalarAt(source);
  const [start = 0, end = 0] = scalar?.range ?? [];
  return (scalar && writtenSpan(text, scalar, source.span)) ?? { start, end };
}
