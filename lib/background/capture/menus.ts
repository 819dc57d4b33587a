import { browser } from 'wxt/browser';
import type { PostType } from '@/lib/post/types';
import type { StringKey } from '@/lib/strings/keys';
import { t } from '@/lib/strings/t';

export interface MenuItem {
  on: 'page' | 'link' | 'selection' | 'image';
  type: PostType;
  title: StringKey;
}

const items: MenuItem[] = [
  { on: 'selection', type: 'quote', title: 'capture_menu_selection_quote' },
  { on: 'selection', type: 'reply', title: 'capture_menu_selection_reply' },
  { on: 'selection', type: 'bookmark', title: 'capture_menu_selection_bookmark' },
  { on: 'image', type: 'photo', title: 'capture_menu_image_photo' },
  { on: 'link', type: 'bookmark', title: 'capture_menu_link_bookmark' },
  { on: 'link', type: 'reply', title: 'capture_menu_link_reply' },
  { on: 'link', type: 'like', title: 'capture_menu_link_like' },
  { on: 'link', type: 'repost', title: 'capture_menu_link_repost' },
  { on: 'page', type: 'bookmark', title: 'capture_menu_page_bookmark' },
  { on: 'page', type: 'reply', title: 'capture_menu_page_reply' },
  { on: 'page', type: 'like', title: 'capture_menu_page_like' },
  { on: 'page', type: 'repost', title: 'capture_menu_page_repost' },
];

const idOf = ({ on, type }: MenuItem): string => `${on}:${type}`;

export function menuItem(id: string | number): MenuItem | undefined {
  return items.find((item) => idOf(item) === id);
}

/** Safe to repeat: the browser refuses an id that it has already. */
export async function addMenuItems(): Promise<void> {
  const add = (item: MenuItem): Promise<unknown> =>
    new Promise((resolve) => {
      const patterns = item.on === 'link' ? { targetUrlPatterns: ['http://*/*', 'https://*/*'] } : {};
      browser.contextMenus.create(
        { id: idOf(item), title: t(item.title), contexts: [item.on], ...patterns },
        () =>
          // Reading the error is what keeps it out of the console.
          resolve(browser.runtime.lastError),
      );
    });
  await Promise.all(items.map(add));
}
