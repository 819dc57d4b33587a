import { webUrl } from './url';

/** Only names that mean nothing but tracking. `ref`, `source` and `s` often select content, so they stay. */
const trackers =
  /^(utm_\w+|mtm_\w+|pk_(campaign|kwd|keyword|source|medium|content|cid)|hsa_\w+|_hs(enc|mi)|__hs(fp|sc|tc)|hsctatracking|mc_[ce]id|(fb|g|d|ms|tw|tt|y)clid|[gw]braid|gclsrc|gad_(source|campaignid)|srsltid|_ga|_gl|igsh(id)?|mibextid|li_fat_id|mkt_tok|vero_(id|conv)|oly_(anon|enc)_id|ck_subscriber_id|ml_subscriber(_hash)?|_openstat|ref_src|wt\.mc_id)$/i;

const siteTrackers: [host: RegExp, name: RegExp][] = [
  [/(^|\.)(youtube\.com|youtu\.be|spotify\.com)$/, /^(si|feature)$/],
  [/(^|\.)(twitter|x)\.com$/, /^(s|t|ref_url)$/],
];

/** The address without credentials, tracking parameters or a text directive. Empty unless it is http(s). */
export function cleanUrl(address: string | undefined, base?: string, alsoDropped: string[] = []): string {
  const href = webUrl(address, base);
  if (!href) return '';
  const url = new URL(href);
  const isTracker = (name: string): boolean =>
    trackers.test(name) ||
    alsoDropped.includes(name) ||
    siteTrackers.some(([host, names]) => host.test(url.hostname) && names.test(name));
  // URLSearchParams would re-encode the parameters that stay.
  url.search = url.search
    .slice(1)
    .split('&')
    .filter((pair) => !isTracker(pair.split('=')[0]!))
    .join('&');
  url.hash = url.hash.replace(/:~:.*/, '').replace(/^#$/, '');
  url.username = url.password = '';
  return url.href;
}

/** The web address behind a tab's URL, which reader and source views wrap. */
export function tabAddress(tabUrl = ''): string {
  if (tabUrl.startsWith('about:reader?')) return cleanUrl(new URL(tabUrl).searchParams.get('url') ?? '');
  return cleanUrl(tabUrl.replace(/^view-source:/, ''));
}
