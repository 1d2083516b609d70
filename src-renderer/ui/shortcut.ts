// A shortcut is written like `Mod+Shift+S`, where Mod is Command on a Mac and Control elsewhere.
const IS_MAC = navigator.userAgent.includes('Mac');
const MAC_SIGNS: Readonly<Record<string, string>> = { Mod: '⌘', Shift: '⇧', Alt: '⌥' };
const ARROWS: Readonly<Record<string, string>> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
};

/** The keys as this keyboard labels them. */
export function keysOf(shortcut: string): string[] {
  return shortcut
    .split('+')
    .map((key) => ARROWS[key] ?? (IS_MAC ? (MAC_SIGNS[key] ?? key) : key.replace('Mod', 'Ctrl')));
}

export function formatShortcut(shortcut: string): string {
  return keysOf(shortcut).join(IS_MAC ? '' : '+');
}

export function matchesShortcut(event: KeyboardEvent, shortcut: string): boolean {
  // AltGr arrives as Control and Alt, and types a letter on many layouts.
  if (event.getModifierState('AltGraph')) return false;
  const keys = shortcut.split('+');
  // Option turns a letter into a symbol, so there the key's place has to stand in for it.
  const pressed = IS_MAC && event.altKey ? event.code.replace(/^(Key|Digit)/, '') : event.key;
  return (
    pressed.toUpperCase() === keys.at(-1)?.toUpperCase() &&
    (IS_MAC ? event.metaKey : event.ctrlKey) === keys.includes('Mod') &&
    event.shiftKey === keys.includes('Shift') &&
    event.altKey === keys.includes('Alt')
  );
}
