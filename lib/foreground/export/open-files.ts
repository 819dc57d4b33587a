import { type UnzipFileInfo, unzipSync } from 'fflate';
import { storeFile } from '@/lib/media/attachment';
import { limits, maxBytes } from '@/lib/media/limits';
import { type Attachment, hasWriting } from '@/lib/post/post';
import { hasField } from '@/lib/post/types';
import { percentDecoded, webUrl } from '@/lib/post/url';
import { list } from '@/lib/strings/formats';
import { fail, problem, ProblemError, toProblem } from '@/lib/strings/problem';
import { fromMarkdown, maxMarkdownBytes, type Opened } from './from-markdown';

/** Folders, and the hidden files that macOS adds to a zip, are left out. */
const isShown = ({ name }: { name: string }): boolean => !/(^|\/)\.|\/$/.test(name);

const isMarkdown = ({ name }: { name: string }): boolean => /\.(md|markdown|mdown|mkd|txt)$/i.test(name);

const ownName = (path: string): string => path.split(/[/\\]/).at(-1)!;
const baseName = (url: string): string => ownName(percentDecoded(url)).normalize();

/** A post and its attachments are a few dozen. */
const maxZipEntries = 5000;

/** The files keep their paths as names. */
async function unpack(zip: File): Promise<File[]> {
  const tooLarge = (): never => fail('markdown_zip_too_large', zip.name);
  if (zip.size > maxBytes) tooLarge();
  const bytes = new Uint8Array(await zip.arrayBuffer());
  try {
    // The list alone decides what is refused, before anything is inflated.
    const listed: UnzipFileInfo[] = [];
    unzipSync(bytes, {
      filter: (entry) => listed.push(entry) > maxZipEntries && fail('markdown_zip_too_many', zip.name),
    });
    const texts = listed.filter((entry) => isShown(entry) && isMarkdown(entry));
    if (texts.length > 1) fail('markdown_several', texts.length);
    if (texts[0] && texts[0].originalSize > maxMarkdownBytes) fail('markdown_too_large', texts[0].name);
    if (listed.reduce((sum, { originalSize }) => sum + originalSize, 0) > maxBytes) tooLarge();
    return Object.entries(unzipSync(bytes, { filter: isShown })).map(
      ([path, data]) => new File([data as BlobPart], path),
    );
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    return fail('markdown_bad_zip', zip.name);
  }
}

/** Reads one Markdown file among `chosen`, or in a zip among them, and attaches the media files that it names. */
export async function openFiles(
  chosen: File[],
  store: typeof storeFile = storeFile,
): Promise<Opened & { name: string }> {
  const files = (
    await Promise.all(chosen.map(async (file) => (/\.zip$/i.test(file.name) ? unpack(file) : [file])))
  ).flat();
  const texts = files.length === 1 ? files : files.filter(isMarkdown);
  if (texts.length > 1) fail('markdown_several', texts.length);
  const text = texts[0] ?? fail('markdown_none');
  if (text.size > maxMarkdownBytes) fail('markdown_too_large', text.name);
  const { post, notes } = fromMarkdown(new Uint8Array(await text.arrayBuffer()), text.name);

  const attachments: Attachment[] = [];
  const missing = new Set<string>();
  const attach = async (path: string, fields: Partial<Attachment>): Promise<string | undefined> => {
    const file = files.find(({ name }) => ownName(name).normalize() === baseName(path));
    if (!file) return void missing.add(path);
    if (attachments.length >= limits.attachments) return void notes.push(problem('markdown_too_many', path));
    try {
      attachments.push({ ...(await store(file, ownName(file.name))), ...fields });
      return attachments.at(-1)!.id;
    } catch (error) {
      return void notes.push(toProblem(error));
    }
  };

  for (const { url = '', ...attachment } of post.attachments) {
    const { alt, isFeatured, isAlsoPhoto } = attachment;
    if (webUrl(url)) attachments.push({ ...attachment, url, id: crypto.randomUUID() });
    else await attach(url, { alt, ...(isFeatured && { isFeatured, isAlsoPhoto }) });
  }
  const inline = /(!\[((?:\\.|[^\\[\]]){0,5000})\]\()([^\s():]{1,1000})(?=[\s)])/g;
  const ids = new Map<string, string | undefined>();
  for (const [, , alt, path] of hasField(post.type, 'media') ? post.content.matchAll(inline) : []) {
    if (ids.has(path!) || path!.startsWith('//')) continue;
    ids.set(path!, await attach(path!, { alt: alt!.replace(/\\(.)/g, '$1'), isInline: true }));
  }
  const content = post.content.replace(inline, (whole, start: string, _alt, path: string) =>
    ids.get(path) ? `${start}attachment:${ids.get(path)}` : whole,
  );
  if (!hasWriting({ ...post, attachments })) fail('markdown_empty', text.name);
  if (missing.size > 0)
    notes.push(problem('markdown_missing_media', list([...missing].slice(0, 20), 'narrow')));
  return { post: { ...post, content, attachments }, notes, name: ownName(text.name) };
}
