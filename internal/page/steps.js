/* exported Stepper */
"use strict";

/** Shows the steps of the paper's algorithm, one at a time. It draws nothing itself. */
class Stepper {
  /**
   * @param {Picture | null} proof has the marks of all steps; without it they are only told
   * @param {Step[]} steps
   */
  constructor(proof, steps) {
    this.proof = proof;
    this.steps = steps;
    /** The step shown, or -1 for none. */
    this.at = -1;
  }

  /**
   * @param {number} step
   * @returns {number[]} the elements that make the step's own con-edges stand out
   */
  show(step) {
    const at = step < this.steps.length ? Math.max(-1, step) : -1;
    this.at = at;
    this.tell();
    if (at < 0 || !this.proof) {
      return [];
    }
    const { elements, groups } = this.proof;
    elements.forEach(({ steps }, i) => groups[i].classList.toggle("off", steps !== undefined && (at < steps[0] || at > steps[1])));
    return [...elements.keys()].filter((i) => elements[i].kind === "emphasis" && !groups[i].classList.contains("off"));
  }

  tell() {
    const last = this.steps.length - 1;
    if (this.at < 0) {
      const drawn = this.proof ? "each on a picture" : "as text";
      part("progress").textContent = last === 1 ? "1 step" : `${last} steps`;
      part("step").textContent = `Next goes through the steps that led to the verdict, ${drawn}.`;
      part("multigraph").replaceChildren();
      return;
    }
    const { title, text } = this.steps[this.at];
    const multigraphs = /** @type {HTMLTemplateElement} */ (part("multigraphs")).content;
    part("progress").textContent = `Step ${this.at} of ${last}`;
    part("step").replaceChildren(Object.assign(document.createElement("strong"), { textContent: title }), document.createElement("br"), text);
    part("multigraph").replaceChildren(document.importNode(multigraphs.children[this.at], true));
  }
}
