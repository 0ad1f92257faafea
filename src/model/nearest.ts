/** The candidate that a word is most likely a slip for, if any is close. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.max(1, Math.floor(word.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(word.length - candidate.length) >= bestDistance) continue;
    const [first, second] = [word.toLowerCase(), candidate.toLowerCase()];
    if (missingLetters(first, second) >= bestDistance) continue;
    const distance = editDistance(first, second);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** Each takes an edit, and they are far quicker to count. */
function missingLetters(first: string, second: string): number {
  return second.split("").filter((letter) => !first.includes(letter)).length;
}

/** Two letters that have changed places count as one edit. */
function editDistance(first: string, second: string): number {
  const rows = [Array.from({ length: second.length + 1 }, (_, column) => column)];
  const at = (row: number, column: number): number => rows[row]?.[column] ?? Infinity;
  for (let row = 1; row <= first.length; row++) {
    const cells = [row];
    rows.push(cells);
    for (let column = 1; column <= second.length; column++) {
      const replaced = at(row - 1, column - 1) + Number(first[row - 1] !== second[column - 1]);
      const swapped = first[row - 1] === second[column - 2] && first[row - 2] === second[column - 1];
      const others = Math.min(at(row - 1, column), at(row, column - 1), swapped ? at(row - 2, column - 2) : Infinity);
      cells.push(Math.min(replaced, others + 1));
    }
  }
  return at(first.length, second.length);
}
