// The page: its heading, language switch, tabs and printing.
//
// Content has `sections` of blocks, or else a `kind` whose entry in VIEWS makes the sections, and
// the reader's controls, from the content and what the reader has chosen.

const VIEWS = {};
const FRAMED = location.hash.includes("framed"); // The live dashboard has its own language switch.
const shown = new Map();
const watched = new Set();
const IN_ADDRESS = { section: "page", baseline: "baseline", grouping: "group" };
let printing = false;

function keepInAddress(changes) {
  const address = new URLSearchParams(location.hash.slice(1));
  for (const [name, value] of Object.entries(changes)) address.set(name, value);
  if (location.protocol !== "about:") history.replaceState(null, "", `#${address}`); // A notebook's frame has none.
}

function chosenInAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  const given = Object.entries(IN_ADDRESS).filter(([, name]) => address.has(name));
  return Object.fromEntries(given.map(([key, name]) => [key, address.get(name)]));
}

function languageSwitch() {
  const button = (language, name) =>
    element(
      "button",
      {
        type: "button",
        id: `language-${language}`,
        ariaPressed: reader.language === language,
        onclick: () => chooseLanguage(language),
      },
      name,
    );
  return element("div", { className: "languages" }, button("en", "English"), button("zh", "中文"));
}

function setLanguage(language) {
  reader.language = language;
  document.documentElement.lang = isChinese() ? "zh-Hant" : "en";
  redrawAll();
  dispatchEvent(new Event("readerlanguage"));
}

function chooseLanguage(language) {
  window.drawer?.chooseLanguage(language);
  keepInAddress({ lang: language });
  setLanguage(language);
}

function masthead(content) {
  const titles = element("div", {}, element("h1", {}, content.title), element("p", {}, content.subtitle));
  if (content.embedded) return element("header", { className: "masthead embedded" }, titles);
  document.title = words(content.title);
  const printer = element("button", { type: "button", onclick: () => print() }, say("page.print"));
  return element(
    "header",
    { className: "masthead" },
    titles,
    element("div", { className: "buttons" }, printer, !FRAMED && languageSwitch()),
  );
}

function redraw(id) {
  const { content, chosen } = shown.get(id);
  const root = document.getElementById(id);
  Object.assign(reader, { currency: content.currency, startYear: content.start_year });
  const choose = (changes) => {
    Object.assign(chosen, changes);
    const kept = Object.keys(changes).filter((key) => key in IN_ADDRESS);
    keepInAddress({ ...Object.fromEntries(kept.map((key) => [IN_ADDRESS[key], changes[key]])), lang: reader.language });
    redraw(id);
  };
  const view = content.kind ? VIEWS[content.kind](content, chosen, choose) : content;
  const current = view.sections.find((each) => each.name === chosen.section) ?? view.sections[0];
  const tab = (each) =>
    element(
      "button",
      {
        type: "button",
        id: `${id}-${each.name}`,
        ariaCurrent: each === current ? "page" : null,
        onclick: () => choose({ section: each.name }),
      },
      each.title,
    );
  const chapter = (each) => {
    const blocks = typeof each.blocks === "function" ? each.blocks() : each.blocks;
    return element("section", {}, element("h2", {}, each.title), ...blockElements(blocks, content.subtitle));
  };
  const [focused, height] = [document.activeElement?.id, root.offsetHeight];
  root.querySelectorAll(".chart").forEach((holder) => Plotly.purge(holder));
  root.classList.add("page");
  root.style.minHeight = `${height}px`; // Keeps the scroll position while the charts are empty.
  root.replaceChildren(
    content.bare ? "" : masthead(content),
    view.sections.length > 1 ? element("nav", {}, ...view.sections.map(tab)) : "",
    (!content.bare && view.controls) || "",
    ...(printing ? view.sections : [current]).map(chapter),
  );
  shown.get(id).width = root.clientWidth;
  if (root.clientWidth) root.querySelectorAll(".chart").forEach((holder) => drawChart(holder, holder.block));
  root.style.minHeight = "";
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

function redrawAll() {
  for (const id of shown.keys()) redraw(id);
}

// Draws content in the element with this id. The reader's choices outlast a change of content.
function show(id, content) {
  if (content.languages) {
    shown.delete(id);
    return window.drawer.show(id, content, content);
  }
  window.drawer?.clear(id);
  if (!watched.has(id)) {
    watched.add(id);
    const resized = ([{ target }]) => {
      const changed = shown.has(id) && target.clientWidth && target.clientWidth !== shown.get(id).width;
      if (changed && !printing) requestAnimationFrame(() => shown.has(id) && redraw(id));
    };
    new ResizeObserver(resized).observe(document.getElementById(id));
  }
  shown.set(id, { content, chosen: shown.get(id)?.chosen ?? chosenInAddress() });
  redraw(id);
}

// Charts cannot follow the paper's width by themselves, so every section is drawn at that width.
for (const [event, state] of [
  ["beforeprint", true],
  ["afterprint", false],
]) {
  addEventListener(event, () => {
    printing = state;
    document.documentElement.classList.toggle("printing", state);
    redrawAll();
  });
}

addEventListener("hashchange", () => {
  for (const { chosen } of shown.values()) Object.assign(chosen, chosenInAddress());
  setLanguage(new URLSearchParams(location.hash.slice(1)).get("lang") ?? reader.language);
});

setLanguage(isChinese() ? "zh" : "en");
window.microsim = { show, setLanguage, words };
