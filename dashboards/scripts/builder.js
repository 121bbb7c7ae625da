// The form that builds a reform. Each change goes to the server, which rewrites the policy's text.

const FORM_PARTS = ["who", "terms", "subsidy", "pricing"];
const builder = { form: null, shape: null, edits: Promise.resolve(), closed: new Set(), rows: new Map(), moved: null };

const actionButton = (id, key, onclick) => element("button", { type: "button", id, onclick }, say(key));
const faultLine = () => element("p", { className: "fault", role: "alert", hidden: true });

function showFault(line, fault) {
  Object.assign(line, { hidden: !fault, textContent: words(fault || "") });
}

// One at a time, so that each edit starts from the text that the one before it left.
function editPolicy(change, line) {
  builder.edits = builder.edits.then(async () => {
    const { text, fault } = await post("/edit", { text: live.text, ...change });
    showFault(line, fault);
    if (text) setText(text);
    if (text && change.key) builder.moved = change.key;
    return text;
  });
  return builder.edits;
}

// The box keeps what was typed until the server has taken it, so that nothing changes unseen.
function numberRow(field, change, placeholder = say("no_limit")) {
  const [id, fault] = [`field-${field.key}`, faultLine()];
  const box = element("input", { type: "text", id, inputMode: "decimal", autocomplete: "off", placeholder });
  const slider = element("input", { type: "range", min: field.least, max: field.most, step: field.step, ariaLabel: words(field.label) });
  const send = async () => {
    const typed = box.value;
    box.dataset.unsent = "yes";
    const isTaken = await change(typed, fault);
    if (isTaken && box.value === typed) delete box.dataset.unsent;
    box.ariaInvalid = !isTaken;
    if (!isTaken) fault.append(`\n${say("not_taken")}`);
  };
  box.oninput = () => (box.dataset.unsent = "yes");
  box.onchange = send;
  slider.oninput = () => (box.value = slider.value);
  slider.onchange = send;
  const row = element("div", { className: "lever" }, element("label", { htmlFor: id }, words(field.label)), box, slider, fault);
  row.dataset.key = field.key;
  row.update = ({ value, least, most }) => {
    Object.assign(slider, { min: least, max: most, value: value ?? most });
    if (!box.dataset.unsent) box.value = value ?? "";
  };
  return row;
}

function regionsRow(field) {
  const fault = faultLine();
  const boxes = builder.form.regions.map(({ name }) => element("input", { type: "checkbox", value: name }));
  const row = element(
    "fieldset",
    { className: "regions" },
    element("legend", {}, words(field.label)),
    ...boxes.map((box, at) => element("label", {}, box, words(builder.form.regions[at].title))),
    fault,
  );
  row.dataset.key = field.key;
  row.onchange = async () => {
    const chosen = boxes.filter((box) => box.checked).map((box) => box.value);
    const edit = (row.unsent = editPolicy({ key: field.key, value: chosen.length < boxes.length ? chosen : null }, fault));
    if ((await edit) && row.unsent === edit) row.unsent = null;
  };
  row.update = ({ regions }) => row.unsent || boxes.forEach((box) => (box.checked = regions.includes(box.value)));
  return row;
}

function fieldRow(field) {
  const row = field.regions ? regionsRow(field) : numberRow(field, (value, line) => editPolicy({ key: field.key, value }, line));
  builder.rows.set(field.key, row);
  return row;
}

function folded(name, title, ...children) {
  const made = element("details", { open: !builder.closed.has(name) }, element("summary", {}, title), ...children);
  made.ontoggle = () => (made.open ? builder.closed.delete(name) : builder.closed.add(name));
  return made;
}

function productForm({ name, title }) {
  const part = (kind) => {
    const own = builder.form.fields.filter((field) => field.product === name && field.part === kind);
    const about = kind === "pricing" && element("p", { className: "hint" }, say("about_pricing"));
    return own.length ? [element("h3", {}, say(`part_${kind}`)), about, ...own.map(fieldRow)] : [];
  };
  const fault = faultLine();
  const remove = actionButton(`remove-${name}`, "remove", () => editPolicy({ key: `products.${name}`, value: null }, fault));
  return folded(name, words(title), ...FORM_PARTS.flatMap(part), element("div", { className: "actions" }, remove), fault);
}

function adderForm({ products, templates }) {
  const copies = products.map(({ name, title }) => ({ like: name, title: say("copy_of", { product: words(title) }) }));
  const option = ({ like, title }) => element("option", { value: like }, words(title));
  const like = element("select", { id: "product_like", ariaLabel: say("add_product") }, ...[...copies, ...templates].map(option));
  const name = element("input", { type: "text", id: "product_name", placeholder: say("product_name") });
  const fault = faultLine();
  const add = actionButton("add_product", "add", () => editPolicy({ name: name.value, like: like.value }, fault));
  return [element("h3", {}, say("add_product")), like, element("div", { className: "actions" }, name, add), fault];
}

// An empty box keeps the population's own value, which it shows in grey.
function assumptionRow(field) {
  const typed = () => live.extras.assumptions[field.key];
  const change = async (value, line) => {
    const { fault } = await post("/assumptions/check", { ...builder.form.world, assumptions: { [field.key]: value } });
    showFault(line, fault);
    if (fault) return false;
    const assumptions = { ...live.extras.assumptions, [field.key]: value };
    if (!value.trim()) delete assumptions[field.key];
    setExtras({ assumptions });
    return true;
  };
  const row = numberRow(field, change, field.value);
  row.update({ ...field, value: typed() ?? field.value });
  row.querySelector("[type=text]").value = typed() ?? "";
  return row;
}

// A value that was refused belongs to the policy that was open, so the next one gets new fields.
function forgetRefusedValues() {
  if (document.querySelector("#levers .fault:not([hidden])")) builder.shape = null;
}

// The fields are made again only when there are others to show, so that typing is never interrupted.
function drawForm(form) {
  builder.form = form;
  const shape = JSON.stringify([language(), form.fields.map(({ key }) => key), form.products, form.regions]);
  if (shape !== builder.shape) {
    const rules = form.fields.filter((field) => !field.product);
    builder.rows.clear();
    document
      .getElementById("levers")
      .replaceChildren(
        ...form.products.map(productForm),
        ...adderForm(form),
        rules.length ? folded("", say("other_levers"), ...rules.map(fieldRow)) : "",
      );
  }
  const world = JSON.stringify([language(), form.assumptions]);
  if (world !== builder.world) document.getElementById("assumptions").replaceChildren(...form.assumptions.map(assumptionRow));
  Object.assign(builder, { shape, world });
  for (const field of form.fields) builder.rows.get(field.key).update(field);
}

addEventListener("readerlanguage", () => builder.form && drawForm(builder.form));
