import type { ConditionConfigs } from '#shared/documents/rules';
import { LIMITS } from '#shared/limits';
import { printValue } from '#shared/values/print';
import type { Value } from '#shared/values/value';
import { expressionsMatch, printExpressions, readExpressions } from '../../expressions/expression';
import type { World } from '../../world';
import { decision, type CompileCondition, type Decision, type Site } from '../condition';
import { compileJsonPath } from '../json-path/json-path';
import { containsRun } from '../sequence';
import { hasText } from '../settings';
import { quote, shorten } from '../wording';

type Configs = ConditionConfigs<'contextmatcher'>;

/** What is asked of an entry that has the right key and type. */
interface ValueTest {
  readonly claim: string;
  readonly hasEffects?: boolean;
  decide(value: Value, world: World): Decision;
}

const VALUE_TESTS = { string: stringTest, expressions: expressionsTest, object: objectTest };

export const contextMatcher: CompileCondition<'contextmatcher'> = (configs, site) => {
  const { contextKey, contextType } = configs;
  if (!hasText(contextKey)) {
    site.refuse('missing-setting', '"contextKey" is blank. Name the context entry to test.', 'contextKey');
  }
  const test = VALUE_TESTS[contextType](configs, site);
  return {
    expected: `the context ${quote(contextKey)} ${test.claim}`,
    hasEffects: test.hasEffects,
    decide(scene) {
      const entry = scene.context(contextKey);
      if (!entry) return decision(false, 'no such context in this turn');
      if (entry.value === null) return decision(false, 'no value');
      if (entry.type !== contextType) return decision(false, `the type ${entry.type}, not ${contextType}`);
      return test.decide(entry.value, scene.turn.world);
    },
  };
};

function stringTest({ string }: Configs, site: Site): ValueTest {
  if (string === undefined) refuseWithout('string', 'the text to compare with', site);
  return {
    claim: `is ${quote(string ?? '')}`,
    decide(value) {
      const text = printValue(value);
      return decision(text === string, quote(text));
    },
  };
}

function expressionsTest({ expressions = '' }: Configs, site: Site): ValueTest {
  const wanted = readExpressions(expressions);
  if (wanted.length === 0) refuseWithout('expressions', 'an expression such as tier(*)', site);
  return {
    claim: `has ${shorten(printExpressions(wanted))}${wanted.length > 1 ? ' in a row' : ''}`,
    decide(value) {
      const text = printValue(value);
      const isThere = containsRun(readExpressions(text), wanted, expressionsMatch);
      return decision(isThere, shorten(text) || 'no expressions');
    },
  };
}

function objectTest({ objectKeyPath, objectValue }: Configs, site: Site): ValueTest {
  if (objectKeyPath === undefined) refuseWithout('objectKeyPath', 'a path such as home.city', site);
  const written = objectKeyPath ?? '';
  const path = compileJsonPath(written);
  return {
    claim: `has ${objectValue === undefined ? 'a value' : quote(objectValue)} at ${shorten(written)}`,
    // The server reads the path only when the context arrives, and fails that turn if it is malformed.
    hasEffects: true,
    decide(value, world) {
      const reading = path.hasRegex ? world.limitRegex(() => path.read(value))?.result : path.read(value);
      if (!reading)
        return failure(written, `It took longer than ${LIMITS.regexMs} ms. Simplify its regular expression.`);
      if ('error' in reading) return failure(written, reading.error);
      if (reading.text === undefined) return decision(false, 'nothing there');
      return decision(objectValue === undefined || objectValue === reading.text, quote(reading.text));
    },
  };
}

function failure(path: string, reason: string): Decision {
  return { outcome: 'error', found: `The objectKeyPath ${quote(path)} cannot be read. ${reason}` };
}

function refuseWithout(key: keyof Configs, example: string, site: Site): void {
  site.refuse(
    'missing-setting',
    `This "contextType" needs "${key}" in "configs". Set it to ${example}.`,
    key,
  );
}
