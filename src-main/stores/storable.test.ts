import { expect, it } from 'vitest';
import { toValue } from '#shared/values/value';
import { requireStorable } from './storable';

it('refuses approval settings that the server’s stores refuse', () => {
  const storing = (pattern: string) => () =>
    requireStorable('llm', toValue({ tasks: [{ toolApprovals: { requireApproval: [pattern] } }] }));
  expect(storing('http:order')).not.toThrow();
  expect(storing('htp:order')).toThrow('no source of tools');
});
