import { printValue } from '#shared/values/print';
import { Decimal, isInteger, isList, isMap, type Value } from '#shared/values/value';
import { trim } from '../../expressions/trim';
import { decision, type CompileCondition } from '../condition';
import { describeBounds, isWithin, readBound, readInteger } from '../settings';
import { describeValue } from '../wording';

const LARGEST = 2 ** 31 - 1;

export const sizeMatcher: CompileCondition<'sizematcher'> = (configs, site) => {
  const bounds = {
    min: readBound(configs, 'min', site),
    max: readBound(configs, 'max', site),
    equal: readBound(configs, 'equal', site),
  };
  const range = describeBounds(bounds);
  return {
    expected: `the size of ${configs.valuePath || 'the value'} is ${range || 'within bounds'}`,
    decide(scene) {
      if (!range) return { outcome: 'undecided', found: 'no "min", "max" or "equal" to compare with' };
      const value = scene.valueAt(configs.valuePath);
      const size = sizeOf(value);
      const found = value === size ? String(size) : `${size}, from ${describeValue(value)}`;
      return decision(isWithin(size, bounds), found);
    },
  };
};

function sizeOf(value: Value): number {
  if (value === null) return 0;
  if (isList(value)) return value.length;
  if (isMap(value)) return value.size;
  // The server squeezes numbers into 32 bits: whole ones wrap around, and decimals stop at the ends.
  if (isInteger(value)) return Number(BigInt.asIntN(32, BigInt(value)));
  if (value instanceof Decimal) return Math.max(-LARGEST - 1, Math.min(LARGEST, value.value)) | 0;
  const text = trim(printValue(value));
  return readInteger(text) ?? text.length;
}
