// The page: its heading, tabs, controls and printing. The address holds all that the reader chose.

const shown = new Map();
let printing = false;
let address = new URLSearchParams(location.hash.slice(1));

// zh-TW and zh_Hant are zh.
const language = () => (/^zh/i.test(address.get("lang") ?? navigator.language) ? "zh" : "en");

function followAddress() {
  const tag = language() === "zh" ? "zh-Hant" : "en";
  const isNew = document.documentElement.lang !== tag;
  document.documentElement.lang = tag;
  redrawAll();
  if (isNew) dispatchEvent(new Event("readerlanguage"));
}

// Each choice is a step in the browser's history, so Back returns to the view before it.
function choose(name, ...values) {
  const before = String(address);
  address.delete(name);
  for (const value of values) address.append(name, value);
  address.set("lang", language());
  const hasAddress = location.protocol !== "about:"; // A notebook's frame has none.
  if (hasAddress && String(address) !== before) history.pushState(null, "", `#${address}`);
  followAddress();
}

function masthead(page, { embedded }) {
  const titles = element("div", {}, element("h1", {}, page.title), element("p", {}, page.subtitle));
  if (embedded) return element("header", { className: "masthead embedded" }, titles);
  document.title = page.title;
  const languages = Object.entries({ en: "English", zh: "中文" }).map(([code, name]) =>
    button(name, { id: `language-${code}`, ariaPressed: language() === code, onclick: () => choose("lang", code) }),
  );
  const buttons = element(
    "div",
    { className: "buttons" },
    button(page.words.print, { onclick: () => print() }),
    !address.has("framed") && element("div", { className: "languages" }, ...languages), // The live dashboard has its own.
  );
  return element("header", { className: "masthead" }, titles, buttons);
}

function tabs(id, sections, current) {
  const tab = ({ name, title }) =>
    button(title, {
      id: `${id}-${name}`,
      ariaCurrent: name === current.name ? "page" : null,
      onclick: () => choose("page", name),
    });
  return element("nav", {}, ...sections.map(tab));
}

// A section offers only the choices on which its blocks depend.
function controls(page, selection) {
  const tickBox = (policy, place) => {
    const others = selection.unticked.filter((name) => name !== policy.name);
    const box = element("input", {
      type: "checkbox",
      id: `policy-${place}`,
      checked: !selection.unticked.includes(policy.name),
      disabled: policy.name === selection.chosen.get("baseline"),
      onchange: () => choose("hide", ...others, ...(box.checked ? [] : [policy.name])),
    });
    return element("label", { className: "policy" }, box, element("span", {}, swatch(policy), policy.title));
  };
  const picker = ({ name, title, options }) => {
    const option = (each) =>
      element("option", { value: each.name, selected: each.name === selection.chosen.get(name) }, each.title);
    const select = element("select", { id: `pick-${name}`, onchange: () => choose(name, select.value) }, ...options.map(option));
    return element("label", { className: "pick" }, title, select);
  };
  const boxes = selection.used.has("baseline") && page.policies.length > 1 ? page.policies.map(tickBox) : [];
  const pickers = page.choices.filter(({ name, options }) => selection.used.has(name) && options.length > 1).map(picker);
  if (!boxes.length && !pickers.length) return "";
  return element("div", { className: "choices" }, ...boxes, element("span", { className: "break" }), ...pickers);
}

function redraw(id) {
  const { content, options } = shown.get(id);
  const [root, page] = [document.getElementById(id), content.languages[language()]];
  const section = page.sections.find(({ name }) => name === address.get("page")) ?? page.sections[0];
  const selection = new Selection(page, address);
  const blocks = blockElements(selection.blocks(unpacked(section.blocks, content.parts)), page);
  const focused = document.activeElement?.id;
  root.style.minHeight = `${root.offsetHeight}px`; // This keeps the scroll position while the charts are empty.
  root.querySelectorAll(".chart").forEach((holder) => Plotly.purge(holder));
  root.classList.add("page");
  root.replaceChildren(
    options.bare ? "" : masthead(page, options),
    page.sections.length > 1 ? tabs(id, page.sections, section) : "",
    options.bare ? "" : controls(page, selection),
    element("section", {}, element("h2", {}, section.title), ...blocks),
  );
  shown.get(id).width = root.clientWidth;
  if (root.clientWidth) root.querySelectorAll(".chart").forEach(drawChart);
  root.style.minHeight = "";
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

function redrawAll() {
  for (const id of shown.keys()) redraw(id);
}

const resizing = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    const hasNewWidth = () => shown.has(target.id) && target.clientWidth && target.clientWidth !== shown.get(target.id).width;
    if (!printing) requestAnimationFrame(() => hasNewWidth() && redraw(target.id));
  }
});

// Draws content in the element with this id. An `embedded` page has no buttons in its heading,
// and a `bare` one has no heading and no controls.
function show(id, content, options = {}) {
  shown.set(id, { content, options });
  resizing.observe(document.getElementById(id));
  redraw(id);
}

function clear(id) {
  shown.delete(id);
  document.getElementById(id).replaceChildren();
}

// Charts cannot follow the paper's width by themselves, so the section is drawn again at that width.
for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    printing = event === "beforeprint";
    document.documentElement.classList.toggle("printing", printing);
    redrawAll();
  });
}

addEventListener("hashchange", () => {
  address = new URLSearchParams(location.hash.slice(1));
  followAddress();
});

followAddress();
window.drawer = { show, clear, language, chooseLanguage: (code) => choose("lang", code), element };
