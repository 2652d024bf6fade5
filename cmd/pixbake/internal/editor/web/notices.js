// Saving, and what the page has to say about the document as a whole.

import { announce, doc, send } from "./doc.js";
import { button, el } from "./preview.js";
import { call, setup } from "./server.js";

let timer;
let buildProblems = []; // of the last save

export function toast(text, isError = false) {
  const element = Object.assign(document.getElementById("toast"), { textContent: text, className: isError ? "shown error" : "shown" });
  clearTimeout(timer);
  timer = setTimeout(() => element.classList.remove("shown"), isError ? 9000 : 3500);
}

export async function save() {
  const { saved } = await send("save");
  if (!saved) return toast(`Not saved: see the message about ${setup.file} above.`, true);
  const { written } = saved;
  buildProblems = saved.problems ?? [];
  announce();
  if (buildProblems.length > 0) toast("Saved, but the build failed.", true);
  else if (written.length === 0) toast("Saved. The outputs are up to date.");
  else toast(`Saved, and built ${written.length > 4 ? `${written.length} files` : written.join(", ")}`);
}

async function download() {
  const bytes = Uint8Array.from(atob(await call("text") ?? ""), (char) => char.charCodeAt(0));
  el("a", { href: URL.createObjectURL(new Blob([bytes])), download: `edited-${setup.file}` }).click();
}

function problemLine({ table, line, message }) {
  const name = doc.state.tables.includes(table) ? el("a", { href: `#${encodeURIComponent(table)}` }, table) : table;
  return el("p", {}, line ? `Line ${line}: ` : "", name, table ? ": " : "", message);
}

function banner(title, problems, ...buttons) {
  return el("div", { className: "banner" }, el("div", {}, el("b", {}, title), ...problems.map(problemLine)), ...buttons);
}

let shown;

export function showBanners({ conflict, canReplay, problems }) {
  const facts = JSON.stringify([doc.offline, conflict, canReplay, problems, buildProblems]);
  if (facts === shown) return;
  shown = facts;
  const dismiss = () => {
    buildProblems = [];
    announce();
  };
  document.getElementById("banners").replaceChildren(...[
    doc.offline && banner(doc.offline, []),
    conflict && banner(`${setup.file} has changed on disk, so Save leaves it alone. Your edits are still here.`, [],
      canReplay ? button("Apply my edits to it", () => send("replay")) : "",
      button("Download my version", download),
      button("Discard my edits", () => confirm("Discard all your unsaved edits?") && send("discard"))),
    problems.length > 0 && banner(`Fix ${setup.file} in a text editor`, problems),
    buildProblems.length > 0 && banner("Saved, but the build failed", buildProblems, button("Dismiss", dismiss)),
  ].filter(Boolean));
}
