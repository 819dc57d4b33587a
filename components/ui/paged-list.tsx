import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '@/lib/strings/t';

const pageSize = 50;

interface PagedListProps<T> {
  items: T[];
  keyOf: (item: T) => string;
  empty: string;
  children: (item: T) => ComponentChildren;
}

/** Draws a page of rows at a time, so that ten thousand items cost what fifty do. */
export function PagedList<T>({ items, keyOf, empty, children }: PagedListProps<T>): JSX.Element {
  const [count, setCount] = useState(pageSize);
  if (items.length === 0) return <p class="empty">{empty}</p>;
  return (
    <>
      <ul class="list">
        {items.slice(0, count).map((item) => (
          <li key={keyOf(item)}>{children(item)}</li>
        ))}
      </ul>
      {items.length > count && (
        <button type="button" onClick={() => setCount(count + pageSize)}>
          {t('show_more')}
        </button>
      )}
    </>
  );
}
