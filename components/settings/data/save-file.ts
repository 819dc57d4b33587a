/** Hands a file to the browser's downloads, which needs no permission. */
export function saveFile(file: File): void {
  const url = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href: url, download: file.name }).click();
  // The browser may first ask where to save it.
  setTimeout(() => URL.revokeObjectURL(url), 600_000);
}
