import type { ElementHandle, Page } from 'puppeteer-core';
import { until } from './until.ts';

/** Waits for a visible, enabled control, by the name that a user sees or hears. */
export async function control(page: Page, name: string | RegExp): Promise<ElementHandle<HTMLElement>> {
  const pattern = typeof name === 'string' ? `^${name.replace(/[^\w\s]/g, '\\$&')}$` : name.source;
  return until(`a control named ${name}`, async () => {
    const handle = await page.evaluateHandle((source) => {
      const controls = document.querySelectorAll<HTMLInputElement>(
        'a, button, input, select, summary, textarea',
      );
      return [...controls].find((element) => {
        const label = element.ariaLabel ?? (element.labels?.[0] ?? element).innerText;
        return element.checkVisibility() && !element.disabled && new RegExp(source).test(label.trim());
      });
    }, pattern);
    return handle.asElement() as ElementHandle<HTMLElement> | null;
  });
}

export async function click(page: Page, name: string | RegExp): Promise<void> {
  await page.bringToFront();
  await (await control(page, name)).click();
}

/** Replaces a field's text by typing. */
export async function fill(page: Page, name: string | RegExp, text: string): Promise<void> {
  await page.bringToFront();
  const field = await control(page, name);
  await field.evaluate((element) => {
    element.focus();
    (element as HTMLInputElement).select();
  });
  await (text ? page.keyboard.type(text) : page.keyboard.press('Backspace'));
}

export async function valueOf(page: Page, name: string | RegExp): Promise<string> {
  return (await control(page, name)).evaluate((element) => (element as HTMLInputElement).value);
}

/** The visible text of everything that matches. Use it with `expect.poll`. */
export function textOf(page: Page, selector = 'body'): Promise<string> {
  return page.evaluate(
    (wanted) =>
      [...document.querySelectorAll<HTMLElement>(wanted)].map(({ innerText }) => innerText).join('\n'),
    selector,
  );
}
