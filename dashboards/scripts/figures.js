// The charts of a comparison. The offline report and the live dashboard both draw these.

const BAND_OPACITY = 0.12;
const FLAGGED_OPACITY = 0.4;
const BINS = 24;
const NEGLIGIBLE = 0.004;

const column = (items, key) => items.map((item) => item[key]);
const policyKeys = (policies) => policies.map(({ title, colour, dash }) => ({ name: title, colour, dash: dash === "solid" ? null : dash }));
const drawnPolicies = (view, panel) => (panel.difference ? view.reforms : view.policies);
const hatched = (colour) => ({ color: "white", line: { color: colour, width: 1 }, pattern: { shape: "/", fgcolor: colour, bgcolor: "white", size: 5 } });

function hover(names, reading, unit, signed) {
  const flag = reading.flag && say(`report.${reading.flag}`);
  const lines = [...names, readingText(reading, unit, signed), rangeText(reading, unit, signed), flag];
  return lines.filter(Boolean).map((line) => wrapped(line, 44)).join("\n");
}

// Drawn as lines, since a skewed mean can lie outside its percentiles.
function whiskers(readings, places, across) {
  const ends = readings.flatMap(({ low, high }) => [low, high, null]);
  const at = places.flatMap((place) => [place, place, null]);
  const line = { color: PALETTE.ink, width: 1 };
  return { type: "scatter", mode: "lines", line, hoverinfo: "skip", ...(across ? { x: ends, y: at } : { x: at, y: ends }) };
}

function chartNotes(view, panel, spread, more = []) {
  const against = panel.difference && say("report.measured_against", { policy: view.baseline.title });
  const detailed = ["fan", "groups"].includes(panel.show);
  const unbanded = panel.difference && detailed && !view.hasBands;
  const range = unbanded ? say("report.no_band", { policy: view.compared[0].title }) : view.paths > 1 && say(spread);
  return [sentences([against, range, ...more, ...definitions(panel.metrics)])];
}

function yearsOf(view, panel) {
  const tables = panel.metrics.flatMap((metric) => view.policies.map(({ name }) => view.content.yearly[metric]?.[name] ?? {}));
  const years = unique(tables.flatMap(Object.keys)).map(Number).sort((one, other) => one - other);
  return years.filter((year) => panel.run_off || year <= view.lastYear);
}

function yearlySeries(view, panel, policy, metric, years) {
  const entries = years.map((year) => ({ policy, metric, year, row: view.detail("yearly", metric, policy, year) }));
  return { policy, metric, entries, readings: entries.map(({ row }) => view.reading(row, panel.difference)) };
}

function fanTraces(view, panel, { policy, metric, readings }, years, dash, axes = {}) {
  const banded = years.map((year, at) => ({ year, ...readings[at] })).filter(({ low }) => known(low));
  const back = [...banded].reverse();
  const band = {
    x: column([...banded, ...back], "year"),
    y: [...column(banded, "high"), ...column(back, "low")],
    fill: "toself",
    fillcolor: tinted(policy.colour, BAND_OPACITY),
    line: { width: 0 },
    hoverinfo: "skip",
  };
  const names = (year) => [policy.title, ...(panel.metrics.length > 1 ? [metricTitle(metric)] : []), year];
  const mean = {
    x: years,
    y: column(readings, "value"),
    mode: years.length > 1 ? "lines" : "markers",
    line: { color: policy.colour, width: 2.2, dash },
    hovertext: readings.map((reading, at) => hover(names(years[at]), reading, view.unit(metric, true), panel.difference)),
  };
  return [band, mean].map((trace) => ({ type: "scatter", mode: "lines", ...trace, ...axes }));
}

// The axis ends where the run-off has faded. The CSV keeps every year.
function yearAxis(view, series, years) {
  const size = (at) => Math.max(...series.flatMap(({ readings }) => ["value", "low", "high"].map((key) => Math.abs(readings[at][key]))));
  const largest = Math.max(...years.map((_, at) => size(at)));
  const last = years.findLast((year, at) => year <= view.lastYear || size(at) > NEGLIGIBLE * largest) ?? years.at(-1);
  const short = last - years[0] < 6;
  return { unit: "year", untitled: true, showgrid: false, range: [years[0] - short / 2, last + short / 2], ...(short ? { dtick: 1 } : { nticks: 7 }) };
}

function horizon(view, years, xref = "x", yref = "y") {
  if (years.at(-1) <= view.lastYear) return [];
  const line = { color: PALETTE.muted, width: 1, dash: "dot" };
  return [{ type: "line", xref, yref: `${yref} domain`, x0: view.lastYear + 0.5, x1: view.lastYear + 0.5, y0: 0, y1: 1, line }];
}

function yearlyBlock(view, panel, series, years) {
  const flagged = series.map(({ readings }) => readings.some(({ flag }) => flag === "within_noise"));
  const more = [
    years.at(-1) > view.lastYear && say("report.run_off", { year: view.lastYear }),
    panel.difference && flagged.some(Boolean) && say("report.open_circles"),
    panel.metrics.includes("loans_written") && say("report.sampling_noise"),
  ];
  const csv = view.csv(series.flatMap(({ entries }) => entries), ["year"]);
  return { kind: "chart", csv, notes: chartNotes(view, panel, "report.bands", more) };
}

PANELS.fan = (view, panel) => {
  const [[metric], years] = [panel.metrics, yearsOf(view, panel)];
  const series = drawnPolicies(view, panel)
    .map((policy) => yearlySeries(view, panel, policy, metric, years))
    .filter(({ readings }) => readings.some(({ value }) => known(value)));
  if (!series.length) return null;
  const traces = series.map((each) => fanTraces(view, panel, each, years, each.policy.dash));
  const circles = series.map(({ policy, readings }) => ({
    type: "scatter",
    mode: "markers",
    x: years,
    y: readings.map(({ value, flag }) => (panel.difference && flag === "within_noise" ? value : null)),
    marker: { size: 4.5, color: "white", line: { color: policy.colour, width: 1 } },
    hoverinfo: "skip",
  }));
  const yaxis = { unit: view.unit(metric, true), signed: panel.difference, rangemode: "tozero" };
  return {
    ...yearlyBlock(view, panel, series, years),
    legend: policyKeys(column(series, "policy")),
    data: [...column(traces, 0), ...column(traces, 1), ...circles],
    layout: { xaxis: yearAxis(view, series, years), yaxis, shapes: horizon(view, years) },
  };
};

// A small chart for each policy. Each has its own scale, as one policy may be a thousand times another.
PANELS.lines = (view, panel) => {
  const years = yearsOf(view, panel);
  const sets = view.policies
    .map((policy) => panel.metrics.map((metric) => yearlySeries(view, panel, policy, metric, years)))
    .filter((series) => series.some(({ readings }) => readings.some(({ value }) => value)));
  if (!sets.length) return null;
  const draw = (width) => {
    const across = Math.min(sets.length, width > 1000 && sets.length === 3 ? 3 : width > 560 ? 2 : 1);
    const down = Math.ceil(sets.length / across);
    const [tall, gap] = [280, 84 / width];
    const layout = { height: tall * down, margin: { l: 76, r: 16, t: 4, b: 4 }, annotations: [], shapes: [] };
    const data = sets.flatMap((series, at) => {
      const [x, y] = ["x", "y"].map((letter) => letter + (at ? at + 1 : ""));
      const [left, top] = [((at % across) * (1 + gap)) / across, 1 - Math.floor(at / across) / down];
      const [xdomain, ydomain] = [[left, Math.min(1, left + (1 + gap) / across - gap)], [top - 0.88 / down, top - 0.11 / down]];
      const unit = view.unit(panel.metrics[0], true);
      layout[`xaxis${x.slice(1)}`] = { ...yearAxis(view, series, years), domain: xdomain, anchor: y, automargin: false };
      layout[`yaxis${y.slice(1)}`] = { unit, rangemode: "tozero", domain: ydomain, anchor: x, automargin: false };
      layout.shapes.push(...horizon(view, years, x, y));
      const text = wrapped(series[0].policy.title, width / across / 9).replace(/\n[^]*/, "…");
      layout.annotations.push({ text, xref: "paper", yref: "paper", x: left, y: ydomain[1], xanchor: "left", yanchor: "bottom", showarrow: false, font: { weight: 600 } });
      return series.flatMap((each, place) => fanTraces(view, panel, each, years, DASHES[place], { xaxis: x, yaxis: y }));
    });
    return { data, layout };
  };
  const legend = panel.metrics.map((metric, at) => ({ name: metricTitle(metric), colour: PALETTE.ink, dash: DASHES[at] }));
  const block = yearlyBlock(view, panel, sets.flat(), years);
  return { ...block, legend, draw, notes: [sentences([sets.length > 1 && say("report.own_scales"), ...block.notes])] };
};

function summarySeries(view, panel) {
  const entry = (policy, metric) => {
    const row = view.summary(metric, policy);
    return { policy, metric, row, reading: view.reading(row, panel.difference) };
  };
  const policies = drawnPolicies(view, panel).filter((policy) => panel.metrics.some((metric) => known(entry(policy, metric).reading.value)));
  return { policies, series: panel.metrics.map((metric) => policies.map((policy) => entry(policy, metric))) };
}

function summaryBar(view, panel, entries) {
  const text = ({ policy, metric, reading }) => hover([policy.title, metricTitle(metric)], reading, view.unit(metric), panel.difference);
  return { type: "bar", orientation: "h", x: entries.map(({ reading }) => reading.value), hovertext: entries.map(text) };
}

function policyRows(view, panel, policies, titles = column(policies, "title")) {
  const yaxis = { tickvals: policies.map((_, at) => at), ticktext: titles.map((title) => wrapped(title, 22)), range: [policies.length - 0.5, -0.5], showgrid: false, zeroline: false };
  const xaxis = { unit: view.unit(panel.metrics[0]), signed: panel.difference, rangemode: "tozero" };
  return { xaxis, yaxis, height: Math.max(policies.length > 2 ? 320 : 220, 70 + 54 * policies.length) };
}

PANELS.bars = (view, panel) => {
  const { policies, series } = summarySeries(view, panel);
  if (!policies.length) return null;
  const [colours, width, unit] = [column(policies, "colour"), 0.64 / series.length, view.unit(panel.metrics[0])];
  const places = (place) => policies.map((_, at) => at + (place - (series.length - 1) / 2) * width * 1.08);
  const data = series.flatMap((entries, place) => [
    { ...summaryBar(view, panel, entries), y: places(place), width, marker: place ? hatched(colours) : { color: colours } },
    whiskers(column(entries, "reading"), places(place), true),
  ]);
  const annotations = series.flatMap((entries, place) =>
    entries.map(({ reading }, at) => ({ text: readingText(reading, unit, panel.difference), xref: "paper", x: 1, xshift: 14, xanchor: "left", y: places(place)[at], showarrow: false })),
  );
  const margin = { l: 10, r: 26 + 7.5 * Math.max(...annotations.map(({ text }) => widthOf(text))), t: 10, b: 10 };
  const legend = panel.metrics.map((metric, at) => ({ name: metricTitle(metric), colour: PALETTE.ink, symbol: at ? "▨" : null }));
  return {
    kind: "chart",
    data,
    layout: { ...policyRows(view, panel, policies), barmode: "overlay", annotations, margin },
    legend: series.length > 1 ? legend : [],
    csv: view.csv(series.flat()),
    notes: chartNotes(view, panel, "report.whiskers", flagNotes(series.flat().map(({ reading }) => reading.flag))),
  };
};

PANELS.stack = (view, panel) => {
  const { policies, series } = summarySeries(view, panel);
  const parts = series
    .map((entries, at) => ({ entries, name: metricTitle(panel.metrics[at]), colour: PALETTE.parts[at] }))
    .filter(({ entries }) => entries.some(({ reading }) => reading.value));
  if (!parts.length) return null;
  const opacity = ({ reading }) => (reading.flag === "within_noise" ? FLAGGED_OPACITY : 1);
  const data = parts.map(({ entries, colour }) => ({
    ...summaryBar(view, panel, entries),
    y: policies.map((_, at) => at),
    width: 0.6,
    marker: { color: colour, opacity: entries.map(opacity), line: { color: "white", width: 0.5 } },
  }));
  const pale = series.flat().some((entry) => opacity(entry) < 1) && say("report.pale");
  const layout = { ...policyRows(view, panel, policies), barmode: "relative" };
  return { kind: "chart", data, layout, legend: parts, csv: view.csv(series.flat()), notes: chartNotes(view, panel, "report.means", [pale]) };
};

PANELS.distribution = (view, panel) => {
  const [metric] = panel.metrics;
  const [table, { additive, csv_unit }, unit] = [view.content.paths[metric] ?? {}, view.content.metrics[metric], view.unit(metric)];
  const base = (at) => (panel.difference ? (table[view.baseline.name]?.[at] ?? (additive ? 0 : NaN)) : 0);
  const series = drawnPolicies(view, panel)
    .map((policy) => ({ policy, values: (table[policy.name] ?? []).map((value, at) => (value ?? NaN) - base(at)) }))
    .filter(({ values }) => values.some(known));
  if (!series.length) return null;
  const all = series.flatMap(({ values }) => values).filter(known).sort((one, other) => one - other);
  const step = (all.at(-1) - all[0]) / Math.min(BINS, 4 + Math.sqrt(all.length)) || Math.abs(all[0]) / 10 || 1;
  const bin = (value) => Math.floor(value / step); // So that zero is an edge.
  const bins = Array.from({ length: bin(all.at(-1)) - bin(all[0]) + 1 }, (_, at) => bin(all[0]) + at);
  const width = (0.9 * step) / series.length;
  const data = series.map(({ policy, values }, place) => {
    const shares = bins.map((each) => values.filter((value) => bin(value) === each).length / view.paths);
    const span = (each) => rangeText({ low: each * step, high: (each + 1) * step }, unit, panel.difference);
    return {
      type: "bar",
      x: bins.map((each) => (each + 0.5) * step + (place - (series.length - 1) / 2) * width),
      y: shares,
      width,
      marker: { color: policy.colour },
      hovertext: bins.map((each, at) => [policy.title, span(each), number(shares[at], "share")].map(words).join("\n")),
    };
  });
  const below = series.map(({ policy, values }) =>
    say("report.below_zero", { policy: policy.title, count: values.filter((value) => value < 0).length, paths: view.paths }),
  );
  const rows = series.flatMap(({ policy, values }) => values.map((value, at) => [policy.name, policy.title, at + 1, metric, csv_unit, value]));
  const against = panel.difference && say("report.measured_against", { policy: view.baseline.title });
  return {
    kind: "chart",
    data,
    layout: { barmode: "overlay", bargap: 0, xaxis: { unit, signed: panel.difference, zeroline: true, zerolinecolor: PALETTE.ink }, yaxis: { unit: "share", title: say("report.futures") } },
    legend: policyKeys(column(series, "policy")),
    csv: [["policy", "policy_title", "path", "metric", "unit", panel.difference ? "diff" : "value"], ...rows],
    notes: [sentences([against, ...(all[0] < 0 ? below : []), ...definitions([metric])])],
  };
};

// Bars by group. A second metric hangs below the axis.
function groupChart(view, panel, metrics) {
  const groups = view.content.groupings[view.grouping] ?? [];
  const entriesOf = (policy, metric) =>
    groups.map((group) => {
      const row = view.detail("groups", metric, policy, view.grouping, group.name);
      return { policy, metric, grouping: view.grouping, group: group.name, group_title: group.title, row, reading: view.reading(row, panel.difference) };
    });
  const drawn = ({ reading }) => (panel.difference ? known(reading.value) : reading.value);
  const policies = drawnPolicies(view, panel).filter((policy) => metrics.some((metric) => entriesOf(policy, metric).some(drawn)));
  if (!policies.length) return null;
  const [width, unit] = [0.8 / policies.length, view.unit(metrics[0])];
  const data = policies.flatMap((policy, place) =>
    metrics.flatMap((metric, below) => {
      const readings = column(entriesOf(policy, metric), "reading");
      const placed = readings.map((each) => mappedReading(each, below ? -1 : 1));
      const x = groups.map((_, at) => at + (place - (policies.length - 1) / 2) * width);
      const opacity = readings.map(({ flag }) => (flag === "within_noise" ? FLAGGED_OPACITY : 1));
      const hovertext = readings.map((each, at) => hover([policy.title, groups[at].title, metricTitle(metric)], each, unit, panel.difference));
      const marker = { ...(below ? hatched(policy.colour) : { color: policy.colour }), opacity };
      return [{ type: "bar", x, y: column(placed, "value"), width: width * 0.9, marker, hovertext }, whiskers(placed, x, false)];
    }),
  );
  const entries = policies.flatMap((policy) => metrics.flatMap((metric) => entriesOf(policy, metric)));
  const draw = (room) => {
    const ticktext = groups.map(({ title }) => wrapped(title, Math.max(8, (room - 80) / groups.length / 7.5)));
    const xaxis = { title: { text: sayOr(`groups.${view.grouping}`, ""), font: { size: 12, color: PALETTE.muted } }, tickvals: groups.map((_, at) => at), ticktext, showgrid: false, zeroline: false };
    if (groups.length < 8) Object.assign(xaxis, { tickangle: 0, tickfont: { size: 11.5 } });
    return { data, layout: { barmode: "overlay", xaxis, yaxis: { unit, signed: panel.difference, rangemode: "tozero" } } };
  };
  const pale = entries.some(({ reading }) => reading.flag === "within_noise") && say("report.pale");
  const notes = chartNotes(view, { ...panel, metrics }, "report.whiskers", [pale, metrics.length > 1 && say("report.above_below")]);
  return { kind: "chart", draw, legend: policyKeys(policies), csv: view.csv(entries, ["grouping", "group", "group_title"]), notes };
}

function mappedReading(reading, sign) {
  const [value, low, high] = mapped([reading.value, reading.low, reading.high], (each) => sign * each);
  return { value, low, high };
}

PANELS.groups = (view, panel) => groupChart(view, panel, panel.metrics);
PANELS.winners = (view, panel) => groupChart(view, panel, ["winners", "losers"]);
