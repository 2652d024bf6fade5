// What the tools do to a drawing: an array of strings, with a character a pixel. None changes its argument.

export const BLANK = ".";

export const blankRows = (width, height) => Array(height).fill(BLANK.repeat(width));

export function rowsOf(width, height, toneAt) {
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => toneAt(x, y)).join(""));
}

const remake = (rows, toneAt) => rowsOf(rows[0].length, rows.length, toneAt);

export const resized = (rows, width, height) => rowsOf(width, height, (x, y) => rows[y]?.[x] ?? BLANK);
export const mirrored = (rows) => remake(rows, (x, y) => rows[y].at(-1 - x));
export const flipped = (rows) => rows.toReversed();
export const swapped = (rows, a, b) => remake(rows, (x, y) => ({ [a]: b, [b]: a })[rows[y][x]] ?? rows[y][x]);

// What leaves at one edge comes in at the other, so a shift loses nothing.
export const shifted = (rows, dx, dy) => remake(rows, (x, y) => rows.at((y - dy) % rows.length).at((x - dx) % rows[0].length));

export function painted(rows, points, tone) {
  const changed = new Map();
  for (const [x, y] of points) {
    if (rows[y]?.[x] === undefined) continue;
    if (!changed.has(y)) changed.set(y, [...rows[y]]);
    changed.get(y)[x] = tone;
  }
  return rows.map((row, y) => changed.get(y)?.join("") ?? row);
}

export function line([x0, y0], [x1, y1]) {
  const steps = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0), 1);
  return Array.from({ length: steps + 1 }, (_, i) => [Math.round(x0 + (x1 - x0) * i / steps), Math.round(y0 + (y1 - y0) * i / steps)]);
}

export function rectangle([x0, y0], [x1, y1]) {
  return [line([x0, y0], [x1, y0]), line([x0, y1], [x1, y1]), line([x0, y0], [x0, y1]), line([x1, y0], [x1, y1])].flat();
}

// Returns the points that are joined to one by their sides, and have its tone.
export function region(rows, start) {
  const left = rows.map((row) => [...row]);
  const tone = left[start[1]][start[0]];
  const points = [];
  const visit = (x, y) => {
    if (left[y]?.[x] !== tone) return;
    left[y][x] = null;
    points.push([x, y]);
  };
  visit(...start);
  for (const [x, y] of points) [[x - 1, y], [x + 1, y], [x, y - 1], [x, y + 1]].forEach((next) => visit(...next));
  return points;
}

// Returns the smallest part that holds all the ink, and where it lies.
export function trimmed(rows) {
  const hasInk = (row) => row.includes("#");
  const inked = rows.filter(hasInk);
  if (inked.length === 0) return { x: 0, y: 0, rows: [BLANK] };
  const x = Math.min(...inked.map((row) => row.indexOf("#")));
  const right = Math.max(...inked.map((row) => row.lastIndexOf("#")));
  const y = rows.findIndex(hasInk);
  return { x, y, rows: rows.slice(y, rows.findLastIndex(hasInk) + 1).map((row) => row.slice(x, right + 1)) };
}

export const parse = (pixels) => pixels.trim().split(/\s+/);
export const spell = (rows) => `${rows.join("\n")}\n`;

// Returns a row's bytes, with its first pixel in the high bits.
export function hexOf(row, bitsOf) {
  const bytes = [...row].map((tone) => bitsOf[tone]).join("").match(/.{1,8}/g).map((bits) => parseInt(bits.padEnd(8, "0"), 2).toString(16).padStart(2, "0"));
  return bytes.length <= 3 ? bytes.map((byte) => `0x${byte}`).join(", ") : bytes.join(" ");
}
