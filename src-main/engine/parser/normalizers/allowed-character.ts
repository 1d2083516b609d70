export function keepAllowedCharacters(input: string): string {
  return input.replace(/[^A-Za-z0-9 !?:;.,]+/g, '');
}
