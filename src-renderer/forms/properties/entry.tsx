import type { ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import { ChipsField, UnknownFields, type FormProps } from '../kit';
import { Instructions, newInstruction } from './instructions';

export function newEntry(): object {
  return { actions: [], setProperties: [newInstruction()] };
}

/** What to set on which actions, in a property file or written into a workflow's step. */
export function Entry({ source }: FormProps): ReactNode {
  return (
    <>
      <ChipsField source={inside(source, 'actions')} label="On the actions" />
      <Instructions source={inside(source, 'setProperties')} label="Set these properties" runs="in-step" />
      <UnknownFields source={source} />
    </>
  );
}
