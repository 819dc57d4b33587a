/** Never `draft`: beside `create`, it makes Indiekit turn every post into a draft. */
const wantedScopes = ['create', 'update', 'delete', 'undelete', 'media'] as const;

export type Scope = (typeof wantedScopes)[number];

/** Strict servers refuse a scope they do not know. A list without `create` is not about Micropub, and is ignored. */
export function scopesToRequest(supported: string[] | undefined): Scope[] {
  return wantedScopes.filter((scope) => !supported?.includes('create') || supported.includes(scope));
}

/** Other scopes that servers accept in place of each. `post` is the old name for writing in general. */
const standIns: Record<Scope, string[]> = {
  create: ['post'],
  update: ['post'],
  delete: [],
  undelete: ['delete'],
  media: ['post'],
};

/** What a token with these scopes probably cannot do. Only the server knows for sure, so nothing is disabled for it. */
export function missingScopes(granted: string[]): Scope[] {
  return wantedScopes.filter((scope) => ![scope, ...standIns[scope]].some((name) => granted.includes(name)));
}
