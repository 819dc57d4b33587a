import { browser } from 'wxt/browser';
import { lookBeforeEdit } from '@/lib/background/page-checks/run';
import { accounts, capabilities } from '@/lib/records/account';
import { openDraft } from '@/lib/background/drafts/store';
import { handle } from '@/lib/extension/messages';

import { addEditMenu, editMenuId } from '@/lib/background/posts/edit-menu';
import { fetchSource } from '@/lib/micropub/fetch-source';
import * as posts from '@/lib/background/posts/service';
import { onChange } from '@/lib/storage/changes';
import { onDailyTidy } from './tidy';

export function startPosts(): void {
  handle({
    'posts.list': ({ accountId, ...options }) => posts.listPage(accountId, options),
    'posts.load': posts.resumeOrLoad,
    'posts.open': ({ draft }) => {
      const { accountId, editing } = draft;
      if (editing) lookBeforeEdit({ accountId, url: editing.url }, editing.original).catch(() => {});
      return openDraft(draft);
    },
    'posts.peek': ({ accountId, url, destination }) =>
      posts.ask(accountId, (site) =>
        fetchSource(site, url, {
          destination,
          properties: ['name', 'content', 'post-status', 'visibility', 'published'],
        }),
      ),
    'posts.query': ({ accountId, params }) => posts.inspect(accountId, params),
    'posts.publish': posts.publishDraft,
    'posts.delete': posts.deletePost,
    'posts.undelete': posts.undeletePost,
    'posts.overwrite': ({ id }) => posts.overwrite(id),
    'posts.forget': posts.forget,
  });

  for (const table of [accounts, capabilities]) onChange(table, () => void addEditMenu());
  browser.contextMenus.onClicked.addListener(({ menuItemId, pageUrl }, tab) => {
    if (menuItemId !== editMenuId || !pageUrl) return;
    // The composer loads the post itself: choosing between Markdown and HTML takes a DOM.
    const search = new URLSearchParams({ popout: '1', edit: pageUrl });
    void browser.tabs.create({ url: browser.runtime.getURL(`/popup.html?${search}`), openerTabId: tab?.id });
  });

  onDailyTidy(posts.tidyMarks);
}
