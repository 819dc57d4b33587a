import { type Browser, browser } from 'wxt/browser';
import { capture, captureImage, pickForDraft, type Request } from '@/lib/background/capture/capture';
import { fetchPage } from '@/lib/background/capture/fetch-page';
import { addMenuItems, menuItem } from '@/lib/background/capture/menus';
import { takePrivateCapture } from '@/lib/background/capture/private-capture';
import { showComposer } from '@/lib/background/capture/show-composer';
import { attachmentFromPage } from '@/lib/background/media/from-page';
import { notify } from '@/lib/background/notify';
import { addEditMenu } from '@/lib/background/posts/edit-menu';
import { keepAwake } from '@/lib/extension/keep-awake';
import { handle } from '@/lib/extension/messages';
import { originPattern } from '@/lib/extension/permissions';
import { captures } from '@/lib/records/reading';
import { describeError } from '@/lib/strings/t';
import { onDailyTidy } from './tidy';

type Click = Browser.contextMenus.OnClickData & Pick<Request, 'targetElementId' | 'linkText'>;

function requestFrom(tab: Browser.tabs.Tab | undefined): Request {
  // Viewers built into the browser report a tab that is none.
  const tabId = tab?.id !== undefined && tab.id >= 0 ? tab.id : undefined;
  return {
    tabId,
    windowId: tab?.windowId,
    tabUrl: tab?.url,
    tabTitle: tab?.title,
    isPrivate: tab?.incognito,
  };
}

/** No composer is open yet to show a failure in. */
function run(work: Promise<void>): void {
  keepAwake(work).catch((error: unknown) => notify('Pinion', describeError(error)));
}

function onMenuClick(click: Click, tab?: Browser.tabs.Tab): void {
  const item = menuItem(click.menuItemId);
  if (!item) return;
  const { frameId, targetElementId, linkUrl, linkText, selectionText, srcUrl = '' } = click;
  const tabUrl = [tab?.url, click.pageUrl, click.frameUrl].find(
    (url) => url && !url.startsWith('chrome-extension:'),
  );
  const request = { ...requestFrom(tab), tabUrl, frameId, targetElementId };
  if (item.on === 'image') {
    const image = { srcUrl, pageUrl: click.pageUrl, tabId: request.tabId, frameId };
    return run(captureImage(attachmentFromPage(image), { ...request, imageUrl: srcUrl }));
  }
  const subject = {
    link: { linkUrl, linkText },
    selection: { selectionText },
    page: { ignoresSelection: true },
  };
  run(capture(item.type, { ...request, ...subject[item.on] }));
}

async function openUnlessOpen(request?: Request): Promise<void> {
  const popups = await browser.runtime.getContexts({ contextTypes: ['POPUP'] });
  if (popups.length === 0) await showComposer(undefined, request);
}

function onCommand(command: string, tab?: Browser.tabs.Tab): void {
  if (command === 'open-composer') run(openUnlessOpen(requestFrom(tab)));
  if (command === 'bookmark' || command === 'reply' || command === 'like')
    run(capture(command, requestFrom(tab)));
}

async function reopenOnceAllowed(url: string): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<boolean>();
  const onAdded = ({ origins }: Browser.permissions.Permissions): void => {
    if (origins?.includes(originPattern(url))) resolve(true);
  };
  browser.permissions.onAdded.addListener(onAdded);
  // A refusal raises no event.
  setTimeout(() => resolve(false), 60_000);
  const isAllowed = await promise;
  browser.permissions.onAdded.removeListener(onAdded);
  if (isAllowed) await openUnlessOpen();
}

let building: Promise<unknown> = Promise.resolve();

function buildMenus({ afresh }: { afresh: boolean }): void {
  building = building
    .then(async () => {
      if (afresh) await browser.contextMenus.removeAll();
      await addMenuItems();
      await addEditMenu();
    })
    .catch(console.error);
}

export function startCapture(): void {
  browser.contextMenus.onClicked.addListener(onMenuClick);
  browser.commands.onCommand.addListener(onCommand);
  // An update may have changed the items, and a restart the language. The browser keeps the old titles.
  for (const start of [browser.runtime.onInstalled, browser.runtime.onStartup])
    start.addListener(() => buildMenus({ afresh: true }));
  // Any other start only makes up for items that the browser dropped.
  buildMenus({ afresh: false });
  onDailyTidy(() => captures.delete('last'));
  handle({
    'capture.pick': ({ tabId, draftId }) => run(pickForDraft(tabId, draftId)),
    'capture.fetch': ({ url, isBorrowed }) => fetchPage(url, isBorrowed),
    'capture.await-access': ({ url }) => run(reopenOnceAllowed(url)),
    'capture.take-private': takePrivateCapture,
    'capture.remember': (last) => captures.set('last', last),
  });
}
