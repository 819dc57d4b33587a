import { browser } from 'wxt/browser';

/** `id` tells a click's listener what the notification was about. */
export async function notify(
  title: string,
  message: string,
  id: string = crypto.randomUUID(),
): Promise<void> {
  const iconUrl = browser.runtime.getURL('/icon/128.png' as '/');
  await browser.notifications.create(id, { type: 'basic', iconUrl, title, message });
}
