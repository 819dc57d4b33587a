import * as v from 'valibot';
import { sniffEncoding } from '@/lib/foreground/export/encoding';
import { isRecord } from '@/lib/post/mf2';
import { fail } from '@/lib/strings/problem';
import { type Backup, formatName, formatVersion } from '@/lib/records/backup';
import { decodeChunk } from './chunks';
import { backupSchema } from './format';

const sliceBytes = 1 << 20;

/** Only a key can match: inside a JSON string the quotes would be escaped. */
const chunkStart = /(?<!\\)"\$base64"\s*:\s*(?=")/;

/** Checks a whole backup file, however an editor has re-saved it. Throws the reason when it cannot be used. */
export async function readBackup(file: Blob): Promise<Backup> {
  const { outline, chunks } = await liftChunks(file);
  const data = parse(outline, chunks);
  if (!isRecord(data) || data.format !== formatName) fail('backup_foreign');
  if (typeof data.version === 'number' && data.version > formatVersion) fail('backup_newer', data.version);
  if (data.version !== formatVersion) fail('backup_invalid', 'version', `Expected ${formatVersion}`);
  const result = v.safeParse(backupSchema, data, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  return fail('backup_invalid', v.getDotPath(issue) ?? '', issue.message.slice(0, 200));
}

async function* textOf(file: Blob): AsyncGenerator<string> {
  const start = new Uint8Array(await file.slice(0, 4096).arrayBuffer());
  const encoding = sniffEncoding(start);
  const opening = new TextDecoder(encoding).decode(start).trimStart();
  // Seen at once, so that a video picked by mistake is not read to its end.
  if (opening && !opening.startsWith('{')) fail('backup_foreign');
  const decoder = new TextDecoder(encoding, { fatal: true });
  for (let at = 0; at < file.size; at += sliceBytes) {
    const bytes = await file.slice(at, at + sliceBytes).arrayBuffer();
    let text: string;
    try {
      // Bytes left over at the very end mean a cut file, which the JSON parser reports as such.
      text = decoder.decode(bytes, { stream: true });
    } catch {
      fail('backup_encoding');
    }
    yield text;
  }
}

/** Turns each chunk into a Blob as it passes, and leaves its index in the JSON that remains. */
async function liftChunks(file: Blob): Promise<{ outline: string; chunks: Blob[] }> {
  const chunks: Blob[] = [];
  const outline: string[] = [];
  let rest = '';
  // A piece of a string keeps the whole string alive, base64 and all, unless it is copied.
  const keep = (piece: string): void => void outline.push(structuredClone(piece));
  for await (const text of textOf(file)) {
    rest += text;
    let match;
    while ((match = chunkStart.exec(rest))) {
      const from = match.index + match[0].length;
      const to = rest.indexOf('"', from + 1) + 1;
      if (to === 0) break;
      keep(rest.slice(0, from) + chunks.length);
      chunks.push(await decodeChunk(rest.slice(from, to)));
      rest = rest.slice(to);
    }
    if (match) continue;
    // The tail may be the first half of a key.
    keep(rest.slice(0, -256));
    rest = rest.slice(-256);
  }
  return { outline: (outline.join('') + rest).replace(/\x1a$/, '').trim(), chunks };
}

function parse(outline: string, chunks: Blob[]): unknown {
  if (!outline) fail('backup_empty');
  const revive = (_key: string, value: unknown): unknown => {
    if (!isRecord(value) || typeof value.$blob !== 'string' || !Array.isArray(value.chunks)) return value;
    const parts = value.chunks.map((chunk) => (isRecord(chunk) && chunks[Number(chunk.$base64)]) || '');
    const blob = new Blob(parts, { type: value.$blob });
    return blob.size === value.size ? blob : fail('backup_bytes');
  };
  try {
    return JSON.parse(outline, revive);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const isOurs =
      outline.includes(formatName) || `{"format":"${formatName}`.startsWith(outline.replace(/\s/g, ''));
    return isOurs ? fail('backup_syntax', error.message) : fail('backup_foreign');
  }
}
