import { adaptPost } from '@/lib/servers/adapt';
import type { Habits } from '@/lib/servers/server';
import type { AccountSettings } from './account';
import { createPayload, type Encoding, type Payload } from '@/lib/micropub/payload';
import type { Post } from '@/lib/post/post';
import { sentAttachments, toMf2 } from '@/lib/post/to-mf2';

/** A token in the body needs a form to sit in. */
export function preferredEncoding({ encoding, tokenIn }: AccountSettings): Encoding {
  return tokenIn === 'body' ? 'form' : encoding;
}

/** How a new post travels. Files that go with it need a form. */
export function createEncoding(
  post: Post,
  settings: AccountSettings,
  habits: Habits,
  hasFiles: boolean,
): Encoding {
  const hasPhoto = sentAttachments(post).some(({ kind, isInline }) => kind === 'photo' && !isInline);
  return hasFiles || (hasPhoto && habits.needsPhotosInForm) ? 'form' : preferredEncoding(settings);
}

/** A form cannot carry HTML content, so it gets the text. */
export function sentFormat(
  settings: AccountSettings,
  encoding: Encoding,
  habits: Habits,
): AccountSettings['contentFormat'] {
  return encoding === 'json' || habits.takesHtmlInForms ? settings.contentFormat : 'text';
}

export interface Outgoing {
  settings: AccountSettings;
  habits: Habits;
  encoding: Encoding;
  sendContext: boolean;
  uploads: Record<string, string>;
  files?: Map<string, File>;
}

/** The request that makes the post on this account's site. */
export function outgoingPayload(
  post: Post,
  { settings, habits, encoding, files, ...rest }: Outgoing,
): Payload {
  const item = toMf2(post, { ...rest, contentFormat: sentFormat(settings, encoding, habits) });
  return createPayload(adaptPost(item, habits, Date.now()), encoding, files, habits);
}
