const cellsOf = (row: Element): Element[] => [...row.children].filter((cell) => cell.matches('td, th'));

/** Whether it holds data that a Markdown table can show, and does not just lay out the page. */
export function isDataTable(table: Element): boolean {
  if (table.querySelector('table, pre') || table.matches('[role="presentation"]')) return false;
  const filled = [...table.querySelectorAll('td, th')].filter(
    (cell) => cell.textContent.trim() || cell.querySelector('img'),
  );
  if (filled.some((cell) => cell.matches('th'))) return true;
  return filled.length > 1 && !table.querySelector('p ~ p, blockquote, h1, h2, h3');
}

/** The cells by row and column. One that spans several is in the first of them, and the others are empty. */
export function gridOf(table: Element): (Element | undefined)[][] {
  const takenUntil: number[] = [];
  const rows = [...table.querySelectorAll('tr')];
  return rows.map((row, index) => {
    const line: (Element | undefined)[] = [];
    if (row.parentElement !== rows[index - 1]?.parentElement && row.parentElement!.matches('tbody'))
      takenUntil.length = 0;
    for (const cell of cellsOf(row)) {
      while ((takenUntil[line.length] ?? 0) > index) line.push(undefined);
      const width = Math.min(Math.max(Number(cell.getAttribute('colspan')) || 1, 1), 50);
      const height =
        cell.getAttribute('rowspan') === '0' ? Infinity : Number(cell.getAttribute('rowspan')) || 1;
      for (let column = 0; column < width; column++) {
        takenUntil[line.length] = index + height;
        line.push(column === 0 ? cell : undefined);
      }
    }
    return line;
  });
}
