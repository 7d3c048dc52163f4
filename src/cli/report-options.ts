import type { Options } from 'yargs';
import type { ReportOptions } from '../report/options.js';

const text = { group: 'Report:', type: 'string', requiresArg: true } as const;

export const reportOptions = {
  title: { ...text, describe: 'Title of the report' },
  entity: { ...text, describe: 'Firm or desk that the report is for' },
  author: { ...text, describe: 'Who prepared the report' },
  notes: { ...text, describe: 'CSV or XLSX of date,cause,commentary that explains exceptions' },
} as const satisfies Record<string, Options>;

/** Holds only the options that were given. */
export async function reportOptionsOf(argv: Readonly<Record<string, unknown>>): Promise<ReportOptions> {
  const given = ['title', 'entity', 'author'].filter((flag) => argv[flag] !== undefined).map((flag) => [flag, String(argv[flag])]);
  if (argv.notes === undefined) return Object.fromEntries(given);
  const [{ readNotes }, { warn }] = await Promise.all([import('../input/notes.js'), import('./progress.js')]);
  return { ...Object.fromEntries(given), notes: await readNotes(String(argv.notes), warn) };
}
