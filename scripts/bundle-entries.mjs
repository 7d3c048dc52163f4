// Replaces the compiled entries with bundles, since every thread would otherwise spend a third of a second loading small modules.
// They share their chunks, so the command and a strategy that imports the library see one copy of it.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesOf } from './licences.mjs';

const ENTRIES = ['api/index', 'api/core', 'cli/main', 'run/series-worker'];
/**
 * The libraries that every run loads are taken in, and so are listed among the development ones, but for this one, whose types the
 * package's own mention. The others are loaded only for a format that needs them.
 */
const TAKEN_IN = ['valibot'];

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const { metafile } = await build({
  entryPoints: ENTRIES.map((entry) => `src/${entry}.ts`),
  outdir: 'dist/src',
  outbase: 'src',
  // As deep as run/, whose code finds the worker and the page from its own place.
  chunkNames: 'chunks/[name]-[hash]',
  external: Object.keys(dependencies).filter((name) => !TAKEN_IN.includes(name)),
  alias: { 'string-width': './src/cli/help-width.ts' },
  bundle: true,
  splitting: true,
  metafile: true,
  format: 'esm',
  platform: 'node',
  mainFields: ['module', 'main'],
  target: 'node20',
  logLevel: 'warning',
});
writeFileSync('dist/src/chunks/LICENCES.txt', `${licencesOf(Object.keys(metafile.inputs))}\n`);
