// Markdown that is heavy in one kind of block, from Post to the request's arrival, at a size and at ten times that.
import { button, chooseType, content, field } from '../e2e/harness/steps.ts';
import { until } from '../e2e/harness/until.ts';
import { newProfile } from './profile.ts';
import { median, ms, report, times } from './report.ts';

const blocks = {
  lists: '- one thing\n- another thing\n  - and its part\n\nSome words in between.\n\n',
  quotes: '> The tide turns *twice* a day.\n\nSome words in between.\n\n',
};

export async function markdown(): Promise<void> {
  await using profile = await newProfile();
  const { pinion, site, settings } = profile;
  await settings.getByLabel('Send text as').selectOption('html');
  const composer = await pinion.openPopout();
  async function post(block: string, length: number): Promise<number> {
    await button(composer, 'New draft').click();
    await chooseType(composer, 'Article');
    await field(composer, 'Title').fill(`Article ${site.posts.length}`);
    await content(composer).evaluate(
      (area: HTMLTextAreaElement, text) => {
        area.value = text;
        area.dispatchEvent(new InputEvent('input', { bubbles: true }));
      },
      block.repeat(length / block.length),
    );
    const [count, start] = [site.posts.length, performance.now()];
    await button(composer, 'Post').click();
    await until('the post', () => site.posts.length > count, 120_000);
    return performance.now() - start;
  }
  for (const [name, block] of Object.entries(blocks)) {
    const short = median([await post(block, 90_000), await post(block, 90_000), await post(block, 90_000)]);
    const long = await post(block, 900_000);
    report(
      `Post Markdown ${name} as HTML, kB: 90 → 900`,
      `${ms(short)} → ${ms(long)} (${times(long / short)})`,
      {
        text: 'near 10×',
        isMet: long <= 13 * short,
      },
    );
  }
}
