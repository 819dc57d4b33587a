// Prints the page to host at WXT_CLIENT_ID: npx node scripts/client-page.ts <client id> [store extension id…]
import { createHash } from 'node:crypto';
import { geckoId, localChromiumId } from './manifest.ts';

const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** What `identity.getRedirectURL()` returns in each browser. Stores give Chromium builds ids of their own. */
export function redirectUris(storeIds: string[] = []): string[] {
  const wrong = storeIds.find((id) => !/^[a-p]{32}$/.test(id));
  if (wrong !== undefined)
    throw new Error(`"${wrong}" is not an extension id: those are 32 letters from a to p.`);
  return [
    ...[localChromiumId(), ...storeIds].map((id) => `https://${id}.chromiumapp.org/`),
    `https://${createHash('sha1').update(geckoId).digest('hex')}.extensions.allizom.org/`,
  ];
}

function checkedClientId(text: string): string {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || text.includes('#')) {
    throw new Error(
      `"${text}" is not a client id: it must be an http(s) URL with no fragment, name or password.`,
    );
  }
  return url.href;
}

/** Servers match redirects exactly, and some refuse or loop on a page that has no name or an empty body. */
export function clientPage(clientId: string, storeIds: string[] = []): string {
  const links = redirectUris(storeIds).map((uri) => `<link rel="redirect_uri" href="${uri}">`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Pinion</title>
${links.join('\n')}
</head>
<body>
<main class="h-app h-x-app">
<h1><a class="p-name u-url" href="${escapeHtml(checkedClientId(clientId))}">Pinion</a></h1>
<p class="p-summary">A browser extension that posts to your own site over Micropub.</p>
</main>
</body>
</html>
`;
}

if (import.meta.main) {
  const [clientId = process.env.WXT_CLIENT_ID, ...storeIds] = process.argv.slice(2);
  try {
    if (!clientId)
      throw new Error(
        'Usage: npx node scripts/client-page.ts <client id> [store extension id…] > index.html',
      );
    process.stdout.write(clientPage(clientId, storeIds));
    const header = redirectUris(storeIds).map((uri) => `<${uri}>; rel="redirect_uri"`);
    console.error(`Serve the page at ${clientId}, with this header if you can:\nLink: ${header.join(', ')}`);
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
  }
}
