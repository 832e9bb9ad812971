
// What the list shows in each tab.

/** The rows of the class tree. A class with several parents has a row under each, and each opens by itself. */
class Tree {
  /** @param {(entry: number) => boolean} includes It must hold of the ancestors of whatever it holds of. */
  constructor(includes) {
    this.includes = includes;
    const roots = children[NOTHING].length > 0 ? [THING, NOTHING] : [THING];
    /** @type {Row[]} */
    this.rows = roots.filter(includes).map((entry) => this.row(entry, 0));
    if (this.rows[0]?.open === false) this.toggle(0);
  }

  /**
   * @param {number} entry
   * @param {number} depth
   * @returns {Row}
   */
  row(entry, depth) {
    return { index: entry, depth, open: children[entry].some(this.includes) ? false : undefined };
  }

  /** @param {number} position */
  toggle(position) {
    const row = this.rows[position];
    const depth = row.depth ?? 0;
    let end = position + 1;
    while ((this.rows[end]?.depth ?? 0) > depth) end++;
    row.open = !row.open;
    const below = row.open ? inTreeOrder(row.index, children[row.index].filter(this.includes)) : [];
    this.rows = this.rows.slice(0, position + 1).concat(below.map((child) => this.row(child, depth + 1)), this.rows.slice(end));
    return this.rows;
  }

  /**
   * Opens the way down to an entry, from the nearest ancestor that has a row.
   * @param {number} entry
   * @returns {number} The position of its row, or -1 if the tree leaves it out.
   */
  reveal(entry) {
    if (!this.includes(entry)) return -1;
    const positions = new Map(this.rows.map((row, position) => [row.index, position]));
    // Each ancestor has its child on a shortest way to the entry.
    const towards = new Map([[entry, entry]]);
    for (const [ancestor] of towards) {
      const position = positions.get(ancestor);
      if (position !== undefined) return this.openDown(position, entry, towards);
      for (const parent of data.entries[ancestor].parents ?? []) {
        if (!towards.has(parent)) towards.set(parent, ancestor);
      }
    }
    return -1;
  }

  /**
   * @param {number} position
   * @param {number} entry
   * @param {Map<number, number>} towards
   */
  openDown(position, entry, towards) {
    while (this.rows[position].index !== entry) {
      const next = towards.get(this.rows[position].index);
      this.toggle(position);
      while (this.rows[position].index !== next) position++;
    }
    return position;
  }
}

/**
 * Sorts the children of an entry by name, with the individuals and the obsolete terms last. Under ⊤ the classes without
 * subclasses go after the others too, since an ontology has many such that it only mentions.
 * @param {number} parent
 * @param {number[]} entries
 */
function inTreeOrder(parent, entries) {
  /** @param {number} entry */
  const group = (entry) => {
    if (isObsolete(entry)) return 3;
    if (data.entries[entry].individual) return 2;
    return parent === THING && children[entry].length === 0 ? 1 : 0;
  };
  return entries
    .map((entry) => ({ entry, group: group(entry), name: entryName(entry) }))
    .sort((a, b) => a.group - b.group || collator.compare(a.name, b.name))
    .map(({ entry }) => entry);
}

const wholeTree = lazy(() => new Tree(() => true));
const treeOfExceptions = lazy(() => {
  const included = withAncestors([...exceptional()]);
  return new Tree((entry) => included.has(entry));
});

/** @param {number} index */
function hasExceptions(index) {
  return overriddenIn()[index].length + contestedIn()[index].length > 0;
}

/**
 * Returns the rows of a tab that shows no tree.
 * @param {Kind} kind
 * @param {string} search It is folded.
 * @param {boolean} onlyExceptions
 * @returns {Row[]}
 */
function flatRows(kind, search, onlyExceptions) {
  if (kind === "class") {
    return findEntries(search)
      .filter(({ entry }) => !onlyExceptions || exceptional().has(entry))
      .map(({ entry, synonym }) => ({ index: entry, synonym }));
  }
  return findItems(kind, search)
    .filter((index) => kind === "finding" || !onlyExceptions || hasExceptions(index))
    .map((index) => ({ index }));
}

/**
 * Returns the marks for how many things are overridden and contested. They differ by sign as well as by colour.
 * @param {number} overridden
 * @param {number} contested
 * @returns {Content[]}
 */
function badges(overridden, contested) {
  /** @type {[tone: string, sign: string, count: number][]} */
  const marks = [["overridden", "×", overridden], ["contested", "?", contested]];
  return marks.map(([tone, sign, count]) => {
    const badge = element("span", `badge ${tone}`, sign + numeral(count));
    badge.title = `${numeral(count)} ${tone}`;
    badge.setAttribute("aria-label", badge.title);
    return count > 0 && badge;
  });
}

/** @type {Record<Kind, (row: Row) => Content[]>} */
const rowContents = {
  class({ index, synonym }) {
    const entry = data.entries[index];
    const { id } = data.terms[entry.terms[0]];
    const name = element("span", "name", entryName(index));
    name.classList.toggle("individual", Boolean(entry.individual));
    name.classList.toggle("obsolete", isObsolete(index));
    const aside = synonym || (hasOwnIdentifier(entry.terms[0]) && id);
    return [name, element("span", "aside", aside), ...badges(lossesOf(entry, false).length, lossesOf(entry, true).length)];
  },
  default({ index }) {
    const name = element("span", "name", phraseText(data.defaults[index].phrase));
    return [name, element("span", "aside"), ...badges(overriddenIn()[index].length, contestedIn()[index].length)];
  },
  finding({ index }) {
    const { check, message } = data.findings[index];
    return [element("span", "badge fault", check), element("span", "name", message)];
  },
};

/**
 * Reports whether the identifier of a term says more than its name does.
 * @param {number} term
 */
function hasOwnIdentifier(term) {
  return folded(data.terms[term].id) !== folded(termName(term));
}
