import type { Mf2 } from '@/lib/post/mf2';
import type { UpdateStyle } from '@/lib/post/update-plan';

/** What a site shows of itself. */
export interface Marks {
  micropub: string;
  /** What its home page says it is made with. */
  generator?: string;
  mediaEndpoint?: string;
  queries?: string[];
  postTypes?: { properties?: string[] }[];
  channels?: { uid: string }[];
  /** The names of the members of its blogs in `q=config`. */
  destinationKeys?: string[];
  /** One of its posts. */
  source?: Mf2;
}

/** The ways to keep a post from visitors. */
export type Hiding = 'draft' | 'private' | 'unlisted';

/** How a server differs from the standard. A habit that is not named is the standard's. */
export interface Habits {
  /** Unset means that it is not known. */
  honours?: Partial<Record<Hiding | 'futureDate', boolean>>;
  /** What it cannot do at all. */
  lacks?: ('update' | 'undelete' | 'alt')[];
  /** Its own page for changing a post or finding a deleted one. */
  editorUrl?: (micropub: string, post: { id?: string; isDeleted: boolean }) => string;

  // Signing in
  /** It has no Micropub endpoint until plugins are added. */
  needsPlugins?: boolean;
  signsInByTab?: boolean;
  refusesPortInMe?: boolean;

  // What it is sent
  /** It shows text as typed, so Markdown has to be rendered for it. */
  showsPlainText?: boolean;
  /** It takes `content[html]` in a form. */
  takesHtmlInForms?: boolean;
  /** Where `{html}` would blank the post. HTML in a string works. */
  needsContentAsString?: 'always' | 'in-updates';
  /** It shows only what is in the content, and that only as HTML. See `embed.ts`. */
  needsEmbedding?: boolean;
  /** It reads titles as HTML, drops backslashes, and gives names back escaped. */
  needsEntities?: boolean;
  /** It takes photos and the pages that a post answers as bare URLs only. */
  needsBareUrls?: boolean;
  /** It takes photos only as `photo[]` in a form. */
  needsPhotosInForm?: boolean;
  /** A draft with no date cannot be read back. */
  needsDraftDate?: boolean;
  /** A missing `mp-syndicate-to` means every service, and one blank value means none. */
  needsBlankTarget?: boolean;
  /** It holds back a future post only while no request says `published`, which an edit does. */
  schedulesWithoutStatus?: boolean;
  slugProperty?: string;

  // Addresses
  /** `overwrites`: a post takes the place of one with the same slug. `numbers`: it gets an address of its own. */
  onSameSlug?: 'overwrites' | 'numbers';
  /** A new title or date moves a post. Repeating its slug holds it, except in a path with the date. */
  movesPosts?: boolean;
  /** Pages are built some time after the answer. */
  buildsLater?: boolean;

  // Reading and changing a post
  /** The text beside a post's HTML is the author's own Markdown. */
  keepsMarkdown?: boolean;
  /** The content in a source starts with front matter, which would override an update. */
  addsFrontMatter?: boolean;
  /**
   * Each update builds the post anew from the request alone, and the source only echoes earlier requests. So a post
   * from the server's own editor cannot be updated without damage.
   */
  rebuildsPosts?: boolean;
  /** An update cannot change a post's status or visibility. */
  hasFixedStatus?: boolean;
  /** An update that names no channel moves the post to the default one. */
  resetsChannel?: boolean;
  updates?: UpdateStyle;
  /** It deletes only by a form, and only at an address that matches. */
  deletesOnlyAt?: RegExp;
  /** A second deletion destroys the post. */
  purgesOnSecondDelete?: boolean;
  /** Unset means that it is not known. */
  undelete?: 'keeps-status' | 'publishes';
}

export interface Server extends Habits {
  /** Stored when the user chooses it. */
  id: string;
  name: string;
  recognize: (marks: Marks) => unknown;
}
