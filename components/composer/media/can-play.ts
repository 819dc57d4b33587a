/** Whether the browser finds sound in the file. One that takes long to say gets the benefit of the doubt. */
export function canPlay(bytes: Blob): Promise<boolean> {
  const player = new Audio();
  const url = URL.createObjectURL(bytes);
  return new Promise<boolean>((resolve) => {
    player.onloadedmetadata = () => resolve(true);
    player.onerror = () => resolve(false);
    setTimeout(resolve, 3000, true);
    player.preload = 'metadata';
    player.src = url;
  }).finally(() => URL.revokeObjectURL(url));
}
