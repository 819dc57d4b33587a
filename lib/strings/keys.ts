import type app from './en/app.json';
import type capture from './en/capture.json';
import type composer from './en/composer.json';
import type connect from './en/connect.json';
import type keep from './en/keep.json';
import type media from './en/media.json';
import type outbox from './en/outbox.json';
import type posts from './en/posts.json';
import type settings from './en/settings.json';

export type StringKey = keyof (typeof app &
  typeof capture &
  typeof composer &
  typeof connect &
  typeof keep &
  typeof media &
  typeof outbox &
  typeof posts &
  typeof settings);
