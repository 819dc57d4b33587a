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
