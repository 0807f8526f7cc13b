/* exported Viewport, part */
"use strict";

/**
 * The page's own parts have no ids, since the diagram's elements may have any.
 * @param {string} name
 * @param {Document} [page]
 * @returns {HTMLElement}
 */
function part(name, page = document) {
  return /** @type {HTMLElement} */ (page.querySelector(`[data-part="${name}"]`));
}

/** Pans and zooms the picture in a frame, by mouse, wheel and touch. */
class Viewport {
  /**
   * @param {HTMLElement} frame
   * @param {Picture} picture
   */
  constructor(frame, picture) {
    this.frame = frame;
    this.picture = picture;
    /** @type {Camera | null} null shows the whole page, whatever the frame's size */
    this.camera = null;
    /** @type {Map<number, PointerEvent>} the last event of each pointer that is down */
    this.pointers = new Map();
    /** How far, in pixels, the pointers have moved since the first went down. */
    this.travel = 0;

    new ResizeObserver(() => this.moveTo(this.camera)).observe(frame);
    frame.addEventListener("wheel", (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      this.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), event);
    }, { passive: false });
    frame.addEventListener("pointerdown", (event) => {
      if (event.button === 0) {
        this.travel = 0;
        this.pointers.set(event.pointerId, event);
      }
    });
    frame.addEventListener("pointermove", (event) => this.drag(event));
    frame.addEventListener("dragstart", (event) => event.preventDefault());
    for (const name of /** @type {const} */ (["pointerup", "pointercancel", "pointerleave"])) {
      frame.addEventListener(name, (event) => {
        this.pointers.delete(event.pointerId);
        frame.classList.remove("dragging");
      });
    }
  }

  /** Whether the last press was a drag, and so no click. */
  get dragged() {
    return this.travel > 4;
  }

  /** @returns {Camera} */
  get current() {
    return this.camera ?? this.framing(this.picture.page, 1.5);
  }

  /**
   * @param {Box} box
   * @param {number} largest the scale not to exceed
   * @returns {Camera} one that shows the box
   */
  framing(box, largest) {
    const scale = Math.min(largest, Math.max(1, this.frame.clientWidth) / box.width, Math.max(1, this.frame.clientHeight) / box.height);
    return { x: box.x + box.width / 2, y: box.y + box.height / 2, scale };
  }

  /** @param {Camera | null} camera */
  moveTo(camera) {
    this.camera = camera;
    const { x, y, scale } = this.current;
    const width = this.frame.clientWidth / scale;
    const height = this.frame.clientHeight / scale;
    this.picture.svg.setAttribute("viewBox", `${x - width / 2} ${y - height / 2} ${width} ${height}`);
  }

  /**
   * Moves the window over the picture by so many pixels.
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    const { x, y, scale } = this.current;
    this.moveTo({ x: x + right / scale, y: y + down / scale, scale });
  }

  /**
   * @param {number} factor
   * @param {{clientX: number, clientY: number}} [fixed] the place that stays; the middle by default
   */
  zoom(factor, fixed) {
    const { x, y, scale } = this.current;
    const frame = this.frame.getBoundingClientRect();
    const next = Math.min(40, Math.max(scale * factor, this.framing(this.picture.page, 1).scale / 4));
    const right = fixed ? fixed.clientX - frame.left - frame.width / 2 : 0;
    const down = fixed ? fixed.clientY - frame.top - frame.height / 2 : 0;
    this.moveTo({ x: x + right / scale - right / next, y: y + down / scale - down / next, scale: next });
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const last = this.pointers.get(event.pointerId);
    if (!last) {
      return;
    }
    this.pointers.set(event.pointerId, event);
    this.travel += Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY);
    const other = [...this.pointers.values()].find((pointer) => pointer !== event);
    if (other) {
      const spread = (/** @type {PointerEvent} */ p) => Math.max(1, Math.hypot(p.clientX - other.clientX, p.clientY - other.clientY));
      this.zoom(spread(event) / spread(last), other);
    } else if (this.dragged) {
      this.frame.classList.add("dragging");
      this.pan(last.clientX - event.clientX, last.clientY - event.clientY);
    }
  }

  /**
   * @param {number[]} elements at least one
   * @returns {Box} their bounds, with a margin
   */
  boundsOf(elements) {
    const margin = 40;
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const i of elements) {
      const box = this.picture.groups[i].getBBox();
      [left, top] = [Math.min(left, box.x), Math.min(top, box.y)];
      [right, bottom] = [Math.max(right, box.x + box.width), Math.max(bottom, box.y + box.height)];
    }
    return { x: left - margin, y: top - margin, width: right - left + 2 * margin, height: bottom - top + 2 * margin };
  }

  /**
   * Puts elements in the middle, large enough to read if they fit.
   * @param {number[]} elements
   */
  goTo(elements) {
    if (elements.length > 0) {
      this.moveTo(this.framing(this.boundsOf(elements), Math.max(1.5, this.current.scale)));
    }
  }

  /**
   * Moves only if the elements are out of sight.
   * @param {number[]} elements
   */
  reveal(elements) {
    const { x, y, scale } = this.current;
    const box = this.boundsOf(elements);
    const beyond = Math.max(
      (Math.abs(box.x + box.width / 2 - x) + box.width / 2) * scale - this.frame.clientWidth / 2,
      (Math.abs(box.y + box.height / 2 - y) + box.height / 2) * scale - this.frame.clientHeight / 2);
    if (this.camera && beyond > 0) {
      this.moveTo(this.framing(box, scale));
    }
  }
}
