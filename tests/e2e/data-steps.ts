import { readFile } from 'node:fs/promises';
import sharp from 'sharp';
import { button, content, type Locator, type Page } from './harness';

export const picture = () =>
  sharp({ create: { width: 64, height: 48, channels: 3, background: '#0f766e' } })
    .png()
    .toBuffer();

export async function download(trigger: Locator) {
  const [started] = await Promise.all([trigger.page().waitForEvent('download'), trigger.click()]);
  return { name: started.suggestedFilename(), buffer: await readFile(await started.path()) };
}

export async function choose(trigger: Locator, ...files: { name: string; buffer: Buffer }[]) {
  const [chooser] = await Promise.all([trigger.page().waitForEvent('filechooser'), trigger.click()]);
  await chooser.setFiles(files.map((file) => ({ ...file, mimeType: '' })));
}

export async function showOptions(composer: Page) {
  const toggle = button(composer, 'More options');
  if ((await toggle.getAttribute('aria-expanded')) !== 'true') await toggle.click();
}

export async function drop(composer: Page, ...files: { name: string; buffer: Buffer }[]) {
  const dataTransfer = await composer.evaluateHandle(
    (given) => {
      const transfer = new DataTransfer();
      for (const { name, bytes } of given) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    files.map(({ name, buffer }) => ({ name, bytes: [...buffer] })),
  );
  await content(composer).dispatchEvent('drop', { dataTransfer });
}
