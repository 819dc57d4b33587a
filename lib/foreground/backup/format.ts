import * as v from 'valibot';
import { simpleFields } from '@/lib/post/fields';
import { typeNames } from '@/lib/post/types';
import { webUrl } from '@/lib/post/url';
import type { Backup } from '@/lib/records/backup';
import { reasons } from '@/lib/records/version';
import { t } from '@/lib/strings/t';

// Records are loose objects: a member that a later release adds passes through unharmed.

const text = v.string();
const texts = v.array(text);
const id = v.pipe(text, v.nonEmpty());
const flag = v.optional(v.boolean());
const size = v.pipe(v.number(), v.minValue(0));
const time = v.pipe(size, v.maxValue(1e14));
const address = v.pipe(
  text,
  v.check(
    (url) => !!webUrl(url),
    () => t('backup_expected_address'),
  ),
);
const properties = v.record(text, v.array(v.unknown()));

export const citationSchema = v.looseObject({
  type: v.picklist(['entry', 'event']),
  url: text,
  name: v.optional(text),
  author: v.optional(
    v.looseObject({ type: v.literal('card'), name: v.optional(text), url: v.optional(text) }),
  ),
  publication: v.optional(text),
  published: v.optional(text),
  summary: v.optional(text),
  category: v.optional(texts),
  start: v.optional(text),
});

/** It comes from other people's pages, and is not worth refusing a backup for. */
const context = v.fallback(v.optional(citationSchema), undefined);

const commonFields = v.array(v.picklist(['title', 'content', 'tags', 'media']));

export const siteTypeSchema = v.object({
  type: id,
  name: id,
  h: v.optional(v.pipe(text, v.regex(/^[a-z\d-]+$/))),
  properties: v.optional(texts),
  required: v.optional(texts),
  lacks: commonFields,
});

const attachment = v.looseObject({
  id,
  kind: v.picklist(['photo', 'audio', 'video']),
  alt: text,
  url: v.optional(text),
  file: v.optional(v.looseObject({ name: text, type: text, size })),
  isInline: flag,
  isFeatured: flag,
  isAlsoPhoto: flag,
  maxSide: v.optional(size),
});

const post = v.looseObject({
  type: v.picklist([...typeNames, 'own']),
  siteType: v.optional(siteTypeSchema),
  creator: v.optional(text),
  workId: v.optional(text),
  subject: v.optional(v.object({ type: texts, properties })),
  ...v.entriesFromList(
    simpleFields.map(([name]) => name),
    v.optional(text),
  ),
  // Every post has had these from the start.
  ...v.entriesFromList(['url', 'title', 'content', 'summary', 'slug', 'status', 'visibility'], text),
  ...v.entriesFromList(['published', 'destination', 'channel', 'place', 'coordinates'], text),
  ...v.entriesFromList(['rsvp', 'start', 'end'], text),
  isHtml: flag,
  sendsLater: flag,
  tags: texts,
  attachments: v.array(attachment),
  syndicateTo: v.optional(texts),
  syndication: texts,
  extra: v.record(text, text),
  extraFields: v.optional(commonFields),
  foreign: v.optional(properties),
  setAside: v.optional(properties),
  passages: v.optional(v.array(v.looseObject({ markdown: text, directive: v.optional(text) }))),
  context,
});

const editing = v.looseObject({
  url: text,
  // As a server gave it, which may be in any shape.
  source: v.looseObject({ type: texts, properties: v.record(text, v.any()) }),
  original: post,
  isContentWithheld: flag,
  overwrite: flag,
});

/** A tab's id means nothing in another browser session, so it is not read. */
const origin = { page: v.optional(v.object({ url: text })), keepCopy: flag };

const draft = v.looseObject({
  id,
  accountId: text,
  post,
  cursor: v.fallback(v.tuple([size, size]), [0, 0]),
  mayBePublished: flag,
  pendingTag: text,
  updatedAt: time,
  stamp: text,
  prefilled: v.optional(
    v.partial(
      v.object(
        v.entriesFromList(['url', 'title', 'content', 'creator', 'workId', 'place', 'coordinates'], text),
      ),
    ),
  ),
  editing: v.optional(editing),
  removedAt: v.optional(time),
  ...origin,
});

const entry = v.object({
  id,
  accountId: text,
  job: v.variant('action', [
    v.looseObject({ action: v.literal('create'), post }),
    v.looseObject({ action: v.literal('update'), url: text, post, editing }),
    v.looseObject({ action: v.picklist(['delete', 'undelete']), url: text, title: text }),
  ]),
  createdAt: time,
  mayBeDelivered: v.boolean(),
  uploads: v.record(text, text),
  origin: v.optional(v.object(origin)),
});

const account = v.object({
  id: address,
  micropub: address,
  settings: v.partial(
    v.object({
      contentFormat: v.picklist(['text', 'html', 'both']),
      encoding: v.picklist(['json', 'form']),
      tokenIn: v.picklist(['header', 'body']),
      syndicateTo: texts,
      syndicateByType: v.record(text, texts),
      lastChoices: v.object({ destination: text, channel: text }),
      remembersChoices: v.boolean(),
      shownTypes: v.nullable(texts),
      conventions: v.record(text, v.record(text, text)),
      keepCopies: v.boolean(),
      server: text,
      honours: v.partial(v.object({ draft: v.boolean(), private: v.boolean() })),
      checksPages: v.boolean(),
    }),
  ),
});

const settings = v.partial(
  v.object({
    defaultAccountId: text,
    draftDays: v.picklist([7, 30, 0]),
    notify: v.boolean(),
    instantReactions: v.boolean(),
    sendContext: v.boolean(),
    keepPhotoMetadata: v.boolean(),
    maxPhotoSide: size,
  }),
);

const copy = v.object({
  url: address,
  at: time,
  title: text,
  size,
  fingerprint: text,
  context,
  html: v.blob(),
});

export const backupSchema = v.object({
  settings,
  accounts: v.array(account),
  drafts: v.array(draft),
  outbox: v.array(entry),
  published: v.array(v.looseObject({ id, accountId: text, url: v.optional(text), post, publishedAt: time })),
  versions: v.array(v.object({ subject: id, at: time, reason: v.picklist(reasons), post })),
  copies: v.array(copy),
  files: v.array(v.object({ id, bytes: v.blob() })),
}) satisfies v.GenericSchema<unknown, Backup>;
