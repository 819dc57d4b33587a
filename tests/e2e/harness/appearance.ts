import { createRequire } from 'node:module';
import { readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';

async function inBothSchemes(page: Page, look: (scheme: string) => Promise<unknown>): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    // Halfway through a transition, colours are neither the light nor the dark ones.
    await page.evaluate(() => {
      for (const animation of document.getAnimations()) {
        if (animation.effect?.getComputedTiming().endTime !== Infinity) animation.finish();
      }
    });
    await look(colorScheme);
  }
}

/** Fails on anything that axe finds, in light or dark. */
export async function expectAccessible(page: Page): Promise<void> {
  // AxeBuilder opens a tab of its own to finish in, and that would close the toolbar popup.
  if (!(await page.evaluate(() => 'axe' in window)))
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  await inBothSchemes(page, async (scheme) => {
    const found = await page.evaluate(async () => {
      const { violations } = await (window as any).axe.run({ resultTypes: ['violations'] });
      return violations.flatMap(({ id, nodes }: any) =>
        nodes.map(({ html, failureSummary }: any) => `${id}: ${html}\n${failureSummary}`),
      );
    });
    expect(found, `accessibility in ${scheme}`).toEqual([]);
  });
}

/** Saves test-results/screenshots/<name>-light.png and <name>-dark.png. */
export async function screenshot(page: Page, name: string, { fullPage = false } = {}): Promise<void> {
  if (process.env.PINION_SCREENSHOTS === '0') return;
  await inBothSchemes(page, (scheme) =>
    page.screenshot({ path: `test-results/screenshots/${name}-${scheme}.png`, fullPage }),
  );
}
