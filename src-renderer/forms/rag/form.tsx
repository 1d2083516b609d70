import type { ReactNode } from 'react';
import { Fields, Heading, Page, UnknownFields, type FormProps, type Labels } from '../kit';

const LINES: readonly Labels[] = [
  { name: 'Name' },
  { embeddingProvider: 'Embeddings by', storeType: 'Stored in' },
  { embeddingParameters: 'Parameters of the embeddings' },
  { storeParameters: 'Parameters of the store' },
  { chunkSize: 'Characters of a passage', chunkOverlap: 'Overlap', chunkStrategy: 'Cutting' },
  { maxResults: 'Passages to find', minScore: 'Least similarity, 0 to 1' },
];

export function KnowledgeBaseForm({ source }: FormProps): ReactNode {
  return (
    <Page>
      <Heading title="Knowledge base">
        EDDI 6.3.0 stores this, but cannot deploy a workflow that uses it. Put your documents into{' '}
        <code>knowledge/</code> instead, and search them with an MCP call or a task’s <b>Look up first</b>.
      </Heading>
      <Fields source={source} lines={LINES} />
      <UnknownFields source={source} />
    </Page>
  );
}
