export interface Choice {
  uid: string;
  name: string;
}

export interface ServerPostType {
  type: string;
  name: string;
  properties?: string[];
  required?: string[];
}

/** What a site says it supports. A missing member means unknown, never "no". */
export interface Capabilities {
  mediaEndpoint?: string;
  postTypes?: ServerPostType[];
  syndicateTo?: (Choice & { checked?: boolean })[];
  destinations?: Choice[];
  channels?: Choice[];
  visibility?: string[];
  queries?: string[];
}
