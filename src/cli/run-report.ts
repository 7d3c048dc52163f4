import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../errors.js';
import { levelOf } from '../levels.js';
import { asOf } from '../report/as-of.js';
import { reportOf, type Report } from '../report/report.js';
import { renderReportHtml } from '../report/html.js';
import { renderReportMarkdown } from '../report/markdown.js';
import { writeWhole } from '../store/atomic.js';
import { REPORT_FILE, reportFileOf, savedFileOf } from '../store/layout.js';
import { readManifest } from '../store/manifest.js';
import { commandLine } from '../store/run-info.js';
import { readSeriesFile } from '../store/series-file.js';
import { terminalText } from '../text.js';
import { reportOptionsOf } from './report-options.js';

type Arguments = Readonly<Record<string, unknown>>;

function readFont(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw new InputError(`Cannot read the font ${path}. Check the path given to --font.`, { cause });
  }
}

const RENDERERS: Record<string, (report: Report, argv: Arguments) => Promise<string | Uint8Array>> = {
  html: async (report) => renderReportHtml(report),
  md: async (report) => renderReportMarkdown(report),
  xlsx: async (report) => (await import('../report/workbook.js')).renderReportWorkbook(report),
  async pdf(report, { font }) {
    const { renderReportPdf } = await import('../report/pdf/report.js');
    const { bytes, lacking } = await renderReportPdf(report, font === undefined ? undefined : readFont(String(font)));
    const sample = terminalText(lacking.slice(0, 10).join(' '));
    if (sample)
      console.error(`Warning: the PDF's fonts lack ${sample}, so they are written as code points. Give --font a font that has them.`);
    return bytes;
  },
};

function formatsOf(flag: unknown): string[] {
  const formats = [
    ...new Set(
      String(flag)
        .toLowerCase()
        .split(',')
        .map((format) => format.trim()),
    ),
  ];
  const unknown = formats.find((format) => !Object.hasOwn(RENDERERS, format));
  if (unknown !== undefined)
    throw new InputError(`"${unknown}" is not a report format. Choose from: ${Object.keys(RENDERERS).join(', ')}.`);
  return formats;
}

/** The second step of the command that reproduces the report, if this one changed what it says. */
function reportStep(argv: Arguments): string {
  const flags = ['as-of', 'level', 'title', 'entity', 'author', 'notes'].filter((flag) => argv[flag] !== undefined);
  const settings = flags.map((flag) => [flag, flag === 'notes' ? basename(String(argv[flag])) : String(argv[flag])]);
  return flags.length > 0 ? ` --out run && ${commandLine(['report', 'run'], Object.fromEntries(settings))}` : '';
}

export async function runReport(argv: Arguments): Promise<void> {
  const dir = String(argv.dir);
  const formats = formatsOf(argv.format);
  const manifest = readManifest(dir);
  const level = argv.level === undefined ? undefined : levelOf(String(argv.level), '--level');
  const options = { ...manifest.reportOptions, ...(await reportOptionsOf(argv)), level };
  const entries = manifest.series.filter(({ name }) => argv.series === undefined || name === argv.series);
  if (entries.length === 0) {
    throw new InputError(
      `${dir} holds no such series. Choose from: ${manifest.series.map(({ name }) => name).join(', ') || 'none finished'}.`,
    );
  }
  for (const { name, inputs, warnings } of entries) {
    const run = { ...manifest.run, inputs, warnings, command: manifest.run.command + reportStep(argv) };
    const saved = readSeriesFile(join(dir, savedFileOf(name)));
    const { result, forecasts } = argv['as-of'] === undefined ? saved : asOf(run, saved, String(argv['as-of']));
    const report = reportOf(run, result, forecasts, options);
    for (const format of formats) {
      const path = join(dir, (manifest.book ? reportFileOf(name) : REPORT_FILE).replace(/html$/, format));
      writeWhole(path, await RENDERERS[format](report, argv));
      console.log(terminalText(path));
    }
  }
}
