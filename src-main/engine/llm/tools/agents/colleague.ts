import type { Bot } from '../../../compile/bot';
import type { advance } from '../../../turn/advance';

/** An agent that a model may hand a message to. */
export interface Colleague {
  readonly agentId: string;
  readonly agentVersion: number;
  /** Its file's, without folder and extension. */
  readonly name: string;
  readonly bot: Bot;
  /** Runs one of its turns. */
  readonly advance: typeof advance;
}
