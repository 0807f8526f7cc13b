/* exported Explorer, explorer */
"use strict";

/** Connects the page's controls to its pictures. */
class Explorer {
  constructor() {
    /** @type {PageData} */
    this.data = JSON.parse(`${part("data").textContent}`);
    this.after = pictureIn(part("picture"), this.data.after);
    this.before = pictureInTemplate("before", this.data.before);
    this.proof = pictureInTemplate("proof", this.data.proof);
    this.viewport = new Viewport(part("picture"), this.after);
    this.stepper = new Stepper(this.proof, this.data.steps ?? []);
    this.search = /** @type {HTMLInputElement} */ (part("search"));
    /** @type {number[]} the elements that match the search */
    this.matches = [];
    this.match = -1;
    /** The element that is chosen in the picture shown, or -1. */
    this.chosen = -1;
    /** @type {Finding | null} the finding or change that is chosen */
    this.finding = null;
    /** @type {Map<Finding, HTMLElement>} */
    this.buttons = new Map();
    /** @type {Record<string, () => void>} by the name of a button */
    this.actions = {
      "zoom-in": () => this.viewport.zoom(1.3),
      "zoom-out": () => this.viewport.zoom(1 / 1.3),
      "fit": () => this.viewport.moveTo(null),
      "saturator": () => this.switchSaturator(),
      "compare": () => this.display(this.picture === this.after ? this.before ?? this.after : this.after),
      "next": () => this.showStep(this.stepper.at + 1),
      "previous": () => this.showStep(this.stepper.at - 1),
    };
    this.offer();
    this.listen();
    this.showStep(this.data.step ?? -1);
  }

  get picture() {
    return this.viewport.picture;
  }

  /** Shows the controls that this page has a use for. */
  offer() {
    const { summary = [], findings = [], changes = [], steps = [] } = this.data;
    part("saturator").hidden = !this.after.svg.querySelector(".saturator");
    part("compare").hidden = !this.before;
    part("rules").hidden = steps.length === 0;
    part("report").hidden = summary.length + findings.length === 0;
    part("changed").hidden = changes.length === 0;
    part("legend").hidden = !this.after.svg.querySelector(":scope > .change");
    part("left").hidden = findings.length === 0;
    part("panel").hidden = !part("panel").querySelector(":scope > :not([hidden])");
    for (const textContent of summary) {
      part("summary").append(Object.assign(document.createElement("p"), { textContent }));
    }
    this.list(part("findings"), findings);
    this.list(part("changes"), changes);
  }

  /**
   * @param {HTMLElement} list
   * @param {Finding[]} findings
   */
  list(list, findings) {
    for (const finding of findings) {
      const button = Object.assign(document.createElement("button"), { textContent: finding.text });
      button.addEventListener("click", () => {
        this.display(this.after);
        this.chooseFinding(finding);
        this.viewport.goTo(finding.place);
      });
      list.appendChild(document.createElement("li")).append(button);
      this.buttons.set(finding, button);
    }
  }

  listen() {
    for (const [id, action] of Object.entries(this.actions)) {
      part(id).addEventListener("click", action);
    }
    document.onkeydown = (event) => this.key(event);
    this.search.addEventListener("input", () => this.find());
    part("picture").addEventListener("click", (event) => {
      const i = elementUnder(this.picture, event);
      // A link is followed at the second click, so that the first can light the node up.
      if (this.viewport.dragged || !(event.ctrlKey || event.metaKey || this.picture.groups[i]?.classList.contains("chosen"))) {
        event.preventDefault();
      }
      if (this.viewport.dragged) {
        return;
      }
      // A cluster with no edges of its own counts as background.
      if (this.picture.elements[i]?.kind === "node" || this.edgesAt(i).length > 0) {
        this.choose(i);
      } else {
        this.light([], "");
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
      const stepping = picture === this.proof || this.picture === this.proof;
      const camera = this.data.aligned && !stepping ? this.viewport.current : null;
      const { picture: earlier, chosen, finding } = this;
      this.picture.svg.replaceWith(picture.svg);
      this.viewport.picture = picture;
      this.viewport.camera = camera;
      this.chooseAgain(earlier, chosen, finding);
      const which = picture === this.after ? "After" : "Before";
      part("status").textContent = [!stepping && which, part("status").textContent].filter(Boolean).join(" · ");
    }
    if (this.proof && picture !== this.proof) {
      this.stepper.show(-1);
    }
    this.viewport.moveTo(this.viewport.camera);
    part("compare").setAttribute("aria-pressed", `${picture === this.before}`);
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
    this.chosen = chosen;
    this.finding = null;
    this.picture.groups.forEach((group, i) => {
      group.classList.toggle("lit", lit.has(i));
      group.classList.toggle("chosen", i === chosen);
    });
    this.picture.svg.classList.toggle("focused", lit.size > 0);
    document.querySelector("[aria-current]")?.removeAttribute("aria-current");
    part("status").textContent = status;
  }

  /**
   * @param {number} element
   * @returns {number[]} the edges shown that end at it, or itself if it is one
   */
  edgesAt(element) {
    const { elements, groups } = this.picture;
    return [...elements.keys()].filter((i) => elements[i].ends && (i === element || elements[i].ends.includes(element)) && !groups[i].classList.contains("off"));
  }

  /**
   * Lights up an edge, or a node or cluster with its edges, and their ends.
   * @param {number} chosen
   */
  choose(chosen) {
    const { kind, id, name } = this.picture.elements[chosen];
    const edges = this.edgesAt(chosen);
    const count = `${edges.length} ${edges.length === 1 ? "edge" : "edges"}`;
    const status = kind === "edge" ? `Edge ${name}` : `${shownText(this.picture.groups[chosen]) || id}: ${count}`;
    this.light(withEnds(this.picture, [chosen, ...edges]), status, chosen);
  }

  /** @param {Finding} finding */
  chooseFinding(finding) {
    let elements = [...finding.place, ...finding.elements];
    if (this.picture !== this.after) {
      elements = elements.map((i) => counterpart(this.after, i, this.picture)).filter((i) => i >= 0);
    }
    this.light(withEnds(this.picture, elements), finding.text);
    this.finding = finding;
    this.buttons.get(finding)?.setAttribute("aria-current", "true");
  }

  /**
   * Repeats the search, and what was chosen in another picture if that is still there.
   * @param {Picture} earlier
   * @param {number} chosen
   * @param {Finding | null} finding
   */
  chooseAgain(earlier, chosen, finding) {
    this.find();
    const element = counterpart(earlier, chosen, this.picture);
    const findings = [...this.buttons.keys()];
    const same = findings.find((other) => other === finding) ?? findings.find(({ text }) => text === finding?.text);
    if (element >= 0) {
      this.choose(element);
      this.match = this.matches.indexOf(element);
    } else if (same) {
      this.chooseFinding(same);
    }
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
      this.choose(this.matches[this.match]);
      part("status").prepend(`${this.match + 1} of ${count} · `);
      this.viewport.goTo([this.matches[this.match]]);
    }
  }

  switchSaturator() {
    const shown = part("saturator").getAttribute("aria-pressed") !== "true";
    this.showStep(-1);
    this.light([], "");
    part("saturator").setAttribute("aria-pressed", `${shown}`);
    for (const group of this.after.svg.querySelectorAll(".saturator, .legend")) {
      group.classList.toggle("off", !shown);
    }
  }

  /** @param {number} step one of the paper's algorithm, or any other number for the result */
  showStep(step) {
    const emphasised = this.stepper.show(step);
    this.display(this.stepper.at >= 0 && this.proof || this.after);
    if (emphasised.length > 0) {
      this.viewport.reveal(emphasised);
    }
  }
}

let explorer = new Explorer();
