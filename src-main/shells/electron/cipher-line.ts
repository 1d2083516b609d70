// Lends the main process's cipher to a thread. A turn reads secrets synchronously, so the thread waits for each answer.
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { Cipher } from '#main/settings/secrets';
import { messageOf } from '#shared/problems/refusal';

export interface CipherLine {
  /** Must be transferred to the thread. */
  readonly port: MessagePort;
  /** Counts the answers. */
  readonly answers: Int32Array;
}

type Question = readonly [way: keyof Cipher, text: string];
type Answer = { readonly text: string } | { readonly failure: string };

export function lendCipher(cipher: Cipher): CipherLine {
  const { port1: own, port2: port } = new MessageChannel();
  const answers = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  own.on('message', (question: Question) => {
    own.postMessage(answer(cipher, question));
    Atomics.add(answers, 0, 1);
    Atomics.notify(answers, 0);
  });
  return { port, answers };
}

function answer(cipher: Cipher, [way, text]: Question): Answer {
  try {
    return { text: cipher[way](text) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

export function borrowCipher({ port, answers }: CipherLine): Cipher {
  function ask(...question: Question): string {
    const before = Atomics.load(answers, 0);
    port.postMessage(question);
    // The call that ended the previous wait may come only now.
    while (Atomics.load(answers, 0) === before) Atomics.wait(answers, 0, before);
    const reply = receiveMessageOnPort(port)?.message as Answer;
    if ('failure' in reply) throw new Error(reply.failure);
    return reply.text;
  }
  return { encrypt: (text) => ask('encrypt', text), decrypt: (sealed) => ask('decrypt', sealed) };
}
