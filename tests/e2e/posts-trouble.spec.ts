import { button, contentOf, expect, expectAccessible, field, row, screenshot, status, test } from './harness';
import { addTags, deleteFromList, editFromList, editingTab, send, updatesAt } from './posts-steps';

test('an edit never damages a post, whatever the site does @extended', async ({ pinion, site }) => {
  const markup = '<p>Depths</p>\n<figure class="wide"><svg viewBox="0 0 1 1"></svg></figure>';
  const shared = site.addPost({ content: ['Two editors'], mood: ['calm'] });
  const secret = site.addPost({ name: ['From the block editor'], content: ['Not given out'] });
  const figure = site.addPost({ name: ['Soundings'], content: [{ html: markup }] });
  const draft = site.addPost({ content: ['Stubborn draft'], 'post-status': ['draft'] });
  const moving = site.addPost({ name: ['Old name'], content: ['It moves'] });
  await pinion.connect(site);
  const list = await pinion.openOptions('posts');

  await test.step('a change made elsewhere stops the update', async () => {
    let editor = await editFromList(pinion, list, 'Two editors');
    await field(editor, 'Content').fill('Two editors, mine');
    shared.properties.content = ['Two editors, theirs'];
    await button(editor, 'Update').click();
    await expect(editor.getByRole('alert')).toContainText(
      'changed on your site after you opened it (content)',
    );
    await button(editor, 'Update anyway').waitFor();
    await expectAccessible(editor);
    await screenshot(editor, 'posts-conflict');
    await editor.close();

    editor = await editFromList(pinion, list, 'Two editors');
    await expect(field(editor, 'Content')).toHaveValue('Two editors, mine');
    await button(editor, 'Update').click();
    await button(editor, 'Start from the site’s version').click();
    await expect(field(editor, 'Content')).toHaveValue('Two editors, theirs');
    await expect.poll(() => pinion.badge()).toBe('');
    expect(updatesAt(site)).toEqual([]);

    await field(editor, 'Content').fill('Two editors, agreed');
    shared.properties.category = ['theirs'];
    await button(editor, 'Update').click();
    await button(editor, 'Update anyway').click();
    await expect(status(editor, 'Updated')).toBeVisible();
    expect(shared.properties).toMatchObject({
      content: ['Two editors, agreed'],
      category: ['theirs'],
      mood: ['calm'],
    });
    await editor.close();
  });

  await test.step('withheld content is left alone', async () => {
    const restore = site.route(`GET /micropub?q=source&url=${secret.url}`, () =>
      Response.json({ properties: { ...secret.properties, content: undefined } }),
    );
    const editor = await editFromList(pinion, list, 'From the block editor');
    await expect(editor.getByText('did not share this post’s content')).toBeVisible();
    await expect(field(editor, 'Content')).toBeDisabled();
    await addTags(editor, 'blocks');
    await expectAccessible(editor);
    await screenshot(editor, 'posts-withheld');
    await send(editor, 'Update');
    expect(updatesAt(site).at(-1)).toEqual({ add: { category: ['blocks'] } });
    expect(contentOf(secret)).toBe('Not given out');
    restore();
    await editor.close();
  });

  await test.step('markup that Markdown cannot hold is edited as HTML, and the edit is a draft', async () => {
    let editor = await editFromList(pinion, list, 'Soundings');
    await expect(field(editor, 'Content')).toHaveValue(markup);
    await field(editor, 'Content').fill(markup.replace('Depths', 'Fathoms'));
    await button(editor, 'More options').click();
    await field(editor, 'Date and time').fill('2020-02-03T04:05');
    await field(editor, 'UTC offset').selectOption('+01:00');
    await expectAccessible(editor);
    await screenshot(editor, 'posts-html');
    await editor.close();
    editor = await editFromList(pinion, list, 'Soundings');
    await send(editor, 'Update');
    expect(figure.properties).toEqual({
      name: ['Soundings'],
      content: [{ html: markup.replace('Depths', 'Fathoms') }],
      published: ['2020-02-03T04:05:00+01:00'],
    });
    await editor.close();
  });

  await test.step('a change that the site ignores is named', async () => {
    const editor = await editFromList(pinion, list, 'Stubborn draft');
    await field(editor, 'Publish it with this update').check();
    await expectAccessible(editor);
    await screenshot(editor, 'posts-draft');
    site.fault({ status: 200 });
    await send(editor, 'Update');
    await expect(status(editor, 'Updated')).toContainText('does not show the change to: status');
    await expectAccessible(editor);
    await screenshot(editor, 'posts-ignored');
    await editor.close();
    await list.bringToFront();
    await expect(button(list, 'Publish Stubborn draft')).toBeVisible();
    expect(draft.properties['post-status']).toEqual(['draft']);
  });

  await test.step('changes made offline go out in order, and follow the post when it moves', async () => {
    const editor = await editFromList(pinion, list, 'Old name');
    await field(editor, 'Title').fill('New name');
    const [from, to] = [moving.url, `${site.url}new-name`];
    await site.goDown();
    await button(editor, 'Update').click();
    await expect(editor.getByRole('alert')).toContainText('could not be reached');
    await deleteFromList(list, 'Old name');
    await expect(status(list, 'waits in the outbox for an earlier change')).toBeVisible();
    await expectAccessible(list);
    await screenshot(list, 'posts-waiting');

    const restore = site.route('POST /micropub', async (_request, usual) => {
      restore();
      await usual();
      moving.url = to;
      return new Response(null, { status: 201, headers: { location: to } });
    });
    await site.comeBack();
    await button(editor, 'Retry').click();
    await expect(status(list, 'Deleted')).toBeVisible();
    expect(
      site
        .received('POST /micropub')
        .slice(-2)
        .map(({ text }) => JSON.parse(text)),
    ).toEqual([
      { action: 'update', url: from, replace: { name: ['New name'] } },
      { action: 'delete', url: to },
    ]);
    await expect(row(list, ' name')).toHaveCount(0);
    await button(list, 'Undo').click();
    await expect(list.getByRole('link', { name: 'New name' })).toHaveAttribute('href', to);
  });
});

test('a list without addresses, and a token without the scope, still lead to an edit @extended', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({ grantedScope: 'create', consent: false });
  const foreign = site.addPost({ content: ['Made elsewhere'] });
  site.route(
    ({ query }) => query.get('q') === 'source' && !query.has('url'),
    ({ query }) => {
      const posts = site.posts.toReversed().slice(Number(query.get('offset')));
      return Response.json({ items: posts.map(({ type, properties }) => ({ type, properties })) });
    },
  );
  const accounts = await pinion.connect(site);
  const composer = await pinion.openPopout();
  await field(composer, 'Content').fill('Made here');
  await send(composer, 'Post');
  await composer.close();

  const list = await pinion.openOptions('posts');
  await expect(row(list, 'Made elsewhere')).toContainText('gave no address');
  await expect(button(list, /^Edit Made/)).toHaveCount(1);
  await list.getByText('Find a post by its address').click();
  await field(list, 'Post address').fill(foreign.url);
  const editor = await editingTab(pinion, () => button(list, 'Edit').click());
  await field(editor, 'Content').fill('Edited here');
  await button(editor, 'Update').click();
  await expect(editor.getByRole('alert')).toContainText('Your sign-in does not allow this');
  await expect(button(editor, 'Reconnect')).toBeVisible();
  await expectAccessible(editor);
  await deleteFromList(list, 'Made here');
  await expect(list.getByRole('alert').getByRole('link', { name: 'Reconnect' })).toBeVisible();
  await expectAccessible(list);
  await screenshot(list, 'posts-scope');
  expect(site.posts.map(contentOf)).toEqual(['Made elsewhere', 'Made here']);

  site.settings.grantedScope = undefined;
  await accounts.bringToFront();
  await button(accounts, 'Reconnect').click();
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['Edited here']);
  await button(list, 'Refresh the list').click();
  await expect(list.locator('.post-title')).toHaveText(['Edited here']);
});
