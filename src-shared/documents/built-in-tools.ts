// What `builtInToolsWhitelist` can name.

export interface ToolGroup {
  readonly title: string;
  readonly tools: readonly string[];
}

export const BUILT_IN_GROUPS: ReadonlyMap<string, ToolGroup> = new Map(
  Object.entries({
    calculator: { title: 'Calculator', tools: ['calculate', 'convertUnits'] },
    datetime: {
      title: 'Dates and times',
      tools: [
        'addTime',
        'calculateDateDifference',
        'getCurrentDateTime',
        'convertTimezone',
        'formatDateTime',
        'listTimezones',
      ],
    },
    dataformatter: {
      title: 'JSON, XML and CSV',
      tools: [
        'extractJsonValue',
        'minifyJson',
        'formatJson',
        'jsonToXml',
        'xmlToJson',
        'csvToJson',
        'validateXml',
      ],
    },
    textsummarizer: {
      title: 'Text analysis',
      tools: ['summarizeText', 'analyzeText', 'extractKeywords', 'normalizeText'],
    },
    usermemory: {
      title: 'User memory',
      tools: ['rememberFact', 'recallMemories', 'searchMemory', 'forgetFact'],
    },
    conversationRecall: { title: 'Recall summarised turns', tools: ['recallConversationDetail'] },
    websearch: { title: 'Web search (online)', tools: ['searchWeb', 'searchNews', 'searchWikipedia'] },
    webscraper: {
      title: 'Web pages (online)',
      tools: ['extractWebPageText', 'extractLinks', 'extractWithSelector', 'extractMetadata'],
    },
    weather: { title: 'Weather (online)', tools: ['getCurrentWeather', 'getWeatherForecast'] },
    pdfreader: {
      title: 'PDF files (online)',
      tools: ['extractTextFromPdf', 'extractTextFromPdfPages', 'getPdfInfo'],
    },
    fetch_page: { title: 'Pages of long results', tools: ['fetchToolResponsePage'] },
    converse_with_agent: { title: 'Ask another agent', tools: ['converseWithAgent'] },
    find_agents_by_capability: { title: 'Find agents by skill', tools: ['findAgentsByCapability'] },
    create_sub_agent: { title: 'Create agents', tools: ['createSubAgent'] },
    recruit_agent: { title: 'Recruit agents', tools: ['recruitAgent'] },
    teardown_agent: {
      title: 'Remove created agents',
      tools: ['teardownAgent', 'retainAgent', 'unretainAgent'],
    },
  }),
);

export function isBuiltInGroup(name: string): boolean {
  return BUILT_IN_GROUPS.has(name) || name === 'fetch_tool_response_page';
}
