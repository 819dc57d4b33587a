export async function editPost(_accountId: string, _url: string): Promise<void> {}
