import sharp from 'sharp';
import { bytesOf, mediaFixture, photo } from '../media-files';
import { expect, screenshot, test } from './harness';
import { attach, choose, photoComposer, publish, rows } from './media-steps';

const fixtures = (...names: string[]) => Object.fromEntries(names.map((name) => [name, mediaFixture(name)]));

test('files from phones go out without their place, and still play @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const files = fixtures(
    'photo.heic',
    'photo.avif',
    'tagged.mp4',
    'keys.mov',
    'episode.m4a',
    'memo-location.m4a',
  );
  const composer = await photoComposer(pinion, files);
  await expect(composer.locator('.attachment-warning')).toHaveCount(0);
  await publish(composer, site);
  expect(site.uploads).toHaveLength(6);
  for (const { bytes } of site.uploads) expect(bytes.toString('latin1')).not.toMatch(/SECRET|12\.34|loci/);
  const durations = await composer.evaluate(
    (sounds) =>
      Promise.all(
        sounds.map(
          async (bytes) => (await new AudioContext().decodeAudioData(Uint8Array.from(bytes).buffer)).duration,
        ),
      ),
    site.uploads.filter(({ type }) => !type.startsWith('image/')).map(({ bytes }) => [...bytes]),
  );
  expect(durations.map(Math.round).sort((a, b) => a - b)).toEqual([1, 1, 1, 3]);
});

test('takes what a browser plays or draws, and says where a place may remain @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const composer = await photoComposer(
    pinion,
    fixtures('browser-recording.webm', 'subtitles.mp4', 'no-end-marker.jpg'),
  );
  await expect(composer.locator('.attachment-warning')).toHaveText([
    /from WebM files/,
    /may remain in subtitles\.mp4/,
  ]);
  await screenshot(composer, 'media-location-warnings');
  await attach(composer, { 'progressive.jpg': (await photo({ progressive: true })).subarray(0, -2) });
  await choose(composer, {
    'half.jpg': mediaFixture('no-end-marker.jpg').subarray(0, -1000),
    'noise.wav': bytesOf('RIFF\xff\0\0\0WAVE', 'no sound'.repeat(40)),
  });
  await expect(composer.getByRole('alert')).toHaveText(/half.jpg” is damaged.*noise.wav” is damaged/);
  await expect(rows(composer)).toHaveCount(4);
  await publish(composer, site);
  for (const { bytes } of site.uploads.filter(({ type }) => type === 'image/jpeg')) {
    expect(await sharp(bytes).metadata()).not.toHaveProperty('exif');
    expect(bytes.subarray(-2)).toEqual(Buffer.of(0xff, 0xd9));
  }
});
