/** Stands for an exception of Java's library. The message is for a bot author and ends with the remedy. */
export class JavaFault extends Error {
  override readonly name = 'JavaFault';
}

/** Told how long a text is about to become. It throws to stop one that is too long. */
export type LengthGuard = (length: number) => void;
