import { browser } from 'wxt/browser';
import { t } from '@/lib/strings/t';
import { ownHosts } from '@/lib/records/own-page';

export const editMenuId = 'edit-post';

let rebuilt = Promise.resolve();

async function rebuild(): Promise<void> {
  const hosts = await ownHosts();
  await browser.contextMenus.remove(editMenuId).catch(() => {});
  if (hosts.length === 0) return;
  const withWww = hosts.flatMap((host) => (/^[\d.]+$|^\[/.test(host) ? [host] : [host, `www.${host}`]));
  browser.contextMenus.create(
    {
      id: editMenuId,
      title: t('posts_edit_this'),
      contexts: ['page'],
      documentUrlPatterns: withWww.map((host) => `*://${host}/*`),
    },
    // Reading the error keeps it out of the console.
    () => browser.runtime.lastError,
  );
}

/** Puts "Edit this post" on the user's own sites and no others. Calls take turns, so each leaves one item. */
export function addEditMenu(): Promise<void> {
  rebuilt = rebuilt.then(rebuild, rebuild);
  return rebuilt;
}
