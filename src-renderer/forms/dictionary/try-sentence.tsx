import { useCallback, useState, type ReactNode } from 'react';
import { nested } from '#shared/trace/nesting';
import { writeJson } from '#shared/values/write-json';
import { call } from '../../connection/client';
import { SourceLink } from '../../editor/source-link';
import { StepEvents } from '../../inspector/step-events';
import { Fact, Facts } from '../../ui/disclosure';
import { TextInput } from '../../ui/field';
import { Faint } from '../../ui/pane';
import { Notice } from '../../ui/tone';
import { useValue, type FormProps } from '../kit';
import { usePreview, usePreviewTurn } from '../previews/use-preview';
import styles from './dictionary.module.css';

export function TrySentence({ source }: FormProps): ReactNode {
  const { file } = source;
  const content = useValue(source);
  const [sentence, setSentence] = useState('');
  const turn = usePreviewTurn();
  const { result, error } = usePreview(
    useCallback(
      async () =>
        sentence.trim()
          ? call('preview.sentence', { draft: { file, text: writeJson(content) }, sentence, turn })
          : undefined,
      [file, content, sentence, turn],
    ),
  );
  return (
    <div className={styles.trial} data-unbound>
      <TextInput
        aria-label="Try a sentence"
        placeholder="Try a sentence, to see what the bot makes of it"
        value={sentence}
        onChange={setSentence}
      />
      <div role="status" aria-label="How the sentence is read" tabIndex={result && 0}>
        {error && <Notice tone="error">{error}</Notice>}
        {result && (
          <Facts>
            <StepEvents nodes={nested(result.events)} />
            <Fact label="Rules see">
              <code>{result.expressions || 'nothing'}</code>{' '}
              <Faint>
                {result.step ? (
                  <>
                    by the parser in <SourceLink source={result.step} />
                  </>
                ) : (
                  'once a parser step uses this dictionary. None does yet.'
                )}
              </Faint>
            </Fact>
          </Facts>
        )}
      </div>
    </div>
  );
}
