import { isList, isMap, isNumber, type ValueMap } from '#shared/values/value';
import { JavaFault } from '../java/fault';
import { isObject, Missing, Names, type Datum, type JavaObject } from './datum';
import {
  ARRAY_MEMBERS,
  COLLECTION_MEMBERS,
  ENTRIES_MEMBERS,
  ENTRY_MEMBERS,
  itemAt,
  LIST_MEMBERS,
  MAP_MEMBERS,
  MAP_PROPERTIES,
} from './members/collections';
import { LOG_MEMBERS } from './members/conversation-log';
import { invoke, takes, type Call, type Members } from './members/method';
import { NAMESPACES } from './members/namespaces';
import { NUMBER_MEMBERS } from './members/numbers';
import { BUILDER_MEMBERS, COMMON_MEMBERS, MISSING_MEMBERS, SHORT_CUTS } from './members/objects';
import { TEXT_MEMBERS } from './members/text';
import { checkLength, fail, RenderFailure } from './rendering';
import { excerpt } from './syntax/fault';
import type { Expression, Part, Path } from './syntax/tree';

/** These reach into the server itself. */
const SERVER_NAMESPACES = ['config', 'inject', 'cdi'];

export function evaluate(expression: Expression, call: Call): Datum {
  if (expression.kind === 'literal') return expression.value;
  try {
    const result = follow(expression, call);
    call.rendering.noteLookup(expression, result);
    return result;
  } catch (error) {
    const failure = error instanceof JavaFault ? new RenderFailure(error.message) : error;
    if (failure instanceof RenderFailure) failure.expression ??= expression.text;
    throw failure;
  }
}

/** What a name stands for here, if anything does. */
export function lookUp(part: Part, call: Call): Datum | undefined {
  for (let scope: Call['scope'] | undefined = call.scope; scope; scope = scope.outer) {
    const found = member(scope.subject, part, call);
    // A local name that holds something not found hides nothing.
    if (found !== undefined && !(found instanceof Missing)) return found;
  }
  return undefined;
}

function follow(path: Path, call: Call): Datum {
  const { namespace, parts } = path;
  let result = call.rendering.root.subject;
  for (const part of parts) {
    let found: Datum | undefined;
    if (part !== parts[0]) found = member(result, part, call);
    else found = namespace === undefined ? lookUp(part, call) : callNamespace(namespace, part, call);

    if (found !== undefined) result = found;
    else if (!(result instanceof Missing)) result = new Missing(path, part, result);
  }
  return result;
}

function callNamespace(name: string, part: Part, call: Call): Datum | undefined {
  const namespace = NAMESPACES.get(name);
  if (!namespace) {
    fail(
      SERVER_NAMESPACES.includes(name)
        ? `${name}: reads the server's own settings, which Botbench does not have. Use a global variable under vars.`
        : `"${excerpt(name)}:" is not a namespace. Put spaces round an operator, read a key with a colon by get('…'), or write \\{ for a plain brace.`,
    );
  }
  const found = namespace.functions && built(callMethod(namespace.functions, null, part, call), call);
  return found === undefined ? namespace.other?.(part.name, part.args.length > 0, call) : found;
}

function member(base: Datum, part: Part, call: Call): Datum | undefined {
  call.rendering.spend(1);
  if (part.form === 'dangling') return undefined;
  const [operand] = part.args;
  const shortCut = part.args.length === 1 && SHORT_CUTS.get(part.name);
  if (operand && shortCut) return shortCut(base, () => evaluateArgument(operand, call));
  const own = ownMember(base, part, call);
  return own === undefined ? callMethod(COMMON_MEMBERS, base, part, call) : own;
}

function ownMember(base: Datum, part: Part, call: Call): Datum | undefined {
  if (base instanceof Names) return part.args.length === 0 ? base.find(part.name) : undefined;
  if (isMap(base)) return mapMember(base, part, call);
  if (typeof base === 'string') {
    call.rendering.spendOnText(base);
    return built(callMethod(TEXT_MEMBERS, base, part, call), call);
  }
  if (isList(base))
    return isIndex(part) ? itemAt(base, Number(part.name)) : callMethod(LIST_MEMBERS, base, part, call);
  if (isNumber(base)) return callMethod(NUMBER_MEMBERS, base, part, call);
  if (base instanceof Missing) return callMethod(MISSING_MEMBERS, base, part, call);
  return isObject(base) ? objectMember(base, part, call) : undefined;
}

function mapMember(map: ValueMap, part: Part, call: Call): Datum | undefined {
  if (part.args.length > 0) return callMethod(MAP_MEMBERS, map, part, call);
  return callMethod(MAP_PROPERTIES, map, part, call) ?? map.get(part.name);
}

function objectMember(object: JavaObject, part: Part, call: Call): Datum | undefined {
  switch (object.kind) {
    case 'array':
      if (/^-?\d+$/.test(part.name)) return itemAt(object.content, Number(part.name));
      return callMethod(ARRAY_MEMBERS, object.content, part, call);
    case 'collection':
      return callMethod(COLLECTION_MEMBERS, object.content, part, call);
    case 'entries':
      return callMethod(ENTRIES_MEMBERS, object.content, part, call);
    case 'entry':
      return callMethod(ENTRY_MEMBERS, object.content, part, call);
    case 'builder':
      return callMethod(BUILDER_MEMBERS, object, part, call);
    case 'log':
      return callMethod(LOG_MEMBERS, null, part, call);
    default:
      return undefined;
  }
}

function callMethod<Base>(
  table: Members<Base>,
  base: Base,
  { name, args }: Part,
  call: Call,
): Datum | undefined {
  const overloads = table.get(name);
  if (!overloads?.some((method) => takes(method, args.length))) return undefined;
  return invoke(
    overloads,
    base,
    args.map((argument) => evaluateArgument(argument, call)),
    call,
  );
}

function evaluateArgument(argument: Expression, call: Call): Datum {
  call.rendering.spend(1);
  call.rendering.enter();
  const result = evaluate(argument, call);
  call.rendering.leave();
  return result;
}

function isIndex({ name, args }: Part): boolean {
  return args.length === 0 && /^\d{1,10}$/.test(name);
}

/** Holds a text that a template has made against the limits. */
function built(result: Datum | undefined, { rendering }: Call): Datum | undefined {
  if (typeof result === 'string') {
    checkLength(result.length);
    rendering.spendOnText(result);
  }
  return result;
}
