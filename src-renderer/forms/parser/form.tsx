import type { ReactNode } from 'react';
import { Heading, Page, UnknownFields, type FormProps } from '../kit';
import { ParserSettings } from './settings';

export function ParserForm({ source }: FormProps): ReactNode {
  return (
    <Page>
      <Heading title="Stored parser">
        Clients send it a sentence at <code>POST /parser/{'{id}'}</code>, and get expressions back. An agent
        does not use it: its parser is a step of its workflow.
      </Heading>
      <ParserSettings source={source} />
      <UnknownFields source={source} />
    </Page>
  );
}
