// The views of the tables that are not being edited, each built once it comes into sight.

import { call } from "./server.js";

const known = new Map(); // table to a promise of its view
let basis;

// Takes in a state. Returns what the thumbnails now stand on: when that changes, they are to be made again.
export function refreshThumbnails({ epoch, revision, view }) {
  // An edit of a font changes other tables too, so the gallery trusts none from before.
  const wanted = view && basis?.epoch === epoch ? basis : { epoch, revision };
  if (wanted.epoch !== basis?.epoch || wanted.revision !== basis.revision) {
    basis = wanted;
    known.clear();
  }
  if (view) known.set(view.table, view);
  return basis;
}

const waiting = new WeakMap();
const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (!isIntersecting) continue;
    watcher.unobserve(target);
    waiting.get(target)();
  }
}, { rootMargin: "200px" });

let turn = Promise.resolve(); // one at a time, which leaves the browser's connections to the edits

// Calls show with a table's view, once an element can be seen.
export function whenSeen(element, table, show) {
  waiting.set(element, async () => {
    if (!known.has(table)) known.set(table, turn = turn.then(() => call("thumbnail", { table })).catch(() => null));
    await known.get(table);
    const view = await known.get(table); // which an edit may have replaced by now
    if (view) show(view);
  });
  watcher.unobserve(element);
  watcher.observe(element);
}
