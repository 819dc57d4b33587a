import * as fc from 'fast-check';
import { picture } from './data-steps';
import {
  button,
  chooseType,
  content,
  expect,
  expectAccessible,
  field,
  type Page,
  row,
  screenshot,
  test,
} from './harness';
import { attach } from './media-steps';
import { editFromList, send, updatesAt } from './posts-steps';

const category = 'Food, drink and travel';
const alert = (page: Page, text: string) => page.getByRole('alert').filter({ hasText: text });

async function highlight(page: Page, typed: string) {
  await field(page, 'Tags').fill(typed);
  await page.getByRole('option', { name: category }).waitFor();
  await field(page, 'Tags').press('ArrowDown');
}

test('what is half typed is taken or pointed out, and a post reopens as it was written @extended', async ({
  pinion,
  site,
}) => {
  site.route('GET /micropub?q=category', () => Response.json({ categories: [category] }));
  await pinion.connect(site);
  const page = await pinion.openPopout();
  const last = () => site.posts.at(-1)!.properties;

  await test.step('a date, an address and a suggestion', async () => {
    await content(page).fill('Words');
    await button(page, 'More options').click();
    await field(page, 'Date and time').pressSequentially('01022030');
    await page.keyboard.press('Control+Enter');
    await expect(alert(page, 'Finish the date')).toBeVisible();
    await button(page, 'More options').click();
    await expect(field(page, 'Date and time')).toHaveAttribute('aria-invalid', 'true');
    await screenshot(page, 'half-a-date');
    await field(page, 'Date and time').fill('2030-01-02T09:00');
    await field(page, 'Status').selectOption('published');
    await button(page, 'More options').click();
    await expect(page.getByText(/Status: Published · Date and time: Jan 2, 2030/)).toBeVisible();

    await button(page, 'Attach files').click();
    await button(page, 'From the web').click();
    const address = page.getByPlaceholder('https://example.com/photo.jpg');
    await address.fill('half');
    await button(page, 'Post').click();
    await expect(address).toHaveAttribute('aria-invalid', 'true');
    await expectAccessible(page);
    await screenshot(page, 'half-an-address');
    expect(site.posts).toEqual([]);
    await address.fill(`${site.url}pier.jpg`);
    await highlight(page, 'foo');
    await page.keyboard.press('Control+Enter');
    await expect(content(page)).toHaveValue('');
    expect(last()).toMatchObject({ photo: [`${site.url}pier.jpg`], category: [category] });
  });

  await test.step('a picture in the text', async () => {
    await chooseType(page, 'Article');
    await field(page, 'Title').fill('Tides');
    await attach(page, { 'pier.png': await picture() });
    await button(page, /^Insert/).click();
    const markup = await content(page).inputValue();
    await chooseType(page, 'Bookmark');
    await field(page, 'URL').fill('other.example/tides');
    await send(page, 'Post');
    await expect(content(page)).toHaveValue('');
    expect(last().content).toEqual([`![](${site.uploads[0]!.url})`]);
    await content(page).fill(markup);
    await button(page, 'Post').click();
    await expect(alert(page, 'whose file is not attached')).toBeVisible();
  });

  await test.step('edits', async () => {
    const published = ['2020-03-04T10:00:00+02:00'];
    site.addPost({ name: ['The pier'], content: ['It stands.'], photo: [`${site.url}a.jpg`], published });
    site.addPost({ name: ['A titled reply'], content: ['Yes.'], 'in-reply-to': ['https://other.example/'] });
    const list = await pinion.openOptions('posts');
    await expect(row(list, 'The pier')).toContainText('Article');
    const article = await editFromList(pinion, list, 'The pier');
    await expect(article.getByRole('radio', { name: 'Article' })).toBeChecked();
    await expect(field(article, 'Title')).toHaveValue('The pier');
    await button(article, 'More options').click();
    const date = field(article, 'Date and time');
    await date.press('Backspace');
    await button(article, 'Update').click();
    await expect(alert(article, 'Finish the date')).toBeVisible();
    await expect(date).toBeFocused();
    await date.pressSequentially('07');
    await send(article, 'Update');

    const reply = await editFromList(pinion, list, 'Yes.');
    await expect(field(reply, 'Title')).toHaveValue('A titled reply');
    await screenshot(reply, 'titled-reply');
    await field(reply, 'Title').fill('Retitled');
    await button(reply, 'More options').click();
    for (let part = 0; part < 6; part++) {
      await field(reply, 'Date and time').press('Backspace');
      await reply.keyboard.press('ArrowRight');
    }
    await send(reply, 'Update');
    expect(updatesAt(site)[0]).toEqual({ replace: { published: ['2020-07-04T10:00:00+02:00'] } });
    expect(last().name).toEqual(['Retitled']);
    expect(last().published).toBeUndefined();
  });
});

const targets = { note: '', article: '', reply: 'in-reply-to', bookmark: 'bookmark-of', like: 'like-of' };

async function ifShown(
  page: Page,
  label: string,
  act: (control: ReturnType<typeof field>) => Promise<unknown>,
) {
  if (await field(page, label).isVisible()) await act(field(page, label));
}

async function setOptions(page: Page, isOpen: boolean) {
  const toggle = button(page, 'More options');
  if ((await toggle.getAttribute('aria-expanded')) !== String(isOpen)) await toggle.click();
  if (isOpen) await field(page, 'Summary').waitFor();
}

const withOptions = (act: (page: Page) => Promise<unknown>) => async (page: Page) => {
  await setOptions(page, true);
  await act(page);
};

const actions: Record<string, (page: Page) => Promise<unknown>> = {
  ...Object.fromEntries(
    ['Note', 'Article', 'Reply', 'Bookmark', 'Like'].map((name) => [
      name,
      (page: Page) => chooseType(page, name),
    ]),
  ),
  ...Object.fromEntries(
    ['Enter', 'Tab', ',', 'Escape', 'Shift'].map((key) => [
      `suggestion, ${key}`,
      async (page: Page) => {
        if (await button(page, `Remove tag ${category}`).isVisible()) return;
        await highlight(page, 'dri');
        await page.keyboard.press(key);
      },
    ]),
  ),
  text: (page) => ifShown(page, 'Content', (control) => control.pressSequentially('so 雨')),
  bold: (page) =>
    ifShown(page, 'Content', (control) => control.selectText().then(() => button(page, 'Bold').click())),
  title: (page) => ifShown(page, 'Title', (control) => control.fill('A title')),
  address: (page) => ifShown(page, 'URL', (control) => control.fill('other.example/a')),
  tags: (page) => field(page, 'Tags').pressSequentially('#sea,half'),
  backspace: (page) => field(page, 'Tags').press('Backspace'),
  target: (page) => field(page, 'A network').click(),
  summary: withOptions((page) => field(page, 'Summary').fill('In short')),
  visibility: withOptions((page) => field(page, 'Visibility').selectOption('unlisted')),
  date: withOptions((page) => field(page, 'Date and time').fill('2021-05-06T07:08')),
  offset: withOptions((page) => ifShown(page, 'UTC offset', (control) => control.selectOption('+05:45'))),
  'half a date': withOptions((page) => field(page, 'Date and time').pressSequentially('11')),
  'erase from the date': withOptions((page) => field(page, 'Date and time').press('Backspace')),
  'close the options': (page) => setOptions(page, false),
};

/** Runs in the page: the properties that the fields on screen stand for, or null if the date is unfinished. */
function readScreen(targetOf: Record<string, string>) {
  const controls = [...document.querySelectorAll<HTMLInputElement>('input, textarea, select')];
  const control = (label: string) =>
    controls.find((each) => (each.ariaLabel ?? each.labels?.[0]?.innerText)?.trim() === label);
  const value = (label: string) => control(label)?.value.trim();
  if (control('Date and time')!.validity.badInput) return null;
  const chips = [...document.querySelectorAll('.tags bdi')].map(({ textContent }) => textContent);
  const typed = document.querySelector('[role=option][aria-selected=true]')?.textContent ?? value('Tags');
  const type = document.querySelector<HTMLInputElement>('[name=type]:checked')!.value;
  const all = {
    name: [value('Title')],
    content: [value('Content')],
    [targetOf[type]!]: [value('URL')?.replace(/^(?!https:)(?=.)/, 'https://')],
    category: [...new Set([...chips, typed?.replace(/^#/, '')])],
    summary: [value('Summary')],
    visibility: [value('Visibility')],
    published: [value('Date and time') && `${value('Date and time')}:00${value('UTC offset')}`],
    'mp-syndicate-to': [control('A network')!.checked && 'a'],
  };
  const filled = Object.entries(all).map(([name, values]) => [name, values.filter(Boolean)] as const);
  return Object.fromEntries(filled.filter(([, values]) => values.length > 0));
}

test('after any sequence of actions, the request is what the fields say @extended', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({ config: { 'syndicate-to': [{ uid: 'a', name: 'A network' }] } });
  site.route('GET /micropub?q=category', () => Response.json({ categories: [category] }));
  await pinion.connect(site);
  const page = await pinion.openPopout();
  const sequences = fc.noBias(fc.shuffledSubarray(Object.keys(actions), { minLength: 5, maxLength: 12 }));
  const outcomes = new Set<string>();

  const sample = await fc.sample(sequences, { seed: 15, numRuns: 12 });
  expect(new Set(sample.flat())).toEqual(new Set(Object.keys(actions)));
  for (const sequence of sample) {
    await test.step(sequence.join(' → '), async () => {
      await button(page, 'New draft').click();
      for (const name of sequence) await actions[name]!(page);
      // What the type requires.
      for (const [label, text] of Object.entries({
        Content: 'Words',
        Title: 'Title',
        URL: 'other.example/b',
      }))
        await ifShown(page, label, async (control) => (await control.inputValue()) || control.fill(text));
      await setOptions(page, true);
      const shown = await page.evaluate(readScreen, targets);
      const count = site.posts.length;
      await page.keyboard.press('Control+Enter');
      outcomes.add(shown ? 'sent' : 'pointed out');
      if (shown) {
        await expect.poll(() => site.posts.length).toBe(count + 1);
        expect(site.received('POST /micropub').at(-1)!.json.properties).toEqual(shown);
        await expect(content(page)).toHaveValue('');
      } else {
        await expect(field(page, 'Date and time')).toBeFocused();
        await expect(alert(page, 'Finish the date')).toBeVisible();
        expect(site.posts).toHaveLength(count);
      }
    });
  }
  expect(outcomes.size).toBe(2);
});
