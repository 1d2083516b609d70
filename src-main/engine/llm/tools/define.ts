// Tools that Botbench implements itself. One zod schema gives a tool's offer and reads its arguments.
import { z } from 'zod';
import type { ToolOffer } from '#shared/conversation/model';
import type { ToolKind } from '#shared/conversation/tools';
import { inside } from '#shared/problems/source';
import { toPlain, type ValueMap } from '#shared/values/value';
import { TurnFailure } from '../../turn/failure';
import type { TaskRun } from '../task';
import type { Tool } from './tool';

export interface ToolDefinition extends ToolOffer {
  work(input: ValueMap, run: TaskRun): string | Promise<string>;
}

/** Models are careless with types, and the server converts what they send. */
export const textArgument = z.preprocess(
  (value) => (value === undefined || typeof value === 'string' ? value : JSON.stringify(value)),
  z.string(),
);
export const numberArgument = z.preprocess(fromNumeral, z.number());
export const wholeArgument = z.preprocess(fromNumeral, z.int32());

function fromNumeral(value: unknown): unknown {
  return typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
}

export function defineTool<Shape extends z.ZodRawShape>(
  name: string,
  description: string,
  shape: Shape,
  work: (input: z.infer<z.ZodObject<Shape>>, run: TaskRun) => string | Promise<string>,
): ToolDefinition {
  const schema = z.object(shape);
  let parameters: ToolOffer['parameters'] | undefined;
  return {
    name,
    description,
    get parameters() {
      return (parameters ??= offerOf(schema));
    },
    work(input, run) {
      const result = schema.safeParse(toPlain(new Map([...input].filter(([, value]) => value !== null))));
      if (result.success) return work(result.data, run);
      throw new TurnFailure(
        result.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}.`).join(' '),
      );
    },
  };
}

/** The definitions as a task's tools. */
export function offerGroup(
  run: TaskRun,
  kind: ToolKind,
  group: string | undefined,
  definitions: readonly ToolDefinition[],
): Tool[] {
  const { source, builtInToolsWhitelist } = run.task;
  const listed = builtInToolsWhitelist.indexOf(group ?? '');
  return definitions.map(({ work, ...offer }) => ({
    ...offer,
    kind,
    group,
    source:
      listed < 0 ? inside(source, 'enableBuiltInTools') : inside(source, 'builtInToolsWhitelist', listed),
    run: (input) => work(input, run),
  }));
}

function offerOf(schema: z.ZodType): ToolOffer['parameters'] {
  const { properties = {}, required = [] } = z.toJSONSchema(schema, {
    override({ jsonSchema }) {
      delete jsonSchema.minimum;
      delete jsonSchema.maximum;
    },
  });
  return { type: 'object', properties: properties as ToolOffer['parameters'], required };
}
