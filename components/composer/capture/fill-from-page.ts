export async function fillFromPage(): Promise<void> {}
