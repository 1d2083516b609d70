// Entries as text for the terminal. The only escape sequences that reach it are the ones made here.
import type { ConsoleEntry, LogTopic } from '#shared/contract/console';
import { formatClock } from '../ui/wording';

const STYLES = { bold: 1, red: 31, green: 32, yellow: 33, blue: 34, magenta: 35, cyan: 36, faint: 90 };

type Style = keyof typeof STYLES;

const TOPIC_STYLES: Readonly<Record<LogTopic, Style>> = {
  turn: 'bold',
  parse: 'cyan',
  rule: 'green',
  dialogue: 'green',
  actions: 'green',
  property: 'magenta',
  request: 'cyan',
  says: 'faint',
  reload: 'faint',
  warning: 'yellow',
  error: 'red',
};

/** A place in a file, as the log and the commands write it. */
export const PLACE = /([^\s:]+\.\w+):(\d+)(?::(\d+))?/g;

export const WELCOME = `${paint('faint', 'Each turn of the chat is logged here. Type "help" for the commands that run on this project.')}\n`;

function paint(style: Style, text: string): string {
  return `\x1b[${STYLES[style]}m${text}\x1b[0m`;
}

function disarm(text: string): string {
  return text.replaceAll('\r', '').replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');
}

/** Line breaks are shown as signs, so that a bot cannot write lines of the log. */
function disarmLine(text: string): string {
  return disarm(text).replaceAll('\n', '↵');
}

/** `isMidLine` says that earlier output, such as a prompt, has not ended its line. */
export function printEntry(entry: ConsoleEntry, isMidLine: boolean): string {
  const fresh = isMidLine ? '\n' : '';
  switch (entry.kind) {
    case 'output':
      return disarm(entry.text).replace(/^[^\s:]+\.\w+:\d+:\d+/gm, (place) => paint('blue', place));
    case 'input':
      return `${paint('bold', disarmLine(entry.text))}\n`;
    case 'command':
      return `${fresh}${paint('blue', '$')} ${paint('bold', disarmLine(entry.text))}\n`;
    case 'exit':
      return entry.status === 0 ? fresh : `${fresh}${paint('red', `Exit status ${entry.status}`)}\n`;
    case 'log': {
      const { time, topic, text, location } = entry;
      const place = location ? `  ${paint('blue', disarmLine(`${location.file}:${location.line}`))}` : '';
      const said = topic === 'turn' ? paint('bold', disarmLine(text)) : disarmLine(text);
      return `${fresh}${paint('faint', formatClock(time))} ${paint(TOPIC_STYLES[topic], topic.padEnd(8))} ${said}${place}\n`;
    }
  }
}
