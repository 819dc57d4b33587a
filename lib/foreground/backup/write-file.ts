import { type Backup, formatName, formatVersion } from '@/lib/records/backup';
import { chunkBytes, encodeChunk } from './chunks';

/** The backup as one JSON file. It is built from Blob parts, which the browser may keep on disk. */
export async function writeBackup(backup: Backup, now: Date = new Date()): Promise<Blob> {
  const found: Blob[] = [];
  const marker = crypto.randomUUID();
  const whole = { format: formatName, version: formatVersion, exportedAt: now.toISOString(), ...backup };
  const outline = JSON.stringify(
    whole,
    (_key, value: unknown) => {
      if (!(value instanceof Blob)) return value;
      found.push(value);
      return { $blob: value.type, size: value.size, chunks: [marker] };
    },
    2,
  );
  const parts: BlobPart[] = [];
  for (const [index, text] of outline.split(`"${marker}"`).entries()) {
    parts.push(text);
    const blob = found[index];
    for (let at = 0; blob && at < blob.size; at += chunkBytes) {
      const chunk = await encodeChunk(blob.slice(at, at + chunkBytes));
      parts.push(new Blob([`${at > 0 ? ',\n          ' : ''}{ "$base64": "${chunk}" }`]));
    }
  }
  return new Blob([...parts, '\n'], { type: 'application/json' });
}
