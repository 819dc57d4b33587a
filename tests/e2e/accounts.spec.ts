import { oauthError } from '../servers/index.ts';
import { expectConnected, heldOrigins } from './connect-steps.ts';
import { button, contentOf, expect, expectAccessible, field, postNote, screenshot, test } from './harness';

test('a token is refreshed, replaced by Reconnect and revoked, and the log gives none of it away', async ({
  pinion,
  blog,
}) => {
  const page = await pinion.connect(blog);
  await expectConnected(page);
  blog.expireTokens();
  await postNote(pinion, 'Marmalade');
  await expect.poll(() => blog.posts.map(contentOf)).toEqual(['Marmalade']);

  blog.revokeTokens();
  await postNote(pinion, 'Quince');
  await page.bringToFront();
  await expect(page.getByText('Signed out', { exact: true })).toBeVisible();
  await expectAccessible(page);
  await screenshot(page, 'accounts-signed-out');
  await button(page, 'Reconnect').click();
  await pinion.allowSignIn();
  await expect.poll(() => blog.posts.map(contentOf)).toEqual(['Marmalade', 'Quince']);

  const headers = { authorization: blog.received('POST /micropub').at(-1)!.headers.authorization! };
  const tokenStatus = async () => (await fetch(`${blog.url}token`, { headers })).status;
  expect(await tokenStatus()).toBe(200);
  await button(page, 'Remove').click();
  await button(page, 'Remove account').click();
  await expect(page.getByText('and revoked its token')).toBeVisible();
  await expect(field(page, 'Your site')).toBeVisible();
  expect([await tokenStatus(), await heldOrigins(page)]).toEqual([401, []]);

  await page.goto(pinion.url('options.html#preferences'));
  await button(page, 'Copy log').click();
  await expect(button(page, 'Copied')).toBeVisible();
  const paste = await pinion.openOptions();
  await field(paste, 'Your site').press('ControlOrMeta+v');
  const log = await field(paste, 'Your site').inputValue();
  expect(log).toMatch(/sign-in: connected.*token: renewed.*account: removed/);
  const secrets = blog.requests.flatMap(({ text, headers: { authorization } }) => [
    authorization?.slice('Bearer '.length),
    ...['code', 'code_verifier', 'refresh_token'].map((name) => new URLSearchParams(text).get(name)),
  ]);
  for (const secret of [...secrets.filter(Boolean), 'Marmalade', 'Quince']) expect(log).not.toContain(secret);
});

test('a dropped header and a withdrawn permission each get their remedy @extended', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({ consent: false, grantedScope: 'create' });
  site.route('/micropub', (request, usual) => {
    const token = new URLSearchParams(request.text).get('access_token') ?? request.query.get('access_token');
    if (!token || request.headers.authorization) return oauthError(401, 'unauthorized');
    request.headers.authorization = `Bearer ${token}`;
    return usual();
  });
  const page = await pinion.connect(site);
  await expect(page.getByText('Pinion: editing posts, deleting posts, and uploading files')).toBeVisible();
  await expect(page.getByText('acts as if it never got the token')).toBeVisible();
  await postNote(pinion, 'First');
  await expect(page.getByText('Signed out', { exact: true })).toBeVisible();
  await page.bringToFront();
  await button(page, 'Try the form body').click();
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['First']);

  await page.evaluate(`chrome.permissions.remove({ origins: ['http://127.0.0.1/*'] })`);
  await expect(page.getByText('No access', { exact: true })).toBeVisible();
  await expectAccessible(page);
  await screenshot(page, 'accounts-no-access');
  await expect((await postNote(pinion, 'Second')).getByRole('alert')).toBeVisible();
  await page.bringToFront();
  await button(page, 'Allow access').click();
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['First', 'Second']);
});

test('two accounts share a host and a default, and removal asks about unsent writing @extended', async ({
  pinion,
  sites,
}) => {
  const [first, second] = [
    await sites.scriptable({ consent: false }),
    await sites.scriptable({ consent: false }),
  ];
  await expectConnected(await pinion.connect(first));
  const page = await pinion.connect(second);
  const card = page.getByRole('region', { name: new URL(second.url).host });
  await card.getByRole('button', { name: 'Make default' }).click();
  await expect(card.getByText('Default', { exact: true })).toBeVisible();

  second.fault({ status: 400, body: { error: 'invalid_request' }, times: 9 });
  await expect((await postNote(pinion, 'Unsent words')).getByRole('alert')).toBeVisible();
  await page.bringToFront();
  await card.getByRole('button', { name: 'Remove', exact: true }).click();
  await expect(page.getByRole('dialog')).toContainText(
    /Not yet sent to this site: 1 (post in the outbox|draft)/,
  );
  await expectAccessible(page);
  await screenshot(page, 'accounts-remove');
  await page.getByRole('radio', { name: /Recently removed/ }).check();
  await button(page, 'Remove account').click();
  await expect(card).toBeHidden();
  expect(await heldOrigins(page)).toEqual(['http://127.0.0.1/*']);

  await page.goto(pinion.url('options.html#drafts'));
  await expect(page.getByText('Unsent words')).toBeAttached();
  await expect(page.getByRole('button', { name: /^Restore/, includeHidden: true })).toHaveCount(1);
  await postNote(pinion, 'To the one that is left');
  await expect.poll(() => first.posts.map(contentOf)).toEqual(['To the one that is left']);
});
