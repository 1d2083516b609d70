import type { ReactNode } from 'react';
import { EXTENSION_LISTS, type ExtensionList } from '#shared/documents/parser-step';
import { inside } from '#shared/problems/source';
import {
  CardList,
  Columns,
  FileField,
  Fold,
  labelOf,
  SchemaField,
  SchemaFields,
  Shaped,
  textAt,
  TextField,
  UnknownFields,
  useSchema,
  type FormProps,
} from '../kit';
import styles from './parser.module.css';

const TITLES: Partial<Record<string, string>> = {
  regular: 'Dictionary file',
  levenshtein: 'Typing mistakes',
};
const titleOf = (name: string): string => TITLES[name] ?? labelOf(name);

export function ParserSettings({ source }: FormProps): ReactNode {
  const extensions = inside(source, 'extensions');
  return (
    <>
      <Shaped as="object" source={extensions}>
        <Extensions
          source={extensions}
          list="dictionaries"
          label="Dictionaries"
          whenEmpty="Without one, every word is unknown."
        />
        <Extensions source={extensions} list="normalizer" label="Normalizers" />
        <Extensions source={extensions} list="corrections" label="Corrections" />
        <UnknownFields source={extensions} />
      </Shaped>
      <Fold source={inside(source, 'config')} title="Parser settings">
        <SchemaFields source={inside(source, 'config')} />
      </Fold>
    </>
  );
}

interface ExtensionsProps extends FormProps {
  readonly list: ExtensionList;
  readonly label: string;
  readonly whenEmpty?: string;
}

function Extensions({ source, list, ...rest }: ExtensionsProps): ReactNode {
  const { noun, prefix, types } = EXTENSION_LISTS[list];
  const known = Object.entries<{ description: string }>(types).map(([name, { description }]) => ({
    type: prefix + name,
    title: titleOf(name),
    detail: description,
    create: () => ({ type: prefix + name }),
  }));
  return (
    <CardList
      {...rest}
      source={inside(source, list)}
      noun={noun}
      create={known}
      heading={(extension, item) => {
        const kind = known.find(({ type }) => type === textAt(item, 'type'));
        if (!kind) return <TextField source={inside(extension, 'type')} label={`Type of ${noun}`} isBare />;
        return (
          <p className={styles.extension}>
            <strong>{kind.title}</strong> {kind.detail}
          </p>
        );
      }}
    >
      {(extension) => <Extension source={extension} />}
    </CardList>
  );
}

function Extension({ source }: FormProps): ReactNode {
  const config = inside(source, 'config');
  const { keys } = useSchema(config);
  return (
    <Shaped as="object" source={source}>
      {keys.length > 0 && (
        <Columns>
          {keys.map((key) =>
            key === 'uri' ? (
              <FileField
                key={key}
                source={inside(config, key)}
                kind="dictionary"
                label="Dictionary file"
                isBare
              />
            ) : (
              <SchemaField key={key} source={inside(config, key)} />
            ),
          )}
        </Columns>
      )}
      <UnknownFields source={config} />
    </Shaped>
  );
}
