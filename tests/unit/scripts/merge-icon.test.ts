import { type IconNode, Link, PanelRight, Settings, Italic } from 'lucide';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { mergeIcon } from '@/scripts/merge-icon';

function pixels(icon: IconNode) {
  const shapes = icon.map(
    ([tag, attributes]) =>
      `<${tag} ${Object.entries(attributes)
        .map(([name, value]) => `${name}="${value}"`)
        .join(' ')}/>`,
  );
  const style = 'fill="none" stroke="black" stroke-width="2" stroke-linecap="round" stroke-linejoin="round"';
  const svg = `<svg viewBox="0 0 24 24" width="96" height="96" ${style}>${shapes.join('')}</svg>`;
  return sharp(Buffer.from(svg)).extractChannel('alpha').raw().toBuffer();
}

test.each(Object.entries({ Link, PanelRight, Settings, Italic }))(
  '%s looks the same as one path',
  async (_, icon) => {
    expect(mergeIcon(icon)).toHaveLength(1);
    const [before, after] = [await pixels(icon), await pixels(mergeIcon(icon))];
    expect(before.filter((value, index) => Math.abs(value - after[index]!) > 100)).toHaveLength(0);
  },
);
