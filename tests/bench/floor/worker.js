// Like Pinion's worker, it keeps the extension's process alive while it is awake.
chrome.runtime.onInstalled.addListener(() => {});
