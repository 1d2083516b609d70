import { offerGroup, type ToolDefinition } from '../define';
import { fetchPage } from '../shorten';
import { selectsGroup, type ToolSource } from '../tool';
import { calculator } from './calculator';
import { dataFormatter } from './data';
import { dateTime } from './dates';
import { pdfReader, weather, webScraper, webSearch } from './network';
import { textSummarizer } from './text';

interface Group {
  /** The whitelist takes any of them. */
  readonly names: readonly [string, ...string[]];
  readonly tools: readonly ToolDefinition[];
}

const GROUPS: readonly Group[] = [
  { names: ['calculator'], tools: calculator },
  { names: ['datetime'], tools: dateTime },
  { names: ['websearch'], tools: webSearch },
  { names: ['dataformatter'], tools: dataFormatter },
  { names: ['webscraper'], tools: webScraper },
  { names: ['textsummarizer'], tools: textSummarizer },
  { names: ['pdfreader'], tools: pdfReader },
  { names: ['weather'], tools: weather },
  { names: ['fetch_tool_response_page', 'fetch_page'], tools: [fetchPage] },
];

export const builtInTools: ToolSource = (run) =>
  GROUPS.filter(({ names }) => names.some((name) => selectsGroup(run.task, name))).flatMap(
    ({ names, tools }) => offerGroup(run, 'builtin', names[0], tools),
  );
