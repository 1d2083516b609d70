import type { ReactNode } from 'react';
import { isRecord } from '#shared/documents/fields';
import { inside, type Source } from '#shared/problems/source';
import { Marks } from '../../marks/marks';
import {
  ChipsField,
  Fold,
  Heading,
  Page,
  placeOf,
  Shorthand,
  useSchema,
  useValue,
  type FormProps,
} from '../kit';
import { AnswerField } from './answer-field';
import styles from './dialogues.module.css';
import { ReplyDetails } from './reply-details';

const DETAILS = ['html', 'image', 'link', 'buttons', 'activate', 'actions'];

export function FrameReplies({ source }: FormProps): ReactNode {
  return (
    <Page>
      <FrameReply source={inside(source, 'greeting')} />
      <FrameReply source={inside(source, 'fallback')} />
      <ChipsField source={inside(source, 'defer')} label="Stay silent after these actions" mayBeSingle />
    </Page>
  );
}

function FrameReply({ source }: { readonly source: Source }): ReactNode {
  const { label, help } = useSchema(source);
  const isLong = isRecord(useValue(source));
  return (
    <div className={styles.card} role="group" aria-label={label} {...placeOf(source)}>
      <div className={styles.line}>
        <Heading title={label}>{help}</Heading>
        <Marks source={source} />
      </div>
      <Shorthand source={source} main="answer">
        <AnswerField source={inside(source, 'answer')} label={label} placeholder="Nothing" />
        <Fold source={source} keys={DETAILS} title="Details" startsOpen={isLong}>
          <ReplyDetails source={source} />
        </Fold>
      </Shorthand>
    </div>
  );
}
