import { createHash, type Hash } from 'node:crypto';
import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs';

const MOST_UNSYNCED_BYTES = 2 ** 23;

/** A file written piece by piece. */
export class GrowingFile {
  private descriptor: number | undefined;
  private unsynced: number = 0;
  private readonly hash: Hash = createHash('sha256');

  constructor(path: string) {
    this.descriptor = openSync(path, 'wx');
  }

  append(data: string | Uint8Array): void {
    if (this.descriptor === undefined) throw new Error('The file is closed');
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    writeFileSync(this.descriptor, bytes);
    this.hash.update(bytes);
    this.unsynced += bytes.length;
  }

  /** For a thread with time to spare: it waits for the disk now, so that the whole run need not at `finish`. */
  catchUp(): void {
    if (this.descriptor === undefined || this.unsynced < MOST_UNSYNCED_BYTES) return;
    fsyncSync(this.descriptor);
    this.unsynced = 0;
  }

  /** Some file systems report a full disk only on a sync, which must therefore come before the file replaces another. Gives its checksum. */
  finish(): string {
    if (this.descriptor !== undefined) fsyncSync(this.descriptor);
    this.close();
    return this.hash.digest('hex');
  }

  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
