// Prose, tables and charts as elements. Every text goes in as a text node, never as HTML.

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

const button = (name, properties) => element("button", { type: "button", ...properties }, name);

function swatch({ colour, look, symbol }) {
  const isLine = look in DASHES;
  const made = element("span", { className: symbol ? "symbol" : isLine ? `swatch line ${look}` : "swatch" }, symbol);
  made.style.color = colour ?? "";
  return made;
}

// A paragraph or a cell is a string, or an object with its `text` and more.
const textOf = (item) => (typeof item === "string" ? item : (item.text ?? ""));

function textElements(item) {
  return [
    item.colour && swatch(item),
    item.label && element("strong", {}, item.label),
    item.label && " ",
    element("span", {}, textOf(item)),
    item.under && element("small", {}, item.under),
  ];
}

function tableElement({ head, rows, style }) {
  const rowElement = ({ cells: [name, ...cells], style: className = "" }) =>
    element(
      "tr",
      { className },
      element("th", className === "heading" ? { colSpan: head.length } : { scope: "row" }, ...textElements(name)),
      ...cells.map((cell) => element("td", {}, ...textElements(cell))),
    );
  const titles = head.map((cell) => element("th", { scope: "col" }, ...textElements(cell)));
  const table = element(
    "table",
    { className: style },
    element("thead", {}, element("tr", {}, ...titles)),
    element("tbody", {}, ...rows.map(rowElement)),
  );
  table.style.setProperty("--columns", head.length - 1);
  return element("div", { className: "scroller" }, table);
}

// The legend is HTML, which wraps better than Plotly's. The chart is drawn once it has a width.
function chartElements(chart) {
  const keys = chart.legend.map((key) => element("span", {}, swatch(key), key.name));
  const holder = element("div", { className: "chart", role: "img", ariaLabel: chart.title, chart });
  return [keys.length > 0 && element("div", { className: "legend" }, ...keys), holder];
}

function headerElement(block, page) {
  const download = (className, onclick) => button(page.words[className], { className, onclick });
  const subtitle = block.subtitle && element("p", { className: "subtitle" }, block.subtitle);
  return element(
    "header",
    {},
    element("div", {}, element("h3", {}, block.title), subtitle),
    element(
      "div",
      { className: "buttons" },
      block.data.length > 0 && download("csv", () => downloadCsv(block, dataRows(block))),
      block.type === "table" && download("as_shown", () => downloadCsv(block, shownRows(block))),
      block.type === "chart" && download("image", () => downloadImage(block, page.subtitle)),
    ),
  );
}

function blockElement(block, page) {
  const body = {
    sheet: () => blockElements(block.blocks, page),
    prose: () => block.paragraphs.map((each) => element("p", {}, ...textElements(each))),
    table: () => [tableElement(block)],
    chart: () => chartElements(block),
  }[block.type]();
  const width = block.type === "chart" && !block.wide ? "half" : "";
  const className = block.type === "sheet" ? "sheet" : `block is-${block.type} ${block.style ?? ""} ${width}`;
  const notes = block.notes.map((note) => element("p", { className: "footnote" }, textOf(note)));
  const made = element("article", { className }, block.title && headerElement(block, page), ...body, ...notes);
  if (block.name) made.dataset.panel = block.name;
  return made;
}

// A half-width chart with no neighbour takes the whole row.
function blockElements(blocks, page) {
  const made = blocks.map((block) => blockElement(block, page));
  for (let at = 0; at < made.length; at++) {
    if (!made[at].classList.contains("half")) continue;
    if (made[at + 1]?.classList.contains("half")) at++;
    else made[at].classList.remove("half");
  }
  return made;
}
