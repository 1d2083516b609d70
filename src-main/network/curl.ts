import type { HttpRequest } from '#shared/conversation/http';

/** A command for a POSIX shell, which expands nothing in it. */
export function asCurl({ method, url, headers, body }: HttpRequest): string {
  const isImplied = method === (body === undefined ? 'GET' : 'POST');
  const first = [
    'curl',
    ...(method === 'HEAD' ? ['--head'] : isImplied ? [] : ['-X', quote(method)]),
    // Otherwise curl takes braces and brackets for ranges.
    ...(/[[\]{}]/.test(url) ? ['--globoff'] : []),
    quote(url),
  ];
  return [
    first.join(' '),
    // To curl, "Name:" means to leave the header out.
    ...headers.map(([name, value]) => `-H ${quote(value === '' ? `${name};` : `${name}: ${value}`)}`),
    ...(body === undefined ? [] : [`--data-raw ${quote(body)}`]),
  ].join(' \\\n  ');
}

/** `shell-quote` will not do: it writes `\!` inside double quotes, where the backslash stays. */
function quote(text: string): string {
  return /^\w+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
