// What the author has granted this project. Both lists are kept outside its folder.
import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { call } from '../connection/client';
import { Button, IconButton } from '../ui/button';
import { FieldRow, TextInput } from '../ui/field';
import { Faint, Scroller } from '../ui/pane';
import { attempt } from '../ui/toasts';
import styles from './access.module.css';
import { changeNetwork, useNetwork } from './store';

export function AllowedHosts(): ReactNode {
  const hosts = useNetwork((state) => state.allowedHosts);
  const [host, setHost] = useState('');
  return (
    <NameList
      label="Allowed hosts"
      advice="A request that no mock matches goes out only to a host listed here."
      names={hosts}
      onAdd={() => call('network.allow', { host }).then(() => setHost(''))}
      onRemove={(name) => call('network.forbid', { host: name })}
    >
      <TextInput aria-label="Host" placeholder="api.example.com" required value={host} onChange={setHost} />
      <Button type="submit">Allow</Button>
    </NameList>
  );
}

export function Secrets(): ReactNode {
  const secrets = useNetwork((state) => state.secrets);
  const [secret, setSecret] = useState({ name: '', value: '' });
  return (
    <NameList
      label="Secrets"
      advice="Write ${vault:name} in an HTTP call or as an API key to use one. Values stay out of the project and its exports."
      names={secrets}
      onAdd={() => call('secret.set', secret).then(() => setSecret({ name: '', value: '' }))}
      onRemove={(name) => call('secret.delete', { name })}
    >
      <TextInput
        aria-label="Secret name"
        placeholder="Name"
        required
        value={secret.name}
        onChange={(name) => setSecret({ ...secret, name })}
      />
      <TextInput
        aria-label="Secret value"
        placeholder="Value"
        type="password"
        required
        value={secret.value}
        onChange={(value) => setSecret({ ...secret, value })}
      />
      <Button type="submit">Store</Button>
    </NameList>
  );
}

interface NameListProps {
  readonly label: string;
  readonly advice: string;
  readonly names: readonly string[];
  readonly onAdd: () => Promise<unknown>;
  readonly onRemove: (name: string) => Promise<unknown>;
  /** The controls for adding one. */
  readonly children: ReactNode;
}

function NameList({ label, advice, names, onAdd, onRemove, children }: NameListProps): ReactNode {
  return (
    <Scroller>
      <form
        className={styles.form}
        onSubmit={(event) => {
          event.preventDefault();
          attempt(changeNetwork(onAdd()));
        }}
      >
        <FieldRow>{children}</FieldRow>
        <Faint>{advice}</Faint>
      </form>
      <ul className={styles.names} aria-label={label}>
        {names.map((name) => (
          <li key={name}>
            <code>{name}</code>
            <IconButton
              icon={X}
              label={`Remove ${name}`}
              onClick={() => attempt(changeNetwork(onRemove(name)))}
            />
          </li>
        ))}
      </ul>
    </Scroller>
  );
}
