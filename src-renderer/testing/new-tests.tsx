import { useId, useState, type ReactNode } from 'react';
import type { TestDraft } from '#shared/contract/testing';
import { nameOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { skeletonFor } from '#shared/testing/skeleton';
import type { TestCase } from '#shared/testing/test-file';
import { count } from '#shared/wording';
import { currentAgent, useChat } from '../chat/store';
import { call } from '../connection/client';
import { openFile, openLocation } from '../editor/opening';
import { useProject } from '../project/store';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, TextInput } from '../ui/field';
import { attempt, notify } from '../ui/toasts';
import { Notice } from '../ui/tone';
import { reviseFile } from './revise-file';
import { listTests, runTests } from './running';
import { allTests, keyOf, runOnSave, showTests, useTests } from './store';

interface Closing {
  readonly onClose: () => void;
}

/** `weather`, `weather.yaml` and `tests/weather.yaml` all mean the same. */
function fileFor(typed: string): string {
  const name = typed.trim().replace(/^tests\//, '') || 'untitled';
  return `tests/${/\.ya?ml$/i.test(name) ? name : `${name}.yaml`}`;
}

function exists(file: string): boolean {
  return useProject.getState().project?.files.includes(file) ?? false;
}

export async function saveAsTest(): Promise<void> {
  const { conversation } = useChat.getState();
  if (!conversation) return;
  const draft = await call('tests.draft', { id: conversation.id });
  await showDialog((close) => <SaveDialog {...draft} agent={conversation.agent} onClose={close} />);
}

function SaveDialog({ test, caveats, agent, onClose }: TestDraft & Closing & { agent: string }): ReactNode {
  const files = useTests((state) => state.files);
  const [name, setName] = useState(test.name);
  const [typed, setTyped] = useState(`${nameOf(agent)}.yaml`);
  const list = useId();
  const file = fileFor(typed);

  return (
    <Dialog
      title="Save as test"
      description={`The test expects the texts, quick replies and actions of ${count(test.steps.length, 'turn')}.`}
      submitLabel="Save"
      onSubmit={() => addTestTo(file, agent, { ...test, name: name.trim() || test.name })}
      onClose={onClose}
    >
      <Field label="Name">
        {(control) => <TextInput {...control} required value={name} onChange={setName} />}
      </Field>
      <Field label="File" hint={`${exists(file) ? 'Adds to' : 'Creates'} ${file}`}>
        {(control) => <TextInput {...control} required list={list} value={typed} onChange={setTyped} />}
      </Field>
      <datalist id={list}>
        {files.map((each) => (
          <option key={each.file} value={each.file.replace('tests/', '')} />
        ))}
      </datalist>
      {caveats.length > 0 && (
        <Notice tone="warning">
          {caveats.map((caveat) => (
            <p key={caveat}>{caveat}</p>
          ))}
        </Notice>
      )}
    </Dialog>
  );
}

/** Creates the file if need be, then shows the test and runs it. */
export async function addTestTo(file: string, agent: string, test: TestCase): Promise<void> {
  const add = (text?: string): Promise<string> => call('tests.add', { text, agent, test });
  if (!exists(file)) await call('file.write', { file, text: await add(), revision: null });
  else if (!(await reviseFile(file, add))) {
    notify('success', `Added the test to your unsaved edits. Save ${file} to run it.`);
    return openFile(file);
  }
  attempt(showNewest(file));
}

async function showNewest(file: string): Promise<void> {
  await listTests();
  const test = allTests().findLast(({ location }) => location.file === file);
  if (!test) return;
  useTests.setState({ selected: keyOf(test) });
  showTests('tests');
  await Promise.all([openLocation(test.location), runOnSave.get() || runTests([test])]);
}

export async function newTestFile(): Promise<void> {
  await showDialog((close) => <NewFileDialog onClose={close} />);
}

function NewFileDialog({ onClose }: Closing): ReactNode {
  const [typed, setTyped] = useState('');
  const file = fileFor(typed);

  async function submit(): Promise<void> {
    if (exists(file)) throw new Refusal('conflict', `${file} exists already. Choose another name.`);
    const agent = currentAgent();
    await call('file.write', { file, text: skeletonFor(agent && nameOf(agent.file)), revision: null });
    await openFile(file);
  }

  return (
    <Dialog
      title="New test file"
      description="It begins with one test, and examples of what a test can expect."
      submitLabel="Create"
      onSubmit={submit}
      onClose={onClose}
    >
      <Field label="Name" hint={`Creates ${file}`}>
        {(control) => <TextInput {...control} required value={typed} onChange={setTyped} />}
      </Field>
    </Dialog>
  );
}
