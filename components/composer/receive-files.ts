const isMarkdown = ({ name }: File): boolean => /\.(md|markdown|txt|zip)$/i.test(name);

/** A dropped or pasted Markdown file opens as a draft, with the pictures that came with it. Anything else is attached. */
export async function receiveFiles(files: File[], uri: string): Promise<void> {
  const texts = files.filter(isMarkdown);
  const media = files.filter((file) => !isMarkdown(file));
  for (const text of texts) await (await import('./open-markdown')).openMarkdown(text, media);
  if (texts.length > 0) return;
  const { attachDropped, attachFiles } = await import('./media/attach-files');
  await (media.length > 0 ? attachFiles(media) : attachDropped(uri));
}
