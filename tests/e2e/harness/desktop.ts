import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdir } from 'node:fs/promises';
import { closeSync, fstatSync, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { until } from './until.ts';

export const screen = { width: 1280, height: 900 };

export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A private X display, with a real keyboard and pointer: what shortcuts, menus and prompts need. */
export class Desktop {
  env: Record<string, string>;
  #server: ChildProcess;
  #folder: string;

  static async start(): Promise<Desktop> {
    const folder = mkdtempSync(join(tmpdir(), 'pinion-display-'));
    const size = `${screen.width}x${screen.height}x24`;
    const options = [
      '-displayfd',
      '1',
      '-screen',
      '0',
      size,
      '-fbdir',
      folder,
      '-nolisten',
      'tcp',
      '-noreset',
    ];
    const server = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] });
    await once(server, 'spawn');
    const [number] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(20_000) });
    return new Desktop(server, folder, `:${String(number).trim()}`);
  }

  constructor(server: ChildProcess, folder: string, display: string) {
    this.#server = server;
    this.#folder = folder;
    // Without this, a browser on a Wayland desktop would open there instead.
    const { WAYLAND_DISPLAY: _wayland, ...inherited } = process.env;
    this.env = { ...inherited, DISPLAY: display, XDG_SESSION_TYPE: 'x11', LC_ALL: 'C.UTF-8' };
  }

  async xdotool(...words: (string | number)[]): Promise<string> {
    return (await promisify(execFile)('xdotool', words.map(String), { env: this.env })).stdout.trim();
  }

  /** Keys by their X names, such as `'alt+shift+m'`, `'ctrl+Return'` or `'Escape'`. */
  async press(...keys: string[]): Promise<void> {
    await this.xdotool('key', '--delay', 40, ...keys);
  }

  async type(text: string): Promise<void> {
    await this.xdotool('type', '--', text);
  }

  async click(x: number, y: number, button: 'left' | 'right' = 'left'): Promise<void> {
    await this.xdotool('mousemove', Math.round(x), Math.round(y), 'click', button === 'left' ? 1 : 3);
  }

  /** The ids of the windows in view. Each menu is one. */
  async windows(): Promise<string[]> {
    return (await this.xdotool('search', '--onlyvisible', '--maxdepth', 1, '--name', '')).split('\n');
  }

  /** Runs `action`, and waits for the window that it opens. */
  async opening(what: string, action: () => Promise<unknown>): Promise<string> {
    const before = await this.windows();
    await action();
    return until(what, async () => (await this.windows()).find((id) => !before.includes(id)));
  }

  /** Xvfb keeps the screen in a file that ends with the pixels, four bytes each: blue, green, red, unused. */
  pixels(x: number, y: number, count: number): Buffer {
    const file = openSync(join(this.#folder, 'Xvfb_screen0'), 'r');
    const pixels = Buffer.alloc(count * 4);
    readSync(file, pixels, { position: fstatSync(file).size - ((screen.height - y) * screen.width - x) * 4 });
    closeSync(file);
    return pixels;
  }

  /** The green of one pixel, from 0 to 255. */
  brightnessAt(x: number, y: number): number {
    return this.pixels(x, y, 1)[1]!;
  }

  /** Saves the screen as a PNG, with the menus and prompts that a page's screenshot leaves out. */
  async screenshot(path: string, area: Area = { left: 0, top: 0, ...screen }): Promise<void> {
    const { default: sharp } = await import('sharp');
    const pixels = this.pixels(0, 0, screen.width * screen.height);
    for (let at = 0; at < pixels.length; at += 4)
      pixels.writeUInt32BE(pixels.readUIntLE(at, 3) * 256 + 255, at);
    await mkdir(dirname(path), { recursive: true });
    await sharp(pixels, { raw: { ...screen, channels: 4 } })
      .extract(area)
      .toFile(path);
  }

  async close(): Promise<void> {
    const exited = once(this.#server, 'exit');
    if (this.#server.kill()) await exited;
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
