// Where things lie inside a results folder.
import { createHash } from 'node:crypto';

export const SAVED_FOLDER = 'saved';
export const MANIFEST_FILE = `${SAVED_FOLDER}/manifest.json`;
export const RESULT_FILE = 'result.json';
export const REPORT_FILE = 'report.html';

/** A name that any file system takes. */
export const safeFileName = (name: string): string =>
  name
    .replace(/[^\p{L}\p{N}_-]+/gu, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 50) || 'series';

// The hash keeps apart names that differ only in case or punctuation.
const stemOf = (name: string): string => `${safeFileName(name)}-${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;

export const savedFileOf = (name: string): string => `${SAVED_FOLDER}/${stemOf(name)}.bin`;

/** In a book, the series' own report. */
export const reportFileOf = (name: string): string => `series/${stemOf(name)}.html`;
