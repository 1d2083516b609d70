import type { Document } from '#shared/documents/kinds';
import type { Finding } from '#shared/problems/problem';
import { cached } from '../cached';
import { eachDocument, eachPipeline, eachPipelineAfresh, ofKind, type Check } from '../family';
import { accessorFindings } from './accessors';
import { renderedDocuments } from './knowledge';
import { bareNames, unsetProperties } from './names';
import { operatorFindings } from './operators';
import { templatesOf } from './reading';
import { syntaxFindings } from './syntax';
import { valueFindings } from './values';

const wordingFindings = cached((document: Document): readonly Finding[] =>
  templatesOf(document).flatMap((template) =>
    syntaxFindings(template).concat(operatorFindings(template), accessorFindings(template)),
  ),
);

export const TEMPLATES_CHECKS: readonly Check[] = [
  eachDocument((document) => (document.kind === 'outputs' ? [] : wordingFindings(document))),
  // Without a templating step after it, an output may hold any braces.
  eachPipeline((pipeline) => ofKind(renderedDocuments(pipeline), 'outputs').flatMap(wordingFindings)),
  eachPipeline(bareNames),
  eachPipeline(valueFindings),
  eachPipelineAfresh(unsetProperties),
];
