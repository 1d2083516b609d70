// A JSON string's value is shorter than its literal wherever there is an escape. These go from one to the other.

/** Where in a literal, quotes included, the character at `position` of its value begins. */
export function offsetInLiteral(literal: string, position: number): number {
  let offset = 1;
  for (let passed = 0; passed < position && offset < literal.length - 1; passed++)
    offset += widthAt(literal, offset);
  return offset;
}

export function positionInValue(literal: string, offset: number): number {
  let position = 0;
  for (let at = 1; at < Math.min(offset, literal.length - 1); at += widthAt(literal, at)) position++;
  return position;
}

function widthAt(literal: string, offset: number): number {
  if (literal[offset] !== '\\') return 1;
  return literal[offset + 1] === 'u' ? 6 : 2;
}
