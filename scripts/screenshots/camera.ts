import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import sharp from 'sharp';

export interface Size {
  width: number;
  height: number;
}

export const scale = 2;
const folder = join(import.meta.dirname, '../../docs/images');

/** Pinion uses the system's font. This makes it Inter for the browser started next, where Inter is installed. */
export function preferInter(scratch: string): void {
  const rules = ['system-ui', 'sans-serif', 'sans'].map(
    (family) => `<match><test name="family" compare="eq"><string>${family}</string></test>
      <edit name="family" mode="prepend" binding="strong"><string>Inter</string></edit></match>`,
  );
  const system = '<include ignore_missing="yes">/etc/fonts/fonts.conf</include>';
  process.env.FONTCONFIG_FILE = join(scratch, 'fonts.conf');
  writeFileSync(process.env.FONTCONFIG_FILE, `<fontconfig>${rules.join('')}${system}</fontconfig>`);
}

/** The page at twice its size, with rounded corners and a line around it. The toolbar popup cannot be resized. */
export async function shoot(page: Page, colorScheme: 'light' | 'dark', wanted?: Size): Promise<Buffer> {
  await page.emulateMedia({ colorScheme });
  const session = await page.context().newCDPSession(page);
  if (wanted)
    await session.send('Emulation.setDeviceMetricsOverride', {
      ...wanted,
      deviceScaleFactor: scale,
      mobile: false,
    });
  const size = await page.evaluate(() => ({ width: innerWidth, height: innerHeight }));
  await page.evaluate(() => document.getAnimations().forEach((animation) => animation.finish()));
  const { data } = await session.send('Page.captureScreenshot');
  const [width, height] = [size.width * scale, size.height * scale];
  const outline = (paint: string): Buffer =>
    Buffer.from(`<svg width="${width}" height="${height}">
      <rect x="1" y="1" width="${width - 2}" height="${height - 2}" rx="20" stroke-width="2" ${paint}/></svg>`);
  return sharp(Buffer.from(data, 'base64'))
    .composite([
      { input: outline('stroke="#000"'), blend: 'dest-in' },
      { input: outline('fill="none" stroke="#8b9592" stroke-opacity="0.6"') },
    ])
    .toBuffer();
}

/** Saves shots side by side. */
export async function save(name: string, ...shots: Buffer[]): Promise<void> {
  const row = { across: shots.length, shim: 24 * scale, background: '#0000' };
  const picture = shots.length > 1 ? sharp(shots, { join: row }) : sharp(shots[0]);
  mkdirSync(folder, { recursive: true });
  await picture.png({ palette: true, dither: 0, effort: 10 }).toFile(join(folder, name));
  console.log(`docs/images/${name}`);
}
