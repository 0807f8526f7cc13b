/* exported Explorer, explorer */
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
 * @param {SVGGElement} group
 * @returns {string}
 */
function shownText(group) {
  return [...group.querySelectorAll("text")].map((text) => text.textContent).join(" ");
}

/** Connects the page's controls to its pictures. */
class Explorer {
  constructor() {
    /** @type {PageData} */
    this.data = JSON.parse(`${part("data").textContent}`);
    this.after = pictureIn(part("picture"), this.data.after);
    this.before = this.data.before && pictureIn(document.importNode(/** @type {HTMLTemplateElement} */ (part("before")).content, true), this.data.before);
    this.viewport = new Viewport(part("picture"), this.after);
    this.stepper = new Stepper(this.after, this.data.steps ?? []);
    this.search = /** @type {HTMLInputElement} */ (part("search"));
    /** @type {number[]} the elements that match the search */
    this.matches = [];
    this.match = -1;
    /** @type {Record<string, () => void>} by the name of a button */
    this.actions = {
      "zoom-in": () => this.viewport.zoom(1.3),
      "zoom-out": () => this.viewport.zoom(1 / 1.3),
      "fit": () => this.viewport.moveTo(null),
      "saturator": () => this.switchSaturator(),
      "compare": () => this.display(this.picture === this.after ? this.before ?? this.after : this.after),
      "next": () => this.step(1),
      "previous": () => this.step(-1),
    };
    this.offer();
    this.listen();
    this.display(this.after);
  }

  get picture() {
    return this.viewport.picture;
  }

  /** Shows the controls that this page has a use for. */
  offer() {
    const { summary = [], findings = [], steps = [] } = this.data;
    part("saturator").hidden = !this.after.svg.querySelector(".saturator");
    part("compare").hidden = !this.before;
    part("rules").hidden = steps.length === 0;
    part("report").hidden = summary.length + findings.length === 0;
    /** @type {HTMLElement} */ (document.querySelector("aside")).hidden = part("rules").hidden && part("report").hidden;
    for (const textContent of summary) {
      part("summary").append(Object.assign(document.createElement("p"), { textContent }));
    }
    for (const finding of findings) {
      const button = Object.assign(document.createElement("button"), { textContent: finding.text });
      button.addEventListener("click", () => {
        this.display(this.after);
        this.light([...finding.place, ...finding.elements], finding.text);
        this.viewport.goTo(finding.place);
        button.setAttribute("aria-current", "true");
      });
      part("findings").appendChild(document.createElement("li")).append(button);
    }
  }

  listen() {
    for (const [id, action] of Object.entries(this.actions)) {
      part(id).addEventListener("click", action);
    }
    document.onkeydown = (event) => this.key(event);
    this.search.addEventListener("input", () => this.find());
    part("picture").addEventListener("click", (event) => {
      const i = this.elementAt(event.target);
      // A link is followed at the second click, so that the first can light the node up.
      if (this.viewport.dragged || !(event.ctrlKey || event.metaKey || this.picture.groups[i]?.classList.contains("chosen"))) {
        event.preventDefault();
      }
      if (!this.viewport.dragged) {
        this.choose(i);
      }
    });
    part("picture").addEventListener("focusin", (event) => {
      if (this.elementAt(event.target) >= 0 && this.viewport.pointers.size === 0) {
        this.viewport.reveal([this.elementAt(event.target)]);
      }
    });
  }

  /**
   * @param {EventTarget | null} target
   * @returns {number} the element that holds it, or -1
   */
  elementAt(target) {
    return this.picture.groups.findIndex((group) => target instanceof Node && group.contains(target));
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const stride = 60;
    const focused = this.elementAt(event.target);
    const press = (/** @type {string} */ id) => () => part(id).closest("[hidden]") || this.actions[id]();
    /** @type {Record<string, (() => void) | false>} */
    const keys = event.target === this.search ? { Enter: () => this.nextMatch(event.shiftKey ? -1 : 1) } : {
      "ArrowLeft": () => this.viewport.pan(-stride, 0),
      "ArrowRight": () => this.viewport.pan(stride, 0),
      "ArrowUp": () => this.viewport.pan(0, -stride),
      "ArrowDown": () => this.viewport.pan(0, stride),
      "+": press("zoom-in"), "=": press("zoom-in"), "-": press("zoom-out"), "0": press("fit"),
      "s": press("saturator"), "b": press("compare"), "n": press("next"), "p": press("previous"),
      "/": () => this.search.focus(),
      "Enter": focused >= 0 && !(event.target instanceof SVGAElement) && (() => this.choose(focused)),
      " ": focused >= 0 && (() => this.choose(focused)),
    };
    keys.Escape = () => {
      this.search.value = "";
      this.find();
      part("picture").focus();
    };
    const action = keys[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }

  /** @param {Picture} picture */
  display(picture) {
    if (picture !== this.picture) {
      const camera = this.data.aligned ? this.viewport.current : null;
      this.picture.svg.replaceWith(picture.svg);
      this.viewport.picture = picture;
      this.viewport.camera = camera;
      this.find();
      part("status").textContent = picture === this.after ? "After" : "Before";
    }
    this.viewport.moveTo(this.viewport.camera);
    part("compare").setAttribute("aria-pressed", `${picture !== this.after}`);
    part("picture").style.background = picture.svg.querySelector(":scope > polygon")?.getAttribute("fill") ?? "";
  }

  /**
   * Dims all but some elements, or with none nothing, and ends whatever was being shown.
   * @param {number[]} elements
   * @param {string} status
   * @param {number} [chosen]
   */
  light(elements, status, chosen = -1) {
    const lit = new Set(elements);
    this.picture.groups.forEach((group, i) => {
      group.classList.toggle("lit", lit.has(i));
      group.classList.toggle("chosen", i === chosen);
    });
    this.picture.svg.classList.toggle("focused", lit.size > 0);
    document.querySelector("[aria-current]")?.removeAttribute("aria-current");
    part("status").textContent = status;
  }

  /**
   * Lights up an edge, or a node or cluster with its edges, and their ends.
   * @param {number} chosen
   */
  choose(chosen) {
    const { elements, groups } = this.picture;
    const edges = [...elements.keys()].filter((i) => elements[i].ends && (i === chosen || elements[i].ends.includes(chosen)) && !groups[i].classList.contains("off"));
    if (edges.length === 0 && elements[chosen]?.kind !== "node") {
      this.light([], "");
      return;
    }
    const name = shownText(groups[chosen]) || elements[chosen].id;
    const status = elements[chosen].ends ? `Edge ${name}` : `${name}: ${edges.length} ${edges.length === 1 ? "edge" : "edges"}`;
    this.light([chosen, ...edges, ...edges.flatMap((i) => elements[i].ends ?? [])], status, chosen);
  }

  find() {
    const wanted = this.search.value.trim().toLowerCase();
    const { elements, groups } = this.picture;
    this.match = -1;
    this.matches = [...elements.keys()].filter((i) => {
      const { kind, id } = elements[i];
      return wanted && id !== undefined && `${shownText(groups[i])}\n${kind === "edge" ? "" : id}`.toLowerCase().includes(wanted);
    });
    this.light(this.matches, wanted && `${this.matches.length} found${this.matches.length > 0 ? "; Enter goes to each" : ""}`);
  }

  /** @param {1 | -1} way */
  nextMatch(way) {
    const count = this.matches.length;
    if (count > 0) {
      this.match = (Math.max(this.match, way < 0 ? 0 : -1) + way + count) % count;
      this.light(this.matches, `${this.match + 1} of ${count}`, this.matches[this.match]);
      this.viewport.goTo([this.matches[this.match]]);
    }
  }

  switchSaturator() {
    const shown = part("saturator").getAttribute("aria-pressed") !== "true";
    this.stepper.show(-1);
    this.light([], "");
    part("saturator").setAttribute("aria-pressed", `${shown}`);
    for (const group of this.after.svg.querySelectorAll(".saturator, .legend")) {
      group.classList.toggle("off", !shown);
    }
  }

  /** @param {1 | -1} way */
  step(way) {
    if (part("saturator").getAttribute("aria-pressed") !== "true") {
      this.switchSaturator();
    }
    const elements = this.stepper.show(this.stepper.at + way);
    this.light(elements, "");
    if (elements.length > 0) {
      this.viewport.reveal(elements);
    }
  }
}

let explorer = new Explorer();
