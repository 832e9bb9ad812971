"use strict";
// The data that data.go describes, and what follows from it. Nothing here touches the page but to read the data.

/**
 * @typedef {{id: string, label?: string, synonyms?: string[], obsolete?: boolean}} Term
 * @typedef {(string | number)[]} Phrase A text in pieces, of which the numbers are terms.
 * @typedef {[concept: number, origin: number]} Conclusion
 * @typedef {{default: number, contested?: boolean, strictly?: boolean, against?: number[]}} Loss
 * @typedef {{phrase: Phrase, written?: string, where: string, rank?: number}} Rule A default.
 * @typedef {{text: string, where: string}} Citation
 * @typedef {{check: string, where: string, message: string, advice: string, axioms?: Citation[], brief?: boolean, at?: number[], defaults?: number[]}} Finding
 * @typedef {"class" | "default" | "finding"} Kind What a tab lists. Individuals are listed with the classes.
 */

/**
 * @typedef {object} Entry Some equivalent classes, one empty class, or an individual that is an exception.
 * @property {number[]} terms
 * @property {number[]} [parents]
 * @property {boolean} [individual]
 * @property {boolean} [inexact]
 * @property {number[]} [strict]
 * @property {Conclusion[]} [byDefault]
 * @property {Conclusion[]} [contested]
 * @property {Loss[]} [lost]
 */

/**
 * @typedef {object} Data
 * @property {string} title
 * @property {string} semantics
 * @property {Citation[]} [ignored]
 * @property {number} ignoredCount
 * @property {string[]} [warnings]
 * @property {string[]} [unchecked]
 * @property {boolean} linted
 * @property {Term[]} terms
 * @property {Entry[]} entries
 * @property {Phrase[]} concepts
 * @property {Rule[]} defaults
 * @property {Finding[]} findings
 */

/** @type {Data} */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

const THING = 0;
const NOTHING = 1;
const NO_DEFAULT = -1;

/**
 * Returns a function that computes a value when it is first called.
 * @template T
 * @param {() => T} compute
 * @returns {() => T}
 */
function lazy(compute) {
  /** @type {T | undefined} */
  let value;
  return () => (value ??= compute());
}

/**
 * Returns, for each of some targets, the indexes of the items that point at it.
 * @template T
 * @param {T[]} items
 * @param {number} count The number of targets.
 * @param {(item: T) => number[] | undefined} targetsOf
 * @returns {number[][]}
 */
function invert(items, count, targetsOf) {
  /** @type {number[][]} */
  const sources = Array.from({ length: count }, () => []);
  items.forEach((item, index) => {
    for (const target of new Set(targetsOf(item))) {
      if (target !== NO_DEFAULT) sources[target].push(index);
    }
  });
  return sources;
}

/**
 * @param {Entry} entry
 * @param {boolean} contested
 * @returns {Loss[]} The defaults that are contested in an entry, or else those that are overridden.
 */
function lossesOf(entry, contested) {
  return (entry.lost ?? []).filter((loss) => Boolean(loss.contested) === contested);
}

/** @param {(entry: Entry) => number[] | undefined} defaultsOf */
const entriesByDefault = (defaultsOf) => lazy(() => invert(data.entries, data.defaults.length, defaultsOf));

const overriddenIn = entriesByDefault((entry) => lossesOf(entry, false).map((loss) => loss.default));
const contestedIn = entriesByDefault((entry) => lossesOf(entry, true).map((loss) => loss.default));
const concludesIn = entriesByDefault((entry) => entry.byDefault?.map(([, origin]) => origin));
const findingsOn = lazy(() => invert(data.findings, data.defaults.length, ({ at = [], defaults = [] }) => [...at, ...defaults]));
const children = invert(data.entries, data.entries.length, (entry) => entry.parents);

const entryOfTerm = new Int32Array(data.terms.length);
data.entries.forEach((entry, index) => entry.terms.forEach((term) => (entryOfTerm[term] = index)));

/** @param {number} term */
function termName(term) {
  return data.terms[term].label ?? data.terms[term].id;
}

/** @param {number} entry */
function entryName(entry) {
  return data.entries[entry].terms.map(termName).join(" ≡ ");
}

/** @param {number} entry */
function isObsolete(entry) {
  return data.entries[entry].terms.every((term) => data.terms[term].obsolete);
}

/**
 * Returns a phrase without links. Quotes then show where a name of several words ends.
 * @param {Phrase} phrase
 */
function phraseText(phrase) {
  /** @param {string} name */
  const quoted = (name) => (name.includes(" ") ? `'${name}'` : name);
  return phrase.map((piece) => (typeof piece === "number" ? quoted(termName(piece)) : piece)).join("");
}

const collator = new Intl.Collator("en", { numeric: true });

/**
 * @param {number} a
 * @param {number} b
 */
function byName(a, b) {
  return collator.compare(entryName(a), entryName(b));
}

/**
 * Returns some entries and all that can be reached from them, the nearest first.
 * @param {number[]} starts
 * @param {(entry: number) => number[] | undefined} next
 * @returns {Set<number>}
 */
function reach(starts, next) {
  const reached = new Set(starts);
  for (const entry of reached) next(entry)?.forEach((other) => reached.add(other));
  return reached;
}

/** @param {number[]} entries */
function withAncestors(entries) {
  return reach(entries, (entry) => data.entries[entry].parents);
}

/**
 * Counts the classes of some entries.
 * @param {number[]} entries
 */
function classesIn(entries) {
  return entries.reduce((sum, entry) => sum + (data.entries[entry].individual ? 0 : data.entries[entry].terms.length), 0);
}

/** The entries in which a default is lost. */
const exceptional = lazy(() => new Set([...data.entries.keys()].filter((entry) => data.entries[entry].lost)));

/**
 * Returns those of some entries that have no parent among them, each with the number of classes that continue it downwards.
 * @param {number[]} entries
 * @returns {{entry: number, below: number}[]}
 */
function mostGeneral(entries) {
  const members = new Set(entries);
  /** @param {number} entry */
  const next = (entry) => children[entry].filter((child) => members.has(child));
  return entries
    .filter((entry) => data.entries[entry].individual || !data.entries[entry].parents?.some((parent) => members.has(parent)))
    .map((entry) => ({ entry, below: classesIn([...reach(next(entry), next)]) }))
    .sort((a, b) => b.below - a.below || byName(a.entry, b.entry));
}

/**
 * Returns a text without the case, the accents and the joins between words that a search ignores.
 * @param {string} text
 */
function folded(text) {
  return text.normalize("NFD").toLowerCase().replace(/[\u0300-\u036f']/g, "").replace(/[\s_:-]+/g, " ").trim();
}

/** Every text by which an entry can be found. */
const spellings = lazy(() =>
  data.terms.flatMap((term, index) =>
    [term.label ?? "", term.id, ...(term.synonyms ?? [])].map((text, place) => ({
      entry: entryOfTerm[index],
      key: folded(text),
      synonym: place > 1 ? text : "",
    })),
  ),
);

/**
 * Returns the entries that have all the words of a search in one of their spellings. Those that are called so come first,
 * then those that start so. After that a label comes before a synonym, and a short text before a long one.
 * @param {string} search It is folded.
 * @returns {{entry: number, synonym: string}[]}
 */
function findEntries(search) {
  const words = search.split(" ");
  /** @type {Map<number, {entry: number, synonym: string, cost: number}>} */
  const best = new Map();
  for (const { entry, key, synonym } of spellings()) {
    if (!words.every((word) => key.includes(word))) continue;
    const closeness = key === search ? 0 : key.startsWith(search) ? 1 : 2;
    const group = (isObsolete(entry) ? 6 : 0) + 2 * closeness + (synonym ? 1 : 0);
    const cost = group - 1 / key.length;
    if (cost < (best.get(entry)?.cost ?? Infinity)) best.set(entry, { entry, synonym, cost });
  }
  return [...best.values()].sort((a, b) => a.cost - b.cost);
}

const searchTexts = {
  default: lazy(() =>
    data.defaults.map((rule) => {
      const ids = rule.phrase.map((piece) => (typeof piece === "number" ? data.terms[piece].id : ""));
      return folded([phraseText(rule.phrase), ...ids, rule.where].join(" "));
    }),
  ),
  finding: lazy(() => data.findings.map((finding) => folded([finding.check, finding.message, finding.where].join(" ")))),
};

/**
 * Returns the defaults or the findings that have all the words of a search, in file order.
 * @param {"default" | "finding"} kind
 * @param {string} search It is folded.
 * @returns {number[]}
 */
function findItems(kind, search) {
  const all = [...(kind === "default" ? data.defaults : data.findings).keys()];
  const words = search.split(" ");
  return search ? all.filter((index) => words.every((word) => searchTexts[kind]()[index].includes(word))) : all;
}

/**
 * Returns the part of an address that names an item. An entry goes by its identifier, which outlasts edits.
 * @param {Kind} kind
 * @param {number} index
 */
function addressOf(kind, index) {
  if (kind !== "class") return `#${kind}=${index + 1}`;
  const entry = data.entries[index];
  const id = encodeURIComponent(data.terms[entry.terms[0]].id).replaceAll("%3A", ":");
  return `#${entry.individual ? "individual" : "class"}=${id}`;
}

/**
 * Returns the item that an address names, if there is one.
 * @param {string} address
 * @returns {{kind: Kind, index: number} | undefined}
 */
function itemAt(address) {
  const [[key, value] = ["", ""]] = new URLSearchParams(address.slice(1));
  if (key === "default" || key === "finding") {
    const index = Number(value) - 1;
    return (key === "default" ? data.defaults : data.findings)[index] && { kind: key, index };
  }
  const individual = key === "individual";
  const term = data.terms.findIndex(({ id }, term) => id === value && Boolean(data.entries[entryOfTerm[term]].individual) === individual);
  return term < 0 ? undefined : { kind: "class", index: entryOfTerm[term] };
}
