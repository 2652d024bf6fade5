// The generated code, the bytes and the manifest, to read and to copy.

import { isBusy } from "./doc.js";
import { toast } from "./notices.js";
import { pane } from "./pane.js";
import { button, el } from "./preview.js";
import { call } from "./server.js";

const LANGUAGES = { h: "C", go: "Go", py: "Python", rs: "Rust", hex: "Bytes", toml: "Manifest" };
const PAUSE_MS = 120; // the picture comes first, while a control is moving

export function codePane() {
  const { element, heading, actions, body } = pane("code", "");
  const text = el("pre", { tabIndex: 0, ariaLabel: "Generated code" });
  let language = "h", table, timer, latest;

  const tabs = Object.entries(LANGUAGES).map(([extension, label]) => button(label, () => {
    language = extension;
    text.scrollTop = 0;
    refresh();
  }));
  heading.replaceWith(el("div", { className: "tabs", role: "group", ariaLabel: "Language" }, ...tabs));
  actions.append(button("Copy", async () => {
    await navigator.clipboard.writeText((await call("code", { table, language, whole: true })).text);
    toast("Copied");
  }));
  body.append(text);

  async function refresh() {
    tabs.forEach((tab) => tab.ariaPressed = tab.textContent === LANGUAGES[language]);
    const mine = latest = call("code", { table, language }).catch((error) => ({ text: error.message, failed: true }));
    const listing = await mine;
    if (mine !== latest) return;
    text.classList.toggle("failed", Boolean(listing.failed));
    text.replaceChildren(...highlight(listing.text), listing.cut ? el("i", {}, "… Copy takes the rest too.") : "");
    const header = [...text.children].find((line) => line.textContent === `[${table}]`);
    if (header) text.scrollTop = header.offsetTop - 12;
  }

  // Sets comments and a manifest's headers apart.
  function highlight(code) {
    const comments = { toml: /(^\[.*\]|(?<!\S)# .*)/m, py: /(#.*)/ }[language] ?? /(\/\/.*|\/\*[^]*?\*\/)/;
    return code.split(comments).map((part, i) => i % 2 ? el(part.startsWith("[") ? "b" : "i", {}, part) : part);
  }

  function show(view) {
    clearTimeout(timer);
    const isOther = table !== view.table;
    table = view.table;
    if (isOther) text.replaceChildren();
    timer = setTimeout(() => isBusy() || refresh(), isOther ? 0 : PAUSE_MS);
  }
  return { element, show };
}
