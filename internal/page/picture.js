/* exported pictureIn, pictureInTemplate, shownText, withEnds, counterpart, elementUnder */
"use strict";

/**
 * @param {ParentNode} holder
 * @param {View} view
 * @returns {Picture}
 */
function pictureIn(holder, view) {
  const svg = /** @type {SVGSVGElement} */ (holder.querySelector("svg"));
  const groups = /** @type {SVGGElement[]} */ ([...svg.querySelectorAll(":scope > g")]);
  const [x, y, width, height] = `${svg.getAttribute("viewBox")}`.split(" ").map(Number);
  view.elements.forEach(({ kind }, i) => {
    if (kind === "node") {
      groups[i].setAttribute("tabindex", "0");
      groups[i].setAttribute("role", "button");
      groups[i].setAttribute("aria-label", shownText(groups[i]) || `${view.elements[i].id}`);
    }
  });
  return { ...view, svg, groups, page: { x, y, width, height } };
}

/**
 * @param {string} name of the part that holds it
 * @param {View | null} view
 * @returns {Picture | null}
 */
function pictureInTemplate(name, view) {
  return view && pictureIn(document.importNode(/** @type {HTMLTemplateElement} */ (part(name)).content, true), view);
}

/**
 * @param {SVGGElement} group
 * @returns {string}
 */
function shownText(group) {
  return [...group.querySelectorAll("text")].map((text) => text.textContent).join(" ");
}

/**
 * @param {Picture} picture
 * @param {number[]} elements
 * @returns {number[]} those, and the ends of the edges among them
 */
function withEnds(picture, elements) {
  return elements.flatMap((i) => [i, ...picture.elements[i].ends ?? []]);
}

/**
 * Finds an element again in another picture of the diagram. Its name counts for more
 * than its id, since editors and readers number things anew at each save.
 * @param {Picture} from
 * @param {number} element
 * @param {Picture} to
 * @returns {number} -1 if it is gone
 */
function counterpart(from, element, to) {
  const { kind, id, name } = from.elements[element] ?? {};
  if (name === undefined) {
    return -1;
  }
  const alike = [...to.elements.keys()].filter((i) => to.elements[i].kind === kind);
  const sameId = alike.find((i) => to.elements[i].id === id) ?? -1;
  const sameName = alike.filter((i) => to.elements[i].name === name);
  if (sameName.length > 0) {
    return sameName.includes(sameId) ? sameId : sameName[0];
  }
  const relabelled = sameId >= 0 && !from.elements.some((other) => other.name === to.elements[sameId].name);
  return relabelled ? sameId : -1;
}

/**
 * Finds what a click means. A node may be a frame round others, and lie above them.
 * @param {Picture} picture
 * @param {MouseEvent} event
 * @returns {number} the topmost element, or of several nodes the smallest; -1 for none
 */
function elementUnder({ elements, groups }, event) {
  const area = (/** @type {number} */ i) => groups[i].getBBox().width * groups[i].getBBox().height;
  const hits = [event.target, ...document.elementsFromPoint(event.clientX, event.clientY)];
  const stack = hits.map((hit) => groups.findIndex((group) => hit instanceof Node && group.contains(hit)));
  if (elements[stack[0]]?.kind !== "node") {
    return stack[0];
  }
  return stack.filter((i) => elements[i]?.kind === "node").sort((a, b) => area(a) - area(b))[0];
}
