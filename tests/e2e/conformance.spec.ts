// The client tests of micropub.rocks by number, and the unnumbered items of the W3C implementation report.
import { photo } from '../media-files';
import { formOf, jsonOf, partsOf, type Session, target, test } from './conformance-steps';
import { button, chooseType, expect, field, type Page, status } from './harness';
import { attach, rows } from './media-steps';
import { addTags } from './posts-steps';

const form = { encoding: 'form' } as const;
const entry = (properties: object) => ({ type: ['h-entry'], properties });
const note = (text: string) => (composer: Page) => field(composer, 'Content').fill(text);

const tagged = (text: string) => async (composer: Page) => {
  await field(composer, 'Content').fill(text);
  await addTags(composer, 'one', 'two');
};

const linkedPhoto = (url: string, alt?: string) => async (composer: Page) => {
  await chooseType(composer, 'Photo');
  await button(composer, 'From the web').click();
  await field(composer, 'Address of the file').fill(url);
  await button(composer, 'Add').click();
  await expect(rows(composer)).toHaveCount(1);
  if (alt) await field(composer, 'Alt text').fill(alt);
};

async function photoFile(composer: Page) {
  await chooseType(composer, 'Photo');
  await attach(composer, { 'pier.jpg': await photo() });
}

const pierAt = async ({ site }: Session) => site.serve('/pier.jpg', await photo(), 'image/jpeg');
const aFile = expect.objectContaining({ type: 'image/jpeg' });

test('discovery: finds the endpoint from the profile URL, and asks for scopes @extended', ({
  session: { site },
}) => {
  expect(site.requests[0]).toMatchObject({ method: 'GET', path: '/' });
  expect(Object.fromEntries(site.received('GET /auth')[0]!.query)).toMatchObject({
    response_type: 'code',
    me: site.url,
    scope: 'create update delete undelete media',
  });
  expect(site.received('GET /micropub?q=config')[0]!.status).toBe(200);
});

test('100: creates a post with a form @extended', async ({ session }) => {
  expect(formOf(await session.create(form, note('100% café + more')))).toEqual([
    ['h', 'entry'],
    ['content', '100% café + more'],
  ]);
});

test('101: sends several values in a form @extended', async ({ session }) => {
  expect(formOf(await session.create(form, tagged('Test 101'))).slice(2)).toEqual([
    ['category[]', 'one'],
    ['category[]', 'two'],
  ]);
});

test('104: sends a photo by URL in a form @extended', async ({ session }) => {
  const url = await pierAt(session);
  expect(formOf(await session.create(form, linkedPhoto(url)))).toEqual([
    ['h', 'entry'],
    ['photo', url],
  ]);
});

test('105: sends a syndication target that the site offered @extended', async ({ session }) => {
  const request = await session.create(form, async (composer) => {
    await field(composer, 'Content').fill('Test 105');
    await composer.getByText(target.name).click();
  });
  expect(formOf(request)).toContainEqual(['mp-syndicate-to', target.uid]);
});

test('106: sends the token in the header, and not in the form as well @extended', async ({ session }) => {
  const request = await session.create(form, note('Test 106'));
  expect(request.headers.authorization).toMatch(/^Bearer \S+$/);
  expect(formOf(request).map(([name]) => name)).toEqual(['h', 'content']);
});

test('authentication: sends the token in the form instead, when told to @extended', async ({ session }) => {
  const { authorization } = session.site.received('GET /micropub')[0]!.headers;
  const location = `${session.site.url}posts/by-body`;
  // The test site reads only the header.
  const restore = session.site.route(
    'POST /micropub',
    () => new Response(null, { status: 201, headers: { location } }),
  );
  await session.use({ isTokenInBody: true }, session.composer);
  await field(session.composer, 'Content').fill('Token in the body');
  await button(session.composer, 'Post').click();
  await expect(status(session.composer, location)).toBeVisible();
  restore();
  expect(session.lastPost.headers.authorization).toBeUndefined();
  expect(formOf(session.lastPost)).toContainEqual(['access_token', authorization!.replace('Bearer ', '')]);
});

test('200: creates a post with JSON @extended', async ({ session }) => {
  expect(jsonOf(await session.create({}, note('Test 200')))).toEqual(entry({ content: ['Test 200'] }));
});

test('201: sends several values in JSON @extended', async ({ session }) => {
  expect(jsonOf(await session.create({}, tagged('Test 201')))).toEqual(
    entry({ content: ['Test 201'], category: ['one', 'two'] }),
  );
});

test('202: sends HTML content @extended', async ({ session }) => {
  expect(jsonOf(await session.create({ format: 'html' }, note('Test **202**')))).toEqual(
    entry({ content: [{ html: '<p>Test <strong>202</strong></p>' }] }),
  );
});

test('203: sends a photo by URL in JSON @extended', async ({ session }) => {
  const url = await pierAt(session);
  expect(jsonOf(await session.create({}, linkedPhoto(url)))).toEqual(entry({ photo: [url] }));
});

test('204: sends a nested object @extended', async ({ session }) => {
  const request = await session.create({}, async (composer) => {
    await field(composer, 'Content').fill('Test 204');
    await button(composer, 'More options').click();
    await field(composer, 'Place').fill('The pier');
    await field(composer, 'Coordinates').fill('50.8, -0.1');
    await button(composer, 'More options').click();
  });
  expect(jsonOf(request).properties.location).toEqual([
    { type: ['h-adr'], properties: { name: ['The pier'], latitude: ['50.8'], longitude: ['-0.1'] } },
  ]);
});

test('205: sends a photo with alt text @extended', async ({ session }) => {
  const url = await pierAt(session);
  expect(jsonOf(await session.create({}, linkedPhoto(url, 'A pier')))).toEqual(
    entry({ photo: [{ value: url, alt: 'A pier' }] }),
  );
});

test('300: sends a file in a multipart request when there is no media endpoint @extended', async ({
  session,
}) => {
  expect(await partsOf(await session.create({ hasMediaEndpoint: false }, photoFile))).toEqual([
    ['h', 'entry'],
    ['photo', aFile],
    ['published', expect.any(String)],
  ]);
});

test('301: sends the token in the header, and not in a part as well @extended', async ({ session }) => {
  const request = await session.create({ hasMediaEndpoint: false }, photoFile);
  expect(request.headers.authorization).toMatch(/^Bearer \S+$/);
  expect((await partsOf(request)).map(([name]) => name)).toEqual(['h', 'photo', 'published']);
});

test('400: replaces a property @extended', async ({ session }) => {
  const { url } = session.site.addPost({ content: ['Hello world'] });
  expect(await session.update(url, note('Hello to the moon'))).toEqual({
    action: 'update',
    url,
    replace: { content: ['Hello to the moon'] },
  });
});

test('401: adds a value @extended', async ({ session }) => {
  const { url } = session.site.addPost({ content: ['Test 401'], category: ['bar'] });
  expect(await session.update(url, (editor) => addTags(editor, 'foo'))).toEqual({
    action: 'update',
    url,
    add: { category: ['foo'] },
  });
});

test('402: removes a value @extended', async ({ session }) => {
  const { url } = session.site.addPost({ content: ['Test 402'], category: ['foo', 'bar'] });
  expect(await session.update(url, (editor) => button(editor, 'Remove tag foo').click())).toEqual({
    action: 'update',
    url,
    replace: {},
    delete: { category: ['foo'] },
  });
});

test('403: removes a property @extended', async ({ session }) => {
  const { url } = session.site.addPost({ content: ['Test 403'], category: ['foo', 'bar'] });
  const body = await session.update(url, async (editor) => {
    for (const tag of ['foo', 'bar']) await button(editor, `Remove tag ${tag}`).click();
  });
  expect(body).toEqual({ action: 'update', url, replace: {}, delete: ['category'] });
});

for (const [number, action, label, outcome] of [
  [500, 'delete', 'Delete', 'Deleted'],
  [502, 'undelete', 'Undelete', 'Restored'],
] as const) {
  test(`${number}: sends ${action} as a form and as JSON @extended`, async ({ session }) => {
    const { site, posts } = session;
    for (const encoding of ['form', 'json'] as const) {
      const { url } = site.addPost({ content: [`Test ${number}`] });
      if (action === 'undelete') {
        const headers = { authorization: `Bearer ${await site.issueToken()}` };
        await fetch(site.endpoint, {
          method: 'POST',
          headers,
          body: new URLSearchParams({ action: 'delete', url }),
        });
      }
      const isLive = () => site.posts.some((post) => post.url === url);
      expect(isLive()).toBe(action === 'delete');
      await session.use({ encoding }, posts);
      await field(posts, 'Post address').fill(url);
      await button(posts, label).click();
      if (action === 'delete') await button(posts.getByRole('dialog'), 'Delete').click();
      await expect(status(posts, outcome)).toBeVisible();
      await button(posts, 'Close').click();
      expect(isLive()).toBe(action === 'undelete');
      const { lastPost } = session;
      expect(encoding === 'json' ? jsonOf(lastPost) : Object.fromEntries(formOf(lastPost))).toEqual({
        action,
        url,
      });
    }
  });
}

test('600: asks for the configuration @extended', async ({ session }) => {
  expect(await session.ask('Configuration', 'media-endpoint')).toEqual([['q', 'config']]);
});

test('601: asks for the syndication targets @extended', async ({ session }) => {
  expect(await session.ask('Syndication targets', target.name)).toEqual([['q', 'syndicate-to']]);
});

test('602: asks for the whole source of a post @extended', async ({ session }) => {
  const { url } = session.site.addPost({ content: ['Test 602'] });
  const fields = { 'Address of the post': url, 'Only these properties': '' };
  expect(await session.ask('Source of a post', 'Test 602', fields)).toEqual([
    ['q', 'source'],
    ['url', url],
  ]);
});

test('603: asks for some properties of a post @extended', async ({ session }) => {
  const { url } = session.site.addPost({ content: ['Test 603'] });
  const fields = { 'Address of the post': url, 'Only these properties': 'content, category' };
  expect(await session.ask('Source of a post', 'Test 603', fields)).toEqual([
    ['q', 'source'],
    ['url', url],
    ['properties[]', 'content'],
    ['properties[]', 'category'],
  ]);
});

test('700: uploads to the media endpoint, and posts the URL @extended', async ({ session }) => {
  const request = await session.create({}, photoFile);
  expect(await partsOf(session.site.received('POST /media').at(-1)!)).toEqual([['file', aFile]]);
  expect(jsonOf(request)).toEqual(entry({ photo: [session.site.uploads.at(-1)!.url] }));
});

test('replies: takes 202 for a new post, and 200 and 204 for an update @extended', async ({ session }) => {
  const { site, composer } = session;
  const location = `${site.url}posts/later`;
  await session.use({}, composer);
  site.fault({ status: 202, headers: { location } });
  await field(composer, 'Content').fill('Accepted for later');
  await button(composer, 'Post').click();
  await expect(status(composer, location)).toContainText('Accepted');

  const { url } = site.addPost({ content: ['Not answered yet'] });
  for (const code of [200, 204]) {
    site.fault({ store: true, status: code });
    await session.update(url, note(`Answered with ${code}`));
    expect(session.lastPost.status).toBe(code);
  }
});
