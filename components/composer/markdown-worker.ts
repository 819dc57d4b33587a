import { renderMarkdown } from '@/lib/post/markdown';

// A long article takes many frames to render, which would be felt as lag in the text field.
addEventListener('message', ({ data }: MessageEvent<string>) => postMessage(renderMarkdown(data)));
