
// Joins the tabs, the search, the list and the details. The address names what the details show, so that links and the Back button work.

/** @type {Kind[]} */
const KINDS = ["class", "default", "finding"];
const PLACEHOLDERS = { class: "Label, synonym or identifier", default: "Words of a default", finding: "Words of a finding" };

const searchBox = /** @type {HTMLInputElement} */ (byId("search"));
const exceptionsBox = /** @type {HTMLInputElement} */ (byId("exceptional"));
const details = byId("details");

/** @type {Kind} */
let tab = "class";
/** What the details show, unless that is the overview. */
let current = itemAt(location.hash);
let addressTimer = 0;

/** Returns the tree that the list shows, if it shows one. */
function activeTree() {
  if (tab !== "class" || folded(searchBox.value)) return undefined;
  return exceptionsBox.checked ? treeOfExceptions() : wholeTree();
}

const list = new List(byId("list"), {
  render: (row) => rowContents[tab](row),
  toggle: (position) => activeTree()?.toggle(position) ?? [],
  enter: () => details.focus(),
  choose(row, clicked) {
    current = { kind: tab, index: row.index };
    const address = addressOf(tab, row.index);
    clearTimeout(addressTimer);
    if (clicked && address !== location.hash) history.pushState(null, "", address);
    // Browsers limit how often the address may change, and a key that is held down goes past that.
    else addressTimer = setTimeout(() => history.replaceState(null, "", address), 150);
    showDetails();
  },
});

function showDetails() {
  const contents = current ? detailsOf[current.kind](current.index) : overview();
  const hadFocus = details.contains(document.activeElement);
  details.replaceChildren(...element("div", "", contents).childNodes);
  details.scrollTop = 0;
  if (hadFocus) details.focus();
  document.title = current ? `${details.querySelector("h1")?.textContent} · ${printable(data.title)}` : printable(data.title);
}

/** Fills the list by the tab, the search and the filter, and selects the current item if it is there. */
function showList() {
  const tree = activeTree();
  const index = current?.kind === tab ? current.index : undefined;
  const rows = tree ? undefined : flatRows(tab, folded(searchBox.value), exceptionsBox.checked);
  let selected = -1;
  if (index !== undefined) selected = tree?.reveal(index) ?? rows?.findIndex((row) => row.index === index) ?? -1;
  list.show(rows ?? tree?.rows ?? [], selected);
  list.centre();
  const narrowed = rows && (searchBox.value || rows.length === 0);
  byId("matches").textContent = narrowed || list.rows.length === 0 ? counted(list.rows.length, "match", "matches") : "";
}

/** @param {Kind} kind */
function openTab(kind) {
  if (kind !== tab) searchBox.value = "";
  tab = kind;
  for (const other of KINDS) {
    byId(`tab-${other}`).setAttribute("aria-selected", String(other === kind));
    byId(`tab-${other}`).tabIndex = other === kind ? 0 : -1;
  }
  byId("panel").setAttribute("aria-labelledby", `tab-${kind}`);
  list.frame.setAttribute("aria-labelledby", `tab-${kind}`);
  searchBox.placeholder = PLACEHOLDERS[kind];
  /** @type {HTMLElement} */ (exceptionsBox.parentElement).hidden = kind === "finding";
  showList();
}

function followAddress() {
  clearTimeout(addressTimer);
  current = itemAt(location.hash);
  openTab(current?.kind ?? tab);
  if (current && list.selected < 0) {
    searchBox.value = "";
    exceptionsBox.checked = false;
    showList();
  }
  showDetails();
}

/** @param {KeyboardEvent} event */
function onPageKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
  const inSearch = event.target === searchBox;
  if (event.key === "/" && !inSearch) {
    searchBox.focus();
    searchBox.select();
  } else if (inSearch && (event.key === "Enter" || event.key === "ArrowDown")) {
    list.frame.focus();
    list.moveTo(searchBox.value ? 0 : list.selected);
  } else if (event.key === "Escape") {
    if (searchBox.value && !details.contains(document.activeElement)) {
      searchBox.value = "";
      showList();
    }
    list.frame.focus();
  } else {
    return;
  }
  event.preventDefault();
}

/** @param {KeyboardEvent} event */
function onTabKey(event) {
  const step = { ArrowRight: 1, ArrowLeft: KINDS.length - 1 }[event.key];
  if (!step || event.altKey) return;
  openTab(KINDS[(KINDS.indexOf(tab) + step) % KINDS.length]);
  byId(`tab-${tab}`).focus();
}

function start() {
  byId("title").textContent = printable(data.title);
  byId("semantics").textContent = `under ${data.semantics}`;
  byId("inexact").hidden = data.ignoredCount === 0;
  const counts = { class: numeral(classCount()), default: numeral(data.defaults.length), finding: data.linted ? numeral(data.findings.length) : "" };
  for (const kind of KINDS) {
    byId(`tab-${kind}`).children[0].textContent = counts[kind];
    byId(`tab-${kind}`).addEventListener("click", () => openTab(kind));
  }
  byId("tabs").addEventListener("keydown", onTabKey);
  searchBox.addEventListener("input", () => {
    showList();
    if (searchBox.value) list.frame.scrollTop = 0;
  });
  exceptionsBox.addEventListener("change", showList);
  document.addEventListener("keydown", onPageKey);
  addEventListener("hashchange", followAddress);
  followAddress();
}

start();
