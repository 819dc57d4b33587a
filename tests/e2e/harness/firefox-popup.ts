import type { Page } from 'puppeteer-core';
import type { Desktop } from './desktop.ts';

const view = `browser.extension.getViews({ type: 'popup' })[0]`;

/** WebDriver cannot reach the toolbar popup. It gets real keys, and is read through another extension page. */
export class FirefoxPopup {
  #reader: Page;
  #desktop: Desktop;

  constructor(reader: Page, desktop: Desktop) {
    this.#reader = reader;
    this.#desktop = desktop;
  }

  /** Runs a function in the browser, with the popup's window. */
  evaluate<T, A>(read: (popup: Window, argument: A) => T, argument?: A): Promise<T> {
    return this.#reader.evaluate(`(${String(read)})(${view}, ${JSON.stringify(argument)})`) as Promise<T>;
  }

  isOpen(): Promise<boolean> {
    return this.evaluate((popup) => Boolean(popup));
  }

  text(selector = 'body'): Promise<string> {
    return this.evaluate(
      ({ document }, wanted) =>
        [...document.querySelectorAll<HTMLElement>(wanted)].map(({ innerText }) => innerText).join('\n'),
      selector,
    );
  }

  /** The value of the field with this label, once there is one. */
  value(label: string): Promise<string | undefined> {
    return this.evaluate(
      ({ document }, wanted) =>
        [...document.querySelectorAll<HTMLInputElement>('input, textarea')].find(
          (field) => (field.ariaLabel ?? field.labels?.[0]?.textContent)?.trim() === wanted,
        )?.value,
      label,
    );
  }

  /** The label of the field that has the cursor. */
  focused(): Promise<string | undefined> {
    return this.evaluate(({ document }) => {
      const field = document.hasFocus() ? (document.activeElement as HTMLInputElement) : undefined;
      return (field?.ariaLabel ?? field?.labels?.[0]?.textContent)?.trim();
    });
  }

  type(text: string): Promise<void> {
    return this.#desktop.type(text);
  }

  press(...keys: string[]): Promise<void> {
    return this.#desktop.press(...keys);
  }

  /** Saves test-results/screenshots/<name>.png. */
  async screenshot(name: string): Promise<void> {
    const area = await this.evaluate((popup: any) => ({
      left: Math.round(popup.mozInnerScreenX),
      top: Math.round(popup.mozInnerScreenY),
      width: popup.innerWidth,
      height: popup.innerHeight,
    }));
    await this.#desktop.screenshot(`test-results/screenshots/${name}.png`, area);
  }
}
