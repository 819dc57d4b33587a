import { browser } from 'wxt/browser';
import { hasMoved, isPageAt } from '@/lib/capture/canonical';
import { readPage } from '@/lib/dom/read-page';
import { focusedElement, readSelection } from '@/lib/dom/selection';
import { type Page, toPage } from '@/lib/dom/source';
import type { Gesture, PageReader, Reading, Snapshot } from '@/lib/records/reading';
import { offerUndo, tell } from './overlay';
import { pickEntry } from './picker';

function livePage(shown: Document = document): Page {
  const view = shown.defaultView;
  // The history tells of the screens that an app has shown since, also when it is back at the first.
  const screens = [
    view?.performance.getEntriesByType('navigation')[0]?.name,
    ...(view?.navigation?.entries() ?? []).map(({ url, sameDocument }) => (sameDocument && url) || undefined),
  ];
  return toPage(
    shown,
    shown.URL,
    screens.find((url) => hasMoved(shown.URL, url)),
  );
}

function clickedElement({ targetElementId }: Gesture): Element | null | undefined {
  const { menus } = browser as { menus?: { getTargetElement(id: number): Element | null } };
  return targetElementId === undefined ? undefined : menus?.getTargetElement(targetElementId);
}

/** The innermost frame that has the focus and shares this page's origin. */
function focusedDocument(outer: Document): Document {
  const inner = (focusedElement(outer) as HTMLIFrameElement | null)?.contentDocument;
  return inner ? focusedDocument(inner) : outer;
}

function readDocument(shown: Document, gesture: Gesture): Reading {
  const page = livePage(shown);
  const reading = readPage(page, gesture, clickedElement(gesture));
  const isFrame = shown !== document || window.self !== window.top;
  const namesItself = !!reading.url && (!!page.canonical || reading.url !== page.address);
  return { ...reading, isAnonymousFrame: isFrame && !namesItself };
}

function read(gesture: Gesture): Reading {
  const focused = focusedDocument(document);
  const isAboutSelection = !gesture.linkUrl && !gesture.imageUrl && !gesture.ignoresSelection;
  const isInFrame = isAboutSelection && focused !== document && readSelection(livePage(focused));
  return readDocument(isInFrame ? focused : document, gesture);
}

function snapshot({ url, limit }: { url: string; limit: number }): Snapshot | null {
  if (!isPageAt(livePage(), url)) return null;
  const html = limit > 0 ? document.documentElement.outerHTML : '';
  return { url: location.href, type: document.contentType, html: html.length <= limit ? html : null };
}

export const reader: PageReader = { read, snapshot, pick: () => pickEntry(livePage()), offerUndo, tell };
