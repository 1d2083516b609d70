// The pages of the wizards. Each edits a part of the answers.
import { useCallback, type ReactNode } from 'react';
import type { AgentBrief, ApiChoices } from '#shared/contract/agent-setup';
import { BUILT_IN_GROUPS } from '#shared/documents/built-in-tools';
import { keyParameterOf, PROVIDERS, urlParameterOf } from '#shared/documents/providers';
import { call } from '../connection/client';
import { Operations } from '../project/import-choices';
import { PathField } from '../project/path-field';
import { useOutcome } from '../project/use-outcome';
import { CodeInput, Field, FieldRow, Select, TextInput } from '../ui/field';
import { Tick } from '../ui/tick';
import styles from './pages.module.css';

export interface Answers extends AgentBrief {
  readonly provider: string;
  /** As typed: URLs with commas or spaces between them. */
  readonly mcpServers?: string;
  readonly api?: ApiChoices & { readonly path: string };
}

export interface PageProps {
  readonly answers: Answers;
  readonly answer: (changed: Partial<Answers>) => void;
}

interface LineProps {
  readonly label: string;
  readonly hint?: string;
  readonly placeholder?: string;
  readonly type?: 'password' | 'url';
  readonly required?: boolean;
  readonly value: string | undefined;
  readonly onChange: (value: string) => void;
}

function Line({ label, hint, value = '', ...input }: LineProps): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(control) => <TextInput {...control} {...input} value={value} />}
    </Field>
  );
}

export function ApiPage({ answers: { api = { path: '' } }, answer }: PageProps): ReactNode {
  const { path } = api;
  const choose = (changed: ApiChoices): void => answer({ api: { ...api, ...changed } });
  const { result: all } = useOutcome(useCallback(() => call('agent.operations', { path }), [path]));
  return (
    <>
      <PathField
        label="OpenAPI document"
        hint="Version 3, as JSON or YAML. Its examples become mocks."
        placeholder="The path of the file"
        purpose="import"
        value={path}
        onChange={(path) => answer({ api: { ...api, path, operations: undefined } })}
      />
      {all && (
        <Operations
          all={all}
          chosen={api.operations ?? all.map(({ name }) => name)}
          onChange={(operations) => choose({ operations })}
        />
      )}
      <FieldRow columns="1fr 1fr">
        <Line
          label="Base URL"
          type="url"
          placeholder="As the document says"
          value={api.baseUrl}
          onChange={(baseUrl) => choose({ baseUrl })}
        />
        <Line
          label="Authorization header"
          hint="Kept as a secret, outside the project."
          type="password"
          placeholder="Bearer …"
          value={api.authorization}
          onChange={(authorization) => choose({ authorization })}
        />
      </FieldRow>
    </>
  );
}

export function PurposePage({ answers, answer }: PageProps): ReactNode {
  return (
    <>
      <Line label="Name" required value={answers.name} onChange={(name) => answer({ name })} />
      <Field label="System prompt" hint="What the model is told before each conversation. It is a template.">
        {(control) => (
          <CodeInput
            {...control}
            required
            rows={6}
            placeholder="You help the guests of a tea shop. Answer briefly."
            value={answers.systemPrompt}
            onChange={(systemPrompt) => answer({ systemPrompt })}
          />
        )}
      </Field>
      <Line
        label="Greeting"
        hint="Without one, the user speaks first."
        value={answers.introMessage}
        onChange={(introMessage) => answer({ introMessage })}
      />
    </>
  );
}

export function ModelPage({ answers, answer }: PageProps): ReactNode {
  const provider = PROVIDERS.get(answers.provider);
  if (!provider) return null;
  const usualModel = provider.parameters[provider.model]?.example;
  const urlParameter = urlParameterOf(provider);
  return (
    <>
      <FieldRow columns="1fr 1fr">
        <Field label="Provider">
          {(control) => (
            <Select
              {...control}
              value={answers.provider}
              // A key must not follow to another provider.
              onChange={(provider) => answer({ provider, model: '', apiKey: '', baseUrl: '' })}
            >
              {[...PROVIDERS].map(([type, { title }]) => (
                <option key={type} value={type}>
                  {title}
                </option>
              ))}
            </Select>
          )}
        </Field>
        <Line
          label="Model"
          required={!usualModel}
          placeholder={usualModel}
          value={answers.model}
          onChange={(model) => answer({ model })}
        />
      </FieldRow>
      {urlParameter && (
        <Line
          label="Base URL"
          type="url"
          placeholder={provider.parameters[urlParameter]?.example}
          value={answers.baseUrl}
          onChange={(baseUrl) => answer({ baseUrl })}
        />
      )}
      {keyParameterOf(provider) && (
        <Line
          label="API key"
          hint="Kept as a secret, outside the project. If the model needs one and gets none, a mock answers for now."
          type="password"
          value={answers.apiKey}
          onChange={(apiKey) => answer({ apiKey })}
        />
      )}
    </>
  );
}

/** The others need settings of their own, or a mock. The task's form offers them. */
const READY_TOOLS = ['calculator', 'datetime', 'dataformatter', 'textsummarizer'];

export function AbilitiesPage({ answers, answer }: PageProps): ReactNode {
  const isOffered = (group: string): boolean => answers.builtInTools?.includes(group) ?? false;
  const offer = (group: string, isTicked: boolean): void =>
    answer({ builtInTools: READY_TOOLS.filter((each) => (each === group ? isTicked : isOffered(each))) });
  return (
    <>
      <fieldset className={styles.ticks}>
        <legend>With each reply</legend>
        <Tick checked={answers.quickReplies ?? false} onChange={(quickReplies) => answer({ quickReplies })}>
          Offer quick replies
        </Tick>
        <Tick checked={answers.sentiment ?? false} onChange={(sentiment) => answer({ sentiment })}>
          Rate the user’s mood
        </Tick>
      </fieldset>
      <fieldset className={styles.ticks}>
        <legend>Built-in tools</legend>
        {READY_TOOLS.map((group) => (
          <Tick key={group} checked={isOffered(group)} onChange={(isTicked) => offer(group, isTicked)}>
            {BUILT_IN_GROUPS.get(group)?.title}
          </Tick>
        ))}
      </fieldset>
      <Line
        label="MCP servers"
        hint="Their tools are offered to the model. Separate several with commas."
        placeholder="https://tools.example.com/mcp"
        value={answers.mcpServers}
        onChange={(mcpServers) => answer({ mcpServers })}
      />
    </>
  );
}
