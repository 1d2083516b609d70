// The server's tools that use the web. Botbench offers them, and lets a mock give their results.
import type { z } from 'zod';
import { LIMITS } from '#shared/limits';
import { isSuccess } from '../../../http/reply';
import { TurnFailure } from '../../../turn/failure';
import { defineTool, textArgument, wholeArgument, type ToolDefinition } from '../define';

/** No host can have this name. */
const MOCKED_TOOLS = 'https://tools.invalid';
const TIMEOUT_MS = 30_000;

function mocked(name: string, description: string, shape: z.ZodRawShape): ToolDefinition {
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

const count = wholeArgument.optional();
const query = textArgument;
const url = textArgument;
const pdfLocation = textArgument.describe('The address of the PDF file.');
const place = { city: textArgument, units: textArgument.optional() };

export const webSearch = [
  mocked('searchWeb', 'Searches the web.', { query, maxResults: count }),
  mocked('searchNews', 'Searches the web for news.', { query, maxResults: count }),
  mocked('searchWikipedia', 'Searches Wikipedia.', { query }),
];

export const webScraper = [
  mocked('extractWebPageText', 'Gives the text of a web page.', { url }),
  mocked('extractLinks', 'Lists the links of a web page.', { url, maxLinks: count }),
  mocked('extractWithSelector', 'Gives the parts of a web page that a CSS selector finds.', {
    url,
    cssSelector: textArgument,
  }),
  mocked('extractMetadata', 'Gives the title, description and keywords of a web page.', { url }),
];

export const pdfReader = [
  mocked('extractTextFromPdf', 'Gives the text of a PDF file.', { pdfLocation }),
  mocked('extractTextFromPdfPages', 'Gives the text of some pages of a PDF file.', {
    pdfLocation,
    startPage: wholeArgument,
    endPage: wholeArgument,
  }),
  mocked('getPdfInfo', 'Gives the title, author and length of a PDF file.', { pdfLocation }),
];

export const weather = [
  mocked('getCurrentWeather', 'Tells the weather in a city now.', place),
  mocked('getWeatherForecast', 'Tells the weather in a city for the next days.', { ...place, days: count }),
];
