// A tool that only the server can run. Botbench offers it, and lets a mock give its result.
import type { z } from 'zod';
import { LIMITS } from '#shared/limits';
import { isSuccess } from '../../http/reply';
import { TurnFailure } from '../../turn/failure';
import { defineTool, type ToolDefinition } from './define';

/** No host can have this name. */
const MOCKED_TOOLS = 'https://tools.invalid';
const TIMEOUT_MS = 30_000;

export function mocked(name: string, description: string, shape: z.ZodRawShape): ToolDefinition {
  return defineTool(name, description, shape, async (input, { turn, task }) => {
    const query = new URLSearchParams(
      Object.entries(input).map(([key, value]): [string, string] => [key, String(value)]),
    );
    const request = { method: 'GET', url: `${MOCKED_TOOLS}/${name}?${query.toString()}`, headers: [] };
    const outcome = await turn.world.send({
      request,
      shown: request,
      timeoutMs: TIMEOUT_MS,
      maxReplyBytes: LIMITS.fileBytes,
    });
    if (outcome.kind === 'reply') {
      if (isSuccess(outcome)) return outcome.body;
      throw new TurnFailure(outcome.body || `${name} failed.`);
    }
    const remedy = `Add a mock for GET ${MOCKED_TOOLS}/${name}*, whose body is the result.`;
    turn.warn(task.source, `Only the server can run ${name}. ${remedy}`);
    throw new TurnFailure(`${name} is not available.`);
  });
}
