// Loads the author's files in the child. Without a package.json that says so, Node would not take a `.js` file for a
// module, and it reads only UTF-8.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';

export function load(url, context, next) {
  if (!/^file:.*\.m?js$/.test(url) || url.includes('/node_modules/')) return next(url, context);
  return { format: 'module', source: decode(readFileSync(new URL(url))), shortCircuit: true };
}

function decode(bytes) {
  const marked = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  return new TextDecoder(marked ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252')).decode(bytes);
}
