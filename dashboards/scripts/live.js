// The browser's share of the live dashboard; microsim/views/live/callbacks.py wires it up.

const TYPING_MS = 400;
const ASKING_MS = 80;
const SILENT_MS = 20000;
const RETRY_MS = 3000;
const live = { serial: 0, asked: null, version: null, timers: {}, extras: { assumptions: {}, pinned: [] } };

const { show, clear, language, chooseLanguage, element } = window.drawer;

// The server sends each text as {en, zh}. WORDS holds those that the scripts themselves say.
const words = (text) => (typeof text === "string" ? text : text[language()]);
const say = (name, values = {}) => words(WORDS[name]).replace(/{(\w+)}/g, (blank, field) => values[field] ?? blank);

const setProps = (id, properties) => window.dash_clientside.set_props(id, properties);
const recalled = (name) => JSON.parse(sessionStorage.getItem(name));
const kept = { text: recalled("policy"), form: recalled("form") };

// Gives the server's answer, or a fault to show.
async function post(route, sent = {}) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(sent) };
  const response = await fetch(route, request).catch(() => null);
  const answer = response?.ok ? await response.json() : { fault: WORDS.silent };
  if (answer.lost) askAboutRun();
  return answer;
}

// The server reports on this tab's run, or starts it again if it has been restarted.
function askAboutRun() {
  if (live.asked) setProps("tick", { data: Date.now() });
}

function keepAsking() {
  later("retry", RETRY_MS, () => {
    askAboutRun();
    keepAsking();
  });
}

function setExtras(changes) {
  live.extras = { ...live.extras, ...changes };
  setProps("extras", { data: live.extras });
}

// The form's own changes need no pause for typing.
function setText(text) {
  live.text = live.written = text;
  setProps("editor", { value: text });
}

// A text that is bundled or saved can be opened again. Any other is set aside when it is replaced.
const recoverable = new Set();
const setAside = recalled("set aside") ?? [];

function replaceText(text, isRecoverable) {
  if (isRecoverable) recoverable.add(text);
  if (text === live.text) return;
  if (!recoverable.has(live.text)) setAside.push(live.text);
  forgetRefusedValues();
  setText(text);
  drawSetAside();
}

function drawSetAside() {
  sessionStorage.setItem("set aside", JSON.stringify(setAside));
  const restore = () => {
    setProps("start", { value: null });
    replaceText(setAside.pop());
    drawSetAside();
  };
  const discard = () => {
    setAside.pop();
    drawSetAside();
  };
  const buttons = [actionButton("restore", "restore", restore), actionButton("discard", "discard", discard)];
  const notice = setAside.length ? [say("set_aside"), element("div", { className: "actions" }, ...buttons)] : [];
  document.getElementById("set_aside")?.replaceChildren(...notice);
}

function later(name, delay, action) {
  clearTimeout(live.timers[name]);
  if (action) live.timers[name] = setTimeout(action, delay);
}

function selectLine(line) {
  const editor = document.getElementById("editor");
  const lines = editor.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((length, each) => length + each.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
  editor.scrollTop = (line - 3) * parseFloat(getComputedStyle(editor).lineHeight);
}

// Dash drops a file that is too large without a word.
function refuseLargeFile({ target, dataTransfer }) {
  const place = target.closest?.("[data-megabytes]");
  const [file] = (dataTransfer ?? target).files ?? [];
  if (!place || !file) return;
  const limit = place.dataset.megabytes;
  if (file.size > limit * 2 ** 20) place.dataset.fault = say("too_large", { name: file.name, limit });
  else delete place.dataset.fault;
}

async function drawResults(tab, version) {
  live.version = version;
  const response = await fetch(`/content/${tab}`);
  const content = response.ok && (await response.json());
  if (!content || live.version !== version) return;
  show("report", content, { embedded: true });
  document.getElementById("report").dataset.version = version;
  document.getElementById("report").classList.remove("stale");
}

addEventListener("readerlanguage", () => {
  setProps("language", { data: language() });
  drawSetAside();
});
addEventListener("focus", askAboutRun);
for (const event of ["change", "drop"]) addEventListener(event, refuseLargeFile, true);
addEventListener("pagehide", () => navigator.sendBeacon(`/leave/${live.tab}`));
addEventListener("click", ({ target }) => {
  if (target.id?.startsWith("speak-")) chooseLanguage(target.id.slice("speak-".length));
  const fault = target.closest?.("#problems [data-line]");
  if (fault) selectLine(Number(fault.dataset.line));
});

window.dash_clientside ??= {};
window.dash_clientside.live = {
  // The policy and the form outlast a reload of their tab.
  begin(tab, population) {
    Object.assign(live, { tab, population: kept.form?.values.population ?? population });
    setProps("language", { data: language() });
    for (const kind of ["brief", "report", "workbook"]) setProps(`download_${kind}`, { href: `/${kind}/${tab}` });
    for (const [id, value] of Object.entries(kept.form?.values ?? {})) setProps(id, { value });
    if (kept.form?.table) setProps("table", { data: kept.form.table });
    setExtras(kept.form?.extras ?? {});
    listVariants();
    drawSetAside();
    if (!kept.text) return;
    setProps("start", { value: null });
    setText(kept.text);
  },

  keep(table, extras, ...given) {
    const ids = window.dash_clientside.callback_context.inputs_list.slice(2).map(({ id }) => id);
    const values = Object.fromEntries(ids.map((id, at) => [id, given[at]]));
    if (extras) sessionStorage.setItem("form", JSON.stringify({ table, extras, values }));
  },

  changeWorld(population, firsts) {
    const wasChosen = live.seenPopulation === live.population && population !== live.population;
    live.seenPopulation = population;
    if (!wasChosen) return;
    live.population = population;
    const { text, ...values } = firsts[population];
    for (const [id, value] of Object.entries(values)) setProps(id, { value });
    replaceText(text, true);
    setExtras({ pinned: [] }); // Their amounts are in another currency.
    drawVariants();
  },

  openText(opened) {
    if (!opened) return;
    if (!opened.is_bundled) setProps("start", { value: null });
    replaceText(opened.text, opened.is_bundled);
  },

  showForm(form) {
    document.getElementById("levers").classList.toggle("locked", !form);
    if (form) drawForm(form);
  },

  translate(_, menus) {
    const labels = {
      select_all: "",
      deselect_all: "",
      selected_count: say("selected"),
    };
    for (const [id, entries] of Object.entries(menus)) {
      const options = entries.map(({ value, title }) => ({ value, label: words(title) }));
      setProps(id, { options, labels, placeholder: say(id === "start" ? "own_text" : "none") });
    }
    document.title = say("name");
  },

  showMode: (mode) => `showing-${mode}`,

  openSaved(mode, folder) {
    if (mode !== "saved" || !folder) return;
    const query = new URLSearchParams({ name: folder, in: language() });
    setProps("saved", { src: `/saved?${query}#lang=${language()}&framed=1` });
  },

  typed(text) {
    live.firstText ??= text;
    recoverable.add(live.firstText);
    if (text !== live.firstText) live.edited = true;
    if (live.edited) sessionStorage.setItem("policy", JSON.stringify(text));
    live.text = text;
    later("typing", text === live.written ? 0 : TYPING_MS, () => setProps("typed", { data: Date.now() }));
  },

  request(again, accepted, table, extras, mode, others, scenario, population, households, paths, years, seed) {
    const { assumptions, pinned, replaced } = extras ?? {};
    const size = { households, paths, years, seed };
    const form = accepted?.text === undefined ? null : { ...accepted, assumptions, pinned, others, scenario, population, size };
    const asked = JSON.stringify([again, form, table, replaced]);
    if (!accepted || !extras || mode !== "policy" || asked === live.asked) return window.dash_clientside.no_update;
    Object.assign(live, { asked, version: null, serial: live.serial + 1 });
    document.getElementById("report").classList.add("stale");
    forgetAnswer();
    return { serial: live.serial, form, table: table ?? null };
  },

  // Each answer prompts the next question, so questions never pile up on a busy server.
  follow(status) {
    const root = document.documentElement;
    root.classList.remove("unanswered");
    later("asking", ASKING_MS * (status?.version ? 4 : 1), status?.active && askAboutRun);
    if (status?.active) keepAsking();
    else later("retry");
    later("silent", SILENT_MS, status?.active && (() => root.classList.add("unanswered")));
    const current = status?.version?.startsWith(`${live.serial}-`);
    if (current && status.version !== live.version) drawResults(live.tab, status.version);
    offerQuestions(current && status.estimates);
  },

  // Offers are pale from the moment that an input changes until the server has answered.
  fadeOffers() {
    document.getElementById("household")?.classList.add("stale");
  },

  showOffers(content) {
    if (!content) return;
    show("household", content, { embedded: true });
    document.getElementById("household").classList.remove("stale");
  },
};
