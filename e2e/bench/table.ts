/** Prints the head of a Markdown table, given each column's title and width. Returns a function that prints a row. */
export function tablePrinter(columns: Readonly<Record<string, number>>): (cells: readonly string[]) => void {
  const widths = Object.values(columns);
  const printLine = (cells: readonly string[]): void =>
    console.log(`| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  printLine(Object.keys(columns));
  printLine(widths.map((width) => '-'.repeat(width)));
  return printLine;
}
