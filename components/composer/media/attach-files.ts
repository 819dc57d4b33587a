export async function attachFiles(_files: File[]): Promise<void> {}

export async function attachDropped(_uri: string): Promise<void> {}
