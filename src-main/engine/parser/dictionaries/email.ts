import type { Recognition } from './built-in';

const ADDRESS = /^\w[\w.%+-]*@[a-z0-9.-]+\.[a-z]{2,4}$/i;

export function recognizeEmail(token: string): Recognition | undefined {
  return ADDRESS.test(token) ? { spelling: token, expression: `email(${token})` } : undefined;
}
