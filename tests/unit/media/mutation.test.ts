import { readdirSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDuration } from '@/lib/media/audio/duration';
import { formats } from '@/lib/media/formats/table';
import { inspect } from '@/lib/media/inspect';
import { removeLocation } from '@/lib/media/location/remove';
import { ProblemError } from '@/lib/strings/problem';
import { animation, mediaFixture, photo, quarters } from '../../media-files';
import { mutationsOf } from '../../mutations';

test('any damage ends in a worded refusal, or in a file that can be cleaned and measured', async () => {
  const pictures = await Promise.all([
    ...(['jpeg', 'png', 'webp'] as const).map((format) => photo({ format })),
    animation('gif'),
    quarters(8, 8).tiff().toBuffer(),
  ]);
  const fixtures = readdirSync('tests/fixtures/media')
    .filter((name) => name !== 'generate.sh')
    .sort();
  const property = fc.asyncProperty(
    mutationsOf([...pictures, ...fixtures.map(mediaFixture)]),
    async (bytes) => {
      const file = new Blob([bytes]);
      const found = await inspect(file, 'file').catch((error) => {
        expect(error).toBeInstanceOf(ProblemError);
      });
      if (!found) return;
      if (found.picture) expect(found.picture.assemble({}).size).toBeLessThan(file.size + 100);
      if (formats[found.type].hasBoxes) expect((await removeLocation(file)).size).toBe(file.size);
      const seconds = await readDuration(file.slice(0, file.size, found.type), {
        duration: 3,
        sampleRate: 1000,
      });
      expect(Number.isInteger(seconds ?? 0)).toBe(true);
    },
  );
  await fc.assert(property, { seed: 17_001, numRuns: 2500 });
}, 60_000);
