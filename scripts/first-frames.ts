// The toolbar popup's first frames: the real composer, rendered for each language. See docs/performance.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build, type Plugin, type Rolldown } from 'vite';
import { viteConfig } from './bundling.ts';
import { languages, messagesOf } from './locales.ts';

const root = join(import.meta.dirname, '..');
const drawScript = 'first-frame/draw.js';

/** Of the lazy parts, only the account switcher is in a frame. */
const withoutLazyParts: Plugin = {
  name: 'without-lazy-parts',
  enforce: 'pre',
  resolveId: (id, _importer, { kind }) =>
    kind === 'dynamic-import' && !id.endsWith('/account-switcher') ? { id, external: true } : null,
};

async function bundle(file: string, browser: string): Promise<string> {
  const { oxc, plugins } = viteConfig();
  const result = await build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    // The import that JSX needs would bring Preact into a script that has none.
    oxc: file.endsWith('.tsx') ? oxc : {},
    plugins: [plugins, withoutLazyParts],
    resolve: { alias: { '@': root } },
    define: { 'import.meta.env.FIREFOX': browser === 'firefox' },
    build: {
      write: false,
      lib: { entry: join('components/composer/first-frame', file), formats: ['iife'], name: 'exported' },
    },
  });
  return (result as Rolldown.RolldownOutput[])[0]!.output[0].code;
}

/** Runs the components with as much of a page as they touch while they render. */
function renderFrames(code: string, messages: Record<string, string>): Promise<Record<string, string>> {
  const getMessage = (key: string, args: string[]): string =>
    messages[key]?.replace(/\$(\d)/g, (_, place: string) => args[Number(place) - 1] ?? '') ?? '';
  return runInNewContext(`${code}; exported.frames()`, {
    chrome: { i18n: { getMessage, getUILanguage: () => messages.language } },
    location: { pathname: '/popup.html', search: '' },
    navigator: { userAgent: '' },
    addEventListener() {},
    BroadcastChannel: class {},
    crypto,
    setTimeout,
    URL,
    URLSearchParams,
  }) as Promise<Record<string, string>>;
}

/** Call once popup.html is built: the frames use its script and styles. */
export async function firstFrameFiles(
  outDir: string,
  browser: string,
): Promise<{ relativeDest: string; contents: string }[]> {
  const popup = readFileSync(join(outDir, 'popup.html'), 'utf8');
  const [script] = /<script.*<\/script>/.exec(popup)!;
  // A frame holds its styles and its picture, since each request would delay the paint.
  const styles = readFileSync(join(outDir, /href="([^"]+\.css)"/.exec(popup)![1]!), 'utf8');
  const embedded = (_: string, path: string): string =>
    `src="data:image/png;base64,${readFileSync(join(root, 'public', path), 'base64')}"`;
  const files = [{ relativeDest: drawScript, contents: await bundle('draw.ts', browser) }];
  const code = await bundle('markup.tsx', browser);
  for (const messages of languages.map(messagesOf)) {
    for (const [relativeDest, markup] of Object.entries(await renderFrames(code, messages))) {
      const contents = [
        `<!doctype html><html lang="${messages.language}" dir="${messages.direction}" class="popup">`,
        `<meta charset="utf-8"><title>Pinion</title><style>${styles}</style><template>${script}</template>`,
        // Its samples are not to be seen.
        markup.replace('<main', '<main style="opacity:0"').replace(/src="([^"]+\.png)"/g, embedded),
        `<script src="/${drawScript}"></script>`,
      ].join('');
      files.push({ relativeDest, contents });
    }
  }
  return files;
}
