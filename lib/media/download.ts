import { maxBytes } from './limits';

/**
 * A file as a Blob, or undefined if it cannot be had. It keeps the rules of lib/http (no cookies,
 * limits on time and size) but streams into the browser's blob store instead of script memory.
 */
export async function download(url: string): Promise<Blob | undefined> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > maxBytes) stream.error(new RangeError('Too large'));
      else stream.enqueue(chunk);
    },
  });
  try {
    const response = await fetch(url, {
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      signal: AbortSignal.timeout(60_000),
    });
    if (!response.ok) return undefined;
    return await new Response(response.body?.pipeThrough(limit), { headers: response.headers }).blob();
  } catch {
    return undefined;
  }
}
