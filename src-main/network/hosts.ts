import { Refusal } from '#shared/problems/refusal';

interface Host {
  readonly name: string;
  /** Undefined stands for every port. */
  readonly port: number | undefined;
}

const HOST_AND_PORT = /^(\[[^\]]+\]|[^\s:/?#@*\\[\]]+)(?::(\d{1,5}))?$/;

/** `host` or `host:port` in its one spelling. A pasted URL gives its host. */
export function readHost(text: string): string {
  const host = parseHost(text);
  if (!host) {
    const examples = 'api.example.com, localhost:8080 or [::1]:8080';
    throw new Refusal('invalid', `"${text}" is not a host. Write one name or address, such as ${examples}.`);
  }
  return host.port === undefined ? host.name : `${host.name}:${host.port}`;
}

export function isAllowed(url: URL, allowedHosts: readonly string[]): boolean {
  const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80));
  return allowedHosts
    .map(parseHost)
    .some((host) => host?.name === nameOf(url) && (host.port ?? port) === port);
}

/** Undefined unless it is an http or https URL. */
export function parseUrl(text: string): URL | undefined {
  if (!/^https?:\/\/[^/\\]/i.test(text)) return undefined;
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

/** The host and port as a URL spells them, even if a wildcard or a reference keeps it from parsing. */
export function writtenHost(url: string): string {
  const authority = /^(?:[a-z*]+:\/\/)?((?:\$\{[^}]*\}|[^/?#])*)/i.exec(url)?.[1] ?? '';
  return authority.slice(authority.lastIndexOf('@') + 1);
}

function parseHost(text: string): Host | undefined {
  const trimmed = text.trim();
  const written = /^https?:\/\//i.test(trimmed) ? writtenHost(trimmed) : trimmed;
  const isBareIpv6 = /^[^[]*:.*:/.test(written);
  const [, name, digits] = HOST_AND_PORT.exec(isBareIpv6 ? `[${written}]` : written) ?? [];
  const url = name === undefined ? undefined : parseUrl(`http://${name}`);
  const port = digits === undefined ? undefined : Number(digits);
  if (!url || !/^(\[.+\]|[\w-]+(\.[\w-]+)*)$/.test(nameOf(url))) return undefined;
  return port === undefined || (port >= 1 && port <= 65535) ? { name: nameOf(url), port } : undefined;
}

function nameOf(url: URL): string {
  return url.hostname.replace(/\.$/, '');
}
