import type app from './en/app.json';
import type capture from './en/capture.json';
import type composer from './en/composer.json';
import type connect from './en/connect.json';
import type copies from './en/copies.json';
import type files from './en/files.json';
import type post from './en/post.json';
import type media from './en/media.json';
import type outbox from './en/outbox.json';
import type posts from './en/posts.json';
import type servers from './en/servers.json';
import type settings from './en/settings.json';

type WrittenKey = keyof (typeof app &
  typeof capture &
  typeof composer &
  typeof connect &
  typeof copies &
  typeof files &
  typeof post &
  typeof media &
  typeof outbox &
  typeof posts &
  typeof servers &
  typeof settings);

/** The build adds the last two: see scripts/locales.ts. */
export type StringKey = WrittenKey | 'language' | 'direction';

/** What the forms of a counted string share: `posts_count` for `posts_count_one` and `posts_count_other`. */
export type PluralKey = { [K in WrittenKey]: K extends `${infer Stem}_other` ? Stem : never }[WrittenKey];
