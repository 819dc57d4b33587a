// `npm run bench [part…]`. The method and the current figures are in docs/performance.md.
import { cpus } from 'node:os';
import { installPrograms } from '../../scripts/install-programs.ts';
import { run, stop } from '../../scripts/run.ts';
import { firstLoadBytes } from '../e2e/harness/first-load.ts';
import { idle } from './idle.ts';
import { markdown } from './markdown.ts';
import { earlyKeys, firefoxOpening, opening } from './opening.ts';
import { newProfile } from './profile.ts';
import { report } from './report.ts';
import { scaling } from './scaling.ts';
import { heap, posting, typing } from './writing.ts';

async function size(): Promise<void> {
  await using profile = await newProfile();
  const bytes = await firstLoadBytes(profile.pinion, profile.site);
  report('Script that the popup loads', `${bytes} bytes`, { text: '56,000', isMet: bytes <= 56_000 });
}

const parts: Record<string, () => Promise<void>> = {
  size,
  opening,
  firefox: firefoxOpening,
  keys: earlyKeys,
  typing,
  posting,
  heap,
  idle,
  scaling,
  markdown,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
if (unknown) stop(`There is no part "${unknown}". The parts are: ${Object.keys(parts).join(', ')}.`);

const hasFirefox = chosen.includes('firefox');
installPrograms('Chromium', 'Xvfb', 'xdotool', ...(hasFirefox ? ['Firefox' as const] : []));
for (const build of ['wxt build', ...(hasFirefox ? ['wxt build -b firefox'] : [])])
  if (!process.env.PINION_BUILDS && !run(build, {}, ['ignore', 'ignore', 'inherit']))
    stop('The build failed.');
console.log(`${cpus().length} cores of ${cpus()[0]?.model}\n`);
for (const name of chosen) await parts[name]!();
