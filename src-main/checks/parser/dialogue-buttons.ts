// The parser reads a quick reply before its dictionaries, so pressing a dialogue's button is not the same as typing it.
import { expressionsMatch, readExpressions } from '#main/engine/expressions/expression';
import { dialoguesOf } from '#main/outline/pipeline';
import { buttonOf } from '#shared/dialogues/dialogue-file';
import { speakersIn } from '#shared/dialogues/speakers';
import { holdsInOrder, wordsOf } from '#shared/dialogues/words';
import { inside, type Source } from '#shared/problems/source';
import { eachPipeline } from '../family';
import { conditionsOfType, expressionsWantedBy, ruleStepsOf } from '../rules/outline';
import { warning, type Fix } from '../warning';
import { describe, parsersOf, trialsOf } from './parsers';

/** What a fallback waits for. */
const MEANINGLESS = new Set(['*', 'unknown', 'unused']);

export const buttonMistakes = eachPipeline((pipeline) => {
  const [parser, another] = parsersOf(pipeline);
  const speakers = dialoguesOf(pipeline).flatMap(speakersIn);
  if (!parser || another || speakers.length === 0) return [];
  const trial = trialsOf(parser);
  const phrasings = speakers.flatMap(({ asks }) => asks.map(wordsOf));
  const wanted = ruleStepsOf(pipeline)
    .flatMap((step) => conditionsOfType(step, 'inputmatcher'))
    .flatMap(({ configs }) => expressionsWantedBy(configs))
    .filter(({ name }) => !MEANINGLESS.has(name));
  const isWanted = (printed: string): boolean =>
    readExpressions(printed).some((found) => wanted.some((each) => expressionsMatch(each, found)));

  return speakers.flatMap(({ reply, source }) =>
    (reply.buttons ?? []).flatMap((button, at) => {
      const { text, value = text, expressions, link } = buttonOf(button);
      if (link !== undefined || expressions?.trim()) return [];
      const meant = trial(value)?.filter(isWanted) ?? [];
      if (meant.length === 0) return [];
      const pressed = trial(text, { quickReplies: [new Map([['value', text]])] });
      const said = wordsOf(value);
      if (!pressed || pressed.some(isWanted) || phrasings.some((words) => holdsInOrder(said, words)))
        return [];

      const place = inside(source, 'buttons', at);
      const message = `Typed, "${value}" yields ${describe(meant)}, which a rule matches. Pressed, this button yields ${describe(pressed)}. Give it "expressions".`;
      return warning('button-misses-rule', place, message, giveExpressions(place, button, describe(meant)));
    }),
  );
});

function giveExpressions(place: Source, button: string | object, expressions: string): Fix {
  const change =
    typeof button === 'string'
      ? { source: place, value: { text: button, expressions } }
      : { source: inside(place, 'expressions'), value: expressions };
  return { title: `Give it the expressions ${expressions}`, edits: [{ kind: 'set', ...change }] };
}
