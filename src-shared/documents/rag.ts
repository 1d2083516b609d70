import { decimal, fields, integer, text, textMap, word } from './fields';

export const knowledgeBase = fields({
  name: text.optional().describe('What an LLM task calls it in "knowledgeBases".'),
  embeddingProvider: word(
    ['openai', 'azure-openai', 'ollama', 'mistral', 'bedrock', 'cohere', 'gemini', 'vertex'],
    'Who turns text into vectors.',
  ),
  embeddingParameters: textMap
    .optional()
    .describe('The settings of that provider, such as model and apiKey.'),
  storeType: word(
    ['in-memory', 'pgvector', 'mongodb-atlas', 'elasticsearch', 'qdrant', 'chroma'],
    'Where the vectors are kept.',
  ),
  storeParameters: textMap.optional().describe('The settings of that store, such as host and password.'),
  chunkStrategy: word(['recursive'], 'How documents are cut into passages.'),
  chunkSize: integer.default(512).describe('The length of a passage, in characters.'),
  chunkOverlap: integer.default(64).describe('How many characters neighbouring passages share.'),
  maxResults: integer.default(5).describe('How many passages a search gives.'),
  minScore: decimal.default(0.6).describe('Passages less similar than this, from 0 to 1, are left out.'),
});
