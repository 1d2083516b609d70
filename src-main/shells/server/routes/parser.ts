import { Hono } from 'hono';
import { limitRegex } from '#main/conversations/regex-limit';
import { printExpressions } from '#main/engine/expressions/expression';
import { expressionsOf, parseSentence } from '#main/engine/parser/parse';
import { parserOf } from '#main/stores/versioned-bots';
import { LIMITS } from '#shared/limits';
import { json } from '../replies';
import { readBytes, readVersion, requireMediaType } from '../requests';
import type { Served } from '../served';

export function parserRoutes({ stores }: Served): Hono {
  return new Hono().post('/parser/:id', async (context) => {
    requireMediaType(context, 'text/plain');
    const parser = parserOf(stores.view, { id: context.req.param('id'), version: readVersion(context) });
    const sentence = (await readBytes(context, LIMITS.messageBytes)).toString();
    const { readings } = parseSentence(parser, sentence, { world: { limitRegex } });
    return json(
      context,
      readings.map((reading) => ({ expressions: printExpressions(expressionsOf(reading)) })),
    );
  });
}
