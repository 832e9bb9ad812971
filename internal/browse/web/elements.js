
// The pieces that the list and the details are made of. All text enters the page through element(), and so as text.

/** @typedef {Node | string | false | undefined} Content The last two stand for nothing. */

/**
 * Replaces the characters that would break a line, or reorder the text around them.
 * @param {string} text
 */
function printable(text) {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, " ");
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Content | Content[])[]} contents
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, className, ...contents) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const content of contents.flat()) {
    if (content) made.append(typeof content === "string" ? printable(content) : content);
  }
  return made;
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {number} n */
function numeral(n) {
  return n.toLocaleString("en");
}

/**
 * Returns a text such as "1 class" or "2 classes".
 * @param {number} n
 * @param {string} one
 * @param {string} several
 */
function counted(n, one, several) {
  return `${numeral(n)} ${n === 1 ? one : several}`;
}

/**
 * @param {Kind} kind
 * @param {number} index
 * @param {string} text
 */
function link(kind, index, text) {
  const made = element("a", "", text);
  made.href = addressOf(kind, index);
  return made;
}

/** @param {number} term */
function termLink(term) {
  const made = link("class", entryOfTerm[term], termName(term));
  made.title = printable(data.terms[term].id);
  return made;
}

/** @param {number} entry */
function entryLink(entry) {
  const made = termLink(data.entries[entry].terms[0]);
  made.textContent = printable(entryName(entry));
  return made;
}

/** @param {number} index */
function defaultLink(index) {
  return link("default", index, phraseText(data.defaults[index].phrase));
}

/**
 * Returns a phrase in which each term is a link.
 * @param {Phrase} phrase
 */
function linkedPhrase(phrase) {
  return element("span", "", phrase.map((piece) => (typeof piece === "number" ? termLink(piece) : piece)));
}

/** @param {string} where */
function place(where) {
  return element("span", "where", where);
}

/** How many items of a long list are shown at first, and at each request for more. */
const FIRST_ITEMS = 30;
const MORE_ITEMS = 500;

/**
 * Fills an element with the first of some items, and a button that shows more.
 * @template T
 * @param {HTMLElement} holder
 * @param {T[]} items
 * @param {(item: T) => Content | Content[]} render
 */
function paged(holder, items, render) {
  const tag = holder.tagName === "UL" ? "li" : "span";
  const button = element("button", "more");
  const last = element(tag, "", button);
  let shown = 0;
  /** @param {number} count */
  const show = (count) => {
    const added = items.slice(shown, shown + count).map((item) => element(tag, "", render(item)));
    shown += added.length;
    last.remove();
    holder.append(...added);
    button.textContent = `${numeral(items.length - shown)} more`;
    if (shown < items.length) holder.append(last);
    return added;
  };
  button.addEventListener("click", () => show(MORE_ITEMS)[0].querySelector("a")?.focus());
  show(FIRST_ITEMS);
  return holder;
}

/**
 * Returns some items on one line.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => Content | Content[]} render
 */
function series(items, render) {
  return paged(element("span", "series"), items, render);
}

/**
 * Returns a list under a heading, or nothing if it has no items.
 * @template T
 * @param {string} heading
 * @param {string} tone A class of the style sheet.
 * @param {T[]} items
 * @param {(item: T) => Content | Content[]} render
 * @returns {Content}
 */
function section(heading, tone, items, render) {
  return items.length > 0 && element("section", tone, element("h2", "", heading), paged(element("ul", ""), items, render));
}

/**
 * @param {string} tone
 * @param {string} lead
 * @param {Content[]} contents
 */
function notice(tone, lead, ...contents) {
  return element("p", `notice ${tone}`, element("b", "", lead), " ", contents);
}
