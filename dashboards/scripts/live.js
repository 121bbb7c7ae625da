// The browser's share of the live dashboard; microsim/views/live/callbacks.py wires it up.

const TYPING_MS = 400;
const ASKING_MS = 80;
const SILENT_MS = 20000;
const live = { serial: 0, asked: null, version: null, timers: {}, extras: { assumptions: {}, pinned: [] } };

const setProps = (id, properties) => window.dash_clientside.set_props(id, properties);
const recalled = (name) => JSON.parse(sessionStorage.getItem(name));
const kept = { text: recalled("policy"), form: recalled("form") };

// Gives the server's answer, or a fault to show.
async function post(route, sent = {}) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(sent) };
  const response = await fetch(route, request).catch(() => null);
  return response?.ok ? response.json() : { fault: say("live.silent") };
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

// The text that goes can be restored.
function replaceText(text) {
  setProps("previous", { data: live.text });
  setProps("restore", { hidden: false });
  setText(text);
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
  if (file.size > limit * 2 ** 20) place.dataset.fault = label("live.too_large", { name: file.name, limit });
  else delete place.dataset.fault;
}

async function drawResults(tab, version) {
  live.version = version;
  const response = await fetch(`/content/${tab}`);
  const content = response.ok && (await response.json());
  if (!content || live.version !== version) return;
  show("report", { ...content, embedded: true });
  document.getElementById("report").dataset.version = version;
  document.getElementById("report").classList.remove("stale");
}

addEventListener("readerlanguage", () => setProps("language", { data: reader.language }));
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
    setProps("language", { data: reader.language });
    for (const kind of ["brief", "report", "workbook"]) setProps(`download_${kind}`, { href: `/${kind}/${tab}` });
    for (const [id, value] of Object.entries(kept.form?.values ?? {})) setProps(id, { value });
    if (kept.form?.table) setProps("table", { data: kept.form.table });
    setExtras(kept.form?.extras ?? {});
    listVariants();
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
    (Object.values(firsts).map((each) => each.text).includes(live.text) ? setText : replaceText)(text);
    setExtras({ assumptions: {}, pinned: [] });
    drawVariants();
  },

  showForm(form) {
    document.getElementById("levers").classList.toggle("locked", !form);
    if (form) drawForm(form);
  },

  translate(_, menus) {
    const labels = {
      select_all: "",
      deselect_all: "",
      selected_count: label("live.selected", { count: "{num_selected}" }),
    };
    for (const [id, entries] of Object.entries(menus)) {
      const options = entries.map(([value, en, zh]) => ({ value, label: words({ en, zh }) }));
      setProps(id, { options, labels, placeholder: label(id === "start" ? "live.own_text" : "page.none") });
    }
    document.title = label("live.name");
  },

  showMode: (mode) => `showing-${mode}`,

  openSaved(mode, folder) {
    if (mode !== "saved" || !folder) return;
    const query = new URLSearchParams({ name: folder, in: reader.language });
    setProps("saved", { src: `/saved?${query}#lang=${reader.language}&framed=1` });
  },

  typed(text) {
    live.firstText ??= text;
    if (text !== live.firstText) live.edited = true;
    if (live.edited) sessionStorage.setItem("policy", JSON.stringify(text));
    live.text = text;
    later("typing", text === live.written ? 0 : TYPING_MS, () => setProps("typed", { data: Date.now() }));
  },

  request(again, accepted, table, extras, mode, others, scenario, population, households, paths, years, seed) {
    const form =
      accepted?.text === undefined
        ? null
        : { ...accepted, ...extras, others, scenario, population, size: { households, paths, years, seed } };
    const asked = JSON.stringify([again, form, table]);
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
    later("asking", ASKING_MS * (status?.version ? 4 : 1), status?.active && (() => setProps("tick", { data: Date.now() })));
    later("silent", SILENT_MS, status?.active && (() => root.classList.add("unanswered")));
    const current = status?.version?.startsWith(`${live.serial}-`);
    if (current && status.version !== live.version) drawResults(live.tab, status.version);
    offerQuestions(current && status.estimates);
  },

  showOffers(content) {
    if (content) show("household", { ...content, embedded: true });
  },
};
