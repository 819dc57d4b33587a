import { expect, test } from './harness/firefox';
import { askReader, isPassageInView, quoteCases } from './page-cases';

test('quotes what is drawn, with a link that lands on it @extended', async ({ pinion, site }) => {
  const settings = await pinion.connect(site);
  const page = await pinion.open(site.url);
  for (const [index, { html, select, markdown }] of quoteCases.entries()) {
    const address = site.serve(`/quote/${index}`, html);
    await page.goto(address);
    await page.evaluate(select);
    const { passage } = await settings.evaluate(askReader, address);
    expect.soft(passage?.markdown).toBe(markdown);
    await page.goto('about:blank');
    await page.goto(`${address}#:~:${passage?.directive}`);
    await expect.soft
      .poll(() => page.evaluate(isPassageInView), { message: passage?.directive, timeout: 3000 })
      .toBe(true);
  }
});

test('a selection broken around line numbers is one block of code @extended', async ({ pinion, site }) => {
  const settings = await pinion.connect(site);
  const lines = ['a = 1', 'b = 2', 'c = 3'].map((line, index) => `<i>${index + 1} </i><span>${line}</span>`);
  const address = site.serve('/code', `<style>i{user-select:none}</style><pre>${lines.join('\n')}</pre>`);
  const page = await pinion.open(address);
  await page.evaluate(() => {
    for (const line of document.querySelectorAll('span')) {
      const range = new Range();
      range.selectNodeContents(line);
      getSelection()!.addRange(range);
    }
  });
  expect(await page.evaluate(() => getSelection()!.rangeCount)).toBe(3);
  expect((await settings.evaluate(askReader, address)).passage?.markdown).toBe(
    '```\na = 1\nb = 2\nc = 3\n```',
  );
});
