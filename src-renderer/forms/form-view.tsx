import type { editor } from 'monaco-editor/editor';
import { createElement, memo, useMemo, type ComponentType, type ReactNode } from 'react';
import { kindOf, type Kind } from '#shared/documents/kinds';
import type { Buffer } from '../editor/store';
import { AgentForm } from './agent/form';
import { DialoguesForm } from './dialogues/form';
import { dialoguesFormat } from './dialogues/format';
import { DictionaryForm } from './dictionary/form';
import { EntityEditor } from './entity/editor';
import { GroupForm } from './group/form';
import { HttpForm } from './http/form';
import { SchemaForm, Shaped, type FormProps } from './kit';
import { FormFrame } from './kit/frame';
import { LlmForm } from './llm/form';
import { McpForm } from './mcp/form';
import { MocksForm } from './mocks/form';
import { OutputsForm } from './outputs/form';
import { ParserForm } from './parser/form';
import { PropertiesForm } from './properties/form';
import { KnowledgeBaseForm } from './rag/form';
import { RulesForm } from './rules/form';
import { ScheduleForm } from './schedule/form';
import { TriggerForm } from './trigger/form';
import { SnippetForm } from './values/snippet-form';
import { VariablesForm } from './values/variables-form';
import { WorkflowForm } from './workflow/form';

/** A kind that is not listed gets the form that follows from its schema. */
const FORMS: Partial<Record<Kind, ComponentType<FormProps>>> = {
  agent: AgentForm,
  workflow: WorkflowForm,
  dialogues: DialoguesForm,
  dictionary: DictionaryForm,
  rules: RulesForm,
  properties: PropertiesForm,
  http: HttpForm,
  outputs: OutputsForm,
  llm: LlmForm,
  mcp: McpForm,
  rag: KnowledgeBaseForm,
  group: GroupForm,
  snippet: SnippetForm,
  mocks: MocksForm,
  variables: VariablesForm,
  trigger: TriggerForm,
  schedule: ScheduleForm,
  parser: ParserForm,
};

export default function FormView({ buffer: { file, model } }: { readonly buffer: Buffer }): ReactNode {
  return <FileForm key={model.id} file={file} model={model} />;
}

/** A buffer is a new object after each keystroke, which must not draw the whole form again. */
const FileForm = memo(function FileForm({
  file,
  model,
}: {
  readonly file: string;
  readonly model: editor.ITextModel;
}) {
  const source = useMemo(() => ({ file, path: [] }), [file]);
  const kind = kindOf(file);
  if (kind === 'entity') return <EntityEditor file={file} model={model} />;
  const form = createElement((kind && FORMS[kind]) ?? SchemaForm, { source });
  return (
    <FormFrame file={file} model={model} format={kind === 'dialogues' ? dialoguesFormat : undefined}>
      <Shaped as="object" source={source}>
        {form}
      </Shaped>
    </FormFrame>
  );
});
