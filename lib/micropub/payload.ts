import { flatten, isRecord, type Mf2, textOf } from '@/lib/post/mf2';
import type { Habits } from '@/lib/servers/server';

export type Encoding = 'json' | 'form';

/** A request body before the token is added. A form with files goes as multipart. */
export type Payload = { isCreate: boolean } & (
  | { encoding: 'json'; body: Record<string, unknown> }
  | { encoding: 'form'; fields: [name: string, value: string | File][] }
);

export function jsonPayload(body: object): Payload {
  return { isCreate: false, encoding: 'json', body: { ...body } };
}

export function actionPayload(fields: Record<string, string | undefined>, encoding: Encoding): Payload {
  if (encoding === 'json') return jsonPayload(fields);
  return {
    isCreate: false,
    encoding,
    fields: Object.entries(fields).filter((field): field is [string, string] => !!field[1]),
  };
}

/** A form has one namespace, in which an imported post's `action` or `url` would be a command. */
const reservedInForms = new Set(['access_token', 'h', 'action', 'url']);

/** `files` maps a placeholder used as a property value to the file that is sent in its place. */
export function createPayload(
  item: Mf2,
  encoding: Encoding,
  files: Map<string, File> = new Map(),
  habits: Habits = {},
): Payload {
  if (encoding === 'json' && files.size === 0) return { isCreate: true, encoding, body: { ...item } };
  const alts = (item.properties.photo ?? []).map((photo) => (isRecord(photo) ? textOf(photo.alt) : ''));
  // Blank entries keep each alt text in line with its photo.
  const properties = { ...item.properties, ...(alts.some(Boolean) && { 'mp-photo-alt': alts }) };
  const fields = Object.entries(properties).flatMap(([name, values]) => {
    if (reservedInForms.has(name)) return [];
    const [first] = values;
    if (name === 'content' && habits.takesHtmlInForms && isRecord(first) && first.html)
      return [['content[html]', textOf(first.html)] as [string, string]];
    const texts = values.map(flatten).filter((text) => text || name.startsWith('mp-'));
    const isList = texts.length > 1 || (name === 'photo' && habits.needsPhotosInForm && files.size === 0);
    const key = isList ? `${name}[]` : name;
    return texts.map((text): [string, string | File] => [key, files.get(text) ?? text]);
  });
  return { isCreate: true, encoding: 'form', fields: [['h', item.type[0]!.slice(2)], ...fields] };
}

export function encode(payload: Payload, bodyToken?: string): { body: BodyInit; contentType?: string } {
  // Some servers recognize JSON only without a charset.
  if (payload.encoding === 'json')
    return { body: JSON.stringify(payload.body), contentType: 'application/json' };
  const fields = bodyToken ? [...payload.fields, ['access_token', bodyToken] as const] : payload.fields;
  if (fields.every(([, value]) => typeof value === 'string'))
    return { body: new URLSearchParams(fields as string[][]) };
  const body = new FormData();
  for (const [name, value] of fields) body.append(name, value);
  return { body };
}
