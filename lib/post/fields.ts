export interface FieldSpec {
  property: string;
  /** The control that the form gives it. `own`: the form has one made for it. */
  input: 'text' | 'date' | 'own';
  /** Other names for it in front matter. */
  aliases?: readonly string[];
  /** It cannot be changed once the post is published. */
  isCreateOnly?: boolean;
  /** Servers and files give it in any case. */
  isKeyword?: boolean;
}

/** The fields that hold one string and are one property. The label of each is the string `option_<name>`. */
const table = {
  rsvp: { property: 'rsvp', input: 'own', isKeyword: true },
  start: { property: 'start', input: 'date' },
  end: { property: 'end', input: 'date' },
  summary: { property: 'summary', input: 'text', aliases: ['description', 'excerpt'] },
  status: { property: 'post-status', input: 'own' },
  visibility: { property: 'visibility', input: 'own' },
  destination: { property: 'mp-destination', input: 'own', isCreateOnly: true },
  channel: { property: 'mp-channel', input: 'own', isCreateOnly: true },
  slug: { property: 'mp-slug', input: 'text', aliases: ['slug'], isCreateOnly: true },
  published: {
    property: 'published',
    input: 'date',
    aliases: ['date', 'pubdate', 'publishdate', 'publish-date', 'published-at'],
  },
} as const satisfies Record<string, FieldSpec>;

export type SimpleField = keyof typeof table;

export const simpleFields = Object.entries(table) as [SimpleField, FieldSpec][];

export const dateProperties: string[] = simpleFields.flatMap(([, { property, input }]) =>
  input === 'date' ? property : [],
);
