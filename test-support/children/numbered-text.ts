/** Differs all along from any other number's, so that no mixture of two passes for one. */
export function numberedText(number: number): string {
  return JSON.stringify({ filling: `${number} `.repeat(10_000) });
}
