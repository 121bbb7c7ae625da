// A block as a file: the data behind it, a table as it is shown, or a chart as an image.

const IMAGE_WIDTH = 960;

// It follows the rule of microsim/inputs/spreadsheet.py, so that no text is run as a formula.
function csvCell(cell) {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = FORMULA_STARTS.some((start) => cell.startsWith(start)) ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

// A column is a list, or one value for every row.
function dataRows({ data }) {
  const rowsOf = ({ columns }) =>
    Array.from({ length: columns.find(Array.isArray)?.length ?? 1 }, (_, at) =>
      columns.map((column) => (Array.isArray(column) ? column[at] : column)),
    );
  return [data[0].names, ...data.flatMap(rowsOf)];
}

// A leading plus would start a formula, so it becomes a full-width one.
function shownRows({ title, subtitle, head, rows, notes }) {
  const shownCell = (cell) => (cell.under ? `${textOf(cell)} (${cell.under})`.trim() : textOf(cell)).replace(/^\+/, "＋");
  const lines = (texts) => texts.filter(Boolean).map((text) => [textOf(text)]);
  const body = [head, ...rows.map(({ cells }) => cells)].map((cells) => cells.map(shownCell));
  return [...lines([title, subtitle]), ...body, ...lines(notes)];
}

function download(href, title, suffix) {
  const name = title
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 80)
    .replace(/^-|-$/g, "");
  element("a", { href, download: `${name || "figure"}.${suffix}` }).click();
}

function downloadCsv(block, rows) {
  const lines = rows.map((row) => `${row.map(csvCell).join(",")}\r\n`);
  const href = URL.createObjectURL(new Blob(["\ufeff", ...lines], { type: "text/csv" }));
  download(href, (block.type === "chart" && block.subtitle) || block.title, "csv");
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// The image stands alone, so it carries the title, the legend, the notes and its source.
async function downloadImage(chart, source) {
  const { data, layout } = plotlyFigure(chart, IMAGE_WIDTH);
  const keys = chart.legend.map(
    ({ name, colour = INK, look, symbol }) =>
      `<span style="color:${colour}">${symbol ?? (look in DASHES ? "┅" : "■")}</span> ${escaped(name)}`,
  );
  const legend = [];
  while (keys.length) legend.push(keys.splice(0, 3).join("     "));
  const lines = (texts) => texts.filter(Boolean).join("<br>");
  const heading = lines([`<b>${wrapped(chart.title, 110)}</b>`, escaped(chart.subtitle ?? ""), ...legend]);
  const footing = lines([...chart.notes, source].map((note) => wrapped(textOf(note), 140)));
  const [above, below] = [heading, footing].map((text) => 19 * text.split("<br>").length + 14);
  const centred = { xref: "paper", yref: "paper", x: 0.5, showarrow: false };
  layout.annotations = [
    ...(layout.annotations ?? []),
    { ...centred, text: heading, y: 1, yanchor: "bottom", yshift: layout.margin.t, font: { size: 14 } },
    { ...centred, text: footing, y: 0, yanchor: "top", yshift: -70, font: { size: 11, color: MUTED } },
  ];
  layout.margin = { l: 70, r: Math.max(70, layout.margin.r), t: layout.margin.t + above, b: 70 + below };
  const size = { width: IMAGE_WIDTH, height: layout.height + above + below + 80 };
  download(await Plotly.toImage({ data, layout }, { format: "png", scale: 2, ...size }), chart.title, "png");
}
