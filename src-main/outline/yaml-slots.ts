// Where the YAML files of a project name parts of the bot.
import { isDialoguesFile } from '#shared/dialogues/dialogue-file';
import { isRecord } from '#shared/documents/fields';
import type { Role, SlotKind } from '#shared/documents/places';
import type { Source } from '#shared/problems/source';
import { isTestFile } from '#shared/testing/test-file';
import { readYaml, type YamlText } from '#shared/yaml-text/scalars';
import { namesInDialogues, type DialogueNames } from './dialogue-names';
import type { Slot } from './slots';

/**
 * Keys are joined by dots. `*` stands for every item of a list, `[]` for one value or every item of a list of them,
 * and `{}` for every key of a map. An `agent` is given by its file, file name or title.
 */
type YamlPlaces = Readonly<Record<string, readonly [Exclude<SlotKind, 'file'> | 'agent', Role?]>>;

const EXPECT = 'tests.*.steps.*.expect';
const TEST_PLACES: YamlPlaces = {
  agent: ['agent'],
  'tests.*.agent': ['agent'],
  'tests.*.remembers.{}': ['property'],
  [`${EXPECT}.actions.[]`]: ['action'],
  [`${EXPECT}.rules.[]`]: ['rule'],
  [`${EXPECT}.properties.{}`]: ['property'],
  [`${EXPECT}.not.actions.[]`]: ['action'],
  [`${EXPECT}.not.rules.[]`]: ['rule'],
  [`${EXPECT}.not.properties.{}`]: ['property'],
  [`${EXPECT}.not.properties.[]`]: ['property'],
};

/** Renaming and finding uses follow each kind of file that has a line here. */
const YAML_KINDS: readonly (readonly [isOfKind: (file: string) => boolean, YamlPlaces])[] = [
  [isTestFile, TEST_PLACES],
  // Most of their names are inside texts, where `namesInDialogues` finds them.
  [isDialoguesFile, {}],
];

export interface YamlOutline extends DialogueNames {
  readonly file: string;
  readonly text: string;
  readonly yaml: YamlText;
  readonly slots: readonly Slot[];
  readonly agents: readonly Pick<Slot, 'text' | 'source'>[];
}

export function isOutlinedYaml(file: string): boolean {
  return YAML_KINDS.some(([isOfKind]) => isOfKind(file));
}

/** The file need not fit its schema. A text that aliases repeat counts once. */
export function outlineYaml(file: string, text: string): YamlOutline {
  const yaml = readYaml(text);
  const [, places = {}] = YAML_KINDS.find(([isOfKind]) => isOfKind(file)) ?? [];
  const seen = new Set<unknown>();
  const slots: Slot[] = [];
  const agents: YamlOutline['agents'][number][] = [];
  for (const [pattern, [kind, role = 'uses']] of Object.entries(places)) {
    for (const source of sourcesOf(yaml.content, pattern.split('.'), { file, path: [] })) {
      const scalar = yaml.scalarAt(source);
      if (!scalar?.value || seen.has(scalar)) continue;
      seen.add(scalar);
      if (kind === 'agent') agents.push({ text: scalar.value, source });
      else slots.push({ kind, role, text: scalar.value, source });
    }
  }
  const names = namesInDialogues({ file, content: isDialoguesFile(file) ? yaml.content : undefined });
  const isNew = ({ source }: { source: Source }): boolean => {
    const key = `${yaml.scalarAt(source)?.range[0]} ${source.span?.start}`;
    return seen.size < seen.add(key).size;
  };
  return {
    file,
    text,
    yaml,
    slots,
    agents,
    mentions: names.mentions.filter(isNew),
    entities: names.entities.filter(isNew),
  };
}

function sourcesOf(value: unknown, [step, ...rest]: readonly string[], from: Source): Source[] {
  if (step === undefined) return [from];
  const enter = (child: unknown, key: string | number): Source[] =>
    sourcesOf(child, rest, { ...from, path: [...from.path, key] });
  if (Array.isArray(value)) return step === '*' || step === '[]' ? value.flatMap(enter) : [];
  if (step === '[]') return sourcesOf(value, rest, from);
  if (!isRecord(value)) return [];
  if (step !== '{}') return Object.hasOwn(value, step) ? enter(value[step], step) : [];
  return Object.keys(value).map((key) => ({ ...from, path: [...from.path, key], isKey: true }));
}
