import { readValue } from '#shared/values/read-json';
import { isList, isMap, toValue, type Value } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { messageOf } from '#shared/problems/refusal';
import { TurnFailure } from '../../../turn/failure';
import { defineTool, textArgument } from '../define';
import { readXml, writeXml } from './xml';

const json = { jsonString: textArgument };
const xml = { xmlString: textArgument };

function readJsonText(text: string): Value {
  const { value, fault } = readValue(text, { ignoreRest: true });
  if (fault)
    throw new TurnFailure(`This is not valid JSON at character ${fault.offset + 1}. ${fault.message}`);
  return value;
}

/** In the layout of the server's JSON library: a line for each field, and lists in a row. */
function layOut(value: Value, indent = ''): string {
  if (isList(value)) return `[${value.map((item) => ` ${layOut(item, indent)}`).join(',')} ]`;
  if (!isMap(value)) return writeJson(value);
  const inner = `${indent}  `;
  const lines = [...value].map(([key, item]) => `${inner}${writeJson(key)} : ${layOut(item, inner)}`);
  return lines.length > 0 ? `{\n${lines.join(',\n')}\n${indent}}` : '{ }';
}

/** Follows a path like `a[0].b`, which has at most one index after each name. */
function valueAt(root: Value, path: string): Value | undefined {
  return path.split('.').reduce<Value | undefined>((value, segment) => {
    const [, name = segment, index] = /^([^[]*)\[(\d+)\]/.exec(segment) ?? [];
    const field = isMap(value) ? value.get(name) : undefined;
    if (index === undefined) return field;
    return isList(field) ? field[Number(index)] : undefined;
  }, root);
}

async function readCsv(text: string): Promise<Value> {
  const { parse } = await import('csv-parse/sync');
  try {
    const [header = [], ...rows] = parse(text, { relax_column_count_less: true, relax_quotes: true });
    return rows.map((row) => new Map(row.map((cell, at) => [header[at] ?? '', toValue(cell)])));
  } catch (error) {
    throw new TurnFailure(`This is not valid CSV. ${messageOf(error)}`);
  }
}

export const dataFormatter = [
  defineTool(
    'formatJson',
    'Checks JSON data and indents it.',
    json,
    ({ jsonString }) => `Valid JSON:\n${layOut(readJsonText(jsonString))}`,
  ),
  defineTool('minifyJson', 'Takes the white space out of JSON data.', json, ({ jsonString }) =>
    writeJson(readJsonText(jsonString)),
  ),
  defineTool(
    'extractJsonValue',
    'Gives the value at a path, such as items[0].name, in JSON data.',
    { ...json, path: textArgument },
    ({ jsonString, path }) => {
      const value = valueAt(readJsonText(jsonString), path);
      if (value === undefined) throw new TurnFailure(`There is nothing at "${path}".`);
      return typeof value === 'string' ? value : writeJson(value);
    },
  ),
  defineTool('jsonToXml', 'Converts JSON data to XML.', json, ({ jsonString }) =>
    writeXml(readJsonText(jsonString)),
  ),
  defineTool('xmlToJson', 'Converts XML data to JSON.', xml, async ({ xmlString }) =>
    layOut(await readXml(xmlString)),
  ),
  defineTool('validateXml', 'Checks whether XML data is well-formed.', xml, async ({ xmlString }) => {
    await readXml(xmlString);
    return 'Valid XML';
  }),
  defineTool(
    'csvToJson',
    'Converts CSV data, whose first line names the columns, to JSON.',
    { csvString: textArgument },
    async ({ csvString }) => layOut(await readCsv(csvString)),
  ),
];
