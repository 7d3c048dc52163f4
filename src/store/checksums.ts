// A manifest lists the checksum of each file that holds figures, and ends with its own. An edit of any of them can so be told.
import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/errors.js';
import { toJson } from '../core/writing/json.js';
import { entryAt } from './atomic.js';
import { reading } from './disk-error.js';
import { MANIFEST_FILE, SAVED_FOLDER } from './layout.js';
import type { Manifest } from './run-index.js';

const CHUNK_BYTES = 2 ** 20;

function checksumOf(path: string): string {
  const [hash, chunk, descriptor] = [createHash('sha256'), Buffer.allocUnsafe(CHUNK_BYTES), openSync(path, 'r')];
  try {
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) hash.update(chunk.subarray(0, size));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest('hex');
}

const sealOf = (content: object): string =>
  createHash('sha256')
    .update(toJson({ ...content, sha256: undefined }))
    .digest('hex');

export const sealedText = (manifest: Manifest): string => toJson({ ...manifest, sha256: sealOf(manifest) });

export function editedError(path: string, canBeWrittenAgain: boolean): InputError {
  const remedy = canBeWrittenAgain
    ? 'Move it out of the folder, and it is written again from the saved record'
    : 'Restore it from a backup';
  return new InputError(`${path} has been edited or damaged since tailcheck wrote it. Nothing was changed. ${remedy}.`);
}

/** Refuses a folder in which a file that holds figures is not as it was written. A table may be absent, since it can be written again. */
export function checkUnedited(dir: string): void {
  const manifestPath = join(dir, MANIFEST_FILE);
  const written: Manifest & { sha256?: string } = JSON.parse(reading(manifestPath, () => readFileSync(manifestPath, 'utf8')));
  // The first two formats have no number, and no checksums.
  if (written.savedFormat === undefined && written.checksums === undefined) return;
  if (written.sha256 !== sealOf(written)) throw editedError(manifestPath, false);
  for (const [file, checksum] of Object.entries(written.checksums ?? {})) {
    const [path, isSaved] = [join(dir, file), file.startsWith(`${SAVED_FOLDER}/`)];
    const entry = entryAt(path);
    if (!isSaved && !entry) continue;
    if (!entry?.isFile() || reading(path, checksumOf) !== checksum) throw editedError(path, !isSaved);
  }
}
