import { fail } from '@/lib/strings/problem';

/**
 * In the file a Blob is `{"$blob": <media type>, "size": n, "chunks": [{"$base64": "<digest> <bytes>"}, …]}`.
 * Chunks are written and read one at a time, so only one is ever in memory as base64.
 */
export const chunkBytes = 384 * 1024;

/** `toBase64` and `fromBase64` are some twenty times faster, where the browser has them. */
interface NativeBase64 {
  toBase64?: () => string;
  fromBase64?: (text: string) => Uint8Array<ArrayBuffer>;
}

function toBase64(bytes: Uint8Array): string {
  const native = (bytes as NativeBase64).toBase64?.();
  if (native !== undefined) return native;
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192)) as string;
  }
  return btoa(binary);
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const native = (Uint8Array as NativeBase64).fromBase64?.(text);
  if (native) return native;
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

async function digest(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  return toBase64(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)));
}

export async function encodeChunk(chunk: Blob): Promise<string> {
  const bytes = new Uint8Array(await chunk.arrayBuffer());
  return `${await digest(bytes)} ${toBase64(bytes)}`;
}

export async function decodeChunk(chunk: string): Promise<Blob> {
  try {
    const [expected, data = ''] = chunk.split(' ');
    const bytes = fromBase64(data);
    if ((await digest(bytes)) === expected) return new Blob([bytes]);
  } catch {
    // Not base64 any more: the same damage as a wrong digest.
  }
  return fail('backup_bytes');
}
