import { type Box, children, find, uint } from '@/lib/media/formats/boxes';
import { ensure, type Range, type Reader } from '@/lib/media/formats/reader';

/** Some hours of video. The tables of a longer track are not read. */
const maxEntries = 2_000_000;

/** A table that has a count at `countAt` and then rows of `rowSize` bytes. */
async function readTable(reader: Reader, box: Box, countAt: number, rowSize: number): Promise<DataView> {
  const count = await uint(reader, box.start + countAt, 4);
  const start = box.start + countAt + 4;
  ensure(count <= maxEntries && start + count * rowSize <= box.end);
  return reader.view(start, count * rowSize);
}

/** QuickTime gives plain sound a sample size of 1, whatever it is. Its description has the true one. */
async function soundSampleSize(reader: Reader, track: Box, stated: number): Promise<number> {
  const [list] = await find(reader, track, 'mdia/minf/stbl/stsd');
  const [description] = list ? await children(reader, list) : [];
  ensure(description);
  const field = (at: number, size: number): Promise<number> => uint(reader, description.start + at, size);
  if (['twos', 'sowt', 'raw '].includes(description.name))
    return Math.max(stated, (await field(16, 2)) * Math.ceil((await field(18, 2)) / 8));
  if (stated > 1) return stated;
  const [version, samplesPerPacket, packetSize] = [await field(8, 2), await field(28, 4), await field(36, 4)];
  ensure(version === 1 && samplesPerPacket > 0 && packetSize > 0);
  return packetSize / samplesPerPacket;
}

/** Where a track's samples are, from its sample table. */
export async function chunksOf(reader: Reader, track: Box, isSound: boolean): Promise<Range[]> {
  const table = async (name: string): Promise<Box | undefined> =>
    (await find(reader, track, `mdia/minf/stbl/${name}`))[0];
  const [short, long, runs, sizes] = [
    await table('stco'),
    await table('co64'),
    await table('stsc'),
    await table('stsz'),
  ];
  const offsetBox = short ?? long;
  ensure(offsetBox && runs && sizes && !(await table('saio')));
  const width = short ? 4 : 8;
  const offsets = await readTable(reader, offsetBox, 4, width);
  const starts = Array.from({ length: offsets.byteLength / width }, (_, index) =>
    short ? offsets.getUint32(index * 4) : Number(offsets.getBigUint64(index * 8)),
  );
  const stated = await uint(reader, sizes.start + 4, 4);
  const commonSize = isSound && stated > 0 ? await soundSampleSize(reader, track, stated) : stated;

  const runTable = await readTable(reader, runs, 4, 12);
  const sizeTable = commonSize ? undefined : await readTable(reader, sizes, 8, 4);
  let [run, sample] = [0, 0];
  const chunks = starts.map((start, index): Range => {
    while (run + 24 <= runTable.byteLength && runTable.getUint32(run + 12) <= index + 1) run += 12;
    ensure(run < runTable.byteLength);
    const count = runTable.getUint32(run + 4);
    let end = start + Math.ceil(count * commonSize);
    for (let left = count; sizeTable && left > 0 && sample < sizeTable.byteLength; left--, sample += 4)
      end += sizeTable.getUint32(sample);
    return [start, end];
  });
  ensure(!sizeTable || sample === sizeTable.byteLength);
  return chunks;
}
