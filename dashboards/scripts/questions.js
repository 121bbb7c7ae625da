// What can be done with a finished run: save it, solve for a lever's value, or see what matters most.

const TARGETS = ["public_cost", "public_cost_fair_value", "government_cost", "insurer_npv"];
const ANSWER_MS = 400;
const asking = { estimates: null, drawn: null, turn: 0, chosen: {} };

function forgetAnswer() {
  asking.turn += 1;
  clear("answer");
  offerQuestions(null);
}

function showAnswer(content) {
  show("answer", content, { bare: true });
  const use = document.getElementById("use_value");
  use.hidden = !Number.isFinite(content.solved?.value);
  use.onclick = () => editPolicy(content.solved, document.querySelector("#questions .fault"));
  if (content.stress) askAboutRun(); // The run's own pages have gained the stresses.
}

async function putQuestion(question) {
  const turn = (asking.turn += 1);
  const place = document.getElementById("questions");
  let status = await post(`/question/${live.tab}`, question);
  while (turn === asking.turn) {
    const active = ["waiting", "full"].includes(status.stage);
    place.classList.toggle("busy", active);
    place.querySelector("progress").value = status.progress ?? 0;
    place.querySelector("#time_left").textContent = active ? words(status.time_left) : "";
    showFault(place.querySelector(".fault"), status.fault);
    if (status.stage === "done") showAnswer(status.content);
    if (!active) return;
    await new Promise((resolve) => setTimeout(resolve, ANSWER_MS));
    status = await post(`/question/${live.tab}`);
  }
}

// A control that keeps its value when the form is drawn again.
function remembered(control) {
  const value = asking.chosen[control.id];
  if (value !== undefined && (!control.options || [...control.options].some((each) => each.value === value))) control.value = value;
  control.oninput = () => (asking.chosen[control.id] = control.value);
  return control;
}

function solveForm() {
  const { fields, budget_unit } = builder.form;
  const option = (value, title) => element("option", { value }, title);
  const levers = fields.filter((field) => !field.regions).map((field) => option(field.key, words(field.title)));
  levers.find((lever) => lever.value === builder.moved)?.setAttribute("selected", ""); // Until the reader chooses another.
  const key = remembered(element("select", { id: "solve_lever" }, ...levers));
  const metric = remembered(element("select", { id: "solve_metric" }, ...TARGETS.map((each) => option(each, say(each)))));
  const budget = remembered(element("input", { type: "text", id: "solve_budget", value: "0", inputMode: "decimal" }));
  const solve = () => putQuestion({ kind: "solve", key: key.value, metric: metric.value, budget: budget.value });
  return [
    element("label", {}, `${say("lever")} `, key),
    element("label", {}, `${say("target")} `, metric),
    element("label", {}, budget, words(budget_unit)),
    actionButton("solve", "solve", solve),
    element("small", {}, words(asking.estimates.solve)),
    Object.assign(actionButton("use_value", "use_value"), { hidden: true }),
  ];
}

function saveForm() {
  const title = remembered(element("input", { type: "text", id: "run_name", placeholder: say("run_name") }));
  const note = element("small", { id: "run_note", role: "status" });
  const save = async () => {
    const { folder, fault } = await post(`/save/${live.tab}`, { title: title.value });
    showFault(document.querySelector("#questions .fault"), fault);
    note.textContent = folder ? say("saved_in", { place: folder }) : "";
  };
  return [title, actionButton("save_run", "save_run", save), note];
}

function offerQuestions(estimates) {
  const place = document.getElementById("questions");
  const drawn = estimates && builder.form ? `${live.serial} ${language()}` : null;
  if (drawn === asking.drawn) return;
  Object.assign(asking, { estimates, drawn });
  place.classList.remove("busy");
  if (!drawn) return place.replaceChildren();
  const row = (children, className = "actions") => element("div", { className }, ...children);
  place.replaceChildren(
    row(solveForm()),
    row([actionButton("matters", "matters", () => putQuestion({ kind: "matters" })), element("small", {}, words(estimates.matters)), ...saveForm()]),
    row(
      [element("progress", { max: 1 }), element("small", { id: "time_left" }), actionButton("cancel_question", "cancel", () => putQuestion({ kind: "cancel" }))],
      "actions while",
    ),
    faultLine(),
  );
}

addEventListener("readerlanguage", () => asking.drawn && offerQuestions(asking.estimates));
