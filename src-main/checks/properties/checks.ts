import { eachDocument, eachPipeline, eachPipelineAfresh, type Check } from '../family';
import { counterFindings } from './counters';
import { fieldFindings } from './fields';
import { instructionsOf } from './instructions';
import { copyFindings, pathFindings } from './paths';
import { timingFindings } from './timing';

export const PROPERTIES_CHECKS: readonly Check[] = [
  eachDocument((document) =>
    instructionsOf(document).flatMap((setting) => [...fieldFindings(setting), ...pathFindings(setting)]),
  ),
  eachPipeline(counterFindings),
  eachPipeline(timingFindings),
  eachPipelineAfresh(copyFindings),
];
