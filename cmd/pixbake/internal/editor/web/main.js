// Joins the parts of the page, and runs its header.

import { startAdding } from "./add.js";
import { showBench } from "./bench.js";
import { doc, isBusy, nameOf, onChange, select, send, watch } from "./doc.js";
import { showGallery } from "./gallery.js";
import { iconButton } from "./icons.js";
import { showInspector } from "./inspector.js";
import { showList } from "./list.js";
import { save, showBanners, toast } from "./notices.js";
import { startClock, sweepPlayers } from "./preview.js";
import { setup } from "./server.js";

const byId = (id) => document.getElementById(id);
const undo = iconButton("undo", "Undo", () => send("undo"), "Ctrl+Z");
const redo = iconButton("redo", "Redo", () => send("redo"), "Ctrl+Shift+Z");

function showHeader({ dirty, canUndo, canRedo, view }) {
  undo.disabled = !canUndo;
  redo.disabled = !canRedo;
  byId("status").textContent = dirty ? "Unsaved changes" : "";
  byId("save").classList.toggle("primary", dirty);
  document.title = `${dirty ? "• " : ""}${view ? nameOf(view.table) : setup.project} - pixbake`;
  if (!isBusy() && doc.table !== tableInAddress()) history.replaceState(null, "", `#${encodeURIComponent(doc.table)}`);
}

// A table stays on the page while the next is built, but edits would go to that one.
function lockOldTable() {
  byId("bench").inert = byId("inspector").inert = doc.table !== doc.state?.view?.table;
}

// Ends the typing or the stroke that is under way, as leaving its element would.
function finishInput() {
  const element = document.activeElement;
  if (!element.matches("input, textarea, canvas")) return;
  element.blur();
  element.focus({ preventScroll: true });
}

const tableInAddress = () => decodeURIComponent(location.hash.slice(1));

addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("dialog[open]")) return;
  const key = event.key.toLowerCase();
  // Text that is being typed has an undo of its own.
  const typing = event.target.matches("textarea, input[type=text], input[type=search]");
  if (key === "s") {
    finishInput();
    save();
  } else if ((key === "z" || key === "y") && !typing) {
    finishInput();
    send(key === "y" || event.shiftKey ? "redo" : "undo");
  } else {
    return;
  }
  event.preventDefault();
});
addEventListener("beforeunload", (event) => {
  finishInput();
  if (doc.state?.dirty || isBusy()) event.preventDefault();
});
addEventListener("hashchange", () => {
  finishInput();
  select(tableInAddress());
  lockOldTable();
});
addEventListener("unhandledrejection", ({ reason }) => doc.offline || toast(reason.message, true));

byId("project").textContent = `${setup.project} / ${setup.file}`;
byId("history").append(undo, redo);
byId("save").onclick = save;
startClock(byId("pause"));
startAdding();
[showHeader, lockOldTable, showBanners, showList, showGallery, showInspector, showBench, sweepPlayers].forEach(onChange);
await select(tableInAddress());
watch();
