// The page as a whole: previews, runs and their answers.

import { showAreas, titleOf } from "./drawing.js";
import "./finding.js";
import * as form from "./form.js";
import { showDensities, showLand } from "./map.js";
import * as actions from "./work/actions.js";
import { takeWork } from "./work/campaigns.js";
import { notify } from "./work/dialogs.js";
import { $, say } from "./work/dom.js";
import * as edits from "./work/edits.js";
import { address, ask, NO_ANSWER } from "./work/server.js";
import * as watching from "./work/watching.js";

const TYPING_MS = 350;
const AGAIN_MS = 2000;
const FRAME_MS = 500;
const take = $("#take"); // it moves into each answer
let layers = [];
let previews = 0;
let faults = []; // of the last preview
let refusal = null; // of the last thing asked, until the form changes
let previewTimer, filmTimer;

// What is merely not yet answered is marked only once it has stopped a run.
function marked() {
  const others = faults.filter((one) => !one.unanswered && one.key !== refusal?.key);
  $("#mend").hidden = !refusal;
  return refusal ? [refusal, ...others] : others;
}

function sourceOfLand() {
  const way = edits.answers["page.landscape"];
  return ["block", "traced"].includes(way) ? "drawn" : `${way} ${edits.answers[`landscape.${way}`]}`;
}

async function preview(number) {
  const found = await ask("preview");
  if (number !== previews) return;
  if (found.fault?.code === NO_ANSWER) return (previewTimer = setTimeout(preview, AGAIN_MS, number));
  document.body.ariaBusy = false;
  faults = found.faults ?? [found.fault];
  form.showFaults(marked());
  if (found.fault) return;
  for (const [key, area] of Object.entries(found.areas)) area.title = titleOf(key);
  form.showRemarks(found.remarks);
  const { text, image } = found.weather ?? {};
  $("#weather figcaption").textContent = text ? say("weather", { weather: text }) : "";
  $("#weather img").hidden = !image;
  if (image) Object.assign($("#weather img"), { src: image, alt: text });
  $("#notes").hidden = !found.notes.length;
  $("#notes summary").textContent = say("notes", { count: found.notes.length });
  $("#notes ul").replaceChildren(
    ...found.notes.map((note) => Object.assign(document.createElement("li"), { textContent: note })),
  );
  showLand(found.land, found.areas, sourceOfLand());
  showAreas(found.areas);
}

function showLayer() {
  const choice = $("#layer").value;
  const playing = choice === "film" && layers.length > 1;
  $("#day").hidden = !playing;
  showDensities({ survivors: layers[0], film: layers[$("#day").value] }[choice]);
}

function play() {
  clearInterval(filmTimer);
  Object.assign($("#day"), { max: Math.max(layers.length - 1, 1), value: 1 });
  showLayer();
  filmTimer = setInterval(() => {
    if ($("#day").hidden || $("#day").value === $("#day").max) return clearInterval(filmTimer);
    $("#day").stepUp();
    showLayer();
  }, FRAME_MS);
}

function showAnswer(answer) {
  layers = answer?.layers ?? [];
  $("#layers").hidden = !layers.length;
  if (layers.length < 2) $("#layer").value = "habitat";
  play();
  $("#words").before(take);
  if (!answer) return $("#words").replaceChildren();
  $("#words").innerHTML = answer.panel;
  $("#answer", $("#words")).after(take);
  Object.assign($("#use_winner"), { hidden: !answer.winner, textContent: answer.winner });
  const methods = answer.methods.map(([kind, label]) => {
    const button = Object.assign(document.createElement("button"), { textContent: label });
    button.addEventListener("click", () => actions.act("use_winner", kind));
    return button;
  });
  $("#use_method").replaceChildren(...methods);
  $("#use_method").hidden = !methods.length;
  if (methods.length) $("#answer + #take + section").after(take);
  $("[data-download=budget]").hidden = !answer.budget;
  $("#keep").hidden = $("#layer [value=film]").disabled = !answer.run;
  $("#panel").scrollTop = 0;
}

function refuse({ detail }) {
  refusal = detail;
  form.goToFault(marked());
}

edits.events.addEventListener("shown", () => (document.body.ariaBusy = true));
edits.events.addEventListener("saved", () => {
  refusal = null;
  clearTimeout(previewTimer);
  previewTimer = setTimeout(preview, TYPING_MS, ++previews);
  watching.watch();
});
watching.events.addEventListener("answer", ({ detail }) => showAnswer(detail));
watching.events.addEventListener("fault", refuse);
actions.events.addEventListener("fault", refuse);
actions.events.addEventListener("use_winner", () => form.showTab("plan"));
for (const action of ["run", "search", "methods", "track"]) {
  actions.events.addEventListener(action, () => {
    refusal = null;
    form.showFaults(marked());
  });
}
$("#layer").addEventListener("change", ({ target }) => {
  if (target.value === "film" && layers.length < 2) actions.act("play");
  else play();
});
$("#day").addEventListener("input", () => {
  clearInterval(filmTimer);
  showLayer();
});
document.body.ariaBusy = true;
const fault = await takeWork();
if (fault) notify(fault.message);
else {
  $("#report").href = address("report.html");
  await edits.load();
  edits.sendLeftovers();
  watching.watch();
}
