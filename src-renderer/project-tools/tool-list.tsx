import { Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { openFile } from '../editor/opening';
import { Button, LinkButton } from '../ui/button';
import { EmptyState, Faint, Scroller } from '../ui/pane';
import { Table } from '../ui/table';
import { attempt } from '../ui/toasts';
import { newArticle, newFunction } from './new-files';
import styles from './project-tools.module.css';
import { askForTrust } from './trust';
import { setTrust, useTools } from './use-tools';

const ADDRESS = 'http://localhost:7071/botbench-tools/mcp';

export function ToolList(): ReactNode {
  const view = useTools();
  if (!view) return null;
  const { tools, isTrusted } = view;
  const buttons = (
    <div className={styles.buttons}>
      <Button onClick={() => attempt(newArticle())}>New article</Button>
      <Button onClick={() => attempt(newFunction())}>New function</Button>
      {isTrusted && <Button onClick={() => attempt(setTrust(false))}>Stop trusting</Button>}
      {!isTrusted && tools.some(({ file }) => file) && (
        <Button variant="primary" onClick={() => attempt(askForTrust())}>
          Trust this project…
        </Button>
      )}
    </div>
  );
  if (tools.length === 0) {
    const advice = 'Put articles into knowledge/ for a model to search, or JavaScript functions into tools/.';
    return (
      <EmptyState icon={Wrench} title="No tools of its own" advice={advice}>
        {buttons}
      </EmptyState>
    );
  }
  return (
    <Scroller>
      <div className={styles.head}>
        <Faint>
          A set of MCP calls reaches these at <code>{ADDRESS}</code>
        </Faint>
        {buttons}
      </div>
      <Table label="Project tools" columns={{ Tool: 150, Does: undefined, From: '28%' }}>
        {tools.map(({ name, description, file }) => (
          <tr key={name}>
            <td>
              <code>{name}</code>
            </td>
            <td title={description}>{description}</td>
            <td>
              {file ? <LinkButton onClick={() => attempt(openFile(file))}>{file}</LinkButton> : 'knowledge/'}
            </td>
          </tr>
        ))}
      </Table>
    </Scroller>
  );
}
