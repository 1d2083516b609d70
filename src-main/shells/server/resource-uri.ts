/** `store` is what follows `eddi://ai.labs.`. */
export function resourceUri(store: string, { id, version }: { id: string; version: number }): string {
  return `eddi://ai.labs.${store}/${id}?version=${version}`;
}
