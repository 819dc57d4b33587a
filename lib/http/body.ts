import { isRecord } from '@/lib/post/mf2';

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The JSON that starts at `start`, up to its closing bracket. */
function balancedFrom(text: string, start: number): string {
  const token = /"(?:[^"\\]+|\\.)*"?|[[\]{}]/g;
  token.lastIndex = start;
  for (let depth = 0, match; (match = token.exec(text));) {
    if (match[0][0] !== '"' && (depth += '[{'.includes(match[0]) ? 1 : -1) === 0)
      return text.slice(start, token.lastIndex);
  }
  return '';
}

/** JSON with notices or comments around it. What is inside a web page belongs to that page. */
function jsonAmongNoise(text: string): unknown {
  const start =
    /<!--.*?(?:-->|$)|(<!doctype|<html|<head|<body)|<script.*?(?:<\/script>|$)|(\{\s*["}]|^\s*\[\s*["{\]])/gis;
  let longest: { length: number; value?: unknown } = { length: 0 };
  for (
    let tries = 0, match;
    tries < 20 && (match = start.exec(text)) && !match[1];
    tries += match[2] ? 1 : 0
  ) {
    const json = match[2] ? balancedFrom(text, match.index) : '';
    const value = json ? parsed(json) : undefined;
    if (value === undefined) continue;
    start.lastIndex = match.index + json.length;
    if (json.length > longest.length) longest = { length: json.length, value };
  }
  return longest.value;
}

/** A reply's members: JSON, or a form-encoded answer from an older server. */
export function parseBody(text: string, contentType: string): Record<string, unknown> | undefined {
  const value = parsed(text) ?? jsonAmongNoise(text);
  // PHP writes an empty object as [].
  if (Array.isArray(value)) return value.length > 0 ? { items: value } : {};
  if (isRecord(value)) return value;
  if (!contentType.includes('x-www-form-urlencoded') && !/^error=\w+(&\S*)?\s*$/.test(text)) return undefined;
  const form = new URLSearchParams(text.replace(/<!--.*/s, '').trim());
  return Object.fromEntries(
    [...form.keys()].map((name) =>
      name.endsWith('[]') ? [name.slice(0, -2), form.getAll(name)] : [name, form.get(name)],
    ),
  );
}
