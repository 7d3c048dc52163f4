// What a worker sends back. An error would lose its class and its code on the way, so those that are expected travel as data.
import { InputError, receivedError, sentError, type SentError } from '../../core/errors.js';
import { EndOfRun } from '../../pipeline/each-subject.js';
import { isSystemError, writeFailure, type SystemError } from '../../store/disk-error.js';

export type Reply<Value> = { readonly value: Value } | { readonly refusal: SentError } | { readonly refusedWrite: SystemError };

export async function replyOf<Value>(work: () => Value | Promise<Value>): Promise<Reply<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof InputError) return { refusal: sentError(error) };
    if (!isSystemError(error)) throw error;
    const { code, syscall, path } = error;
    return { refusedWrite: { code, syscall, path } };
  }
}

/** A refused write ends the whole run, not just its series. */
export function valueOf<Value>(reply: Reply<Value>): Value {
  if ('refusedWrite' in reply) throw new EndOfRun(writeFailure(reply.refusedWrite.path, reply.refusedWrite));
  if ('refusal' in reply) throw receivedError(reply.refusal);
  return reply.value;
}

/** The memory behind every typed array in the data, to be handed over and not copied. Shared memory cannot be. */
export function buffersIn(data: unknown, found: Set<ArrayBuffer> = new Set()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(data)) return data.buffer instanceof ArrayBuffer ? found.add(data.buffer) : found;
  if (typeof data !== 'object' || data === null) return found;
  const isPlainList = Array.isArray(data) && typeof data[0] !== 'object';
  if (!isPlainList) for (const part of Object.values(data)) buffersIn(part, found);
  return found;
}
