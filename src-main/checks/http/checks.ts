import { eachDocument, eachOfKind, eachPipeline, eachPipelineAfresh, type Check } from '../family';
import { instructionsOf } from '../properties/instructions';
import { callsIn } from './calls';
import { flowFindings } from './flow';
import { foundValueFindings, instructionFindings } from './instructions';
import { loopFindings, unguardedLoops } from './loops';
import { requestFindings, requestValueFindings } from './requests';
import { responseFindings } from './responses';

export const HTTP_CHECKS: readonly Check[] = [
  eachOfKind('http', (document) =>
    callsIn(document).flatMap((call) => [
      ...requestFindings(call),
      ...responseFindings(call),
      ...loopFindings(call),
    ]),
  ),
  eachDocument((document) =>
    instructionsOf(document)
      .filter(({ place }) => place === 'call')
      .flatMap(instructionFindings),
  ),
  eachPipeline(requestValueFindings),
  eachPipeline(flowFindings),
  eachPipelineAfresh(foundValueFindings),
  eachPipelineAfresh(unguardedLoops),
];
