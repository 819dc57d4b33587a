import { browser } from 'wxt/browser';
import { plainPassage } from '@/lib/capture/plain-passage';
import { cleanUrl, tabAddress } from '@/lib/post/clean-url';
import { excerpt } from '@/lib/post/text';
import type { Gesture, PageReader, Reading, Snapshot } from '@/lib/records/reading';

export interface Frame {
  tabId: number;
  frameId?: number;
}

/** Everything the browser tells without reading the page. */
export interface Clues extends Gesture {
  tabId?: number;
  frameId?: number;
  tabUrl?: string;
  tabTitle?: string;
  selectionText?: string;
  linkText?: string;
}

function targetOf({ tabId, frameId = 0 }: Frame): { tabId: number; frameIds: number[] } {
  return { tabId, frameIds: [frameId] };
}

/** Whether the page can be read: browser pages, stores and frames from other sites cannot. */
export async function injectReader(frame: Frame): Promise<boolean> {
  // Just after a click, Chromium may not have told the page's process of the access it granted.
  for (const pause of [0, 20, 100]) {
    if (pause) await new Promise((resolve) => setTimeout(resolve, pause));
    try {
      await browser.scripting.executeScript({
        target: targetOf(frame),
        files: ['/page-reader.js'],
        injectImmediately: true,
      });
      return true;
    } catch {
      continue;
    }
  }
  return false;
}

/** Undefined when the page has gone or the reader failed. */
export async function askReader<K extends keyof PageReader>(
  frame: Frame,
  method: K,
  input?: Parameters<PageReader[K]>[0],
): Promise<Awaited<ReturnType<PageReader[K]>> | undefined> {
  const results = await browser.scripting
    .executeScript({
      target: targetOf(frame),
      injectImmediately: true,
      args: [method, JSON.stringify(input ?? null)],
      func: (name: string, json: string): unknown =>
        Reflect.get(globalThis, 'pinionReader')[name](JSON.parse(json)),
    })
    .catch(() => []);
  return (results[0]?.result ?? undefined) as Awaited<ReturnType<PageReader[K]>> | undefined;
}

export function readingFromClues({ linkUrl, linkText, tabUrl, tabTitle, selectionText }: Clues): Reading {
  if (linkUrl) return { url: cleanUrl(linkUrl), title: linkText === linkUrl ? '' : excerpt(linkText, 300) };
  const url = tabAddress(tabUrl);
  return { url, title: url && excerpt(tabTitle, 300), passage: plainPassage(selectionText) };
}

async function readFrame(frame: Frame, gesture: Gesture): Promise<Reading | undefined> {
  return (await injectReader(frame)) ? askReader(frame, 'read', gesture) : undefined;
}

/** Never fails: where the page cannot be read, the clues are the answer. */
export async function readTab(clues: Clues): Promise<Reading> {
  const { tabId, frameId, linkUrl, imageUrl, targetElementId, ignoresSelection } = clues;
  const known = readingFromClues(clues);
  if (tabId === undefined) return known;
  const inner = await readFrame({ tabId, frameId }, { linkUrl, imageUrl, targetElementId, ignoresSelection });
  if (linkUrl || imageUrl) return inner ?? known;

  const passage = inner?.passage ?? known.passage;
  const isFramed = inner ? inner.isAnonymousFrame : !!frameId;
  const read = isFramed ? await readFrame({ tabId }, { ignoresSelection: true }) : inner;
  return {
    ...(read?.url ? { ...read, title: read.title || known.title } : known),
    // A text fragment does not reach into frames.
    passage: isFramed && passage ? { markdown: passage.markdown } : passage,
    isAmbiguous: read?.isAmbiguous && !passage,
  };
}

/** Undefined when the user cancels. */
export async function pickInTab(tabId: number): Promise<Reading | undefined> {
  const picked = (await injectReader({ tabId })) ? await askReader({ tabId }, 'pick') : undefined;
  return picked ? { ...picked, hasOtherEntries: true } : undefined;
}

/** The tab's page as it is now. Undefined when the tab is closed, is not Pinion's to read, or shows another page. */
export async function snapshotTab(
  tabId: number | undefined,
  url: string,
  limit: number,
): Promise<Snapshot | undefined> {
  const isRead = tabId !== undefined && (await injectReader({ tabId }));
  return (isRead && (await askReader({ tabId }, 'snapshot', { url, limit }))) || undefined;
}
