import { useState, type ReactNode } from 'react';
import { DEFAULT_PROVIDER, type NewAgent } from '#shared/contract/agent-setup';
import { Refusal } from '#shared/problems/refusal';
import { count } from '#shared/wording';
import { startConversation } from '../chat/store';
import { call } from '../connection/client';
import { openFile } from '../editor/opening';
import { ProblemList } from '../problems/problem-list';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { AbilitiesPage, ApiPage, ModelPage, PurposePage, type Answers, type PageProps } from './pages';
import styles from './pages.module.css';

interface Page {
  readonly question: string;
  readonly Fields: (props: PageProps) => ReactNode;
  /** Refuses answers that the fields cannot judge by themselves. */
  readonly verify?: (answers: Answers) => Promise<void>;
}

const AGENT_PAGES: readonly Page[] = [
  { question: 'What is the agent for?', Fields: PurposePage },
  { question: 'Which model answers?', Fields: ModelPage },
  { question: 'What else can it do?', Fields: AbilitiesPage },
];

const API_PAGE: Page = {
  question: 'Which operations may the model call?',
  Fields: ApiPage,
  async verify({ api }) {
    if (api?.operations?.length === 0) throw new Refusal('invalid', 'Tick at least one operation.');
    await call('agent.operations', { path: api?.path ?? '' });
  },
};

export const newLlmAgent = (): Promise<void> => runWizard('New LLM agent', AGENT_PAGES);

export const newApiAgent = (): Promise<void> => runWizard('New agent for an API', [API_PAGE, ...AGENT_PAGES]);

async function runWizard(title: string, pages: readonly Page[]): Promise<void> {
  const made = await showDialog<NewAgent>((close) => <Wizard title={title} pages={pages} close={close} />);
  if (!made) return;
  await Promise.all([openFile(made.llm), startConversation({ agent: made.agent })]);
  await showDialog((close) => (
    <Dialog
      title="The agent is ready"
      description={`It has ${count(made.files.length, 'file')}, and is in the chat. Before it goes live:`}
      submitLabel="Close"
      onClose={close}
    >
      <ProblemList problems={made.notes} onFollow={close} />
    </Dialog>
  ));
}

interface WizardProps {
  readonly title: string;
  readonly pages: readonly Page[];
  readonly close: (made?: NewAgent) => void;
}

function Wizard({ title, pages, close }: WizardProps): ReactNode {
  const [answers, setAnswers] = useState<Answers>({ name: '', systemPrompt: '', provider: DEFAULT_PROVIDER });
  const [position, setPosition] = useState(0);
  const page = pages[position];
  if (!page) return null;
  const { question, Fields, verify } = page;
  const isLast = position === pages.length - 1;

  async function submit(): Promise<void> {
    await verify?.(answers);
    if (!isLast) return setPosition(position + 1);
    const { mcpServers = '', ...brief } = answers;
    close(await call('agent.setUp', { ...brief, mcpServerUrls: mcpServers.match(/[^\s,]+/g) ?? [] }));
  }

  return (
    // A dialog for each page, so that the focus starts at its first field and an error stays behind.
    <Dialog
      key={position}
      title={title}
      description={`Step ${position + 1} of ${pages.length}. ${question}`}
      submitLabel={isLast ? 'Create' : 'Next'}
      onSubmit={submit}
      onClose={() => close()}
      alternatives={
        position > 0 && (
          <span className={styles.back}>
            <Button onClick={() => setPosition(position - 1)}>Back</Button>
          </span>
        )
      }
      answers={answers}
      staysOpen
    >
      <Fields answers={answers} answer={(changed) => setAnswers({ ...answers, ...changed })} />
    </Dialog>
  );
}
