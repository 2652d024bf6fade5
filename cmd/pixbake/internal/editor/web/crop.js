// A picture's source, on which a drag crops it.

import { doc, edit, isBusy, newGesture, pictureOf } from "./doc.js";
import { pane } from "./pane.js";
import { button, el } from "./preview.js";
import { call } from "./server.js";

const clamp = (n, least, most) => Math.max(least, Math.min(most, n));

export function sourceTool() {
  const { element, heading, actions, body } = pane("source", "Source");
  const image = el("img", { alt: "The source. Drag on it to crop.", draggable: false });
  const corners = ["top left", "top right", "bottom left", "bottom right"].map((className) => el("i", { className }));
  const frame = el("div", { className: "frame", hidden: true }, ...corners);
  const shade = el("div", { className: "shade", hidden: true });
  const area = el("div", { className: "crop", hidden: true }, el("div", { className: "clip" }, image, shade), frame);
  body.append(area);
  const hint = el("span", { className: "note" }, "Drag to crop");
  const clear = button("Uncrop", () => edit([[[...path, "crop"], null]]));
  actions.append(hint, clear);
  let loaded, size, crop, path, drag;

  function place() {
    frame.hidden = shade.hidden = clear.hidden = !crop;
    hint.hidden = Boolean(crop);
    if (!crop || !size) return;
    const [left, top, width, height] = crop.map((n, i) => `${100 * n / size[i % 2]}%`);
    for (const each of [frame, shade]) Object.assign(each.style, { left, top, width, height });
  }

  function pointOf(event) {
    const box = area.getBoundingClientRect();
    return [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height].map((part, i) => Math.round(clamp(part, 0, 1) * size[i]));
  }

  area.onpointerdown = (event) => {
    if (event.button !== 0) return;
    area.setPointerCapture(event.pointerId);
    const corner = corners.indexOf(event.target);
    // A corner is dragged away from the one across from it.
    const anchor = corner < 0 ? pointOf(event) : [crop[0] + (corner & 1 ? 0 : crop[2]), crop[1] + (corner & 2 ? 0 : crop[3])];
    drag = { anchor, moved: event.target === frame ? crop : null, gesture: newGesture(), from: [event.clientX, event.clientY] };
  };
  area.onpointermove = (event) => {
    if (!drag || (drag.from && Math.hypot(event.clientX - drag.from[0], event.clientY - drag.from[1]) < 4)) return;
    drag.from = null; // it is no click
    const { anchor, moved, gesture } = drag;
    const point = pointOf(event);
    const next = moved
      ? [...point.map((n, i) => clamp(moved[i] + n - anchor[i], 0, size[i] - moved[i + 2])), moved[2], moved[3]]
      : [...point.map((n, i) => Math.min(n, anchor[i])), ...point.map((n, i) => Math.abs(n - anchor[i]))];
    if (next[2] === 0 || next[3] === 0 || String(next) === String(crop)) return;
    crop = next;
    place();
    edit([[[...path, "crop"], crop]], gesture);
  };
  area.onpointerup = area.onpointercancel = () => drag = null;

  async function load(table, wanted) {
    loaded = wanted;
    const original = await call("original", { table, slot: doc.slot }).catch(() => null); // the build has the error
    if (loaded !== wanted) return;
    area.hidden = !original;
    if (!original) return;
    size = [original.width, original.height];
    heading.textContent = `Source, ${size.join("x")}`;
    image.src = `data:image/png;base64,${original.png}`;
    image.classList.toggle("pixels", Math.max(...size) <= 256);
    area.style.setProperty("--ratio", size[0] / size[1]);
    place();
  }

  function show(view) {
    const { values } = ({ path } = pictureOf(view));
    const wanted = JSON.stringify([doc.state.epoch, Object.entries(values).filter(([name]) => name.startsWith("source"))]);
    if (wanted !== loaded) load(view.table, wanted);
    if (!drag && !isBusy()) crop = values.crop?.length === 4 ? values.crop : null;
    place();
  }
  return { layout: "with-source", panes: [element], show };
}
