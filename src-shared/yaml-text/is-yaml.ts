// Apart from the reader, so that the window can ask without loading the library.
export function isYaml(file: string): boolean {
  return /\.ya?ml$/i.test(file);
}
