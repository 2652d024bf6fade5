// The document, as the server last told of it, and the queue of changes to it.

import { imageOf } from "./preview.js";
import { Refusal, call } from "./server.js";

export const doc = {
  state: null,
  table: "", // such as "image.logo"; empty for the gallery
  slot: 0,
  refusal: null, // { key, code, message }, of the last edit
  offline: false,
};

const listeners = [];
const queue = []; // its first call is under way

export const onChange = (listener) => listeners.push(listener);
export const announce = () => listeners.forEach((listener) => listener(doc.state));
export const isBusy = () => queue.length > 0;
export const kindOf = (table) => table.slice(0, table.indexOf("."));
export const nameOf = (table) => table.slice(table.indexOf(".") + 1);

// Names a drag or a stroke. Each of its edits replaces the one before, so it is undone as a whole.
export const newGesture = () => crypto.randomUUID();

// Resolves to the state that follows an action, once that is shown.
export function send(action, fields = {}) {
  return new Promise((resolve, reject) => {
    const next = { action, fields: { table: doc.table, ...fields }, resolve, reject };
    if (queue.length > 1 && fields.gesture && queue.at(-1).fields.gesture === fields.gesture) queue.pop().resolve();
    if (queue.push(next) === 1) work();
  });
}

async function work() {
  const { action, fields, resolve, reject } = queue[0];
  let state, failure;
  try {
    state = await call(action, fields);
    // Decoded ahead, a picture replaces the last one without a blank between them.
    const pictures = state.view?.cards.map((card) => card.frames?.[0] ?? card.osd?.sheet) ?? [];
    await Promise.all(pictures.filter((picture) => picture?.png).map(imageOf));
  } catch (error) {
    failure = error;
  }
  queue.shift();
  if (queue.length > 0) work();
  if (failure) return reject(failure);
  if (state.view?.table !== doc.state?.view?.table) doc.slot = 0;
  // A table that is gone stays chosen: it may be back when a text editor next saves the file.
  if (queue.length === 0 && state.view) doc.table = state.view.table;
  Object.assign(doc, { state, refusal: null, slot: Math.max(0, Math.min(doc.slot, (state.view?.forms.length ?? 0) - 2)) });
  resolve(state);
  announce();
}

export function select(table) {
  doc.table = table;
  return send("show");
}

export function turnToSlot(slot) {
  doc.slot = slot;
  announce();
}

// Makes one step of some [path, value] pairs. A value of null removes its key.
export async function edit(pairs, gesture, table = doc.table) {
  try {
    await send("edit", { table, edits: pairs.map(([path, value]) => ({ path, value })), gesture });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    doc.refusal = { key: pairs[0][0].join("."), code: error.code, message: error.message };
    announce();
  }
}

// Returns the keys of the picture in hand, an image's or a badge slot's, and the path that leads to them.
export function pictureOf(view) {
  const inSlot = kindOf(view.table) === "badge";
  return { values: {}, defaults: [], ...view.forms[inSlot ? doc.slot + 1 : 0], path: inSlot ? ["slot", String(doc.slot)] : [] };
}

// Asks a few times a second whether a file, or another tab, has changed anything.
export async function watch() {
  let offline = false;
  try {
    if (!isBusy() && await call("poll") !== doc.state.revision && !isBusy()) await send("show");
  } catch (error) {
    offline = error instanceof Refusal ? error.message : "pixbake edit has stopped. Start it again, and open the address that it prints.";
  }
  if (offline !== doc.offline) {
    doc.offline = offline;
    announce();
  }
  setTimeout(watch, offline ? 2000 : 300);
}
