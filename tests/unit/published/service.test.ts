import { beforeEach, expect, test } from 'vitest';
import { deletePost, resumeOrLoad, undeletePost } from '@/lib/background/posts/service';
import { blankPost } from '@/lib/post/post';
import { drafts } from '@/lib/records/draft';
import { type Job, outbox, started } from '@/lib/records/outbox';
import { findPublished, recordDelivery } from '@/lib/records/published';
import { read, write } from '@/lib/storage/database';
import { wipe } from '@/tests/unit/backup/storage';
import { accountId, entry } from '../outbox/entries';

const url = `${accountId}posts/1`;
const address = { accountId, url };
const original = blankPost({ content: 'Before', status: 'draft', tags: ['old'] });
const post = { ...original, content: 'After', status: 'published', tags: ['new'] };
const editing = { url, original, source: { type: [], properties: {} } };
const job: Job = { action: 'update', url, post, editing };

const record = () => read((tx) => findPublished(tx, accountId, url));
const actions = async () =>
  (await outbox.all()).sort((a, b) => a.createdAt - b.createdAt).map((one) => one.job.action);

beforeEach(wipe);

test('Edit reopens a refused edit of the post', async () => {
  await outbox.set('refused', entry('refused', { job, state: { kind: 'refused' } }));
  expect(await resumeOrLoad(address)).toEqual({ draftId: 'refused' });
  expect((await drafts.get('refused'))?.post).toEqual(post);
  expect(await actions()).toEqual([]);
});

test('Undo withdraws a deletion that has not left, and undeletes after one that may have', async () => {
  await deletePost({ ...address, post, time: 1 });
  expect(await undeletePost({ ...address, title: '' })).toBeUndefined();
  expect(await actions()).toEqual([]);

  await started.set(await deletePost({ ...address, post, time: 1 }), true);
  await undeletePost({ ...address, title: '' });
  expect(await actions()).toEqual(['delete', 'undelete']);
});

test('deleting another client’s post leaves a record to undelete it from', async () => {
  await deletePost({ ...address, post, time: 1 });
  expect(await record()).toMatchObject({ url, post: { content: 'After' } });
});

test('the record keeps the status that the site kept, and the text that the user wrote', async () => {
  await write((tx) =>
    recordDelivery(tx, entry('sent', { job }), { url, ignored: ['post-status', 'content'] }),
  );
  expect((await record())?.post).toMatchObject({ status: 'draft', content: 'After', tags: ['new'] });
});
