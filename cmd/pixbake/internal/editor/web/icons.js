// Icons, as strokes on a grid of 16.

import { el } from "./preview.js";

const PATHS = {
  undo: "M5.5 3 2.5 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H6",
  redo: "m10.5 3 3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H10",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  close: "m4.5 4.5 7 7m0-7-7 7",
  trash: "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9",
  folder: "M2 12.5v-9h4l1.5 2H14v7z",
  pen: "m2.5 13.5.8-3.3 8-8 2.5 2.5-8 8zM9.5 4 12 6.5",
  eraser: "M14 13.5H5L2 10.5l7.5-8L14 7l-6 6.5M5.5 7l4.5 4.3",
  line: "M3 13 13 3",
  rectangle: "M2.5 3.5h11v9h-11z",
  fill: "m5 1.5 6.5 6.5-5 5L2 8.5l4.8-5M2.5 8h9M13.5 11c-1.5 2-1 3 0 3s1.5-1 0-3",
  left: "M13 8H3m4-4L3 8l4 4",
  right: "M3 8h10M9 4l4 4-4 4",
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  mirror: "M8 2v12M5.5 4.5v7h-4zM10.5 4.5v7h4z",
  flip: "M2 8h12M4.5 5.5h7v-4zM4.5 10.5h7v4z",
  invert: "M8 2.5a5.5 5.5 0 0 0 0 11 5.5 5.5 0 0 0 0-11v11M9.3 3v10M10.6 3.5v9M12 5v6",
};

export function icon(name) {
  const make = (tag) => document.createElementNS("http://www.w3.org/2000/svg", tag);
  const [svg, path] = [make("svg"), make("path")];
  path.setAttribute("d", PATHS[name]);
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", "icon");
  svg.ariaHidden = true;
  svg.append(path);
  return svg;
}

export function iconButton(name, label, onclick, shortcut) {
  return el("button", { type: "button", className: "tool", title: shortcut ? `${label} (${shortcut})` : label, ariaLabel: label, onclick }, icon(name));
}
