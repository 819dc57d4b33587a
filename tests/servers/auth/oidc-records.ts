type Payload = Record<string, unknown>;

/** An IndieAuth client needs no registration: any URL is one. */
function clientAt(id: string): Payload | undefined {
  if (!/^https?:/.test(id) || !URL.canParse(id)) return undefined;
  return {
    client_id: id,
    redirect_uris: [id],
    token_endpoint_auth_method: 'none',
    grant_types: ['authorization_code', 'refresh_token'],
  };
}

/** Storage for one oidc-provider. Its built-in store is shared by every provider in the process. */
export class OidcRecords {
  #models = new Map<string, Map<string, Payload>>();

  adapter(model: string): object {
    if (model === 'Client') return { find: async (id: string) => clientAt(id) };

    const records = new Map<string, Payload>();
    this.#models.set(model, records);
    return {
      upsert: async (id: string, payload: Payload) => records.set(id, payload),
      find: async (id: string) => records.get(id),
      findByUid: async (uid: string) => [...records.values()].find((payload) => payload.uid === uid),
      consume: async (id: string) => Object.assign(records.get(id) ?? {}, { consumed: Date.now() / 1000 }),
      destroy: async (id: string) => records.delete(id),
      async revokeByGrantId(grantId: string) {
        for (const [id, payload] of records) if (payload.grantId === grantId) records.delete(id);
      },
    };
  }

  clear(...models: string[]): void {
    for (const model of models) this.#models.get(model)?.clear();
  }
}
