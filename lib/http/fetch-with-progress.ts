export type OnProgress = (sentBytes: number, totalBytes: number) => void;

/**
 * Only XMLHttpRequest counts the bytes of an upload. Chromium's service worker has none, and a streamed body
 * there would need HTTP/2 and lose its Content-Length. It also follows every redirect.
 */
export function canReportProgress({ redirect = 'follow' }: RequestInit): boolean {
  return 'XMLHttpRequest' in globalThis && 'mozAnon' in XMLHttpRequest.prototype && redirect === 'follow';
}

function responseOf(xhr: XMLHttpRequest, asked: string): Response {
  const headers = xhr.getAllResponseHeaders().matchAll(/^([^:\s]+): (.*)$/gm);
  const body = xhr.response as Blob | null;
  const response = new Response(body?.size ? body : null, {
    headers: Array.from(headers, ([, name, value]): [string, string] => [name!, value!]),
  });
  // The constructor takes no address, and throws at a status such as 999.
  return Object.defineProperties(response, {
    url: { value: xhr.responseURL },
    status: { value: xhr.status },
    redirected: { value: xhr.responseURL !== new URL(asked).href.split('#')[0] },
  });
}

/** As `fetch` without credentials. A body that breaks off or passes `maxBytes` is left out, and the status stands. */
export function fetchWithProgress(
  url: string,
  { method = 'POST', headers, body, signal }: RequestInit,
  maxBytes: number,
  onProgress: OnProgress,
): Promise<Response> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    // Firefox's way to leave out cookies, which an extension's requests carry whatever `withCredentials` says.
    const xhr = Reflect.construct(XMLHttpRequest, [{ mozAnon: true }]) as XMLHttpRequest;
    let head: Response | undefined;
    xhr.open(method, url);
    xhr.responseType = 'blob';
    new Headers(headers).forEach((value, name) => xhr.setRequestHeader(name, value));
    xhr.upload.onprogress = ({ loaded, total }) => onProgress(loaded, total);
    xhr.onreadystatechange = () => {
      if (xhr.readyState === xhr.HEADERS_RECEIVED) head = responseOf(xhr, url);
    };
    xhr.onprogress = ({ loaded }) => loaded > maxBytes && xhr.abort();
    xhr.onload = () => resolve(responseOf(xhr, url));
    xhr.onerror = xhr.onabort = () => (head ? resolve(head) : reject(new TypeError('No answer')));
    signal?.addEventListener('abort', () => xhr.abort());
    xhr.send(body as XMLHttpRequestBodyInit);
  });
}
