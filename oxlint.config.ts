import { readdirSync } from 'node:fs';
import { defineConfig, type OxlintOverride } from 'oxlint';

/** The folders of lib, lowest first. Each may import only those before it. See docs/architecture.md. */
const shared = 'strings post servers storage http micropub indieauth records capture media'.split(' ');
const floors: Record<string, string[]> = {
  ...Object.fromEntries(shared.map((folder, index) => [folder, shared.slice(0, index)])),
  // The wire knows no storage.
  http: ['strings', 'post'],
  micropub: ['strings', 'post', 'servers', 'http'],
  indieauth: ['strings', 'post', 'http'],
  extension: shared,
  dom: shared,
  injected: [...shared, 'dom'],
  background: [...shared, 'extension', 'injected/page-file'],
  foreground: [...shared, 'extension', 'dom'],
};

function onlyImports(files: string, folders: string[], others: string[] = []): OxlintOverride {
  const allowed = [...folders.map((folder) => `@/lib/${folder}`), ...others].flatMap((path) => [
    path,
    `${path}/**`,
  ]);
  const isPure = /^lib\/(post|servers|http|micropub|indieauth)\//.test(files);
  const group = ['@/**', '../**', ...(isPure ? ['wxt/**'] : []), ...allowed.map((path) => `!${path}`)];
  const message = 'Imports point down the floors in oxlint.config.ts. Use @/ to leave a folder.';
  return {
    files: [files],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
  };
}

const unplaced = readdirSync(`${import.meta.dirname}/lib`).filter(
  (name) => !floors[name] && !name.startsWith('.'),
);
if (unplaced.length > 0) throw new Error(`Give lib/${unplaced[0]} a floor in oxlint.config.ts.`);

const inPages = [...floors.foreground!, 'foreground'];

export default defineConfig({
  plugins: ['typescript', 'import', 'unicorn', 'oxc'],
  categories: { correctness: 'error' },
  rules: {
    'import/no-cycle': 'error',
    'typescript/no-explicit-any': 'error',
    'typescript/no-floating-promises': 'error',
    'typescript/explicit-module-boundary-types': 'error',
    eqeqeq: 'error',
    'no-control-regex': 'off',
  },
  overrides: [
    ...Object.entries(floors).map(([folder, below]) => onlyImports(`lib/${folder}/**`, [...below, folder])),
    onlyImports('components/**', inPages, ['@/components']),
    onlyImports('entrypoints/{popup,options,sidepanel}/**', inPages, ['@/components']),
    onlyImports('entrypoints/background/**', [...floors.background!, 'background']),
    onlyImports('entrypoints/page-reader.ts', ['injected']),
    {
      files: ['tests/**'],
      rules: {
        'typescript/explicit-module-boundary-types': 'off',
        'typescript/no-explicit-any': 'off',
        'typescript/unbound-method': 'off',
        'no-empty-pattern': 'off',
      },
    },
  ],
});
