import { redirectUris } from '../../scripts/client-page.ts';
import { html } from '../servers/index.ts';
import { expectConnected, heldOrigins, welcomeWith } from './connect-steps.ts';
import { button, contentOf, expect, expectAccessible, field, postNote, screenshot, test } from './harness';

test('the welcome page leads through each step to a connected site', async ({ pinion, sites }) => {
  const blog = await sites.demoBlog({ config: { 'syndicate-to': [{ uid: 'a', name: 'Archive' }] } });
  const page = await welcomeWith(pinion, blog.url, '');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Welcome to Pinion');
  await expect(field(page, 'Your site')).toBeFocused();
  await expectAccessible(page);
  await screenshot(page, 'welcome');

  await field(page, 'Your site').fill('my blog');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('“my blog” is not a web address');
  await field(page, 'Your site').fill(`  ${new URL(blog.url).host} `);
  await page.keyboard.press('Enter');
  await pinion.consentPage();
  await expect(page.locator('[aria-current=step]')).toHaveText('Approval');
  await screenshot(page, 'connect-approval');
  await pinion.allowSignIn();
  await expectConnected(page);

  const asked = blog.received('GET /auth')[0]!.query;
  expect(redirectUris(), 'the client page lists the real redirect').toContain(asked.get('redirect_uri'));
  await page.getByText('What this site supports').click();
  await expect(page.getByRole('definition').filter({ hasText: 'Archive' })).toBeVisible();
  blog.route('GET /micropub?q=config', () => Response.json({ channels: [{ uid: 'p', name: 'Pages' }] }));
  await expectAccessible(page);
  await screenshot(page, 'accounts', { fullPage: true });
  await button(page, 'Reload').click();
  await expect(page.getByRole('definition').filter({ hasText: 'Pages' })).toBeVisible();
});

test('a closed window leads on to a tab, which outlasts the background', async ({ pinion, blog }) => {
  const page = await welcomeWith(pinion, blog.url);
  await button(page, 'Connect').click();
  await (await pinion.consentPage()).close();
  await expect(page.getByRole('alert')).toContainText('Approval failed. The sign-in window closed');
  await expectAccessible(page);
  await screenshot(page, 'connect-failed');

  await button(page, 'Sign in through a tab').click();
  const tab = await pinion.consentPage();
  await expect(tab.getByText(blog.url)).toBeVisible();
  await pinion.stopWorker();
  await pinion.allowSignIn();
  await expectConnected(page);
  await expect.poll(() => tab.isClosed()).toBe(true);
  await postNote(pinion, 'Through a tab');
  await expect.poll(() => blog.posts.map(contentOf)).toEqual(['Through a tab']);
});

test('WordPress signs in through a tab, even when its home page redirects the callback @extended', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({ consent: false });
  site.route('GET /', async (_, usual) =>
    html(await (await usual()).text(), 200, { link: '</wp-json/>; rel="https://api.w.org/"' }),
  );
  site.route('GET /?pinion=callback', () => Response.redirect(site.url, 301));
  await expectConnected(await pinion.connect(site));
  expect(site.received('GET /auth')[0]!.query.get('client_id')).toBe(site.url);
  await postNote(pinion, 'Some *stress*');
  await expect
    .poll(() => site.posts[0]?.properties.content)
    .toEqual([{ html: expect.stringContaining('<em>stress</em>') }]);
});

test('a pasted token is tried first, and works with an endpoint entered by hand', async ({
  pinion,
  site,
}) => {
  site.serve('/', '<h1>No links here</h1>');
  const page = await welcomeWith(pinion, site.url);
  await button(page, 'Connect').click();
  await expect(page.getByRole('alert')).toContainText(/Discovery failed.*does not name a Micropub endpoint/);

  await button(page, 'Use a token instead').click();
  await expect(field(page, 'Access token')).toBeFocused();
  await field(page, 'Access token').fill('wrong');
  await field(page, 'Micropub endpoint').fill(site.endpoint);
  await button(page, 'Connect').click();
  await expect(page.getByRole('alert')).toContainText(
    /Token failed.*The access token is missing or not valid/,
  );
  await expectAccessible(page);
  await screenshot(page, 'connect-token', { fullPage: true });
  await field(page, 'Access token').fill(` Bearer ${await site.issueToken()} `);
  await button(page, 'Connect').click();
  await expectConnected(page);
  await postNote(pinion, 'With a token');
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['With a token']);
});

test('a redirect, endpoints and uploads on other hosts are each asked for by name @extended', async ({
  pinion,
  sites,
}) => {
  const old = await sites.scriptable();
  const home = await sites.scriptable({ host: '127.0.0.2' });
  const api = await sites.scriptable({
    host: '127.0.0.3',
    consent: false,
    config: { 'media-endpoint': 'http://127.0.0.4/media' },
  });
  old.route('GET /', () => Response.redirect(home.url, 301));
  const link = `<${api.url}auth>; rel=authorization_endpoint, <${api.url}token>; rel=token_endpoint, <${api.endpoint}?blog=1>; rel=micropub`;
  home.route('GET /', () => html('<h1>Home</h1>', 200, { link }));
  api.route(
    ({ path, text }) => path === '/token' && text.includes('code='),
    async (_, usual) => Response.json({ ...(await (await usual()).json()), me: home.url }),
  );
  for (const url of [home.url, api.url, 'http://127.0.0.4/']) await pinion.approveHost(url);

  const page = await welcomeWith(pinion, old.url);
  await button(page, 'Connect').click();
  await expect(page.getByText('That address redirects to 127.0.0.2.')).toBeVisible();
  await expectAccessible(page);
  await screenshot(page, 'connect-permission');
  await button(page, 'Allow access').click();
  await expect(page.getByText('handled by 127.0.0.3.')).toBeVisible();
  expect(api.requests).toEqual([]);
  await button(page, 'Allow access').click();
  await expectConnected(page);
  expect(api.received('GET /micropub?blog=1&q=config')).toHaveLength(1);

  await expect(page.getByText('other files at 127.0.0.4.')).toBeVisible();
  await button(page, 'Allow access').click();
  await expect(button(page, 'Allow access')).toBeHidden();
  expect(await heldOrigins(page)).toHaveLength(4);
  await button(page, 'Remove').click();
  await button(page, 'Remove account').click();
  await expect.poll(() => heldOrigins(page)).toEqual([]);
});

test('each failure names its step and cause, and can be tried again @extended', async ({ pinion, blog }) => {
  const page = await welcomeWith(pinion, blog.url, 'http://example.com');
  const alert = page.getByRole('alert');
  await button(page, 'Connect').click();
  await expect(alert).toContainText('example.com uses plain http');
  await expectAccessible(page);
  await screenshot(page, 'connect-http');
  await button(page, 'Cancel').click();

  await field(page, 'Your site').fill(blog.url);
  const endLoop = blog.route('GET /', () => Response.redirect(blog.url, 302));
  await button(page, 'Connect').click();
  await expect(alert).toContainText(/Discovery failed.*redirects in a circle/);
  endLoop();

  await button(page, 'Connect').click();
  await (await pinion.consentPage()).evaluate(() => document.querySelector<HTMLElement>('#deny')!.click());
  await expect(alert).toContainText('Approval failed. The request was declined.');

  blog.fault({
    on: 'POST /token',
    status: 400,
    body: { error: 'invalid_grant', error_description: '<b>Too late</b>' },
  });
  await button(page, 'Connect').click();
  await pinion.allowSignIn();
  await expect(alert).toContainText(/Token failed.*HTTP 400.*invalid_grant: <b>Too late<\/b>/);

  await button(page, 'Connect').click();
  await pinion.allowSignIn();
  await expectConnected(page);
});
