// A titled box on the bench.

import { el } from "./preview.js";

export function pane(className, title) {
  const heading = el("h2", {}, title);
  const actions = el("div", { className: "actions" });
  const body = el("div", { className: "body" });
  return { heading, actions, body, element: el("section", { className: `pane ${className}` }, el("div", { className: "bar" }, heading, actions), body) };
}
