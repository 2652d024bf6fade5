// Shows a drawing large, with each row's hex beside it.

import { BLANK, hexOf } from "./grid.js";
import { el } from "./preview.js";

const LARGEST_CELL = 34; // CSS pixels
const LEGIBLE_CELL = 11; // a row of hex needs this much
const LARGEST_CANVAS = 8192;

// A look is { tones: { char: { name, color, bits } }, back, round }.
export class Surface {
  constructor(look) {
    this.look = look;
    this.canvas = el("canvas", { tabIndex: 0, role: "application", ariaLabel: "Drawing. Arrows move, and Space draws." });
    this.cursor = el("i", { className: "cursor" });
    this.guides = el("div", { className: "guides" });
    this.hex = el("div", { className: "hex", title: "Each row's bytes, with its first pixel in the high bits" });
    this.element = el("div", { className: "surface" }, el("div", { className: "paper" }, this.canvas, this.guides, this.cursor), this.hex);
    this.zoom = 0; // the steps that the user has asked for
    new ResizeObserver(() => requestAnimationFrame(() => this.rows && this.show(this.rows))).observe(this.element);
  }

  hexOf(row) {
    return hexOf(row, Object.fromEntries(Object.entries(this.look.tones).map(([char, { bits }]) => [char, bits])));
  }

  // Fits the room, with the hex if that leaves the pixels large enough.
  fit(width, height) {
    const room = this.element.clientWidth - 24;
    const hexWidth = 14 + 6.7 * this.hexOf(this.rows[0]).length;
    const cellFor = (across) => Math.floor(Math.min(across / width, Math.max(240, innerHeight * 0.5) / height, LARGEST_CELL));
    const withHex = cellFor(room - hexWidth);
    const fitted = Math.max(2, withHex >= LEGIBLE_CELL ? withHex : cellFor(room));
    const cell = Math.max(1, Math.min(Math.round(fitted * 1.5 ** this.zoom), Math.floor(LARGEST_CANVAS / devicePixelRatio / Math.max(width, height))));
    this.hex.hidden = cell < LEGIBLE_CELL || (this.zoom === 0 && withHex < LEGIBLE_CELL);
    this.element.style.setProperty("--cell", `${cell}px`);
    return cell;
  }

  show(rows) {
    const before = this.rows;
    this.rows = rows;
    const [width, height] = [rows[0].length, rows.length];
    const cell = this.fit(width, height);
    const scale = Math.max(1, Math.round(cell * devicePixelRatio));
    const isNew = this.canvas.width !== width * scale || this.canvas.height !== height * scale || before?.length !== height || this.drawnIn !== this.look;
    if (isNew) {
      Object.assign(this.canvas, { width: width * scale, height: height * scale });
      Object.assign(this.canvas.style, { width: `${width * cell}px`, height: `${height * cell}px` });
      this.hex.replaceChildren(...rows.map(() => el("div", {})));
      this.drawnIn = this.look;
    }
    rows.forEach((row, y) => {
      if (!isNew && row === before[y]) return;
      this.paintRow(row, y, scale);
      this.hex.children[y].textContent = this.hexOf(row);
      this.hex.children[y].className = row.replaceAll(BLANK, "") ? "inked" : "";
    });
  }

  paintRow(row, y, scale) {
    const { tones, back, round } = this.look;
    const context = this.canvas.getContext("2d");
    const gap = scale >= 5 ? Math.max(1, Math.round(scale / 24)) : 0;
    context.fillStyle = back;
    context.fillRect(0, y * scale, this.canvas.width, scale);
    for (const [x, char] of [...row].entries()) {
      context.fillStyle = tones[char]?.color ?? "#f0f";
      if (round && scale >= 6) {
        context.beginPath();
        context.arc((x + 0.5) * scale, (y + 0.5) * scale, scale * 0.4, 0, 2 * Math.PI);
        context.fill();
      } else {
        context.fillRect(x * scale, y * scale, scale - gap, scale - gap);
      }
    }
  }

  // Returns the pixel under a pointer, which may lie outside.
  pointOf({ clientX, clientY }) {
    const box = this.canvas.getBoundingClientRect();
    return [Math.floor((clientX - box.left) / box.width * this.rows[0].length), Math.floor((clientY - box.top) / box.height * this.rows.length)];
  }

  mark([x, y]) {
    this.cursor.style.setProperty("--x", x);
    this.cursor.style.setProperty("--y", y);
  }
}

// Returns the look of a screen's pixels of one bit.
export function monoLook(screen) {
  const [dark, lit, back] = { leds: ["#33292a", "#ff5a40", "#131011"], epaper: ["#e6e4dc", "#222", "#c4c2b9"] }[screen] ?? ["#0c0e12", "#d6f0ff", "#272c35"];
  return { screen, back, round: screen === "leds", tones: { ".": { color: dark, bits: "0" }, "#": { color: lit, bits: "1" } } };
}
