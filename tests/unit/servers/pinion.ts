// Pinion without a browser: the real outbox, editing and storage, against a server over HTTP.
import { readFileSync } from 'node:fs';
import { JSDOM } from 'jsdom';
import { beforeEach, expect } from 'vitest';
import { runEntry } from '@/lib/background/outbox/run-entry';
import { acceptRisk, enqueue, retryEntry } from '@/lib/background/outbox/service';
import { loadPost } from '@/lib/background/posts/load';
import { deletePost, undeletePost } from '@/lib/background/posts/service';
import { editDraft } from '@/lib/foreground/editing/start-edit';
import { blankPost, type Post } from '@/lib/post/post';
import { accounts } from '@/lib/records/account';
import { blobs } from '@/lib/records/blobs';
import { readHabits } from '@/lib/records/habits';
import { outbox, receipts } from '@/lib/records/outbox';
import { read } from '@/lib/storage/database';
import type { Site } from '@/tests/servers/index';
import { signIn } from '@/tests/unit/accounts/background';
import { wipe } from '@/tests/unit/backup/storage';

const { DOMParser, Node, Element } = new JSDOM().window;
Object.assign(globalThis, { DOMParser, Node, Element });

beforeEach(async () => {
  await wipe();
});

export const page = async (url: string) => {
  const reply = await fetch(url);
  return reply.ok ? reply.text() : reply.status;
};

/** The fields of an audio post whose file is stored, with `padding` bytes more. */
export async function withAudio(padding = 0): Promise<Partial<Post>> {
  const bytes = new Blob([readFileSync('tests/fixtures/media/variable.mp3'), new Uint8Array(padding)]);
  await blobs.set('a', bytes);
  const file = { name: 'a.mp3', type: 'audio/mpeg', size: bytes.size };
  return { type: 'audio', attachments: [{ id: 'a', kind: 'audio', alt: '', file }] };
}

/** One attempt. Gives the receipt, or the entry if it is still in the outbox. */
export async function attempt(id: string) {
  await retryEntry(id);
  await runEntry(id, { signal: new AbortController().signal, hasJustPosted: () => false });
  return ((await outbox.get(id)) ?? (await receipts.get(id))) as any;
}

export async function anyway({ id }: { id: string }) {
  await acceptRisk(id);
  return attempt(id);
}

export async function pinionOn(site: Pick<Site, 'url' | 'issueToken'>, request: object = {}) {
  const accountId = site.url;
  const { state } = await signIn({ address: accountId, way: 'token', ...request }, await site.issueToken());
  expect(state.kind).toBe('done');
  async function open(url: string) {
    const loaded = await loadPost({ accountId, url });
    const habits = await read((tx) => readHabits(tx, accountId, loaded.source));
    const usual = (await accounts.get(accountId))!.settings.contentFormat;
    return editDraft({ accountId, url }, loaded, usual, Date.now(), habits).editing!;
  }
  return {
    accountId,
    open,
    post: async (fields: Partial<Post>) =>
      attempt(await enqueue(accountId, { action: 'create', post: blankPost(fields) })),
    async edit(url: string, change: object | ((post: Post) => object)) {
      const editing = await open(url);
      const post = {
        ...editing.original,
        ...(typeof change === 'function' ? change(editing.original) : change),
      };
      return attempt(await enqueue(accountId, { action: 'update', url, post, editing }));
    },
    delete: async (url: string) => attempt(await deletePost({ accountId, url, post: blankPost(), time: 0 })),
    undelete: async (url: string) => attempt((await undeletePost({ accountId, url, title: '' }))!),
  };
}
