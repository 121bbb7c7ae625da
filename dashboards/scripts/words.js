// Texts and numbers in the reader's language. microsim/views/report/page.py says what a text is.

const reader = {
  language:
    new URLSearchParams(location.hash.slice(1)).get("lang") ??
    (navigator.language.startsWith("zh") ? "zh" : "en"),
  currency: "",
  startYear: 0,
};
const MONEY = ["total", "amount", "nominal", "each", "monthly", "price"];
const COUNTS = ["loans", "households", "people"];
const SCALES = {
  en: [
    [1e12, "trillion"],
    [1e9, "billion"],
    [1e6, "million"],
  ],
  zh: [
    [1e12, "trillion"],
    [1e8, "hundred_million"],
    [1e4, "ten_thousand"],
  ],
};

const isChinese = () => reader.language === "zh";
const known = (value) => typeof value === "number" && Number.isFinite(value);
const say = (key, values = {}) => ({ say: key, values });
const sayOr = (key, otherwise) => (key in LABELS ? say(key) : otherwise);
const number = (value, unit, signed = false, error = null) => ({ number: value, unit, signed, error });
const isText = (value) => ["say", "number", "zh"].some((key) => key in value);
const label = (key, values) => words(say(key, values));

function words(text) {
  if (text === null || text === undefined) return "";
  if (typeof text !== "object") return String(text);
  if (Array.isArray(text)) return text.map(words).join("");
  if ("number" in text) return figure(text.number, text.unit, text.signed, false, text.error);
  if ("zh" in text) return isChinese() ? text.zh : text.en;
  const filled = LABELS[text.say][+isChinese()].replace(/\{(\w+)\}/g, (_, name) => words(text.values[name]));
  // Chinese sets a space beside a digit, but none between characters or beside its punctuation.
  return filled.replace(/(?<=\p{sc=Han}) (?=\p{sc=Han})| (?=[，。；、）])|(?<=[，。；、：（）]) /gu, "");
}

const listed = (texts) => texts.map(words).join(label("page.comma"));
const currencyAs = (form) => sayOr(`units.${form}_${reader.currency}`, null);

function scaleOf(size, unit) {
  if (unit === "share") return [0.01, null];
  const scaled = [...MONEY, ...COUNTS].includes(unit) && !["monthly", "price"].includes(unit);
  return (scaled && SCALES[isChinese() ? "zh" : "en"].find(([at]) => size >= at)) || [1, null];
}

function digits(size, unit, signed, scale) {
  const format = (options) => size.toLocaleString("en-US", options);
  if (unit === "year") return format({ useGrouping: false, maximumFractionDigits: signed ? 1 : 0 });
  if (unit === "number") return format({ maximumSignificantDigits: size < 1000 ? 4 : 15 });
  if (unit === "share" && size < 1)
    return format({ maximumFractionDigits: size < 0.01 ? 4 : size < 0.1 ? 3 : 2 });
  if (unit === "share" || unit === "years")
    return format({ minimumFractionDigits: size < 1 || size >= 100 ? 0 : 1, maximumFractionDigits: 1 });
  if (unit === "ratio") return format({ maximumFractionDigits: size < 0.1 ? 4 : size < 1 ? 3 : 2 });
  if (scale === 1 && COUNTS.includes(unit) && size < 10) return format({ maximumFractionDigits: 1 });
  if (scale === 1 && (size < 1000 || unit === "price")) return format({ maximumFractionDigits: 0 });
  return format({ minimumSignificantDigits: 3, maximumSignificantDigits: 3 });
}

// A `bare` figure leaves out its currency or its points, for a range beneath a full figure.
// With a standard `error`, it has no digit beyond the first of that error.
function figure(exact, unit, signed, bare = false, error = null) {
  if (!known(exact)) return "–";
  const step = error > 0 ? 10 ** Math.floor(Math.log10(error)) : 0;
  const value = step ? Math.round(exact / step) * step : exact;
  if (unit === "rate") return `${Number((100 * value).toFixed(2))}%`.replace("-", "−");
  const [scale, name] = scaleOf(Number(Math.abs(value).toPrecision(3)), unit);
  const decimals = step ? Math.max(0, Math.round(Math.log10(scale / step))) : Infinity;
  const [whole, fraction = ""] = digits(Math.abs(value) / scale, unit, signed, scale).split(".");
  const shown = [whole, fraction.slice(0, decimals)].filter(Boolean).join(".");
  const sign = shown === "0" ? "" : value < 0 ? "−" : signed ? "+" : "";
  if (unit === "share" && signed && bare) return sign + shown;
  if (unit === "share") return sign + label(signed ? "units.points" : "units.percent", { n: shown });
  const n = name ? label(`units.${name}_short`, { n: shown }) : shown;
  if (bare || !MONEY.includes(unit)) return sign + n;
  return sign + label(currencyAs("money")?.say ?? "units.money", { n, currency: reader.currency });
}

// What an axis or a row is measured in, with its price basis.
function unitTitle(unit, signed = false, scaleName = null) {
  const scale = scaleName ? say(`units.${scaleName}`) : "";
  const money = say(currencyAs("axis")?.say ?? "units.axis", { scale, currency: reader.currency });
  const key = signed && `units.${unit}_change` in LABELS ? `units.${unit}_change` : `units.${unit}`;
  const title = label(key, { money, scale, year: reader.startYear });
  return title.replace(/\s+/g, " ").replace(" ,", ",").trim();
}

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  const parts = children.filter((child) => child || child === 0);
  made.append(...parts.map((child) => (child instanceof Node ? child : words(child))));
  return made;
}

const column = (items, key) => items.map((item) => item[key]);
