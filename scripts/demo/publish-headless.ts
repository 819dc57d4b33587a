import { ChromiumPinion } from '../../tests/e2e/harness/chromium.ts';

/** Signs in, posts from the toolbar popup, and returns the post's URL once its page shows the text. */
export async function publishHeadless(blogUrl: string, profile: string): Promise<string> {
  const note = `Hello from Pinion, at ${new Date().toISOString()}`;
  const pinion = await ChromiumPinion.launch({ profile });
  try {
    await pinion.connect({ url: blogUrl });
    const popup = await pinion.openPopup();
    await popup.getByLabel('Content', { exact: true }).fill(note);
    await popup.getByRole('button', { name: 'Post', exact: true }).click();

    const link = popup.getByRole('status').locator(`a[href^="${blogUrl}"]`).first();
    const url = (await link.getAttribute('href')) ?? '';
    const page = await (await fetch(url)).text();
    if (!page.includes(note)) throw new Error(`The page at ${url} does not show the note.`);
    return url;
  } finally {
    await pinion.close();
  }
}
