export function escapeHtml(text: unknown): string {
  return String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const style = `
  :root { color-scheme: light dark; --accent: light-dark(#0f766e, #5eead4); --quiet: light-dark(#57534e, #a8a29e) }
  body { max-width: 38rem; margin: 0 auto; padding: 2.5rem 1.25rem; font: 1.0625rem/1.6 system-ui, sans-serif;
    color: light-dark(#1c1917, #e7e5e4); background: light-dark(#fafaf9, #1c1917); overflow-wrap: anywhere }
  h1, h2 { line-height: 1.25 }
  h1 a { color: inherit; text-decoration: none }
  a { color: var(--accent) }
  article { padding: 1.25rem 0; border-top: 1px solid light-dark(#e7e5e4, #44403c) }
  footer, .quiet { color: var(--quiet); font-size: 0.9rem }
  footer { margin-top: 0.5rem }
  img, video { max-width: 100%; border-radius: 0.5rem }
  blockquote { margin-inline: 0; padding-left: 1rem; border-left: 3px solid var(--accent) }
  .plain { white-space: pre-wrap }
  .p-category::before { content: '#' }
  button { padding: 0.5rem 1.25rem; border: 1px solid var(--quiet); border-radius: 0.5rem; font: inherit;
    color: inherit; background: none; cursor: pointer }
  #allow { border-color: #0f766e; color: white; background: #0f766e }`;

export function layout(title: string, body: string, head = ''): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
${head}
<style>${style}</style>
</head>
<body>${body}</body>
</html>`;
}
