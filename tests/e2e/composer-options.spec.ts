import { button, expect, field, type Page, test } from './harness';

async function post(page: Page, text: string) {
  await field(page, 'Content').fill(text);
  await button(page, 'Post').click();
  await expect(field(page, 'Content')).toHaveValue('');
}

async function postingSettings(page: Page) {
  const folded = page.locator('details:not([open]):has(select) > summary');
  await expect(field(page, 'Send text as')).toBeAttached();
  while ((await folded.count()) > 0) await folded.first().click();
  return page;
}

test('sends every option, as the request view shows it', async ({ pinion, sites }) => {
  const site = await sites.scriptable({
    config: {
      'post-status': ['published', 'draft'],
      destination: [
        { uid: 'main', name: 'Main' },
        { uid: 'side', name: 'Side blog' },
      ],
      channels: [{ uid: 'pages', name: 'Pages' }],
      'syndicate-to': [
        { uid: 'on', name: 'On', checked: true },
        { uid: 'off', name: 'Off' },
      ],
      'post-types': [{ type: 'note', name: 'Note', properties: ['content', 'ai-text-level'] }],
    },
  });
  const settings = await postingSettings(await pinion.connect(site));
  await expect(settings.getByText('Server supports', { exact: true })).toBeVisible();
  await field(settings, 'AI transparency').check();
  await field(settings, 'AI in the text').selectOption('0');
  await field(settings, 'AI tools').fill('Spell checker');
  await field(settings, 'Off').check();

  const page = await pinion.openPopout();
  await pinion.context.grantPermissions(['geolocation']);
  await pinion.context.setGeolocation({ latitude: 48.8584, longitude: -2.2945 });
  await field(page, 'Content').fill('Everything');
  await button(page, 'More options').click();
  for (const [name, value] of Object.entries({
    Summary: 'Short',
    Slug: 'all',
    'Date and time': '2030-01-02T09:00',
    Place: 'The pier',
  }))
    await field(page, name).fill(value);
  for (const [name, value] of Object.entries({
    Status: 'draft',
    Visibility: 'unlisted',
    Destination: 'side',
    Channel: 'pages',
    'UTC offset': '+02:00',
    'AI in the code': '1',
  }))
    await field(page, name).selectOption(value);
  await button(page, 'Use my location').click();
  await expect(field(page, 'Coordinates')).toHaveValue('48.85840, -2.29450');

  await button(page, 'View request').click();
  const shown = await page.getByRole('dialog').locator('pre').innerText();
  await button(page, 'Close').click();
  await post(page, 'Everything');
  const { json: body } = site.received('POST /micropub')[0]!;
  expect(JSON.parse(shown.slice(shown.indexOf('{')))).toEqual(body);
  expect(body.properties).toEqual({
    content: ['Everything'],
    summary: ['Short'],
    published: ['2030-01-02T09:00:00+02:00'],
    'post-status': ['draft'],
    visibility: ['unlisted'],
    location: [
      { type: ['h-adr'], properties: { name: ['The pier'], latitude: ['48.8584'], longitude: ['-2.2945'] } },
    ],
    'ai-text-level': ['0'],
    'ai-code-level': ['1'],
    'ai-tools': ['Spell checker'],
    'mp-slug': ['all'],
    'mp-destination': ['side'],
    'mp-channel': ['pages'],
    'mp-syndicate-to': ['on', 'off'],
  });
});

test('sends text, HTML or both, in JSON or a form, as the account says @extended', async ({
  pinion,
  site,
}) => {
  const settings = await postingSettings(await pinion.connect(site));
  const page = await pinion.openPopout();
  const sent = async (text: string) => {
    await post(page, text);
    return site.received('POST /micropub').at(-1)!;
  };
  await field(settings, 'Send text as').selectOption('html');
  expect((await sent('2 * 3 is plain')).json.properties.content).toEqual(['2 * 3 is plain']);
  expect((await sent('Some *stress*')).json.properties.content).toEqual([
    { html: '<p>Some <em>stress</em></p>' },
  ]);
  await field(page, 'Content').fill('注意：请看https://a.example/x。I <3 <b>rain</b> <insert sigh here>');
  await field(page, 'Content').evaluate((area: HTMLTextAreaElement) => area.setSelectionRange(0, 3));
  await button(page, 'Bold').click();
  await button(page, 'Preview').click();
  const shown = '注意：请看https://a.example/x。I <3 rain <insert sigh here>';
  await expect(page.locator('.prose p')).toHaveText(shown);
  await expect(page.locator('.prose p > *')).toHaveText(['注意：', 'https://a.example/x', 'rain']);
  const link = '<a href="https://a.example/x">https://a.example/x</a>';
  expect((await sent(await field(page, 'Content').inputValue())).json.properties.content).toEqual([
    { html: `<p><strong>注意：</strong>请看${link}。I &lt;3 <b>rain</b> &lt;insert sigh here&gt;</p>` },
  ]);
  await field(page, 'Content').fill('- [x] done\n\n<iframe src="https://video.example/1"></iframe>');
  await expect(page.locator('.prose')).toHaveText(/☑ done\s*Embedded from https:\/\/video.example\/1/);
  await field(settings, 'Send text as').selectOption('both');
  expect((await sent('A `tick`')).json.properties.content).toEqual([
    { markdown: 'A `tick`', html: '<p>A <code>tick</code></p>' },
  ]);
  await field(settings, 'Request encoding').selectOption('form');
  expect((await sent('A *form*')).text).toBe('h=entry&content=A+*form*');
});

test('a redirect to another origin does not carry the token @extended', async ({ pinion, site, sites }) => {
  const other = await sites.scriptable();
  await pinion.connect(site);
  for (const route of ['GET /micropub', 'POST /micropub'])
    site.route(route, () => Response.redirect(other.endpoint, 307));
  const page = await pinion.openPopout();
  await field(page, 'Content').fill('Redirected');
  await button(page, 'Post').click();
  await expect(page.getByRole('alert')).toBeVisible();
  expect(other.received('POST /micropub')).not.toEqual([]);
  expect(other.requests.filter(({ headers }) => headers.authorization)).toEqual([]);
});
