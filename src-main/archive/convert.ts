import { ALIASES } from '#shared/documents/fields';
import { KINDS, type Kind } from '#shared/documents/kinds';
import { readValue } from '#shared/values/read-json';
import { isMap, type Value } from '#shared/values/value';
import { textsIn, valueAt } from '#shared/values/walk';
import { shortenTo } from '#shared/wording';
import { warning, type Archived, type Body, type Remark } from './archived';
import { hasLinks } from './links';
import { typeOutputItems } from './output-items';
import { withoutLineBreaks } from './read-body';
import { replaceThymeleaf } from './thymeleaf';
import type { UpgradeOptions } from './upgrade/options';
import { upgrade } from './upgrade/upgrade';

interface Converted {
  readonly content: Value;
  readonly remarks: readonly Remark[];
}

type Conversion = (content: Value, kind: Kind, text: string) => Converted;

/** In this order: the first works on the raw text, as the server does. */
const CONVERSIONS: readonly Conversion[] = [replacePatterns, useUsualListNames, typeItems, findLosses];

const REDACTED = '${vault:REDACTED}';
const THYMELEAF = /\[[[(]\$\{|\[#\s*th:/;

/** Gives each document the body that is to be written, and adds any that an upgraded bot needs. */
export function convertBots(documents: Archived[], options: UpgradeOptions): void {
  if (documents.some(({ isLegacy }) => isLegacy)) documents.push(...upgrade(documents, options));
  else for (const document of documents) document.body &&= convert(document.kind, document.body);
}

/** Makes a generation 6 document what it would be once EDDI 6.3.0 has imported it. */
function convert(kind: Kind, body: Body): Body {
  if (body.content === undefined || !KINDS[kind].eddi) return body;
  let { content, remarks } = body;
  for (const conversion of CONVERSIONS) {
    const converted = conversion(content, kind, body.text);
    content = converted.content;
    remarks = [...remarks, ...converted.remarks];
  }
  return { text: body.text, content, remarks };
}

function replacePatterns(original: Value, kind: Kind, text: string): Converted {
  const raw = withoutLineBreaks(text);
  const withVault = raw.replaceAll('${eddivault:', '${vault:');
  const replaced = hasLinks(kind) ? withVault : replaceThymeleaf(withVault);
  if (replaced === raw) return { content: original, remarks: [] };

  const content = replaced === undefined ? undefined : readValue(replaced, { ignoreRest: true }).value;
  if (content === undefined) {
    const texts = textsIn(original);
    const [, path = []] = texts.find(([written]) => replaceThymeleaf(written) === undefined) ?? [];
    const message =
      'EDDI 6.3.0 fails on this Thymeleaf and refuses the ZIP, so the file was not converted. Rewrite its templates in Qute, such as {properties.name}.';
    return { content: original, remarks: [{ severity: 'error', code: 'import-thymeleaf', path, message }] };
  }
  const remarks = textsIn(content).flatMap(([now, path]) => {
    const before = valueAt(original, path);
    if (now === before) return [];
    if (typeof before === 'string' && now === before.replaceAll('${eddivault:', '${vault:')) {
      return warning('import-vault', path, '${eddivault:…} was renamed to ${vault:…}, as the server does.');
    }
    const was = typeof before === 'string' ? ` It was ${JSON.stringify(shorten(before))}.` : '';
    const message = `Thymeleaf here was replaced as EDDI 6.3.0 does on import. Check that it still says what you meant.${was}`;
    return warning('import-thymeleaf', path, message);
  });
  return { content, remarks };
}

function useUsualListNames(content: Value, kind: Kind): Converted {
  const usual = kind === 'agent' ? 'workflows' : 'workflowSteps';
  if (!hasLinks(kind) || !isMap(content) || content.has(usual)) return { content, remarks: [] };
  const aliases: readonly string[] = ALIASES[usual];
  return {
    content: new Map([...content].map(([key, item]) => [aliases.includes(key) ? usual : key, item])),
    remarks: [],
  };
}

function typeItems(original: Value, kind: Kind): Converted {
  if (kind !== 'outputs') return { content: original, remarks: [] };
  const { content, changed } = typeOutputItems(original);
  const [first] = changed;
  const which = changed.length > 1 ? `This output and ${changed.length - 1} more` : 'This output';
  const message = `${which} had no "type" and got one, because a server on PostgreSQL refuses outputs without.`;
  return { content, remarks: first ? [warning('import-untyped-output', first, message)] : [] };
}

/** What the server takes without a word, although the bot cannot work as its author meant. */
function findLosses(content: Value, kind: Kind): Converted {
  const remarks: Remark[] = [];
  if (kind === 'workflow' && valueAt(content, ['packageExtensions']) !== undefined) {
    const message =
      'EDDI 6 ignores "packageExtensions", so these steps never run. Rename it to "workflowSteps".';
    remarks.push(warning('import-ignored-steps', ['packageExtensions'], message));
  }
  for (const [text, path] of textsIn(content, (each) => each.includes(REDACTED) || THYMELEAF.test(each))) {
    if (text.includes(REDACTED)) {
      const message = "The server's export took this value for a secret and removed it. Type it in again.";
      remarks.push(warning('import-redacted', path, message));
    }
    if (THYMELEAF.test(text)) {
      const message =
        'EDDI 6.3.0 neither converts nor runs this Thymeleaf. Rewrite it in Qute, such as {properties.name}.';
      remarks.push(warning('import-thymeleaf-left', path, message));
    }
  }
  return { content, remarks };
}

function shorten(text: string): string {
  return shortenTo(200, text);
}
