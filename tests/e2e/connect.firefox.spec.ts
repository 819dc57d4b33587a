import type { Page } from 'puppeteer-core';
import { redirectUris } from '../../scripts/client-page.ts';
import { click, contentOf, expect, fill, test, textOf } from './harness/firefox';

const expectText = (page: Page, text: string) => expect.poll(() => textOf(page)).toContain(text);

async function post(composer: Page, text: string): Promise<void> {
  await fill(composer, 'Content', text);
  await click(composer, 'Post');
}

test('a closed window leads on to a tab, and the token is refreshed and revoked', async ({
  pinion,
  blog,
}) => {
  const page = pinion.welcome;
  await fill(page, 'Your site', blog.url);
  await click(page, 'Connect');
  await (await pinion.consentPage()).close();
  await expectText(page, 'The sign-in window closed');
  expect(redirectUris()).toContain(blog.received('GET /auth')[0]!.query.get('redirect_uri'));

  await click(page, 'Sign in through a tab');
  await pinion.allowSignIn();
  await expectText(page, 'Connected to');
  blog.expireTokens();
  await post(await pinion.openPopout(), 'Through a tab');
  await expect.poll(() => blog.posts.map(contentOf)).toEqual(['Through a tab']);

  await click(page, 'Remove');
  await click(page, 'Remove account');
  await expectText(page, 'and revoked its token');
  expect(await page.evaluate('browser.permissions.getAll().then(({ origins }) => origins)')).toEqual([]);
});

test('a pasted token connects a site that has moved to another host @extended', async ({
  pinion,
  site,
  sites,
}) => {
  const moved = await sites.scriptable({ host: '127.0.0.2' });
  site.route('GET /', () => Response.redirect(moved.url, 301));
  const page = pinion.welcome;
  await fill(page, 'Your site', site.url);
  await click(page, 'Use a token instead');
  await fill(page, 'Access token', await moved.issueToken());
  await click(page, 'Connect');
  await expectText(page, 'That address redirects to 127.0.0.2.');
  await click(page, 'Allow access');
  await expectText(page, 'Connected to 127.0.0.2');
  await post(await pinion.openPopout(), 'With a token');
  await expect.poll(() => moved.posts.map(contentOf)).toEqual(['With a token']);
});
