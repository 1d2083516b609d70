import { inside } from '#shared/problems/source';
import type { DocumentCompiler, StepType } from '../compile/step-type';
import type { Turn } from '../turn/turn';
import { catchInput } from './caught-input';
import { propertiesInExpressions } from './expressions';
import { readInlineEntries } from './inline';
import { compileEntries, indexByAction, type Entry, type InstructionsFor } from './instructions';
import { runInstruction } from './run-instruction';
import type { Locals } from './step-data';

const documents: DocumentCompiler<'properties', readonly Entry[]> = {
  kind: 'properties',
  compile: ({ setOnActions }, source) => compileEntries(setOnActions, inside(source, 'setOnActions')),
};

export const propertyStep: StepType = {
  name: 'properties',
  ids: ['ai.labs.property'],
  documents,
  compile({ config }, source, compilation) {
    const inline = readInlineEntries(
      config.setOnActions,
      inside(source, 'config', 'setOnActions'),
      compilation,
    );
    const uri = config.uri ?? '';
    const filed = uri === '' ? [] : compilation.load(documents, uri, inside(source, 'config', 'uri'));
    if (!inline || !filed) return undefined;
    const instructionsFor = indexByAction([...inline, ...filed]);
    return (turn) => setProperties(turn, instructionsFor);
  },
};

function setProperties(turn: Turn, instructionsFor: InstructionsFor): void {
  // Read before the instructions run, so a secret does not mask these; set after them, so these win.
  const expressed = propertiesInExpressions(turn);

  const locals: Locals = new Map();
  for (const action of turn.actions) {
    for (const instruction of instructionsFor(action)) runInstruction(turn, instruction, locals);
  }

  for (const { name, ...property } of expressed) turn.setProperty(name, property, turn.tracer.source);
  catchInput(turn);
}
