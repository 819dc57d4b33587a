import { browser } from 'wxt/browser';
import { defineBackground } from 'wxt/utils/define-background';
import { handle } from '@/lib/extension/messages';
import { openSettings } from '@/lib/extension/pages';
import { changeSettings } from '@/lib/records/settings';
import { write } from '@/lib/storage/database';
import { migrate } from '@/lib/storage/migrations';
import { describeError } from '@/lib/strings/t';
import { startAccounts } from './accounts';
import { startCapture } from './capture';
import { startDrafts } from './drafts';
import { startData } from './data';
import { startFirstFrame } from './first-frame';
import { startMedia } from './media';
import { startOutbox } from './outbox';
import { startPageChecks } from './page-checks';
import { startPosts } from './posts';
import { startTidying } from './tidy';

/** Nothing works without storage. Pinion's pages give the reason too. */
function showStopped(error: unknown): void {
  void browser.action.setBadgeText({ text: '!' });
  void browser.action.setBadgeBackgroundColor({ color: '#b3261e' });
  void browser.action.setTitle({ title: describeError(error) });
}

// The browser may stop the background at any time and start it for one event, so nothing here awaits.
export default defineBackground(() => {
  migrate().catch(showStopped);
  startAccounts();
  startDrafts();
  startFirstFrame();
  startOutbox();
  startCapture();
  startMedia();
  startPosts();
  startPageChecks();
  startData();
  startTidying();
  handle({ 'settings.change': (change) => write((tx) => changeSettings(tx, change)) });
  browser.runtime.onInstalled.addListener(({ reason }) => {
    if (reason === 'install') void openSettings('accounts');
  });
});
