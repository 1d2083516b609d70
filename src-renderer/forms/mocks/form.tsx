import { useMemo, useState, type ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import { ViewSwitch } from '../../ui/view-switch';
import {
  Columns,
  listAt,
  ListDetail,
  SchemaField,
  SchemaFields,
  textAt,
  useTarget,
  useValue,
  type FormProps,
  type RowText,
} from '../kit';
import styles from './mocks.module.css';
import { ModelList } from './model-list';

const LISTS = { Routes: 'routes', Models: 'models' } as const;

export function MocksForm({ source }: FormProps): ReactNode {
  const file = useValue(source);
  const [shown, show] = useState(
    listAt(file, 'routes').length === 0 && listAt(file, 'models').length > 0 ? 'Models' : 'Routes',
  );
  useTarget(source, ([key]) => {
    const title = Object.entries(LISTS).find(([, list]) => list === key)?.[0];
    if (title) show(title);
  });
  return (
    <div className={styles.lists}>
      <div className={styles.bar}>
        <ViewSwitch label="Kind of mock" choices={Object.keys(LISTS)} current={shown} onChange={show} />
      </div>
      {shown === 'Models' ? <ModelList source={source} /> : <RouteList source={source} />}
    </div>
  );
}

function RouteList({ source }: FormProps): ReactNode {
  const routes = useMemo(() => inside(source, 'routes'), [source]);
  return (
    <ListDetail
      source={routes}
      noun="route"
      advice="A route answers the bot’s calls to a URL in place of the real service. The first that matches answers."
      create={() => ({ url: 'https://api.example.com/*' })}
      describe={describe}
      detail={(route) => <Route source={route} />}
    />
  );
}

/** The routes of a file mostly share their host, so the path names them. */
function describe(route: Json): RowText {
  const url = textAt(route, 'url');
  const path = url.replace(/^\w+:\/\/[^/]+(?=\/)/, '');
  const replies = listAt(route, 'replies').length;
  const answer = replies > 1 ? `${replies} replies` : textAt(route, 'fault') || textAt(route, 'status');
  return {
    title: `${textAt(route, 'method').toUpperCase()} ${path}`.trim() || 'No URL',
    detail: [answer, textAt(route, 'scenario'), url].filter(Boolean).join(' · '),
  };
}

function Route({ source }: FormProps): ReactNode {
  const field = (key: string): ReactNode => <SchemaField source={inside(source, key)} />;
  return (
    <>
      {field('url')}
      <Columns>
        {field('method')}
        {field('scenario')}
      </Columns>
      {field('match')}
      <Columns>
        <SchemaField source={inside(source, 'status')} label="Status of the reply" />
        <SchemaField source={inside(source, 'delay')} label="Delay in ms" />
      </Columns>
      <SchemaField source={inside(source, 'body')} label="Body of the reply" />
      <SchemaFields
        source={source}
        except={['url', 'method', 'scenario', 'match', 'status', 'delay', 'body']}
      />
    </>
  );
}
