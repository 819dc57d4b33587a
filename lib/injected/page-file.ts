// Each function is injected by itself, so it can use nothing from outside its own body.

/** The injected functions share the extension's own global in the page, which the page cannot see. */
type Holder = typeof globalThis & { pinionFiles?: Record<string, Blob> };

/** Returns the size, or 0 when the page may not read the file either. */
export async function fetchAndHold(url: string, key: string, limit: number): Promise<number> {
  // The second try is for a picture behind the page's own login.
  for (const credentials of ['omit', 'same-origin'] as const) {
    try {
      const response = await fetch(url, { credentials, signal: AbortSignal.timeout(60_000) });
      if (!response.ok || response.headers.get('content-type')?.startsWith('text/html')) continue;
      const blob = await response.blob();
      if (blob.size > limit) return 0;
      ((globalThis as Holder).pinionFiles ??= {})[key] = blob;
      return blob.size;
    } catch {
      return 0;
    }
  }
  return 0;
}

/** Lets go of the file with its last piece. */
export function readPiece(key: string, start: number, end: number): Promise<string> {
  const files = (globalThis as Holder).pinionFiles!;
  const blob = files[key]!;
  if (end >= blob.size) delete files[key];
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(typeof reader.result === 'string' ? reader.result : '');
    reader.readAsDataURL(blob.slice(start, end));
  });
}
