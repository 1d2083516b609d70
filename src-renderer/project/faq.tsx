import { useState, type ReactNode } from 'react';
import type { PublishedFaq } from '#shared/contract/faq';
import { kindOf } from '#shared/documents/kinds';
import { count } from '#shared/wording';
import { call } from '../connection/client';
import { ProblemList } from '../problems/problem-list';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, TextInput } from '../ui/field';
import { notify } from '../ui/toasts';
import { PathField } from './path-field';
import { useProject } from './store';
import { UnsavedNotice } from './unsaved-notice';

export function hasDialogues(): boolean {
  return useProject.getState().project?.files.some((file) => kindOf(file) === 'dialogues') ?? false;
}

export async function publishFaq(): Promise<void> {
  const suggestion = `${useProject.getState().project?.folder}-site`;
  const site = await showDialog<PublishedFaq>((close) => <FaqDialog suggestion={suggestion} close={close} />);
  if (!site) return;
  const outcome = `Wrote a site of ${count(site.answers, 'answer')}. Open ${site.index} in a browser.`;
  if (site.notes.length === 0) return notify('success', outcome);
  await showDialog((close) => (
    <Dialog title="Left out of the site" description={outcome} submitLabel="Close" onClose={close} isWide>
      <ProblemList problems={site.notes} onFollow={close} />
    </Dialog>
  ));
}

interface FaqDialogProps {
  readonly suggestion: string;
  readonly close: (site?: PublishedFaq) => void;
}

function FaqDialog({ suggestion, close }: FaqDialogProps): ReactNode {
  const [folder, setFolder] = useState(suggestion);
  const [baseUrl, setBaseUrl] = useState('');
  return (
    <Dialog
      title="Write an FAQ site"
      description="Turns the dialogues into web pages with topics and a search. They work from a disk or any web server."
      submitLabel="Write"
      onSubmit={async (watch) => close(await call('faq.publish', { folder, baseUrl: baseUrl.trim() }, watch))}
      onClose={() => close()}
    >
      <PathField
        label="Folder"
        hint="An earlier site there is replaced. Other files stay."
        purpose="folder"
        value={folder}
        onChange={setFolder}
      />
      <Field label="Address" hint="Where the site will be served. Search engines need it in the sitemap.">
        {(control) => (
          <TextInput
            {...control}
            placeholder="https://example.com/faq"
            value={baseUrl}
            onChange={setBaseUrl}
          />
        )}
      </Field>
      <UnsavedNotice />
    </Dialog>
  );
}
