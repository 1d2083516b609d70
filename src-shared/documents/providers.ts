// The providers of models that EDDI knows, and the parameters that each reads.

export interface Parameter {
  readonly description: string;
  /** All parameters are stored as texts; this is how the server reads one. */
  readonly holds: 'text' | 'prose' | 'number' | 'flag' | 'secret';
  readonly default?: string;
  readonly example?: string;
}

export interface Provider {
  readonly title: string;
  /** The parameter that names the model. */
  readonly model: string;
  readonly parameters: Readonly<Record<string, Parameter>>;
}

const text = (description: string, example?: string): Parameter => ({ holds: 'text', description, example });
const number = (description: string): Parameter => ({ holds: 'number', description });
const flag = (description: string): Parameter => ({ holds: 'flag', description });
const model = (example: string): Parameter => text('The model to ask.', example);

/** Read by the task itself, whatever its provider. */
export const TASK_PARAMETERS = {
  systemMessage: {
    holds: 'prose',
    description: 'What the model is told before the conversation, as a template.',
  },
  prompt: { holds: 'prose', description: 'A template that replaces the last message, for this call only.' },
  addToOutput: flag('Show the reply. With tools on offer it is shown unless this is false.'),
  logSizeLimit: number('Overrides the history limit.'),
  includeFirstAgentMessage: {
    ...flag('False drops the first message of the history, whoever wrote it.'),
    default: 'true',
  },
  convertToObject: flag('Ask for a JSON object, and parse it for templates.'),
  responseSchema: {
    holds: 'prose',
    description: 'Describes that object to the model. It is a template too.',
  },
  timeout: number('How long a request may take, in milliseconds.'),
} as const satisfies Record<string, Parameter>;

const apiKey: Parameter = {
  holds: 'secret',
  description: 'Refer to a secret, so that no file holds the key.',
};
const temperature = number('Higher values give more varied replies.');
const maxTokens = number('The longest reply, in tokens.');
const sampling = {
  topP: number('Choose among the likeliest tokens that add up to this share.'),
  topK: number('Choose among this many likeliest tokens.'),
};
const logging = {
  logRequests: flag('The server logs each request.'),
  logResponses: flag('The server logs each reply.'),
};
const logRequestsAndResponses = flag('The server logs each request and reply.');

export const PROVIDERS: ReadonlyMap<string, Provider> = new Map(
  Object.entries<Provider>({
    openai: {
      title: 'OpenAI or compatible',
      model: 'modelName',
      parameters: {
        modelName: model('gpt-4o-mini'),
        apiKey,
        baseUrl: text('For a compatible server. /chat/completions is added.', 'https://api.openai.com/v1'),
        temperature,
        maxTokens,
        responseFormat: text('json makes every reply a JSON object.'),
        ...logging,
      },
    },
    anthropic: {
      title: 'Anthropic',
      model: 'modelName',
      parameters: {
        modelName: model('claude-sonnet-4-6'),
        apiKey,
        temperature,
        maxTokens: { ...maxTokens, default: '16384' },
        ...sampling,
        ...logging,
      },
    },
    gemini: {
      title: 'Google Gemini',
      model: 'modelName',
      parameters: {
        modelName: model('gemini-2.5-flash'),
        apiKey,
        temperature,
        maxOutputTokens: maxTokens,
        allowCodeExecution: flag('The model may run code at Google.'),
        logRequestsAndResponses,
      },
    },
    ollama: {
      title: 'Ollama',
      model: 'model',
      parameters: {
        model: model('llama3.2'),
        baseUrl: text('Where Ollama runs. /api/chat is added.', 'http://localhost:11434'),
        temperature,
        maxTokens,
        ...sampling,
        ...logging,
      },
    },
    mistral: {
      title: 'Mistral',
      model: 'modelName',
      parameters: { modelName: model('mistral-small-latest'), apiKey, temperature, maxTokens, ...logging },
    },
    'azure-openai': {
      title: 'Azure OpenAI',
      model: 'deploymentName',
      parameters: {
        deploymentName: text('The deployment to ask.'),
        endpoint: text('The address of the Azure resource.'),
        apiKey,
        nonAzureApiKey: apiKey,
        temperature,
        maxTokens,
        logRequestsAndResponses,
      },
    },
    'gemini-vertex': {
      title: 'Gemini on Vertex AI',
      model: 'modelId',
      parameters: {
        modelId: model('gemini-2.5-flash'),
        projectId: text('The Google Cloud project.'),
        location: text('Its region.', 'us-central1'),
        publisher: text('Who publishes the model.'),
        modelID: text('An older spelling of modelId.'),
        temperature,
        ...logging,
      },
    },
    bedrock: {
      title: 'Amazon Bedrock',
      model: 'modelId',
      parameters: {
        modelId: text('The model to ask.'),
        region: text('The AWS region.', 'us-east-1'),
        temperature,
        maxTokens,
      },
    },
    'oracle-genai': {
      title: 'Oracle Generative AI',
      model: 'modelName',
      parameters: {
        modelName: text('The model to ask.'),
        compartmentId: text('The OCI compartment.'),
        configProfile: text('The profile in the server’s OCI configuration.'),
        temperature,
        maxTokens,
      },
    },
    huggingface: {
      title: 'Hugging Face',
      model: 'modelId',
      parameters: {
        modelId: text('The model to ask.'),
        accessToken: apiKey,
        temperature,
        maxNewTokens: maxTokens,
        waitForModel: flag('Wait while the model loads.'),
      },
    },
    jlama: {
      title: 'Jlama',
      model: 'modelName',
      parameters: {
        modelName: text('The model that the server runs itself.'),
        authToken: apiKey,
        temperature,
        maxTokens,
      },
    },
  }),
);

export const PROVIDER_TYPES = [...PROVIDERS.keys()];

/** The parameter that takes its key, if it has one. */
export function keyParameterOf({ parameters }: Provider): string | undefined {
  return Object.keys(parameters).find((name) => parameters[name]?.holds === 'secret');
}

/** The parameter that says where it runs, if that can be chosen. */
export function urlParameterOf({ parameters }: Provider): string | undefined {
  return ['baseUrl', 'endpoint'].find((name) => name in parameters);
}
