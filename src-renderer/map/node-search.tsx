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
  const [picked, setPicked] = useState('');

  useEffect(() => {
    let isWanted = true;
    function show(nodes: readonly MapNode[]): void {
      if (!isWanted) return;
      setFound(nodes);
      // The list picks its first item as the text changes, which is before the matches are here.
      setPicked(nodes[0]?.id ?? '');
    }
    if (text !== '') attempt(call('map.search', { agent, text }).then(show));
    return () => {
      isWanted = false;
    };
  }, [agent, text]);

  function close(): void {
    setText('');
    setFound(undefined);
  }

  return (
    <Command
      className={styles.search}
      label="Find on the map"
      value={picked}
      onValueChange={setPicked}
      shouldFilter={false}
      vimBindings={false}
    >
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
        {found?.map(({ id, kind, label, detail }) => {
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
              <small>{kind === 'follow-up' ? `${noun}: ${detail}` : noun}</small>
            </Command.Item>
          );
        })}
      </Command.List>
    </Command>
  );
}
