import type { AccountSettings } from './account';
import type { Encoding } from '@/lib/micropub/payload';
import type { Mf2 } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { toMf2 } from '@/lib/post/to-mf2';

/** A token in the body needs a form to sit in. */
export function preferredEncoding({ encoding, tokenIn }: AccountSettings): Encoding {
  return tokenIn === 'body' ? 'form' : encoding;
}

/** The post as this account sends it. A form cannot carry HTML content, so it gets the text. */
export function outgoingMf2(
  post: Post,
  settings: AccountSettings,
  encoding: Encoding,
  rest: { sendContext: boolean; uploads: Record<string, string> },
): Mf2 {
  return toMf2(post, { ...rest, contentFormat: encoding === 'json' ? settings.contentFormat : 'text' });
}
