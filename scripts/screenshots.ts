// `npm run screenshots`: the README's pictures, taken from the built extension.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { ChromiumPinion } from '../tests/e2e/harness/chromium.ts';
import { Desktop, screen } from '../tests/e2e/harness/desktop.ts';
import { button, chooseType, content, field } from '../tests/e2e/harness/steps.ts';
import { startScriptable } from '../tests/servers/scriptable.ts';
import { installPrograms } from './install-programs.ts';
import { preferInter, save, scale, shoot } from './screenshots/camera.ts';
import { article, posts, reply, syndicationTargets, visitedPage } from './screenshots/content.ts';

const blog = 'http://blog.localhost';
const storeSize = { width: 1280, height: 800 };
const visited = 'http://harbour.example/tide-tables';

async function addTags(composer: Page, tags: string): Promise<void> {
  await field(composer, 'Tags').pressSequentially(tags);
  await content(composer).focus();
}

async function popupWithReply(pinion: ChromiumPinion): Promise<void> {
  await pinion.open(visited);
  const popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
  await chooseType(popup, 'Reply');
  await popup.getByRole('group', { name: 'What this post is about' }).waitFor();
  await content(popup).fill(reply);
  await addTags(popup, 'tides,walking,');
  await popup.mouse.move(0, 0);
  await save('popup.png', await shoot(popup, 'light'), await shoot(popup, 'dark'));
  await button(popup, 'Post').click();
  await popup.getByRole('status').getByRole('link').first().waitFor();
}

async function popoutWithPreview(pinion: ChromiumPinion): Promise<void> {
  const popout = await pinion.openPopout();
  await chooseType(popout, 'Article');
  await field(popout, 'Title').fill(article.title);
  await content(popout).fill(article.text);
  await addTags(popout, 'coast,walking,');
  await button(popout, 'Preview').click();
  await popout.getByRole('region', { name: 'Preview' }).getByRole('listitem').first().waitFor();
  await popout.mouse.move(0, 0);
  await save('popout.png', await shoot(popout, 'light', storeSize));
}

async function postsList(pinion: ChromiumPinion): Promise<void> {
  const list = await pinion.openOptions('posts');
  await list.getByText(`${posts.length + 1} posts`).waitFor();
  await save('posts.png', await shoot(list, 'light', storeSize));
}

installPrograms('Chromium', 'Xvfb', 'xdotool');
const scratch = mkdtempSync(join(tmpdir(), 'pinion-screenshots-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
preferInter(scratch);

const site = await startScriptable({ config: { 'syndicate-to': syndicationTargets } });
for (const post of posts) site.addPost(post);
site.serve(new URL(visited).pathname, visitedPage);
// The site knows itself by IP address and port. In the pictures it goes by a name.
site.route(
  () => true,
  async (_request, usual) => {
    const response = await usual();
    const rename = (text: string): string =>
      text
        .replaceAll(site.origin, blog)
        .replaceAll(encodeURIComponent(site.origin), encodeURIComponent(blog));
    const headers = [...response.headers].map(([name, value]): [string, string] => [name, rename(value)]);
    return new Response(rename(await response.text()) || null, { status: response.status, headers });
  },
);
const names = [blog, visited].map((url) => `MAP ${new URL(url).host} ${new URL(site.url).host}`);
const switches = [
  `--host-resolver-rules=${names.join()},MAP * ~NOTFOUND`,
  `--force-device-scale-factor=${scale}`,
  '--disable-lcd-text',
];
Object.assign(screen, { width: screen.width * scale, height: screen.height * scale });

const desktop = await Desktop.start();
let pinion: ChromiumPinion | undefined;
try {
  pinion = await ChromiumPinion.launch({ profile: join(scratch, 'profile'), desktop, switches });
  await pinion.connect({ url: `${blog}/` });
  await popupWithReply(pinion);
  await popoutWithPreview(pinion);
  await postsList(pinion);
} finally {
  await pinion?.close();
  await Promise.all([desktop.close(), site.close()]);
}
