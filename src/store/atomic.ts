// Single files, written and moved whole or not at all.
import { randomBytes } from 'node:crypto';
import {
  appendFileSync,
  closeSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../core/errors.js';
import { hasCode, ifPossible, IN_USE, writeFailure } from './disk-error.js';

/** A virus scanner or an indexer lets go of a file within about a second. */
const RETRY_MILLISECONDS = [20, 80, 300, 600];

const pause = (milliseconds: number): unknown => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/** What lies at the path, without following a link there. */
export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (hasCode(error, 'ENOTDIR')) return undefined;
    throw error;
  }
}

export function makeFolder(dir: string): void {
  try {
    mkdirSync(dir, { recursive: true });
  } catch (cause) {
    if (!hasCode(cause, 'ENOTDIR', 'EEXIST')) throw cause;
    throw new InputError((option) => `${dir} cannot be a folder, because a file is in the way. Choose another ${option('out')}.`);
  }
}

function renamePatiently(from: string, to: string): void {
  for (const milliseconds of RETRY_MILLISECONDS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!hasCode(error, ...IN_USE)) throw error;
      pause(milliseconds);
    }
  }
  renameSync(from, to);
}

type Content = string | Uint8Array;

/** If the write fails, an earlier file at the path is untouched. The caller has made sure that it may be replaced. */
export function writeWhole(path: string, data: Content | Iterable<Content>, mode?: number): void {
  const temporary = join(dirname(path), `.tailcheck-${randomBytes(6).toString('hex')}.tmp`);
  try {
    makeFolder(dirname(path));
    const descriptor = openSync(temporary, 'wx', mode);
    try {
      for (const piece of typeof data === 'string' || data instanceof Uint8Array ? [data] : data) writeFileSync(descriptor, piece);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renamePatiently(temporary, path);
  } catch (error) {
    ifPossible(() => unlinkSync(temporary));
    throw writeFailure(path, error);
  }
}

/** Also from one disk to another. */
export function moveFile(from: string, to: string): void {
  makeFolder(dirname(to));
  try {
    renamePatiently(from, to);
  } catch (error) {
    if (!hasCode(error, 'EXDEV')) throw error;
    writeWhole(to, readFileSync(from));
    try {
      unlinkSync(from);
    } catch (stuck) {
      ifPossible(() => unlinkSync(to));
      throw stuck;
    }
  }
}

/** Where a chain of links ends, whether or not a file is there yet. */
const endOfLinks = (path: string): string =>
  entryAt(path)?.isSymbolicLink() ? endOfLinks(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;

const DESCRIPTOR = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/;

/** Writes the one file that `out` names: through a link, and into a pipe or a device. A file that is replaced keeps its permissions. */
export function writeNamedFile(path: string, data: Content): void {
  const found = entryAt(path) && statSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory() || /[/\\]$/.test(path)) {
    throw new InputError((option) => `${option('out')} ${path} is a folder. Give the name of a file.`);
  }
  // Behind /dev/stdout may lie a file that the shell is adding to.
  if (found && (!found.isFile() || DESCRIPTOR.test(path))) appendFileSync(path, data);
  else writeWhole(endOfLinks(path), data, found?.mode);
}
