import { expect, it } from 'vitest';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import type { Json } from '#shared/values/read-json';
import { providerChange } from './provider-change';

function changed(model: Json, type: string, inherited?: string): unknown {
  const edits = providerChange({ file: 'llm/main.json', path: [] }, model, type, inherited);
  return JSON.parse(applyEditsToText(JSON.stringify(model), edits));
}

const kept = { systemMessage: 'Be brief.', temperature: '0.2', mine: 'x' };
const parameters = { ...kept, apiKey: '${vault:openai}', modelName: 'gpt-4o', baseUrl: 'https://a.example' };

it('keeps the prompt and shared numbers, and drops the old model, address and key', () => {
  expect(changed({ type: 'openai', parameters }, 'anthropic')).toEqual({
    type: 'anthropic',
    parameters: kept,
  });
});

it('drops nothing when a misspelt provider is mended', () => {
  expect(changed({ type: 'OpenAI', parameters }, 'openai')).toEqual({ type: 'openai', parameters });
});

it('drops nothing when a step goes back to the provider that it would inherit', () => {
  expect(changed({ type: 'openai', parameters }, '', 'openai')).toEqual({ parameters });
});
