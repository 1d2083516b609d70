import { eachOfKind, eachPipeline, type Check } from '../family';
import { contextTakenForOutput, unsetLanguage, untriggeredEntries, untypedOtherValues } from './delivery';
import { entryFindings } from './entries';
import { renderingFindings } from './rendering';

export const OUTPUTS_CHECKS: readonly Check[] = [
  eachOfKind('outputs', entryFindings),
  ...[renderingFindings, untriggeredEntries, unsetLanguage, contextTakenForOutput, untypedOtherValues].map(
    eachPipeline,
  ),
];
