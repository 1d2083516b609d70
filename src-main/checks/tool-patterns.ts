import { fitsPattern } from '#main/engine/llm/tools/approvals';

const SOURCES = ['builtin', 'http', 'mcp', 'a2a', 'dynamic', 'memory', 'recall'];
const ENDPOINT_SOURCES = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options'].map(
  (method) => `http.${method}`,
);

/** What is wrong with a pattern for tool names: `NAME`, `SOURCE:NAME` or `http.post:/path`, each with `*`. */
export function faultOfToolPattern(pattern: string): string | undefined {
  if (!/^(?!:)[\w.:*/{}-]{1,256}(?<!:)$/.test(pattern)) {
    return 'A tool pattern is 1 to 256 letters, digits and _-.:*/{}, with no colon at either end. Write it like "mcp:delete_*".';
  }
  const [, source, target] = /^(.*?):(.*)$/.exec(pattern) ?? [];
  if (source === undefined || target === undefined) return undefined;

  if (ENDPOINT_SOURCES.includes(source)) {
    return /^[/*]/.test(target)
      ? undefined
      : `After "${source}:" comes a path. Write "${source}:/${target}".`;
  }
  if (!source.includes('*') && !SOURCES.includes(source)) {
    return `"${source}" is no source of tools. Use one of ${SOURCES.join(', ')}, or a method such as http.post.`;
  }
  if (!target.startsWith('/') || ENDPOINT_SOURCES.some((name) => fitsPattern(source, name))) return undefined;
  return `Only an HTTP method can stand before a path. Write it like "http.post:${target}".`;
}
