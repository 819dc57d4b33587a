import { html } from '../host/exchange.ts';
import { escapeHtml, layout } from './layout.ts';

/** The form posts back to the page's own address, with `decision` set to `allow` or `deny`. */
export function consentPage(siteName: string, clientId: string, scope: string): Response {
  const scopes = scope.split(' ').map((name) => `<li>${escapeHtml(name)}</li>`);
  const body = `<main>
    <h1>Sign in to ${escapeHtml(siteName)}</h1>
    <p>The app at <strong>${escapeHtml(clientId)}</strong> asks for these permissions:</p>
    <ul>${scopes.join('')}</ul>
    <form method="post">
      <button id="allow" name="decision" value="allow">Allow</button>
      <button id="deny" name="decision" value="deny">Deny</button>
    </form>
  </main>`;
  return html(layout(`Sign in to ${siteName}`, body));
}
