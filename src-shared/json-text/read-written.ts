import { findSlip } from '#shared/problems/slips';
import { readJson, type Json, type JsonReading } from '#shared/values/read-json';

/** JSON as people write it, with comments and trailing commas. A fault names its cause where that is known. */
export function readWrittenJson(text: string): JsonReading<Json> {
  const reading = readJson(text, { lenient: true });
  if (!reading.fault) return reading;
  if (text.trim() === '')
    return { fault: { message: 'This file is empty. Write at least {}.', offset: 0, length: 0 } };
  return { fault: findSlip(text, reading.fault.offset) ?? reading.fault };
}
