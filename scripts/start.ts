// `npm start`: Pinion in a browser of its own, and a blog to post to.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startDemoBlog } from '../tests/servers/demo-blog.ts';
import { firstPosts } from './demo/first-posts.ts';
import { openWindow } from './demo/open-window.ts';
import { publishHeadless } from './demo/publish-headless.ts';
import { installPrograms } from './install-programs.ts';
import { run, stop } from './run.ts';

installPrograms('Chromium');
console.log('Building…');
if (!run('npm run --silent build', {}, ['ignore', 'ignore', 'inherit'])) {
  stop('The build failed. For the details, run: npm run build');
}

const blog = await startDemoBlog({ files: firstPosts });
console.log(`Demo blog: ${blog.url}`);

const profile = mkdtempSync(join(tmpdir(), 'pinion-demo-'));
process.on('exit', () => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));

const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
if (hasDisplay) {
  await openWindow(blog.url, profile);
} else {
  console.log('There is no display, so a headless Chromium signs in and posts a note.');
  console.log(`Published: ${await publishHeadless(blog.url, profile)}`);
}
await blog.close();
