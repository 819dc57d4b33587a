import { click, contentOf, expect, fill, test, textOf, type FirefoxPinion } from './harness/firefox';

async function postNote(pinion: FirefoxPinion, text: string) {
  const composer = await pinion.openPopout();
  await fill(composer, 'Content', text);
  await click(composer, 'Post');
  return composer;
}

test('a 503, a dropped connection and a stopped background each end in one post', async ({
  pinion,
  site,
}) => {
  site.keepAlive = false;
  await pinion.connect(site);
  const faults = {
    Busy: { status: 503, headers: { 'retry-after': '1' } },
    Dropped: { store: true, drop: true },
    Stopped: { store: true, hang: true },
  };

  for (const [text, fault] of Object.entries(faults)) {
    const queued = site.fault(fault);
    const composer = await postNote(pinion, text);
    await queued.reached;
    if ('hang' in fault) {
      await pinion.stopWorker();
      // Any composer wakes it, sooner than the alarm would.
      await pinion.openPopout();
      await composer.bringToFront();
    }
    await expect.poll(() => textOf(composer, '[role=status]'), { timeout: 45_000 }).toContain('Published');
    await composer.close();
  }
  expect(site.posts.map(contentOf)).toEqual(Object.keys(faults));
});

test('a twin that the browser sent by itself is noticed and can be deleted @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  site.fault({ store: true, drop: true });
  const composer = await postNote(pinion, 'Only once');
  await expect.poll(() => textOf(composer)).toContain('second copy');
  expect(site.posts).toHaveLength(2);
  await click(composer, /^Delete the copy/);
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['Only once']);
});

test('a post for a site that is down survives a browser restart @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  await site.goDown();
  const composer = await postNote(pinion, 'Across a restart');
  await expect.poll(() => textOf(composer)).toMatch(/could not be reached.*tries again/);

  await pinion.restart();
  await expect.poll(() => pinion.badge()).toBe('1');
  const outbox = await pinion.openOptions('outbox');
  await expect.poll(() => textOf(outbox)).toContain('Across a restart');
  await site.comeBack();
  await click(outbox, /^Retry/);
  await expect.poll(() => pinion.badge()).toBe('');
  expect(site.posts.map(contentOf)).toEqual(['Across a restart']);
});
