import { isRecord } from '@/lib/post/mf2';

/** A reply's members: JSON, also after PHP notices, or a form-encoded answer from an older server. */
export function parseBody(text: string, contentType: string): Record<string, unknown> | undefined {
  for (const candidate of [text, text.slice(Math.max(0, text.search(/\{\s*"/)))]) {
    try {
      const value: unknown = JSON.parse(candidate);
      // PHP writes an empty object as [].
      if (Array.isArray(value)) return value.length > 0 ? { items: value } : {};
      if (isRecord(value)) return value;
    } catch {
      // Not JSON from here.
    }
  }
  if (!contentType.includes('x-www-form-urlencoded') && !/^error=\w+(&\S*)?\s*$/.test(text)) return undefined;
  const form = new URLSearchParams(text.trim());
  return Object.fromEntries(
    [...form.keys()].map((name) =>
      name.endsWith('[]') ? [name.slice(0, -2), form.getAll(name)] : [name, form.get(name)],
    ),
  );
}
