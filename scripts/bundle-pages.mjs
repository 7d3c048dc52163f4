// Bundles each src/report/**/NAME.browser.ts, with the styles it imports, into dist/src/report/**/NAME.bundle.{js,css}.
// The shell's own stylesheet becomes page.bundle.css. src/report/page.ts inlines them, so a report needs no network.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const source = join(root, 'src/report');
const entries = readdirSync(source, { recursive: true }).filter((path) => path.endsWith('.browser.ts'));

await build({
  entryPoints: [...entries, 'page.css'].map((path) => ({ in: join(source, path), out: path.replace(/\.(browser\.ts|css)$/, '.bundle') })),
  outdir: join(root, 'dist/src/report'),
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  logLevel: 'warning',
});
