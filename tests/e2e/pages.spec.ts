import { readFileSync } from 'node:fs';
import { selectContents } from './capture-pages';
import { askReader, follow, quoteCases } from './page-cases';
import { expect, test } from './harness';

interface Case {
  file: string;
  url: string;
  click?: string;
  select?: string;
  expect: Record<string, any>;
}

const fixture = (name: string) => readFileSync(new URL(`../fixtures/pages/${name}`, import.meta.url), 'utf8');

// The expected values are model-labelled.
test('reads each page as its case says @extended', async ({ pinion, site }) => {
  const settings = await pinion.connect(site);
  const page = await pinion.open(site.url);
  for (const one of JSON.parse(fixture('cases.json')) as Case[]) {
    const local = (url: string) => url.replace(new URL(one.url).origin, site.origin);
    site.serve(new URL(one.url).pathname, fixture(one.file));
    await page.goto(local(one.url));
    if (one.click) await page.click(one.click);
    if (one.select) await page.locator(one.select).evaluate(selectContents);
    const { url, title, context, passage } = await settings.evaluate(askReader, page.url());
    const { markdownHas = [], markdownLacks = [], scrolls, ...values } = one.expect;
    const [author, date, excerpt] = [context?.author?.name, context?.published, context?.summary];
    expect
      .soft({ url, title, type: context?.type, author, date, excerpt, markdown: passage?.markdown }, one.file)
      .toMatchObject({ ...values, url: local(values.url ?? one.url) });
    for (const part of markdownHas) expect.soft(passage!.markdown, one.file).toContain(part);
    for (const part of markdownLacks) expect.soft(passage!.markdown, one.file).not.toContain(part);
    if (scrolls) await follow(page, url, passage!.directive);
  }
});

test('quotes what is drawn, with a link that lands on it @extended', async ({ pinion, site }) => {
  const settings = await pinion.connect(site);
  const page = await pinion.open(site.url);
  for (const [index, { html, select, markdown }] of quoteCases.entries()) {
    await page.goto(site.serve(`/quote/${index}`, html));
    await page.evaluate(select);
    const { url, passage } = await settings.evaluate(askReader, page.url());
    expect.soft(passage?.markdown).toBe(markdown);
    await follow(page, url, passage?.directive);
  }
});

test('ignores the tags of a screen that an app has come back from @extended', async ({ pinion, site }) => {
  const settings = await pinion.connect(site);
  const page = await pinion.open(
    site.serve('/first', '<title>First</title><link rel="canonical" href="/first">'),
  );
  await page.evaluate(async () => {
    history.pushState(null, '', '/second');
    document.querySelector('link')!.href = '/second';
    history.back();
    await new Promise((resolve) => addEventListener('popstate', resolve));
  });
  expect((await settings.evaluate(askReader, page.url())).url).toBe(`${site.origin}/first`);
});
