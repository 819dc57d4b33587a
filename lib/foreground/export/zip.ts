import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { fail } from '@/lib/strings/problem';

export interface ZipEntry {
  path: string;
  data: string | Blob;
}

const sliceBytes = 4 << 20;

/** Text is compressed. Media is compressed already, and passes through a slice at a time. */
export async function zipOf(entries: ZipEntry[]): Promise<Blob> {
  if (entries.length > 0xffff) fail('export_too_large');
  const parts: Blob[] = [];
  let pending: Uint8Array[] = [];
  let size = 0;
  const flush = (): void => {
    parts.push(new Blob(pending as BlobPart[]));
    pending = [];
  };
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    pending.push(bytes);
    size += bytes.length;
  });
  for (const { path, data } of entries) {
    const file = typeof data === 'string' ? new ZipDeflate(path) : new ZipPassThrough(path);
    zip.add(file);
    for (let at = 0; typeof data !== 'string' && at < data.size; at += sliceBytes) {
      file.push(new Uint8Array(await data.slice(at, at + sliceBytes).arrayBuffer()));
      flush();
      // fflate writes no Zip64, and would wrap the offsets around without a word.
      if (size > 0xff00_0000) fail('export_too_large');
    }
    file.push(new TextEncoder().encode(typeof data === 'string' ? data : ''), true);
  }
  zip.end();
  flush();
  return new Blob(parts, { type: 'application/zip' });
}
