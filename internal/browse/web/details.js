
// What the main part of the page shows: the overview, or one class, default or finding.

/** @returns {Content[]} */
function overview() {
  const all = [...data.defaults.keys()];
  /** @param {number} index */
  const losses = (index) => overriddenIn()[index].length + contestedIn()[index].length;
  const withExceptions = all.filter(hasExceptions).sort((a, b) => losses(b) - losses(a));
  const sizes = [
    counted(classCount(), "class", "classes"),
    `${counted(all.length, "default", "defaults")}, ${numeral(withExceptions.length)} with exceptions`,
    data.linted && counted(data.findings.length, "finding", "findings"),
  ];
  /** @param {string} key */
  const kbd = (key) => element("kbd", "", key);
  return [
    element("h1", "", data.title),
    element("p", "", series(sizes.filter(Boolean), (size) => size)),
    element("p", "faint", kbd("/"), " searches, the arrow keys move and unfold, ", kbd("Enter"), " goes to the details and ", kbd("Esc"), " back. ",
      "In the list, ", element("span", "badge overridden", "×"), " counts what is overridden, and ",
      element("span", "badge contested", "?"), " what is contested: it holds in some best readings of the defaults, and not in others."),
    data.ignoredCount > 0 &&
      notice("contested", "Not exact.", `The results could change with ${counted(data.ignoredCount, "axiom or import", "axioms or imports")} left out.`),
    section("Defaults with exceptions", "overridden", withExceptions, (index) => [
      defaultLink(index),
      element("div", "source", lossSummary(index)),
    ]),
    section("Empty classes", "fault", children[NOTHING], entryLink),
    section(data.ignoredCount > (data.ignored?.length ?? 0) ? "The first of what was left out" : "Left out", "contested", data.ignored ?? [],
      ({ text, where }) => [text, place(where)]),
    section("Warnings", "contested", data.warnings ?? [], (warning) => warning),
    section("Not checked in full", "", data.linted ? data.unchecked ?? [] : ["The page was written without the findings of lint."], (text) => text),
  ];
}

function classCount() {
  const builtIn = 2;
  return classesIn([...data.entries.keys()]) - builtIn;
}

/**
 * Returns a text such as "2 classes and 1 individual".
 * @param {number[]} entries
 */
function countEntries(entries) {
  const individuals = entries.filter((entry) => data.entries[entry].individual).length;
  const classes = classesIn(entries);
  const parts = [classes > 0 && counted(classes, "class", "classes"), individuals > 0 && counted(individuals, "individual", "individuals")];
  return parts.filter(Boolean).join(" and ");
}

/** @param {number} index */
function lossSummary(index) {
  const overridden = countEntries(overriddenIn()[index]);
  const contested = countEntries(contestedIn()[index]);
  return [overridden && `overridden in ${overridden}`, contested && `contested in ${contested}`].filter(Boolean).join("; ");
}

/**
 * @param {number} index
 * @returns {Content[]}
 */
function classDetails(index) {
  const entry = data.entries[index];
  const synonyms = entry.terms.flatMap((term) => data.terms[term].synonyms ?? []);
  const facts = [
    ...entry.terms.filter(hasOwnIdentifier).map((term) => data.terms[term].id),
    isObsolete(index) && "obsolete",
    entry.individual && "an individual",
    synonyms.length > 0 && `also called ${synonyms.join("; ")}`,
  ];
  const heading = [
    element("h1", "", entryName(index)),
    element("p", "faint", series(facts.filter(Boolean), (fact) => fact)),
    entry.inexact && notice("contested", "Not exact.", "This could change with ", Object.assign(element("a", "", "what was left out"), { href: "#" }), "."),
  ];
  if (index === NOTHING) return [...heading, section("Empty classes", "fault", children[NOTHING], entryLink)];
  if (entry.parents?.includes(NOTHING)) {
    return [...heading, notice("fault", "Empty.", "It can have no instances. The findings say why, of it or of a class that it depends on.")];
  }
  /** @param {Loss} loss */
  const lostDefault = (loss) => [defaultLink(loss.default), place(data.defaults[loss.default].where), cause(entry, loss)];
  const unaffected = !entry.lost && !entry.byDefault && !entry.contested;
  return [
    ...heading,
    unaffected && element("p", "faint", "No default adds anything to what holds strictly."),
    section("Overridden", "overridden", lossesOf(entry, false), lostDefault),
    section("Contested", "contested", lossesOf(entry, true), lostDefault),
    section("By default", "default", byOrigin(entry.byDefault), conclusions),
    section("In some best readings only", "contested", byOrigin(entry.contested), conclusions),
    section("Strictly", "", entry.individual ? [] : strictLines(index), ([what, source]) => [what, element("div", "source", source)]),
    section("Directly below", "", children[index].length > 0 ? [inTreeOrder(index, children[index])] : [], (below) => series(below, entryLink)),
  ];
}

/**
 * Says what a default is lost to. For an individual that may be unknown, since it can depend on others.
 * @param {Entry} entry
 * @param {Loss} loss
 * @returns {Content}
 */
function cause(entry, loss) {
  if (loss.strictly) return element("div", "source", "ruled out by the strict axioms");
  if (loss.against) return element("div", "source", loss.contested ? "against " : "by ", series(loss.against, defaultLink));
  return !entry.individual && element("div", "source", "not traced to a rival: the command explain says why");
}

/**
 * Groups conclusions by the default that gives them.
 * @param {Conclusion[]} [all]
 * @returns {[origin: number, concepts: number[]][]}
 */
function byOrigin(all = []) {
  /** @type {Map<number, number[]>} */
  const groups = new Map();
  for (const [concept, origin] of all) {
    if (!groups.has(origin)) groups.set(origin, []);
    groups.get(origin)?.push(concept);
  }
  return [...groups];
}

/** @param {number[]} concepts */
function conceptSeries(concepts) {
  return series(concepts, (concept) => linkedPhrase(data.concepts[concept]));
}

/**
 * @param {[origin: number, concepts: number[]]} group
 * @returns {Content[]}
 */
function conclusions([origin, concepts]) {
  const source = origin === NO_DEFAULT ? ["not traced to one default"] : ["from ", defaultLink(origin), place(data.defaults[origin].where)];
  return [conceptSeries(concepts), element("div", "source", source)];
}

/**
 * Returns the superclasses of an entry, and then the other concepts that hold of it, by the ancestor that they come from.
 * @param {number} index
 * @returns {[what: Content, source: Content[]][]}
 */
function strictLines(index) {
  const { parents = [] } = data.entries[index];
  const lineage = [...withAncestors([index])];
  const further = lineage.filter((entry) => entry !== index && entry !== THING && !parents.includes(entry));
  /** @type {[Content, Content[]][]} */
  const lines = [];
  if (parents.length > 0) lines.push([series(parents, entryLink), ["directly above"]]);
  if (further.length > 0) lines.push([series(further, entryLink), ["further above, the nearest first"]]);
  const listed = new Set();
  for (const ancestor of lineage) {
    const concepts = (data.entries[ancestor].strict ?? []).filter((concept) => !listed.has(concept));
    concepts.forEach((concept) => listed.add(concept));
    if (concepts.length > 0) lines.push([conceptSeries(concepts), ancestor === index ? ["its own"] : ["from ", entryLink(ancestor)]]);
  }
  return lines;
}

/**
 * @param {number} index
 * @returns {Content[]}
 */
function defaultDetails(index) {
  const rule = data.defaults[index];
  const facts = [rule.where, rule.rank !== undefined && `stated rank ${rule.rank}`, rule.written && `written as ${rule.written}`];
  /**
   * Lists the most general of some entries.
   * @param {string} lead
   * @param {string} tone
   * @param {number[]} entries
   */
  const entriesSection = (lead, tone, entries) =>
    section(`${lead} ${countEntries(entries)}`, tone, mostGeneral(entries), ({ entry, below }) => {
      const loss = data.entries[entry].lost?.find((lost) => lost.default === index);
      return [entryLink(entry), below > 0 && place(`and ${numeral(below)} below it`), loss && cause(data.entries[entry], loss)];
    });
  return [
    element("h1", "", linkedPhrase(rule.phrase)),
    element("p", "faint", series(facts.filter(Boolean), (fact) => fact)),
    !hasExceptions(index) && element("p", "", "No named class or individual is an exception to it."),
    entriesSection("Overridden in", "overridden", overriddenIn()[index]),
    entriesSection("Contested in", "contested", contestedIn()[index]),
    entriesSection("Gives conclusions for", "default", concludesIn()[index]),
    section("Findings", "fault", findingsOn()[index], (finding) => [
      link("finding", finding, data.findings[finding].check), ": ", data.findings[finding].message,
    ]),
  ];
}

/**
 * @param {number} index
 * @returns {Content[]}
 */
function findingDetails(index) {
  const { check, where, message, advice, brief, axioms = [], at = [], defaults = [] } = data.findings[index];
  return [
    element("h1", "", check),
    element("p", "faint", where),
    element("p", "", message),
    section("Default", "default", at.filter((rule) => !defaults.includes(rule)), defaultLink),
    section("Axioms", "fault", [...axioms.keys()], (i) => [
      defaults[i] === NO_DEFAULT ? axioms[i].text : defaultLink(defaults[i]),
      place(axioms[i].where),
    ]),
    brief && element("p", "faint", "Only the first findings of this check have their axioms. With report --limit 0, all do."),
    advice && notice("hint", "Hint", advice),
  ];
}

/** @type {Record<Kind, (index: number) => Content[]>} */
const detailsOf = { class: classDetails, default: defaultDetails, finding: findingDetails };
