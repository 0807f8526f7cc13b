/* exported Stepper */
"use strict";

/** Shows the rules of the paper's algorithm on a picture, one at a time. */
class Stepper {
  /**
   * @param {Picture} picture
   * @param {Step[]} steps
   */
  constructor(picture, steps) {
    this.picture = picture;
    this.steps = steps;
    /** The step shown, or -1 for the finished picture. */
    this.at = -1;
    this.overlay = document.createElementNS("http://www.w3.org/2000/svg", "g");
    this.overlay.classList.add("overlay");
    picture.svg.append(this.overlay);
    /** @type {Map<string, number>} the saturator edge between two nodes */
    this.drawn = new Map();
    picture.elements.forEach(({ ends = [] }, i) => {
      if (picture.groups[i].classList.contains("saturator")) {
        this.drawn.set(`${ends}`, i).set(`${[...ends].reverse()}`, i);
      }
    });
    this.show(-1);
  }

  /**
   * Draws the con-edges taken up to a step, and those that it drops.
   * @param {number} at
   * @returns {number[]} the elements that the step is about
   */
  show(at) {
    this.at = at = at >= this.steps.length ? -1 : Math.max(-1, at);
    this.overlay.replaceChildren();
    for (const i of this.drawn.values()) {
      this.picture.groups[i].classList.toggle("off", at >= 0);
      this.picture.groups[i].classList.remove("taken");
    }
    part("progress").textContent = at < 0 ? `${this.steps.length} steps` : `Step ${at + 1} of ${this.steps.length}`;
    if (at < 0) {
      part("step").textContent = "A link is a possible new edge that joins two parts of a cluster. Step through the rules that took each one (green) or dropped it (red).";
      return [];
    }
    const { rule, text, taken = [], dropped = [], nodes = [] } = this.steps[at];
    const name = document.createElement("strong");
    name.textContent = rule;
    part("step").replaceChildren(name, ": " + text);
    for (const ends of this.steps.slice(0, at).flatMap((step) => step.taken ?? [])) {
      this.draw(ends, "earlier");
    }
    return [...nodes, ...taken.flatMap((ends) => this.draw(ends, "taken")), ...dropped.flatMap((ends) => this.draw(ends, "dropped"))];
  }

  /**
   * Shows a con-edge as its saturator edge, or else as an arc between its ends.
   * @param {[number, number]} ends
   * @param {"earlier" | "taken" | "dropped"} fate
   * @returns {number[]} the elements that show it
   */
  draw(ends, fate) {
    const edge = this.drawn.get(`${ends}`);
    if (edge !== undefined && fate !== "dropped") {
      this.picture.groups[edge].classList.remove("off");
      this.picture.groups[edge].classList.toggle("taken", fate === "taken");
      return [...ends, edge];
    }
    const [a, b] = ends.map((i) => this.picture.groups[i].getBBox()).map((box) => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 }));
    const bulge = fate === "dropped" ? 0.2 : -0.2;
    const arc = document.createElementNS("http://www.w3.org/2000/svg", "path");
    arc.setAttribute("d", `M${a.x},${a.y} Q${(a.x + b.x) / 2 + bulge * (b.y - a.y)},${(a.y + b.y) / 2 - bulge * (b.x - a.x)} ${b.x},${b.y}`);
    arc.classList.add(fate);
    this.overlay.append(arc);
    return ends;
  }
}
