// Turns a chart's data and kind into a Plotly figure. Its words and scales come from Python.

const STYLE = getComputedStyle(document.documentElement);
const [FONT, INK, MUTED] = ["--font", "--ink", "--muted"].map((name) => STYLE.getPropertyValue(name));
const DASHES = { dashed: "dash", dotted: "dot", dash_dotted: "dashdot" };
const PALE = 0.4;
const NARROW = 560;
const SHADES = [[0, "#f1f6fb"], [1, "#3d8fc4"]];
const SIGNED_SHADES = [[0, "#E69F00"], [0.5, "#f7f7f7"], [1, "#3d8fc4"]];

// Plotly reads a few HTML tags in any text, so all of it is escaped.
const escaped = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll("\n", "<br>");
const widthOf = (text) => text.length + (text.match(/[\u2e80-\uffef]/g)?.length ?? 0);

// Escaped lines of about `width` Latin letters. A Chinese character counts as two.
function wrapped(text, width) {
  const lines = [""];
  for (const piece of text.match(/（?[\u2e80-\uffef][，。；、）]*|[^\s\u2e80-\uffef]{1,30}[，。；、）]*|\s/g) ?? []) {
    if (piece === "\n") lines.push("");
    else if (piece !== " " && lines.at(-1) && widthOf(lines.at(-1) + piece) > width) lines.push(piece);
    else lines[lines.length - 1] += piece;
  }
  return escaped(lines.map((line) => line.trim()).join("\n"));
}

const scaled = (values, { scale = 1 }) => values?.map((value) => (value === null ? null : value / scale));
const placesOf = (chart, series) => scaled(series.x, chart.x) ?? series.y.map((_, at) => at);

// What the pointer shows at each point.
function hovering(chart, series) {
  const lines = (figure, at) => [series.name, chart.x.categories && textOf(chart.x.categories[at]), series.labels?.[at], figure, series.ranges?.[at]];
  const hovertext = series.figures.map((figure, at) => wrapped(lines(figure, at).filter(Boolean).join("\n"), 44));
  return { hoverinfo: "text", hovertext };
}

// Ranges are drawn as lines of their own, since a skewed mean can lie outside its percentiles.
function rangeLines(places, lows, highs, [along, across], line) {
  const ends = (lows ?? []).flatMap((low, at) => [low, highs[at], null]);
  const at = places.flatMap((place) => [place, place, null]);
  return lows ? [{ type: "scatter", mode: "lines", hoverinfo: "skip", line, [along]: ends, [across]: at }] : [];
}

function lineTraces(chart, series) {
  const [x, y, color] = [placesOf(chart, series), scaled(series.y, chart.y), series.colour];
  const tint = `${color}22`;
  const mode = series.look === "marked" || x.length === 1 ? "lines+markers" : "lines";
  const fill = series.look === "filled" && { fill: "tozeroy", fillcolor: tint };
  const line = { color, width: 2.2, dash: DASHES[series.look] };
  const traces = [{ x, y, mode, line, ...fill, ...hovering(chart, series) }];
  if (series.low && (!chart.emphasis || chart.emphasis === series.policy)) {
    const ranged = (values) => values.filter((_, at) => series.low[at] !== null);
    const outline = (upper, lower) => [...ranged(upper), ...ranged(lower).reverse()];
    const band = { x: outline(x, x), y: scaled(outline(series.high, series.low), chart.y) };
    traces.unshift({ ...band, mode: "none", fill: "toself", fillcolor: tint, hoverinfo: "skip" });
  }
  if (series.pale) {
    const marker = { size: 4.5, color: "white", line: { color, width: 1 } };
    traces.push({ x, y: y.map((value, at) => (series.pale[at] ? value : null)), mode: "markers", marker, hoverinfo: "skip" });
  }
  return traces;
}

const lineFigure = (chart) => ({ data: chart.series.flatMap((series) => lineTraces(chart, series)) });

// Places from 0 to 1, as near to those wanted as a least gap allows.
function apart(wanted, gap) {
  const order = wanted.map((_, at) => at).sort((one, other) => wanted[one] - wanted[other]);
  const places = [];
  order.forEach((at, rank) => (places[at] = Math.max(wanted[at], rank ? places[order[rank - 1]] + gap : 0)));
  order.reverse().forEach((at, rank) => (places[at] = Math.min(places[at], rank ? places[order[rank - 1]] - gap : 1)));
  return places;
}

// Each named series' name stands to the right of the chart, level with its first point.
function namesBeside(chart) {
  const heights = chart.series.flatMap(({ y, low, high }) => scaled([...y, ...(low ?? []), ...(high ?? [])], chart.y));
  const [least, most] = [Math.min, Math.max].map((end) => end(...heights.filter((height) => height !== null)));
  const room = 0.1 * (most - least) || 1;
  const named = chart.series.filter(({ look }) => look !== "diamond");
  const wanted = named.map(({ y }) => (y[0] / chart.y.scale - least + room) / (most - least + 2 * room));
  const places = apart(wanted, Math.min(1 / named.length, 0.086));
  const annotations = named.map(({ name, colour, look }, at) => ({
    text: wrapped(name, 36).replace(/<br>.*/, "…"),
    font: { color: colour, size: 12, weight: look === "large" ? 700 : 500 },
    ...{ xref: "paper", yref: "paper", x: 1, y: places[at], xanchor: "left", yanchor: "middle", showarrow: false },
  }));
  return { annotations, margin: { r: 225 }, yaxis: { range: [least - room, most + room] } };
}

function pointFigure(chart, width) {
  const data = chart.series.flatMap((series) => {
    const [x, y, color] = [placesOf(chart, series), scaled(series.y, chart.y), series.colour];
    const marker = {
      large: { size: 16 },
      diamond: { size: 14, symbol: "diamond-open", line: { width: 1.6 } },
    }[series.look];
    const line = { color, width: series.look === "large" ? 3 : 1.2 };
    return [
      ...rangeLines(y, scaled(series.x_low, chart.x), scaled(series.x_high, chart.x), "xy", line),
      ...rangeLines(x, scaled(series.low, chart.y), scaled(series.high, chart.y), "yx", line),
      { x, y, mode: "markers", marker: { color, size: 8, line: { color: "white", width: 1 }, ...marker }, ...hovering(chart, series) },
    ];
  });
  return { data, height: chart.labelled ? 290 : 400, ...(chart.labelled && width > NARROW && namesBeside(chart)) };
}

// Bars and columns. The series of one category stand side by side, unless they are stacked.
function barFigure(chart) {
  const [along, across] = chart.kind === "bars" ? "xy" : "yx";
  const upward = chart.series.filter((series) => !series.downward);
  const [first, second] = placesOf(chart, chart.series[0]);
  const slots = chart.stacked ? 1 : upward.length;
  const thickness = ((chart.kind === "bars" ? 0.68 : 0.84) * (second - first || 1)) / slots;
  const base = (chart.base ?? 0) / chart.y.scale;
  const annotations = [];
  const data = chart.series.flatMap((series, place) => {
    const slot = chart.stacked ? 0 : upward.indexOf(series.downward ? chart.series[place - 1] : series);
    const places = placesOf(chart, series).map((at) => at + (slot - (slots - 1) / 2) * thickness);
    const lengths = scaled(series.y, chart.y).map((value) => (value === null ? null : series.downward ? -value : value - base));
    const color = series.colour ?? chart.x.categories.map((category) => category.colour);
    const hatched = { color: "white", line: { color, width: 1 }, pattern: { shape: "/", fgcolor: color, bgcolor: "white", size: 5 } };
    const opacity = series.pale?.map((isPale) => (isPale ? PALE : 1));
    const marker = { ...(series.look === "hatched" ? hatched : { color, line: { color: "white", width: 0.5 } }), opacity };
    const bars = { type: "bar", orientation: along === "x" ? "h" : "v", width: 0.94 * thickness, marker };
    const beside = { xref: "paper", x: 1, xshift: 14, xanchor: "left", showarrow: false };
    if (chart.labelled) annotations.push(...series.figures.map((text, at) => ({ ...beside, text: escaped(text), y: places[at] })));
    const [lows, highs] = chart.stacked ? [] : [series.low, series.high].map((ends) => scaled(ends, chart.y));
    return [
      { ...bars, [along]: lengths, [across]: places, ...(base && { base }), ...hovering(chart, series) },
      ...rangeLines(places, lows, highs, [along, across], { color: INK, width: 1 }),
    ];
  });
  const margin = { r: chart.labelled ? 26 + 7.5 * Math.max(...annotations.map(({ text }) => widthOf(text))) : 16 };
  const rows = chart.series[0].y.length;
  const height = chart.kind === "bars" ? Math.max(rows > 2 ? 320 : 220, 70 + (rows > 12 ? 36 : 54) * rows) : 320;
  return { data, annotations, margin, height, barmode: chart.stacked ? "relative" : "overlay" };
}

function heatMapFigure(chart, width) {
  const z = chart.series.map((series) => scaled(series.y, chart.y));
  const hasBothSigns = z.flat().some((value) => value < 0) && z.flat().some((value) => value > 0);
  const title = { text: wrapped(chart.y.title, 50), side: "right", font: { size: 12, color: MUTED } };
  const trace = {
    ...{ type: "heatmap", z, xgap: 2, ygap: 2, colorbar: { title, thickness: 12 }, hoverinfo: "text" },
    ...(hasBothSigns ? { colorscale: SIGNED_SHADES, zmid: 0 } : { colorscale: SHADES }),
    hovertext: chart.series.map((series) => hovering(chart, series).hovertext),
  };
  // A figure that does not fit its cell could lose its minus sign, so it is written whole or not at all.
  const text = chart.series.map((series) => series.figures.map(escaped));
  const fits = 7 * Math.max(...text.flat().map(widthOf)) * z[0].length < width - 200;
  if (chart.labelled && fits) Object.assign(trace, { text, texttemplate: "%{text}", textfont: { size: 11 } });
  const rows = { title: chart.rows_title, categories: chart.series.map(({ name }) => name) };
  return { data: [trace], height: 380, yaxis: plotlyAxis(rows, 40, 20) };
}

// `room` is the number of letters that fit along the axis, and `roomEach` beside one category.
function plotlyAxis(axis, room, roomEach) {
  const title = { text: wrapped(axis.title ?? "", room), font: { size: 12, color: MUTED }, standoff: 10 };
  const common = { title, automargin: true, fixedrange: true, ticklabelstandoff: 4, gridcolor: "#e8ebef", zerolinecolor: "#9aa3af" };
  if (axis.categories) {
    const isCrowded = roomEach < 6;
    const name = (each) => [textOf(each), each.under].filter(Boolean).join("\n");
    const ticktext = axis.categories.map((each) => wrapped(name(each), isCrowded ? 24 : Math.max(8, roomEach)));
    const slant = { tickangle: isCrowded ? -45 : 0, tickfont: { size: 11.5 }, ticklabeloverflow: "allow" };
    return { ...common, ...slant, ticktext, tickvals: ticktext.map((_, at) => at), showgrid: false, zeroline: false };
  }
  if (axis.years) {
    const [first, last] = axis.years;
    const ticks = last - first < 6 ? { dtick: 1 } : { nticks: 7 };
    return { ...common, ...ticks, tickformat: "d", showgrid: false, range: [first - 0.5, last + 0.5] };
  }
  return { ...common, tickformat: ",~r", type: axis.logarithmic ? "log" : "linear" };
}

function guide(value, axis, letter) {
  if (value === undefined) return [];
  const [at, other] = [value / axis.scale, letter === "x" ? "y" : "x"];
  const ends = { [`${letter}0`]: at, [`${letter}1`]: at, [`${other}0`]: 0, [`${other}1`]: 1, [`${other}ref`]: "paper" };
  return [{ type: "line", ...ends, line: { color: MUTED, width: 1, dash: "dot" } }];
}

const FIGURES = { lines: lineFigure, points: pointFigure, bars: barFigure, columns: barFigure, heat_map: heatMapFigure };

function plotlyFigure(chart, width) {
  const { data, height = 320, margin, yaxis, ...own } = FIGURES[chart.kind](chart, width);
  const [placeLetter, valueLetter] = chart.kind === "bars" ? "yx" : "xy";
  const room = { x: width / 9, y: (height - 50) / 6.2 };
  const count = chart.x.categories?.length;
  const roomEach = chart.kind === "bars" ? (width > NARROW ? 26 : 18) : (width - 80) / count / 7.5;
  const places = plotlyAxis(chart.x, room[placeLetter], roomEach);
  const values = plotlyAxis(chart.y, room[valueLetter]);
  if (chart.kind === "bars") places.range = [count - 0.5, -0.5];
  if (chart.kind !== "points" && chart.base === undefined) values.rangemode = "tozero";
  const layout = {
    ...{ width, height, showlegend: false, hovermode: "closest", dragmode: false, ...own },
    margin: { l: 10, r: 16, t: 10, b: 10, ...margin },
    font: { family: FONT, size: 12.5, color: INK },
    hoverlabel: { bgcolor: "white", font: { family: FONT, color: INK }, align: "left" },
    shapes: [...guide(chart.x_guide, chart.x, placeLetter), ...guide(chart.y_guide ?? chart.base, chart.y, valueLetter)],
    [`${placeLetter}axis`]: places,
    [`${valueLetter}axis`]: { ...values, ...yaxis },
  };
  return { data, layout };
}

function drawChart(holder) {
  const { data, layout } = plotlyFigure(holder.chart, holder.clientWidth);
  Plotly.newPlot(holder, data, layout, { displayModeBar: false });
}
