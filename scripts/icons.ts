// Renders public/icon.svg at every size that the browsers use. Run it after changing the drawing.
import sharp from 'sharp';

for (const size of [16, 32, 48, 96, 128]) {
  await sharp('public/icon.svg', { density: 288 })
    .resize(size, size)
    .png({ compressionLevel: 9 })
    .toFile(`public/icon/${size}.png`);
}
