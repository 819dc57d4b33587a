import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type Received, type ScriptableSite, startScriptable } from '../servers/index.ts';
import { button, expect, field, type Page, test as base } from './harness';
import { ChromiumPinion } from './harness/chromium.ts';
import { editingTab, send } from './posts-steps';

export const target = { uid: 'https://news.indieweb.org/en', name: 'IndieNews' };

/** A site with the habits of micropub.rocks that trip clients up. */
async function startTestSite(): Promise<ScriptableSite> {
  const site = await startScriptable({ consent: false, list: false, config: { 'syndicate-to': [target] } });
  site.route('POST /token', async (_request, usual) =>
    Response.json({ ...(await (await usual()).json()), scope: 'create' }),
  );
  site.route('GET /micropub?q=source', async (_request, usual) => {
    const reply = await usual();
    if (!reply.ok) return reply;
    const { url: _url, ...properties } = (await reply.json()).properties;
    return Response.json({ properties });
  });
  site.route('POST /micropub', async ({ text }, usual) => {
    const reply = await usual();
    if (reply.status !== 204) return reply;
    const location = text.startsWith('{') ? JSON.parse(text).url : new URLSearchParams(text).get('url');
    return new Response(null, { status: 201, headers: { location } });
  });
  return site;
}

interface Setup {
  encoding?: 'json' | 'form';
  format?: 'text' | 'html';
  isTokenInBody?: boolean;
  hasMediaEndpoint?: boolean;
}

const usualSetup = {
  encoding: 'json',
  format: 'text',
  isTokenInBody: false,
  hasMediaEndpoint: true,
} as const;

/** One browser with its three tabs, connected to the test site. */
export class Session {
  site!: ScriptableSite;
  pinion!: ChromiumPinion;
  accounts!: Page;
  composer!: Page;
  posts!: Page;
  #setup: Required<Setup> = usualSetup;

  async start(profile: string) {
    this.site = await startTestSite();
    this.pinion = await ChromiumPinion.launch({ profile });
    this.accounts = await this.pinion.connect(this.site);
    await this.accounts.getByText('What this site supports').click();
    await this.accounts.getByText('Connection', { exact: true }).click();
    // Or one test's target would be ticked in the next.
    await this.accounts.getByLabel('Remember my choices').uncheck();
    this.posts = await this.pinion.openOptions('posts');
    await this.posts.getByText('Find a post by its address').click();
    await this.posts.getByText('See what your site answers').click();
    this.composer = await this.pinion.openPopout();
  }

  /** Sets the account up, then turns to `tab`. What is not named goes back to its default. */
  async use(setup: Setup, tab: Page) {
    await this.#configure({ ...usualSetup, ...setup });
    await tab.bringToFront();
  }

  async #configure(wanted: Required<Setup>) {
    const { accounts, site } = this;
    const had = this.#setup;
    if (isDeepStrictEqual(had, wanted)) return;
    await accounts.bringToFront();
    this.#setup = wanted;
    if (wanted.encoding !== had.encoding)
      await field(accounts, 'Request encoding').selectOption(wanted.encoding);
    if (wanted.format !== had.format) await field(accounts, 'Send text as').selectOption(wanted.format);
    if (wanted.isTokenInBody !== had.isTokenInBody)
      await field(accounts, 'Send the token in the form body').setChecked(wanted.isTokenInBody);
    if (wanted.hasMediaEndpoint === had.hasMediaEndpoint) return;
    site.settings.media = wanted.hasMediaEndpoint;
    await button(accounts, 'Reload').click();
    await expect(accounts.getByText(`${site.url}media`)).toHaveCount(Number(wanted.hasMediaEndpoint));
  }

  get lastPost(): Received {
    return this.site.received('POST /micropub').at(-1)!;
  }

  /** Posts what `write` puts in the composer, and returns the request. */
  async create(setup: Setup, write: (composer: Page) => Promise<unknown>): Promise<Received> {
    await this.use(setup, this.composer);
    const count = this.site.posts.length;
    await write(this.composer);
    await button(this.composer, 'Post').click();
    await expect.poll(() => this.site.posts).toHaveLength(count + 1);
    await this.composer.getByRole('link', { name: this.site.posts.at(-1)!.url, exact: true }).waitFor();
    return this.lastPost;
  }

  async edit(url: string): Promise<Page> {
    await this.use({}, this.posts);
    await field(this.posts, 'Post address').fill(url);
    return editingTab(this.pinion, () => button(this.posts, 'Edit').click());
  }

  /** Edits another client's post, and returns the one request that this took. */
  async update(url: string, change: (composer: Page) => Promise<unknown>) {
    const editor = await this.edit(url);
    const count = this.site.received('POST /micropub').length;
    await change(editor);
    await send(editor, 'Update');
    await expect(editor.getByText('Your site accepted')).toHaveCount(0);
    await editor.close();
    expect(this.site.received('POST /micropub')).toHaveLength(count + 1);
    return jsonOf(this.lastPost);
  }

  /** Asks under "See what your site answers", and returns the parameters of the request. */
  async ask(query: string, expected: string, fields: Record<string, string> = {}) {
    await this.use({}, this.posts);
    await field(this.posts, 'Query').selectOption({ label: query });
    for (const [label, value] of Object.entries(fields)) await field(this.posts, label).fill(value);
    const count = this.site.received('GET /micropub').length;
    await button(this.posts, 'Ask').click();
    await expect.poll(() => this.site.received('GET /micropub')).toHaveLength(count + 1);
    await expect(this.posts.getByRole('region', { name: 'Your site’s answer' })).toContainText(expected);
    return [...this.site.received('GET /micropub').at(-1)!.query];
  }
}

/** micropub.rocks takes a body for JSON only under exactly this type. */
export function jsonOf({ headers, text }: Received) {
  expect(headers['content-type']).toBe('application/json');
  return JSON.parse(text);
}

export function formOf({ headers, text }: Received) {
  expect(headers['content-type']).toMatch(/^application\/x-www-form-urlencoded/);
  return [...new URLSearchParams(text)];
}

export async function partsOf({ headers, body }: Received) {
  const type = headers['content-type']!;
  expect(type).toMatch(/^multipart\/form-data/);
  return [...(await new Response(body, { headers: { 'content-type': type } }).formData())];
}

/** The tests share a browser, since a launch takes longer than any of them. Each can still run alone. */
export const test = base.extend<object, { session: Session }>({
  session: [
    async ({}, use) => {
      const profile = await mkdtemp(join(tmpdir(), 'pinion-profile-'));
      const session = new Session();
      await session.start(profile);
      await use(session);
      await session.pinion.close();
      await session.site.close();
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
      expect(session.pinion.errors, 'uncaught errors in pages').toEqual([]);
    },
    { scope: 'worker' },
  ],
});
