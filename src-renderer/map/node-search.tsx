import { Command } from 'cmdk';
import { Search } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { MapNode } from '#shared/contract/map';
import { call } from '../connection/client';
import { attempt } from '../ui/toasts';
import { NODE_KINDS } from './kinds';
import styles from './map.module.css';
import { lookAround } from './store';

export function NodeSearch({ agent }: { readonly agent: string }): ReactNode {
  const [text, setText] = useState('');
  const [found, setFound] = useState<readonly MapNode[]>();

  useEffect(() => {
    let isWanted = true;
    if (text !== '')
      attempt(call('map.search', { agent, text }).then((nodes) => isWanted && setFound(nodes)));
    return () => {
      isWanted = false;
    };
  }, [agent, text]);

  function close(): void {
    setText('');
    setFound(undefined);
  }

  return (
    <Command className={styles.search} label="Find on the map" shouldFilter={false} vimBindings={false}>
      <Search />
      <Command.Input
        placeholder="Find a word, rule, action…"
        value={text}
        onValueChange={setText}
        onBlur={close}
        onKeyDown={({ key }) => key === 'Escape' && close()}
      />
      <Command.List
        label="Matches"
        hidden={text === '' || !found}
        onMouseDown={(event) => event.preventDefault()}
      >
        <Command.Empty>Nothing on the map has this name. Try a part of it.</Command.Empty>
        {found?.map(({ id, kind, label }) => {
          const { noun, Icon } = NODE_KINDS[kind];
          return (
            <Command.Item
              key={id}
              value={id}
              onSelect={() => {
                close();
                lookAround({ node: id });
              }}
            >
              <Icon />
              <span>{label}</span>
              <small>{noun}</small>
            </Command.Item>
          );
        })}
      </Command.List>
    </Command>
  );
}
