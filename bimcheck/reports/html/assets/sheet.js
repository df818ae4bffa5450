// The calculation sheet of an element, from what sheets.py and steps.py wrote.

let library = null;

/** Only for the MathML of common/typeset.py and the SVG of reports/drawing, which escape what they are given. */
function fromMarkup(markup) {
  const holder = document.createElement("template");
  holder.innerHTML = markup;
  return holder.content.firstChild;
}

/** A row is MathML, or the number of some with blanks and then those of what fills them. */
function mathml(number) {
  const row = library.maths[number];
  if (typeof row === "string") return row;
  const [form, ...parts] = row;
  return mathml(form).replaceAll("\0", () => mathml(parts.shift()));
}

const maths = (number, { equals = false } = {}) =>
  fromMarkup(`<math>${equals ? '<mo form="infix">=</mo>' : ""}${mathml(number)}</math>`);

function readyDrawing(number) {
  const [kind, caption, markup] = library.figures[number];
  return html("figure", { class: kind }, html("figcaption", {}, caption), fromMarkup(markup));
}

const chain = (sides) => sides.map((side, i) => maths(side, { equals: i > 0 }));
const amount = (text) => html("span", { class: "amount" }, text);

const STEPS = {
  given: (symbol, value) => html("span", {}, maths(symbol), amount(` = ${library.phrases[value]}`)),
  computed: (sides, unit) => {
    const parts = chain(sides), result = parts.pop();
    return [parts, html("span", { class: "result" }, result, amount(` ${library.phrases[unit]}`))];
  },
  recalled: (sides, unit) => html("span", {}, chain([sides[0], sides.at(-1)]), amount(` ${library.phrases[unit]}`)),
  compared: (what, sides, status) => [badge(status, ""), html("span", {}, `${library.phrases[what]}:`), chain(sides)],
  remark: (text, status) =>
    html("p", {}, status ? [badge(status, ""), library.phrases[text]] : say("assumed", { text: library.phrases[text] })),
};

/** Inputs that follow each other and have one origin share a row. */
function stepRows(numbers, derived) {
  const rows = [];
  for (const [i, number] of numbers.entries()) {
    const [written, cited, ...values] = library.steps[number];
    const isRepeated = written === "computed" && numbers.indexOf(number) < i;
    if (isRepeated && library.steps[numbers[i + 1]]?.[0] !== "compared") continue;
    const kind = derived.has(number) ? "recalled" : written;
    const source = derived.has(number) ? say("asAbove", { check: derived.get(number) }) : library.phrases[cited];
    const last = rows.at(-1), content = STEPS[kind](...values);
    if (["given", "recalled"].includes(kind) && last?.kind === kind && last.source === source) last.content.push(content);
    else rows.push({ kind, source, content: [content] });
  }
  return rows.map(({ kind, source, content }) =>
    html("tr", { class: kind }, cell("", html("div", { class: "chain" }, content)), cell("", source)));
}

/** `derived` names the check above that worked a step out. Such a step is not derived again. */
function calculation(check, [where, steps], derived) {
  const rows = stepRows(steps, derived);
  for (const step of steps) {
    if (library.steps[step][0] === "computed" && !derived.has(step)) derived.set(step, check.rule.title);
  }
  const { rule, status } = check;
  const title = html("h3", {}, rule.title, html("span", { class: "quiet" }, `${rule.name} · ${rule.clause}`));
  return html(
    "section",
    { class: `calculation ${status}`, "data-rule": rule.name },
    html("div", { class: "heading" }, title, badge(status), html("b", { class: "figure" }, figure(check.utilisation))),
    where > 0 && quiet(library.phrases[where]),
    html("table", { class: "steps" }, rows),
    remedy(check).map((text) => html("p", { class: "outcome" }, text)),
  );
}

function factsOf(element, sheet) {
  const facts = {
    element: `${element.ifcClass} ${element.guid}`,
    position: sheet && library.phrases[sheet.position],
    type: element.type,
    storey: element.storey,
    product: element.product,
    size: sizeOf(element),
    taken: sheet && library.phrases[sheet.why],
    supports: neighbours(element, "supports", { linked: false }),
    carries: neighbours(element, "carries", { linked: false }),
  };
  const rows = Object.entries(facts).filter(([, value]) => value);
  return html("dl", { class: "facts" }, rows.map(([word, value]) => [html("dt", {}, say(word)), html("dd", {}, value)]));
}

function summaryOf(element) {
  const checks = alikeChecks(element).flat();
  const repeats = (i) => i > 0 && checks[i].message && String(outcome(checks[i])) === String(outcome(checks[i - 1]));
  const rows = checks.map((check, i) => html(
    "tr",
    {},
    cell(
      "wide",
      html("a", { href: linkTo({ element, sheet: element, rule: check.rule.name }) }, check.rule.title),
      tags(check),
      repeats(i) ? html("span", { class: "quiet" }, ` (${say("likewise")})`) : outcome(check).map((text) => quiet(text)),
    ),
    cell("quiet", check.rule.clause),
    cell("figure", meter(check)),
    cell("", badge(check.status)),
  ));
  const heads = ["check", "clause", "utilisation", "status"].map((word) => html("th", { class: word === "utilisation" && "figure" }, say(word)));
  return html("table", { class: "list" }, html("tr", {}, heads), rows);
}

function bodyOf(element) {
  const sheet = library.sheets[element.number];
  const local = sheet?.frame && localAxes(sheet.frame);
  const cut = sheet?.layers ? layupDrawing(sheet.layers) : local && element.kind === "member" && sectionDrawing(element, local);
  const verdict = html("b", { class: `figure ${element.status}` }, badge(element.status), headlineFigure(element));
  const opening = [
    html("div", { class: "heading" }, html("h2", {}, element.name), verdict),
    html("div", { class: "about" }, factsOf(element, sheet), cut),
    local && sideDrawing(element, local),
    sheet?.figures.map(readyDrawing),
    summaryOf(element),
  ];
  if (!sheet) {
    const command = html("code", {}, `bimcheck explain MODEL '${element.guid}'`);
    return [opening, html("p", { class: "notice" }, say("noCalculation"), command)];
  }
  const calculated = element.checks
    .map((check, i) => [check, library.calculations[sheet.calculations[i]]])
    .filter(([, steps]) => steps)
    .sort(([a], [b]) => worstFirst(a, b));
  const derived = new Map();
  return [opening, calculated.length > 0 && quiet(say("units")), calculated.map((pair) => calculation(...pair, derived))];
}

/** A table, since browsers repeat its head on every printed page. */
function paper(element) {
  const title = html("div", { class: "heading kicker" }, html("span", {}, say("sheet")), html("span", { class: "name" }, element.name));
  const head = html("thead", {}, html("tr", {}, cell("", title, $("#letterhead").content.cloneNode(true))));
  return html("article", { class: "paper" }, html("table", {}, head, html("tbody", {}, html("tr", {}, cell("", bodyOf(element))))));
}

/** MathML does not wrap, so a formula that is wider than its column is set smaller. */
function fitFormulas() {
  const widths = $$("#papers math").map((formula) => [formula, formula.closest(".chain").clientWidth / formula.scrollWidth]);
  for (const [formula, room] of widths) if (room < 1) formula.style.zoom = room * 0.98;
}

function showSheets(elements, rule) {
  $("#papers").replaceChildren(...elements.map(paper));
  $("#back").href = linkTo({ element: state.element });
  fitFormulas();
  const wanted = $$(".calculation").find((section) => section.dataset.rule === rule);
  if (wanted) wanted.scrollIntoView();
  else scrollTo(0, 0);
}
