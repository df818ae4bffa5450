// The structural model: unpacks what structure.py wrote, and words it for the selected element.

const ROLE_COLOURS = { structure: "#d9b382", support: "#5b6b7d", surface: "#3aa6c9", load: "#b65fc4", ignore: "#c9ced4" };
const LOADED = "#e8741c";
const MARK_COLOURS = { modelled: "#232b35", doubtful: "#e3c000", declared: "#129a56", assumed: "#e01f5a" };

/** Gives the elements their roles and links. Marks are drawn as further solids, after the elements. */
function readStructure(data, elements, phrases) {
  const worded = (numbers) => Object.fromEntries(Object.entries(numbers).map(([key, n]) => [key, phrases[n]]));
  data.parts.forEach((row, number) => {
    if (!row) return;
    const [role, why, loaded, loads, entries] = row;
    elements[number].part = { role, loaded, entries, why: phrases[why], loads: loads.map(([what, size]) => `${phrases[what]}: ${phrases[size]}`) };
  });
  for (const [above, below, how, helps, force] of data.links) {
    const upper = elements[above], lower = elements[below], link = { how: phrases[how], force: phrases[force] };
    upper.links.supports.push({ ...link, other: lower, mark: below });
    if (!lower) continue;
    lower.links.carries.push({ ...link, other: upper });
    if (helps || upper.supports.includes(lower)) continue;
    upper.supports.push(lower);
    lower.carries.push(upper);
  }
  return {
    entries: data.entries,
    roles: worded(data.roles),
    markWords: worded(data.markWords),
    marks: data.marks.map(([owner, kind], i) => ({ kind, number: elements.length + i, owner: elements[owner] })),
  };
}

function linkLines(element, relation) {
  const links = element.links[relation], left = links.length - MOST_NEIGHBOURS;
  const lines = links.slice(0, MOST_NEIGHBOURS).map(({ other, mark, how, force }) => html(
    "p",
    {},
    other ? elementLink(other) : [swatch(MARK_COLOURS[mark]), model.markWords[mark]],
    html("span", { class: "quiet" }, [how, force].filter(Boolean).join(" · ")),
  ));
  return [lines, left > 0 && quiet(say("andMore", { n: left }))];
}

/** The text is also selected, for a browser that keeps its clipboard from the page. */
function entryBox(text, ...tools) {
  const entry = html("pre", {}, text);
  const copy = ({ target }) => {
    getSelection().selectAllChildren(entry);
    navigator.clipboard?.writeText(entry.textContent).then(() => { target.textContent = say("copied"); }, () => {});
  };
  return html("div", { class: "entry tools" }, entry, tools, html("button", { class: "button", onclick: copy }, say("copy")));
}

function roleSection({ part, guid }) {
  const [ofRole, ...settling] = part.entries.map((n) => model.entries[n].replaceAll("\0", () => guid));
  const choose = ({ target }) => {
    $("pre", box).textContent = ofRole.replace(/"\w+"\n$/, `"${target.value}"\n`);
    $("button", box).textContent = say("copy");
  };
  const options = Object.entries(model.roles).map(([role, word]) => html("option", { value: role, selected: role === part.role }, word));
  const box = entryBox(ofRole, html("select", { "aria-label": say("role"), onchange: choose }, options));
  return html(
    "div",
    { class: "role" },
    settling.length > 0 && [html("h3", {}, say("settle")), settling.map((entry) => entryBox(entry))],
    html("h3", {}, swatch(ROLE_COLOURS[part.role]), `${say("role")}: ${model.roles[part.role]}`),
    html("p", {}, part.why),
    part.loads.map((text) => quiet(text)),
    html("details", {}, html("summary", {}, say("otherRole")), box),
  );
}
