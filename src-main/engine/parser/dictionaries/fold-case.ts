const NON_ASCII = /[\u0080-\uffff]/;

/** The same for two texts that the server holds equal ignoring case: `İ` and `i`, but not `ß` and `SS`. */
export function foldCase(text: string): string {
  return NON_ASCII.test(text) ? Array.from(text, foldCharacter).join('') : text.toLowerCase();
}

function foldCharacter(character: string): string {
  const upper = character.toUpperCase();
  return (upper.length === character.length ? upper : character).toLowerCase().slice(0, character.length);
}
