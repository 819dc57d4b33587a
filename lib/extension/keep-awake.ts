import { browser } from 'wxt/browser';

/** Browsers stop the background after 30 s without an extension call, even in the middle of a request. */
export async function keepAwake<T>(work: Promise<T>): Promise<T> {
  const timer = setInterval(() => void browser.runtime.getPlatformInfo(), 20_000);
  try {
    return await work;
  } finally {
    clearInterval(timer);
  }
}
