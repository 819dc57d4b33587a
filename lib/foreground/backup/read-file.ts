import * as v from 'valibot';
import { sniffEncoding } from '@/lib/foreground/export/encoding';
import { isRecord, textOf } from '@/lib/post/mf2';
import { type Backup, formatName, formatVersion } from '@/lib/records/backup';
import { t } from '@/lib/strings/t';
import { fail, ProblemError } from '@/lib/strings/problem';
import { decodeChunk } from './chunks';
import { backupSchema } from './format';
import { JsonSplitter, type Taker } from './split-json';

const sliceBytes = 1 << 20;
/** In `{"files": [{"bytes": {"chunks": [{…}]}}]}`. */
const depths = { record: 2, chunk: 5 };

/** The member that holds a record's Blob. Anywhere else, what looks like a Blob is someone's data. */
const blobMembers = new Map([
  ['files', 'bytes'],
  ['copies', 'html'],
]);

function schemaOf(section: string): v.GenericSchema | undefined {
  const list = Object.entries(backupSchema.entries).find(([name]) => name === section)?.[1];
  return list && 'item' in list ? list.item : undefined;
}

function checked<T>(schema: v.GenericSchema<unknown, T>, data: unknown, ...path: (string | number)[]): T {
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  return fail(
    'backup_invalid',
    [...path, v.getDotPath(issue) ?? []].flat().join('.'),
    issue.message.slice(0, 200),
  );
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    // The position is within a piece, and would mislead.
    return fail(
      'backup_syntax',
      (error as Error).message.replace(/ (in JSON )?at (position|line) \d.*/s, ''),
    );
  }
}

/** Checks each record as it comes. The outline gets its index in `records`, and a record the index of each chunk. */
function recordTaker(records: Map<string, unknown[]>): Taker {
  const chunks: Blob[] = [];
  const blobOf = (value: unknown): unknown => {
    if (!isRecord(value) || typeof value.$blob !== 'string' || !Array.isArray(value.chunks)) return value;
    const blob = new Blob(
      value.chunks.map((chunk) => (isRecord(chunk) && chunks[Number(chunk.$base64)]) || ''),
      { type: value.$blob },
    );
    return blob.size === value.size ? blob : fail('backup_bytes');
  };
  return {
    wants: (section, depth) =>
      depth === depths.record ? !!schemaOf(section) : depth === depths.chunk && blobMembers.has(section),
    async take(section, depth, json) {
      const data = parse(json) as Record<string, unknown>;
      if (depth === depths.chunk)
        return `{"$base64":${chunks.push(await decodeChunk(textOf(data.$base64))) - 1}}`;
      const member = blobMembers.get(section);
      if (member) data[member] = blobOf(data[member]);
      const list = records.get(section) ?? records.set(section, []).get(section)!;
      return String(list.push(checked(schemaOf(section)!, data, section, list.length)) - 1);
    },
  };
}

async function* slicesOf(file: Blob): AsyncGenerator<string> {
  const start = new Uint8Array(await file.slice(0, 4096).arrayBuffer());
  const encoding = sniffEncoding(start);
  const opening = new TextDecoder(encoding).decode(start).trimStart();
  // Seen at once, so that a video picked by mistake is not read to its end.
  if (opening && !opening.startsWith('{')) fail('backup_foreign');
  const decoder = new TextDecoder(encoding, { fatal: true });
  for (let at = 0; at < file.size; at += sliceBytes) {
    const bytes = await file.slice(at, at + sliceBytes).arrayBuffer();
    let text: string;
    try {
      // Bytes left over at the very end mean a cut file, which the JSON parser reports as such.
      text = decoder.decode(bytes, { stream: true });
    } catch {
      fail('backup_encoding');
    }
    yield text;
  }
}

/** What is wrong with a file matters only if it is a backup, and one of this format. `seen` is what was read of it. */
function refuse(error: unknown, seen: string): never {
  if (!(error instanceof ProblemError)) throw error;
  const isOurs =
    seen.includes(formatName) || `{"format":"${formatName}`.startsWith(seen.slice(0, 100).replace(/\s/g, ''));
  if (!isOurs) fail('backup_foreign');
  const version = Number(/"version"\s*:\s*(\d+)/.exec(seen)?.[1]);
  if (version > formatVersion) fail('backup_newer', version);
  throw error;
}

/** Checks a whole backup file, however an editor has re-saved it. Throws the reason when it cannot be used. */
export async function readBackup(file: Blob): Promise<Backup> {
  const records = new Map<string, unknown[]>();
  const splitter = new JsonSplitter(recordTaker(records));
  let lastRead = '';
  try {
    for await (lastRead of slicesOf(file)) await splitter.push(lastRead);
    const outline = splitter.outline.replace(/\x1a$/, '').trim();
    if (!outline) fail('backup_empty');
    const data = parse(outline);
    if (!isRecord(data) || data.format !== formatName) fail('backup_foreign');
    if (data.version !== formatVersion)
      fail('backup_invalid', 'version', t('backup_expected', formatVersion));
    const lists = Object.keys(data).filter((section) => schemaOf(section) && Array.isArray(data[section]));
    const backup = checked(backupSchema, {
      ...data,
      ...Object.fromEntries(lists.map((section) => [section, []])),
    });
    for (const section of lists) {
      const list = records.get(section) ?? [];
      const stray = (data[section] as unknown[]).findIndex(
        (item, index) => item !== index || index >= list.length,
      );
      if (stray >= 0) fail('backup_invalid', `${section}.${stray}`, t('backup_expected_object'));
      Object.assign(backup, { [section]: list });
    }
    return backup;
  } catch (error) {
    return refuse(error, `${splitter.outline}${lastRead}`.trimStart());
  }
}

/** Whether `readBackup` would take this record, which is as it stands in a file. */
export async function isReadable(section: string, json: string): Promise<boolean> {
  return new JsonSplitter(recordTaker(new Map())).push(`{"${section}":[${json}]}`).then(
    () => true,
    () => false,
  );
}
