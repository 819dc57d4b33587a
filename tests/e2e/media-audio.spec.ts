import { mp3 } from '../media-files';
import { button, chooseType, expect, expectAccessible, screenshot, test } from './harness';
import { attach, publish } from './media-steps';

for (const server of ['demoBlog', 'indiekit'] as const) {
  test(`a podcast episode reaches ${server} with its tags @extended`, async ({ pinion, sites }) => {
    const site = await sites[server]();
    await pinion.connect(site);
    const episode = mp3(12, { TIT2: 'Épisode seven', TPE1: 'The host', TALB: 'The show', TRCK: '7/10' });
    const composer = await pinion.openPopout();
    await chooseType(composer, 'Audio');
    await attach(composer, { 'wrong.mp3': mp3(3, { TIT2: 'The wrong take' }) });
    const title = composer.getByLabel('Title', { exact: true });
    await expect(title).toHaveValue('The wrong take');
    await button(composer, 'Remove wrong.mp3').click();
    await attach(composer, { 'EPISODE.BIN': episode });
    await expect(title).toHaveValue('Épisode seven');
    await expect
      .poll(() => composer.locator('audio').evaluate((audio: any) => Math.round(audio.duration)))
      .toBe(12);
    await expect(composer.getByLabel('Duration (seconds)')).toHaveValue('12');
    await expectAccessible(composer);
    await screenshot(composer, 'media-audio');

    await composer.getByLabel('Artist').fill('The host and a guest');
    await composer.getByLabel('Duration (seconds)').fill('1:05');
    const properties = await publish(composer, site);
    expect(properties).toMatchObject({
      name: ['Épisode seven'],
      'id3-title': ['Épisode seven'],
      'id3-artist': ['The host and a guest'],
      'id3-album': ['The show'],
      'id3-track': ['7'],
      'id3-duration': ['65'],
      'id3-enclosure-length': [String(episode.length)],
    });
    expect(JSON.stringify(properties.audio)).toContain(new URL(site.uploads[0]!.url).pathname.slice(1));
    expect(site.uploads[0]!.bytes.equals(episode)).toBe(true);
  });
}

/** A real video, recorded by the browser from a canvas. */
async function record(): Promise<number[]> {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d')!;
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm' });
  const painting = setInterval(() => context.fillRect(Math.random() * 300, Math.random() * 150, 20, 20), 30);
  const pieces: Blob[] = [];
  await new Promise((resolve) => {
    recorder.ondataavailable = ({ data }) => pieces.push(data) > 3 && recorder.stop();
    recorder.onstop = resolve;
    recorder.start(100);
  });
  clearInterval(painting);
  return [...new Uint8Array(await new Blob(pieces).arrayBuffer())];
}

for (const server of ['demoBlog', 'indiekit'] as const) {
  test(`a video has a player and a warning, and reaches ${server} as it is @extended`, async ({
    pinion,
    sites,
  }) => {
    const blog = await sites[server]();
    const video = Buffer.from(await (await pinion.connect(blog)).evaluate(record));
    const popup = await pinion.openPopup();
    await chooseType(popup, 'Video');
    await attach(popup, { 'clip.mov': video });
    await expect.poll(() => popup.locator('video').evaluate((player: any) => player.videoWidth)).toBe(300);
    await expect(popup.getByText('cannot remove location or other metadata from WebM files')).toBeVisible();
    await expectAccessible(popup);
    await screenshot(popup, 'media-video');
    const [stored] = (await publish(popup, blog)).video;
    expect(new URL(stored.url ?? stored, blog.url).href).toBe(blog.uploads[0]!.url);
    expect(blog.uploads[0]!.bytes.equals(video)).toBe(true);
  });
}
