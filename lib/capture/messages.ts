import type { Reading } from '@/lib/records/reading';

export interface CaptureMessages {
  /** Lets the user pick an entry on the page, for a popup that closes meanwhile: its draft is reopened about that entry. */
  'capture.pick'(input: { tabId: number; draftId: string }): void;
  /** `isBorrowed`: access to the host was granted for this request alone, and is given back. */
  'capture.fetch'(input: { url: string; isBorrowed: boolean }): { url: string; html: string };
  /** The permission prompt is about to close the popup: open it again once the user agrees. */
  'capture.await-access'(input: { url: string }): void;
  'capture.remember'(input: { draftId: string; reading: Reading }): void;
}
