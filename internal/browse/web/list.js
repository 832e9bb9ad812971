
// A list or a tree of any length. Only the rows in view have elements.

/**
 * @typedef {object} Row
 * @property {number} index That of its entry, default or finding.
 * @property {number} [depth] It is set in a tree.
 * @property {boolean} [open] It is set if the row has rows below it.
 * @property {string} [synonym] The one that a search has matched.
 */

/**
 * @typedef {object} ListHandlers
 * @property {(row: Row) => Content[]} render
 * @property {(row: Row, clicked: boolean) => void} choose The user has moved to a row.
 * @property {(position: number) => Row[]} toggle Opens or closes a row of a tree, and returns all the rows.
 * @property {() => void} enter
 */

/** In pixels. */
const ROW_HEIGHT = 26;
const INDENT = 14;
/** How many levels are indented. Deeper rows push the upper ones to the left, as far as they need. */
const INDENTED_LEVELS = 10;

class List {
  /**
   * @param {HTMLElement} frame It scrolls, and keeps the focus.
   * @param {ListHandlers} handlers
   */
  constructor(frame, handlers) {
    this.frame = frame;
    this.handlers = handlers;
    this.sheet = frame.appendChild(element("div", ""));
    /** @type {Row[]} */
    this.rows = [];
    /** The position of the selected row, or -1. */
    this.selected = -1;
    frame.addEventListener("scroll", () => this.draw());
    frame.addEventListener("keydown", (event) => this.onKey(event));
    frame.addEventListener("click", (event) => this.onClick(event));
    new ResizeObserver(() => this.draw()).observe(frame);
  }

  /**
   * @param {Row[]} rows
   * @param {number} selected
   */
  show(rows, selected) {
    this.rows = rows;
    this.selected = selected;
    this.frame.setAttribute("role", rows[0]?.depth === undefined ? "listbox" : "tree");
    this.sheet.style.height = `${rows.length * ROW_HEIGHT}px`;
    this.draw();
  }

  /** Brings the selected row to the middle, unless it is in view. Without one, it goes to the top. */
  centre() {
    const top = this.selected * ROW_HEIGHT;
    const { scrollTop, clientHeight } = this.frame;
    if (top < scrollTop || top + ROW_HEIGHT > scrollTop + clientHeight) this.frame.scrollTop = top - clientHeight / 2;
    this.draw();
  }

  draw() {
    const first = Math.floor(this.frame.scrollTop / ROW_HEIGHT);
    const inView = this.rows.slice(first, first + Math.ceil(this.frame.clientHeight / ROW_HEIGHT) + 1);
    const hiddenLevels = Math.max(0, ...inView.map((row) => (row.depth ?? 0) - INDENTED_LEVELS));
    this.sheet.replaceChildren(...inView.map((row, i) => this.rowElement(row, first + i, hiddenLevels)));
    if (document.getElementById(`row-${this.selected}`)) this.frame.setAttribute("aria-activedescendant", `row-${this.selected}`);
    else this.frame.removeAttribute("aria-activedescendant");
  }

  /**
   * @param {Row} row
   * @param {number} position
   * @param {number} hiddenLevels
   */
  rowElement(row, position, hiddenLevels) {
    const made = element("div", "row", row.depth !== undefined && element("span", "toggle"), this.handlers.render(row));
    made.id = `row-${position}`;
    made.style.top = `${position * ROW_HEIGHT}px`;
    made.style.height = `${ROW_HEIGHT}px`;
    made.style.paddingLeft = `${10 + Math.max((row.depth ?? 0) - hiddenLevels, 0) * INDENT}px`;
    made.setAttribute("role", row.depth === undefined ? "option" : "treeitem");
    made.setAttribute("aria-selected", String(position === this.selected));
    if (row.depth !== undefined) made.setAttribute("aria-level", String(row.depth + 1));
    if (row.open !== undefined) made.setAttribute("aria-expanded", String(row.open));
    return made;
  }

  /**
   * Selects a row for the user, and scrolls no further than it takes to show it.
   * @param {number} position It is brought within the list.
   * @param {boolean} [clicked]
   */
  moveTo(position, clicked = false) {
    if (this.rows.length === 0) return;
    this.selected = Math.min(Math.max(position, 0), this.rows.length - 1);
    const top = this.selected * ROW_HEIGHT;
    this.frame.scrollTop = Math.min(Math.max(this.frame.scrollTop, top + ROW_HEIGHT - this.frame.clientHeight), top);
    this.draw();
    this.handlers.choose(this.rows[this.selected], clicked);
  }

  /** @param {number} position */
  toggle(position) {
    const [selected, count] = [this.selected, this.rows.length];
    const rows = this.handlers.toggle(position);
    const shifted = selected + rows.length - count;
    this.show(rows, selected <= position ? selected : shifted > position ? shifted : -1);
  }

  /** @param {MouseEvent} event */
  onClick(event) {
    const target = /** @type {HTMLElement} */ (event.target);
    const position = Math.floor((event.clientY - this.sheet.getBoundingClientRect().top) / ROW_HEIGHT);
    const row = this.rows[position];
    if (!row) return;
    const onToggle = target.classList.contains("toggle");
    if (row.open !== undefined && (onToggle || event.detail === 2)) this.toggle(position);
    else this.moveTo(position, true);
  }

  /**
   * The keys are those of the ARIA patterns for a tree and a list box.
   * @param {KeyboardEvent} event
   */
  onKey(event) {
    const page = Math.max(Math.floor(this.frame.clientHeight / ROW_HEIGHT) - 1, 1);
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowDown: () => this.moveTo(this.selected + 1),
      ArrowUp: () => this.moveTo(this.selected - 1),
      PageDown: () => this.moveTo(this.selected + page),
      PageUp: () => this.moveTo(this.selected - page),
      Home: () => this.moveTo(0),
      End: () => this.moveTo(this.rows.length - 1),
      ArrowRight: () => this.descend(),
      ArrowLeft: () => this.ascend(),
      Enter: this.handlers.enter,
    };
    const action = actions[event.key];
    if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
  }

  descend() {
    const open = this.rows[this.selected]?.open;
    if (open === false) this.toggle(this.selected);
    else if (open) this.moveTo(this.selected + 1);
  }

  ascend() {
    const row = this.rows[this.selected];
    if (row?.open) {
      this.toggle(this.selected);
    } else if (row?.depth) {
      let parent = this.selected;
      while (this.rows[parent].depth !== row.depth - 1) parent--;
      this.moveTo(parent);
    }
  }
}
