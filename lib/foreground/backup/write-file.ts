import { isRecord } from '@/lib/post/mf2';
import { type Backup, formatName, formatVersion } from '@/lib/records/backup';
import { chunkBytes, encodeChunk } from './chunks';
import { isReadable } from './read-file';
import { jsonLimits } from './split-json';

/** A server may nest a post's source without end. What lies deeper than a backup may go becomes null. */
function pruned(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || !value || value instanceof Blob) return value;
  if (depth >= jsonLimits.depth) return null;
  if (!isRecord(value)) return (value as unknown[]).map((item) => pruned(item, depth + 1));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, pruned(item, depth + 1)]));
}

function indented(value: unknown, depth: number, writeBlob?: (blob: Blob) => unknown): string {
  const json = JSON.stringify(
    pruned(value, depth),
    (_key, item: unknown) => (item instanceof Blob ? writeBlob?.(item) : item),
    2,
  );
  return json.replaceAll('\n', `\n${'  '.repeat(depth)}`);
}

async function recordParts(record: unknown): Promise<BlobPart[]> {
  const found: Blob[] = [];
  const marker = crypto.randomUUID();
  const json = indented(
    record,
    2,
    (blob) => found.push(blob) && { $blob: blob.type, size: blob.size, chunks: [marker] },
  );
  const parts: BlobPart[] = [];
  for (const [index, text] of json.split(`"${marker}"`).entries()) {
    parts.push(text);
    const blob = found[index];
    for (let at = 0; blob && at < blob.size; at += chunkBytes) {
      const chunk = await encodeChunk(blob.slice(at, at + chunkBytes));
      parts.push(new Blob([`${at > 0 ? ',\n          ' : ''}{ "$base64": "${chunk}" }`]));
    }
  }
  return parts;
}

/**
 * The backup as one JSON file. It is built from Blob parts, which the browser may keep on disk. One record that
 * could not be read back would spoil the whole file, so it goes to `onLeftOut` instead.
 */
export async function writeBackup(
  backup: Backup,
  now: Date = new Date(),
  onLeftOut?: (record: unknown) => void,
): Promise<Blob> {
  const whole = { format: formatName, version: formatVersion, exportedAt: now.toISOString(), ...backup };
  const parts: BlobPart[] = [];
  for (const [section, value] of Object.entries(whole)) {
    parts.push(`${parts.length > 0 ? ',' : '{'}\n  "${section}": `);
    if (!Array.isArray(value)) {
      parts.push(indented(value, 1));
      continue;
    }
    let separator = '[';
    for (const record of value) {
      if (
        await isReadable(
          section,
          indented(record, 2, () => ({ $blob: '', size: 0, chunks: [] })),
        )
      ) {
        for (const part of [`${separator}\n    `, ...(await recordParts(record))]) parts.push(part);
        separator = ',';
      } else onLeftOut?.(record);
    }
    parts.push(separator === '[' ? '[]' : '\n  ]');
  }
  return new Blob([...parts, '\n}\n'], { type: 'application/json' });
}
