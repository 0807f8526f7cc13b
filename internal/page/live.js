"use strict";

/**
 * Replaces the page by a later one, and keeps the view and the search.
 * @param {string} html
 */
function replacePage(html) {
  const { viewport: { camera }, search } = explorer;
  const searching = document.activeElement === search;
  const next = new DOMParser().parseFromString(html, "text/html");
  part("page").replaceWith(part("page", next));
  explorer = new Explorer();
  explorer.viewport.moveTo(camera);
  explorer.search.value = search.value;
  explorer.find();
  if (searching) {
    explorer.search.focus();
  }
}

/** Asks for the page again and again. The server answers once it has another version. */
async function follow() {
  let version = "";
  for (;;) {
    try {
      const response = await fetch("/", { headers: { "Cpconv-Seen": version }, cache: "no-store" });
      if (!response.ok) {
        throw new Error(response.statusText);
      }
      replacePage(await response.text());
      version = response.headers.get("Cpconv-Version") ?? "";
    } catch {
      version = "";
      part("status").textContent = "cpconv watch does not answer; this picture may be out of date";
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }
}

follow();
