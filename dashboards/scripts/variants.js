// Saving the edited policy under a name, and opening or pinning those that are saved.

const variants = { titles: [], folder: "", title: "" };

async function listVariants() {
  Object.assign(variants, await post("/variants/list"));
  drawVariants();
}

const showVariantFault = (fault) => showFault(document.querySelector("#variants .fault"), fault);
const pinnedBut = (name) => live.extras.pinned.filter((each) => each !== name);

async function saveVariant(replace) {
  await builder.edits;
  if (document.querySelector("#levers [data-key] .fault:not([hidden])")) return showVariantFault(say("mend_first"));
  const { text, name, fault, taken } = await post("/variants/save", { text: live.text, title: variants.title, replace });
  if (text) {
    recoverable.add(text);
    setText(text);
  }
  if (replace && live.extras.pinned.includes(name)) setExtras({ replaced: Date.now() }); // Its results must follow.
  await listVariants();
  document.getElementById("replace_variant").hidden = !taken;
  showVariantFault(fault);
  if (name) document.getElementById("variant_note").textContent = say("saved_in", { place: `${variants.folder}/policies/${name}.yaml` });
}

async function openVariant(name) {
  const { text, fault } = await post("/variants/open", { name });
  showVariantFault(fault);
  if (!text) return;
  setProps("start", { value: null });
  replaceText(text, true);
}

// Renames or deletes a variant. A pin follows it to its new name, if it has one.
async function changeVariant(action, name, title) {
  const answer = await post(`/variants/${action}`, { name, title });
  if (answer.fault) return showVariantFault(answer.fault);
  if (action === "delete") recoverable.delete(live.text); // The editor may now hold its only copy.
  if (live.extras.pinned.includes(name)) setExtras({ pinned: [...pinnedBut(name), ...(answer.name ? [answer.name] : [])], replaced: Date.now() });
  await listVariants();
}

function variantRow([name, title]) {
  const row = element("div", { className: "actions variant" });
  const button = (className, onclick) => element("button", { type: "button", className, onclick }, say(className));
  const ask = (...controls) => row.replaceChildren(...controls, button("cancel", drawVariants));
  const pin = element("input", { type: "checkbox", checked: live.extras.pinned.includes(name) });
  pin.onchange = () => setExtras({ pinned: [...pinnedBut(name), ...(pin.checked ? [name] : [])] });
  const [shown, box] = [element("span", {}, title), element("input", { type: "text", value: title, ariaLabel: say("variant_name") })];
  row.append(
    shown,
    element("label", {}, pin, say("pin")),
    button("open", () => openVariant(name)),
    button("rename", () => ask(box, button("save", () => changeVariant("rename", name, box.value)))),
    button("delete", () => ask(shown, button("really_delete", () => changeVariant("delete", name)))),
  );
  row.dataset.name = name;
  return row;
}

function drawVariants() {
  const title = element("input", { type: "text", id: "variant_name", value: variants.title, placeholder: say("variant_name") });
  const replace = Object.assign(actionButton("replace_variant", "replace", () => saveVariant(true)), { hidden: true });
  title.oninput = () => {
    variants.title = title.value;
    replace.hidden = true; // The offer to replace was for the name as it stood.
    showVariantFault(null);
  };
  document
    .getElementById("variants")
    ?.replaceChildren(
      element("h2", {}, say("variants")),
      element("div", { className: "actions" }, title, actionButton("save_variant", "save", () => saveVariant(false)), replace),
      faultLine(),
      element("p", { className: "hint", id: "variant_note", role: "status" }),
      ...variants.titles.map(variantRow),
    );
}

addEventListener("readerlanguage", drawVariants);
