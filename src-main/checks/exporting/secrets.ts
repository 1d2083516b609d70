// Secrets that are written out in a file, and so travel with the folder and every ZIP.
import { slotsOf } from '#main/outline/slots';
import type { Document } from '#shared/documents/kinds';
import type { Finding } from '#shared/problems/problem';
import type { JsonPath, Source, Span } from '#shared/problems/source';
import { toValue } from '#shared/values/value';
import { textsIn } from '#shared/values/walk';
import { settingAt } from '../templates/knowledge';
import { warning } from '../warning';

const NAMES =
  '(?:api|access|secret|private|subscription)[_-]?key|(?:api|access|auth|refresh|bot|private)[_-]?token|client[_-]?secret|password|passwd|secret|appid|authorization';
const SECRET_NAME = new RegExp(`(?:${NAMES}|^token|^key|^auth)$`, 'i');
const VALUE = '[^\\s"{}$&@]{8,}';

/** The first group of each is the secret. */
const WHOLE_VALUE = new RegExp(`^(?:(?:Bearer|Basic|Token) )?(${VALUE})$`, 'di');
const IN_TEXT = [
  new RegExp(`(?:${NAMES}|"token)" *: *"(${VALUE})"`, 'di'),
  new RegExp(`(?:^|[?&])(?:${NAMES}|(?:token|key)(?==[a-z]*\\d))=(${VALUE})(?:&|$)`, 'di'),
  /^https?:\/\/[^\s/:@]+:([^\s/@{}$]{4,})@/d,
];
/** Keys whose issuers make them recognisable. */
const ISSUED =
  /(?<![\w/+-])(sk-[\w-]{20,}|[sr]k_live_\w{16,}|gh[pousr]_\w{30,}|github_pat_\w{30,}|xox[abp]-[\w-]{20,}|AKIA[A-Z\d]{16}|AIza[\w-]{35}|hf_[a-zA-Z\d]{30,}|-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----)/d;
const PLACEHOLDER = /redacted|your|example|placeholder|change[_-]?me|dummy|todo|xxxx|\*\*\*|\.\.\.|^<.*>$/i;

export function literalSecrets(document: Document): Finding[] {
  const { kind, file, content } = document;
  // A mock's secrets are made up, and these two hold only words.
  if (kind === 'mocks' || kind === 'dictionary' || kind === 'rules') return [];
  const texts: Iterable<[string, JsonPath]> =
    kind === 'outputs'
      ? slotsOf(document).map(({ text, source }) => [text, source.path])
      : textsIn(toValue(content));
  const findings: Finding[] = [];
  for (const [text, path] of texts) {
    const span = kind === 'outputs' ? secretIn(text, [ISSUED]) : findSecret(text, nameOf(document, path));
    if (span) findings.push(secretFinding({ file, path, span }));
  }
  return findings;
}

function nameOf(document: Document, path: JsonPath): string {
  // The parameters of a call only describe it to a model.
  if (document.kind === 'http' && path[2] === 'parameters') return '';
  const field = String(path.at(-1));
  return field === 'valueString' ? (settingAt(document, path)?.settings.name ?? '') : field;
}

function findSecret(text: string, name: string): Span | undefined {
  // `key` and `token` also name things that are no secret; a real one has digits.
  const isNamed =
    SECRET_NAME.test(name) && (!/^(key|token|auth|appid)$/i.test(name) || /^(?=.*\d).{16}/.test(text));
  return secretIn(text, isNamed ? [WHOLE_VALUE, ISSUED] : [ISSUED, ...IN_TEXT]);
}

function secretIn(text: string, patterns: readonly RegExp[]): Span | undefined {
  for (const pattern of patterns) {
    const [start, end] = pattern.exec(text)?.indices?.[1] ?? [];
    if (start !== undefined && end !== undefined && !PLACEHOLDER.test(text.slice(start, end)))
      return { start, end };
  }
  return undefined;
}

function secretFinding(source: Source): Finding {
  const isRendered = source.path[0] === 'httpCalls' || source.path[0] === 'targetServerUrl';
  const reference = isRendered ? '{|${vault:NAME}|}' : '${vault:NAME}';
  const remedy =
    isRendered || source.path.at(-1) === 'apiKey' || /parameters$/i.test(String(source.path.at(-2)))
      ? `write ${reference} here`
      : 'name it in the request that needs it, as {|${vault:NAME}|}';
  const message = `This looks like a secret, and whoever gets the folder or a ZIP of it can read it. Store it as a secret, and ${remedy}.`;
  return warning('literal-secret', source, message);
}
