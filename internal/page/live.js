"use strict";

/** The milliseconds between two questions to the server: less shows a save sooner, and costs more requests. */
const pollInterval = 100;
/** The same while it does not answer. */
const retryInterval = 1000;

/**
 * Replaces the page by a later one, and keeps the view, the search and what is chosen.
 * @param {string} html
 */
function replacePage(html) {
  const { viewport: { camera }, search, picture, after, chosen, finding } = explorer;
  const { scrollTop } = part("panel");
  const searching = document.activeElement === search;
  const next = new DOMParser().parseFromString(html, "text/html");
  part("page").replaceWith(part("page", next));
  explorer = new Explorer();
  if (picture !== after && explorer.before) {
    explorer.display(explorer.before);
  }
  explorer.viewport.moveTo(camera);
  explorer.search.value = search.value;
  explorer.chooseAgain(picture, chosen, finding);
  part("panel").scrollTop = scrollTop;
  if (searching) {
    explorer.search.focus();
  }
}

/**
 * Asks for a later page again and again. No request stays open, since a browser
 * has only six connections to a server for all its tabs.
 */
async function follow() {
  let version = "";
  for (;;) {
    let pause = pollInterval;
    try {
      const response = await fetch("/", { headers: { "Cpconv-Seen": version }, cache: "no-store" });
      if (!response.ok) {
        throw new Error(response.statusText);
      }
      const html = await response.text();
      if (html) {
        replacePage(html);
        version = response.headers.get("Cpconv-Version") ?? "";
      }
    } catch {
      version = "";
      part("status").textContent = "cpconv watch does not answer; this picture may be out of date";
      pause = retryInterval;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

follow();
