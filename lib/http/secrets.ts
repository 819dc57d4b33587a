const labelled =
  /((?:\b|_)(?:token|code|verifier|secret)\b\\?["'\]]*\s*(?:=>|[:=])\s*\\?["']?|\bBearer\s+)(?=[\w.~+/=%-]*[\d.])[\w.~+/=%-]{12,}/gi;

/** What a server says is shown, stored and exported, and servers echo what they were sent. Call before shortening. */
export function withoutSecrets(text: string, known: (string | undefined)[] = []): string {
  const spellings = known.flatMap((secret = '') =>
    secret.length < 8 ? [] : [secret, encodeURIComponent(secret), secret.replaceAll('/', '\\/')],
  );
  return spellings.reduce((rest, secret) => rest.replaceAll(secret, '…'), text).replace(labelled, '$1…');
}
