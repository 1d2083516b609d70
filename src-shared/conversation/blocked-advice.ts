// The message of a blocked request is stored with its conversation, which the command line and the window both show.

export function allowFlagAdvice(host: string): string {
  return ` (--allow ${host})`;
}

/** For the window, which has a button in place of the flag. */
export function withoutFlagAdvice(message: string): string {
  return message.replace(/(?<=allow the host) \(--allow \S+\)/, '');
}
