import type { World } from '#main/engine/world';

type Waits = Pick<World, 'send' | 'sleep'>;

/** Times a turn's requests and delays, and not what lies between, so that a breakpoint costs the turn no time. */
export function timeWaiting({ send, sleep }: Waits): Waits & Pick<World, 'waited'> {
  let total = 0;
  let countedUntil = 0;

  async function timed<T>(work: Promise<T>): Promise<T> {
    const start = performance.now();
    const result = await work;
    const end = performance.now();
    total += end - Math.max(start, countedUntil);
    countedUntil = end;
    return result;
  }

  return {
    send: (call) => timed(send(call)),
    sleep: (milliseconds) => timed(sleep(milliseconds)),
    waited: () => Math.round(total),
  };
}
