import type { ServerPostType } from '@/lib/post/post';

export interface Choice {
  uid: string;
  name: string;
}

export interface Target extends Choice {
  checked?: boolean;
  /** The network's name, where the target's own is that of an account there. */
  service?: string;
}

/** What a site says it supports. A missing member means unknown, never "no". */
export interface Capabilities {
  mediaEndpoint?: string;
  postTypes?: ServerPostType[];
  syndicateTo?: Target[];
  destinations?: Choice[];
  /** The names of the members of the destinations, which can tell what the server is. */
  destinationKeys?: string[];
  channels?: Choice[];
  statuses?: string[];
  visibility?: string[];
  queries?: string[];
}
