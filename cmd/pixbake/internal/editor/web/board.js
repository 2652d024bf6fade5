// A drawing with its tools, for mouse, touch and keyboard.

import { isBusy, newGesture } from "./doc.js";
import * as grid from "./grid.js";
import { iconButton } from "./icons.js";
import { pane } from "./pane.js";
import { el } from "./preview.js";
import { Surface } from "./surface.js";

const TOOLS = { pen: "Pen", eraser: "Eraser", line: "Line", rectangle: "Rectangle", fill: "Fill" };
const ARROWS = { left: [-1, 0], up: [0, -1], down: [0, 1], right: [1, 0] };

export class Board {
  tool = "pen";
  tone = "#";
  point = [0, 0];
  stroke = null; // { before, start, last, tone, gesture }
  shortcuts = new Map();

  // onchange takes the rows and a gesture.
  constructor(look, onchange) {
    Object.assign(this, { onchange, surface: new Surface(look), ...pane("board", "Drawing") });
    this.status = el("p", { className: "note status" });
    this.toolbar = el("div", { className: "toolbar", role: "toolbar", ariaLabel: "Drawing tools" }, ...this.buttonGroups().map((buttons) => el("span", { className: "group" }, ...buttons)));
    this.body.append(this.toolbar, this.surface.element, el("div", { className: "foot" }, this.status, this.toolbar.lastChild));
    this.listen(this.surface.canvas);
    this.choose({});
  }

  get rows() {
    return this.surface.rows;
  }

  // Shows the document's rows, unless the board is ahead of it.
  show(rows, isOther = false) {
    if (isOther) this.stroke = null;
    if (!isOther && this.rows && (this.stroke || isBusy())) return;
    this.surface.show(rows);
    this.moveTo(this.point);
  }

  change(rows, gesture) {
    if (String(rows) === String(this.rows)) return;
    this.surface.show(rows);
    this.moveTo(this.point);
    this.onchange(rows, gesture);
  }

  buttonGroups() {
    const action = (name, label, key, run) => {
      this.shortcuts.set(key.toLowerCase(), run);
      return iconButton(name, label, run, key);
    };
    const transform = (by) => () => this.change(by(this.rows));
    const zoom = (by) => () => {
      this.surface.zoom = Math.max(0, Math.min(5, this.surface.zoom + by));
      this.surface.show(this.rows);
    };
    const { tones } = this.surface.look;
    this.toolButtons = Object.entries(TOOLS).map(([tool, label]) => Object.assign(action(tool, label, label[0], () => this.choose({ tool })), { value: tool }));
    this.toneButtons = Object.entries(tones).filter(([, { name }]) => name).map(([tone, { name, color }], i) => {
      const swatch = Object.assign(action("plus", name, String(i + 1), () => this.choose({ tone, tool: this.tool === "eraser" ? "pen" : this.tool })), { value: tone });
      swatch.replaceChildren(el("i", { className: "swatch" }));
      swatch.firstChild.style.background = color;
      return swatch;
    });
    return [
      this.toolButtons,
      this.toneButtons,
      Object.entries(ARROWS).map(([name, by]) => action(name, `Shift ${name}`, `Shift+${name}`, transform((rows) => grid.shifted(rows, ...by)))),
      [
        action("mirror", "Flip left and right", "H", transform(grid.mirrored)),
        action("flip", "Flip top and bottom", "V", transform(grid.flipped)),
        action("invert", "Invert", "I", transform((rows) => grid.swapped(rows, "#", "o" in tones ? "o" : grid.BLANK))),
        action("trash", "Clear", "Delete", transform((rows) => grid.blankRows(rows[0].length, rows.length))),
      ],
      [action("minus", "Zoom out", "-", zoom(-1)), action("plus", "Zoom in", "+", zoom(1))],
    ].filter((buttons) => buttons.length > 0);
  }

  choose(choice) {
    Object.assign(this, choice, { stroke: null });
    for (const each of this.toolButtons) each.ariaPressed = each.value === this.tool;
    for (const each of this.toneButtons) each.ariaPressed = each.value === this.tone;
  }

  moveTo([x, y]) {
    const { rows } = this;
    this.point = [Math.max(0, Math.min(x, rows[0].length - 1)), Math.max(0, Math.min(y, rows.length - 1))];
    this.surface.mark(this.point);
    const hex = this.surface.hex.hidden ? `row: ${this.surface.hexOf(rows[this.point[1]])}` : "";
    this.status.textContent = `x ${this.point[0]}  y ${this.point[1]}  ${hex}`;
  }

  // The pen and the fill put out what is lit where they start, as a click on an LED would.
  begin(erases) {
    const [x, y] = this.point;
    const toggles = (this.tool === "pen" || this.tool === "fill") && this.rows[y][x] === this.tone;
    const tone = erases || toggles || this.tool === "eraser" ? grid.BLANK : this.tone;
    if (this.tool === "fill") return this.change(grid.painted(this.rows, grid.region(this.rows, this.point), tone));
    this.stroke = { before: this.rows, start: this.point, last: this.point, tone, gesture: newGesture() };
    this.extend(this.point);
  }

  extend(point) {
    this.moveTo(point);
    if (!this.stroke) return;
    const { before, start, last, tone, gesture } = this.stroke;
    this.stroke.last = point;
    this.change(this.isShape() ? grid.painted(before, grid[this.tool](start, this.point), tone) : grid.painted(this.rows, grid.line(last, point), tone), gesture);
  }

  isShape() {
    return this.tool === "line" || this.tool === "rectangle";
  }

  listen(canvas) {
    canvas.oncontextmenu = (event) => event.preventDefault();
    canvas.onpointerdown = (event) => {
      if (!event.isPrimary) return;
      canvas.setPointerCapture(event.pointerId);
      this.moveTo(this.surface.pointOf(event));
      this.begin(event.button === 2);
    };
    canvas.onpointermove = (event) => event.isPrimary && this.rows && this.extend(this.surface.pointOf(event));
    canvas.onpointerup = canvas.onpointercancel = () => this.stroke = null;
    canvas.onblur = () => this.stroke = null;
    canvas.onkeyup = ({ key }) => {
      if ((key === " " || key === "Enter") && !this.isShape()) this.stroke = null;
    };
    this.body.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event, event.target === canvas)) event.preventDefault();
    };
  }

  // A shape takes one press for each end. The pen draws for as long as the key is down.
  press({ key, shiftKey, repeat }, onCanvas) {
    const name = key.toLowerCase().replace("arrow", "");
    const shortcut = this.shortcuts.get(shiftKey && name in ARROWS ? `shift+${name}` : name);
    if (shortcut) {
      shortcut();
    } else if (!onCanvas) {
      return false;
    } else if (name in ARROWS) {
      this.moveTo(this.point.map((n, i) => n + ARROWS[name][i]));
      this.extend(this.point);
      this.surface.cursor.scrollIntoView({ block: "nearest", inline: "nearest" });
    } else if (name === " " || name === "enter") {
      if (!repeat && this.stroke) this.stroke = null;
      else if (!repeat) this.begin(false);
    } else if (name === "escape" && this.stroke) {
      this.change(this.stroke.before, this.stroke.gesture);
      this.stroke = null;
    } else {
      return false;
    }
    return true;
  }
}

// Makes a labelled number for a board's bar.
export function numberField(label, min, max, onchange) {
  const input = el("input", { type: "number", min, max, required: true, onchange: () => input.reportValidity() && onchange(input.valueAsNumber) });
  return { input, element: el("label", {}, label, input) };
}
