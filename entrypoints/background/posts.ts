export function startPosts(): void {}
