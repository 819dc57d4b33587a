/** Runs in an extension page, and reads one record such as `account:https://example.com/`. */
export function storedRecord(key: string): Promise<any> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open('pinion');
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const reading = opening.result.transaction('records').objectStore('records').get(key);
      reading.onsuccess = () => resolve(reading.result);
      opening.result.close();
    };
  });
}
