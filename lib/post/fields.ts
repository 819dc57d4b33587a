export interface FieldSpec {
  property: string;
  /** The control that the form gives it. `own`: the form has one made for it. */
  input: 'text' | 'date' | 'own';

  /** It cannot be changed once the post is published. */
  isCreateOnly?: boolean;
  /** Servers and files give it in any case. */
  isKeyword?: boolean;
}

/** The fields that hold one string and are one property. The label of each is the string `option_<name>`. */
const table = {
  rsvp: { property: 'rsvp', input: 'own', isKeyword: true },
  readStatus: { property: 'read-status', input: 'own', isKeyword: true },
  start: { property: 'start', input: 'date' },
  end: { property: 'end', input: 'date' },
  summary: { property: 'summary', input: 'text' },
  status: { property: 'post-status', input: 'own' },
  visibility: { property: 'visibility', input: 'own' },
  destination: { property: 'mp-destination', input: 'own', isCreateOnly: true },
  channel: { property: 'mp-channel', input: 'own', isCreateOnly: true },
  slug: { property: 'mp-slug', input: 'text', isCreateOnly: true },
  published: { property: 'published', input: 'date' },
} as const satisfies Record<string, FieldSpec>;

export type SimpleField = keyof typeof table;

export const simpleFields = Object.entries(table) as [SimpleField, FieldSpec][];
