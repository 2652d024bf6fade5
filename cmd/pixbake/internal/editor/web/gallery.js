// All the assets at once, on the preview's own cards.

import { nameOf, select } from "./doc.js";
import { el, makeCard } from "./preview.js";
import { whenSeen } from "./thumbnails.js";

const cards = document.getElementById("cards");
let shown;

export function showGallery({ view, tables, problems, revision }) {
  document.getElementById("gallery").hidden = Boolean(view);
  document.getElementById("welcome").hidden = tables.length > 0 || problems.length > 0;
  const wanted = view ? null : revision;
  if (wanted === shown) return;
  shown = wanted;
  cards.replaceChildren(...(view ? [] : tables).map((table) => {
    const place = emptyCard(table, "");
    whenSeen(place, table, (seen) => place.isConnected && place.replaceWith(...cardsOf(seen)));
    return place;
  }));
}

function emptyCard(table, text) {
  return el("article", { className: "wide" },
    el("div", { className: "stage" }, el("p", { className: "lacks" }, text)),
    el("div", { className: "about" }, el("h2", {}, nameOf(table))));
}

function cardsOf({ table, cards, count, problems }) {
  const articles = cards.length > 0 ? cards.map(makeCard) : [emptyCard(table, problems[0]?.message ?? "")];
  if (count > cards.length) articles.at(-1).lastChild.append(el("p", { className: "note" }, `and ${count - cards.length} more of ${nameOf(table)}`));
  for (const article of articles) {
    const heading = article.querySelector("h2");
    heading.replaceChildren(el("a", { href: `#${encodeURIComponent(table)}` }, heading.textContent));
    article.firstChild.onclick = () => select(table);
  }
  return articles;
}
