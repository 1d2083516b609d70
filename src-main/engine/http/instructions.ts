// What happens before a request and after its reply. Nothing here knows how the request is made.
import type {
  OutputInstruction,
  PostResponse,
  PreRequest,
  QuickReplyInstruction,
  StatusFilter,
} from '#shared/documents/http';
import type { PropertyInstruction } from '#shared/documents/properties';
import { inside, type Source } from '#shared/problems/source';
import type { HttpBuiltEvent } from '#shared/trace/http';
import type { LazyMap } from '#shared/values/lazy-map';
import { readValue } from '#shared/values/read-json';
import { toMap, type Value, type ValueList, type ValueMap } from '#shared/values/value';
import { readPath } from '../paths/path';
import { renderTemplate } from '../templates/render';
import { TurnFailure } from '../turn/failure';
import { templateData } from '../turn/template-data';
import type { Turn } from '../turn/turn';
import { refreshRoot, renderLoop, renderOrFail } from './render';

export const RUN_ON = [200, 201];
export const SKIP_ON = [0, 400, 401, 402, 403, 404, 409, 410, 500, 501, 502];

/**
 * Gives the data for the request and its reply. After property instructions, even none, the server
 * starts afresh from memory: earlier bare names are gone, and new ones stay with this call.
 */
export function runPreRequest(
  turn: Turn,
  preRequest: Pick<PreRequest, 'propertyInstructions'> | undefined,
  source: Source,
  data: LazyMap,
): LazyMap {
  if (!preRequest?.propertyInstructions) return data;
  for (const [position, instruction] of preRequest.propertyInstructions.entries()) {
    setProperty(turn, instruction, inside(source, 'propertyInstructions', position), data);
  }
  return templateData(turn);
}

export function runPostResponse(
  turn: Turn,
  postResponse: Omit<PostResponse, 'retryApiCallInstruction'> | undefined,
  source: Source,
  data: LazyMap,
  status: number,
): void {
  function* due<T extends { httpCodeValidator?: StatusFilter }>(
    instructions: readonly T[],
    field: keyof PostResponse,
  ): Generator<[T, Source]> {
    for (const [position, instruction] of instructions.entries()) {
      const where = inside(source, field, position);
      const { runOnHttpCode: runOn = RUN_ON, skipOnHttpCode: skipOn = SKIP_ON } =
        instruction.httpCodeValidator ?? {};
      if (runOn.includes(status) && !skipOn.includes(status)) yield [instruction, where];
      else turn.note({ kind: 'http-skipped', source: where, status, runOn, skipOn });
    }
  }

  /** Replaces what an earlier call built, even with nothing. The field `context` shows only what was sent. */
  function build<T>(
    target: HttpBuiltEvent['target'],
    instructions: Iterable<[T, Source]>,
    make: (turn: Turn, instruction: T, source: Source, data: ValueMap) => ValueList,
  ): void {
    const built = Array.from(instructions, ([instruction, where]) => {
      const items = make(turn, instruction, where, data);
      turn.note({ kind: 'http-built', source: where, target, items });
      return items;
    });
    turn.setContext(target, { type: 'object', value: built.flat() });
  }

  const { propertyInstructions = [], outputBuildInstructions, qrBuildInstructions } = postResponse ?? {};
  for (const [instruction, where] of due(propertyInstructions, 'propertyInstructions')) {
    setProperty(turn, instruction, where, data);
  }
  if (outputBuildInstructions)
    build('output', due(outputBuildInstructions, 'outputBuildInstructions'), buildOutputs);
  if (qrBuildInstructions)
    build('quickReplies', due(qrBuildInstructions, 'qrBuildInstructions'), buildQuickReplies);
}

function setProperty(turn: Turn, instruction: PropertyInstruction, source: Source, data: LazyMap): void {
  const warn = (message: string): void => turn.warn(source, message);
  if (instruction.name === undefined) {
    throw new TurnFailure('This instruction has no "name". Name the property that it sets.', source);
  }
  const name = renderOrFail(turn, instruction.name, inside(source, 'name'), data);

  const { fromObjectPath: path, valueString = null, convertToObject, scope } = instruction;
  const found = path ? readPath(path, data) : valueString;
  if (typeof found !== 'string') warn(`"${name}" is set to "": ${whyNoText(path, found)}`);

  const template = typeof found === 'string' ? found : '';
  const result = renderTemplate(
    turn,
    template,
    inside(source, path ? 'fromObjectPath' : 'valueString'),
    data,
  );
  if (!result.ok)
    return warn(`"${name}" was not set, because its value failed as a template. ${result.error}`);

  turn.setProperty(name, { value: convertToObject ? objectOrText(result.text) : result.text, scope }, source);
  refreshRoot(turn, data, 'properties');
  refreshRoot(turn, data, 'memory');
}

function whyNoText(path: string, found: Value): string {
  if (!path) return 'only "valueString" and "fromObjectPath" work here.';
  if (found === null) return `${path} finds nothing. Check the path against the reply.`;
  return `only text can be stored here, and ${path} is none. Write "valueString": "{${path}}".`;
}

function objectOrText(text: string): Value {
  const trimmed = text.trim();
  const looksLikeObject = trimmed.startsWith('{') && trimmed.endsWith('}');
  return (looksLikeObject ? readValue(trimmed, { ignoreRest: true }).value : undefined) ?? text;
}

function buildOutputs(turn: Turn, instruction: OutputInstruction, source: Source, data: ValueMap): ValueList {
  const { pathToTargetArray, outputType: type = null, outputValue = '' } = instruction;
  if (!pathToTargetArray) {
    const text = renderOrFail(turn, outputValue, inside(source, 'outputValue'), data);
    return [toMap({ valueAlternatives: [{ type: 'text', text }] })];
  }
  const rows = renderLoop(turn, instruction, [outputValue], source, data);
  return rows.map(([text]) => toMap({ type, valueAlternatives: [{ type, text }] }));
}

function buildQuickReplies(
  turn: Turn,
  instruction: QuickReplyInstruction,
  source: Source,
  data: ValueMap,
): ValueList {
  const bodies = [instruction.quickReplyValue, instruction.quickReplyExpressions];
  const rows = renderLoop(turn, instruction, bodies, source, data);
  return rows.map(([value, expressions]) => toMap({ value, expressions }));
}
