import { useMemo, type ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import { BeforeFields, ReplyInstructions } from '../http/instructions';
import {
  Columns,
  Fields,
  freeName,
  Heading,
  ListDetail,
  listAt,
  MapField,
  SecretField,
  Section,
  textAt,
  TextField,
  UnknownFields,
  useForm,
  useValue,
  type FormProps,
  type Labels,
  type RowText,
} from '../kit';
import { RetrySection } from '../llm/retry-section';

const SERVER: readonly Labels[] = [
  { toolsWhitelist: 'Only these tools' },
  { toolsBlacklist: 'Never these tools' },
  { exposeResources: 'Let models read the server’s resources' },
  { name: 'Name', timeoutMs: 'Timeout in ms', transport: 'Transport' },
];

export function McpForm({ source }: FormProps): ReactNode {
  const form = useForm();
  const list = useMemo(() => inside(source, 'mcpCalls'), [source]);

  function newCall(): object {
    const taken = listAt(form.get(list)).map((call) => textAt(call, 'name'));
    return { name: freeName('call', taken), actions: [], toolName: '' };
  }

  return (
    <ListDetail
      source={list}
      label="Calls"
      noun="call"
      advice="A call runs one of the server’s tools when a rule gives an action. LLM tasks are offered the tools even without a call."
      create={newCall}
      describe={describe}
      detail={(call) => <CallFields source={call} />}
      showsSettingsWhenEmpty
      settings={
        <>
          <Heading title="MCP server">
            LLM tasks are offered its tools. To run one on an action, add a call.
          </Heading>
          <Address file={source.file} label="Address" />
          <Fields source={source} lines={SERVER} />
          <UnknownFields source={source} />
        </>
      }
    />
  );
}

function describe(call: Json): RowText {
  return { title: textAt(call, 'name') || 'Unnamed', detail: textAt(call, 'toolName') };
}

function Address({ file, label }: { readonly file: string; readonly label: string }): ReactNode {
  return (
    <Columns>
      <TextField
        source={{ file, path: ['mcpServerUrl'] }}
        label={label}
        placeholder="Such as https://example.com/mcp"
      />
      <SecretField source={{ file, path: ['apiKey'] }} proposal="mcp-key" />
    </Columns>
  );
}

function CallFields({ source }: FormProps): ReactNode {
  const name = textAt(useValue(inside(source, 'name')));
  return (
    <>
      <Fields source={source} lines={[{ name: 'Name', actions: 'On the actions' }]} />
      <Address file={source.file} label="Server, for all calls" />
      <TextField source={inside(source, 'toolName')} label="Tool" />
      <MapField source={inside(source, 'toolArguments')} label="Arguments" noun="parameter" showsTexts />
      <Fields source={source} lines={[{ saveResponse: 'Keep the result' }]} />
      <TextField
        source={inside(source, 'responseObjectName')}
        label="Name of the result"
        placeholder={`${name}Response`}
      />
      <ReplyInstructions source={inside(source, 'postResponse')} />
      <UnknownFields source={inside(source, 'postResponse')} />
      <BeforeFields source={inside(source, 'preRequest')} />
      <RetrySection source={inside(source, 'retry')} />
      <Section
        source={source}
        title="More settings"
        lines={[{ continueOnError: 'Go on if the call fails' }, { description: 'Description' }]}
      />
      <UnknownFields source={source} />
    </>
  );
}
