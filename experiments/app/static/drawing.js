// Drawing with the mouse: the land itself, or an area, a barrier or reaches of river on it.

import { groupOf, leaveTheAim } from "./form.js";
import { inKm, land, map, place, showEarth } from "./map.js";
import { question } from "./work/dialogs.js";
import { $, $$, say } from "./work/dom.js";
import { answers, change } from "./work/edits.js";
import { joinedUp } from "./work/joining.js";

const PLACES = "x_km y_km polygon line through reaches cells file layer crs buffer_km".split(" ");
const BARRIER_KM = "5"; // until the user gives its width
const NEAR_PIXELS = 12;
const HINTS = { polygon: "corners", block: "corners", traced: "traced", line: "line", through: "through" };
const outlines = L.layerGroup().addTo(map);
const sketch = L.layerGroup().addTo(map);
const target = $("#target");
let areas = {};
let controls = 0;
let tool = null;
let points = [];
let dragFrom = null;
let dragged = false;

const inDegrees = ({ lat, lng }) => [lat, lng].map((one) => Number(one.toFixed(5)));
const isLand = (name) => name === "block" || name === "traced";
const isArea = (name) => name === "block" || name === "polygon";
const drawn = () => (isLand(answers["page.landscape"]) ? JSON.parse(answers["page.drawn"] || "[]") : []);
const asText = (list) => list.map((point) => point.join(", ")).join("; ");
const pixel = (point) => map.latLngToContainerPoint(point);
const pixelsApart = (one, other) => pixel(one).distanceTo(pixel(other));

export function titleOf(key) {
  const area = groupOf(key);
  if (!area || key.startsWith("invasion")) return area?.dataset.title ?? "";
  const owner = groupOf(key.replace(/\.area$/, ""));
  return owner.dataset.title ?? $("summary", owner).textContent;
}

function enableTools() {
  for (const button of $$("#tools button")) button.disabled = !target.value;
}

export function showAreas(fresh) {
  areas = fresh;
  const keys = $$(".control:not([disabled]) > .area").map((area) => area.dataset.key);
  const options = keys.map((key) => new Option(titleOf(key), key));
  if (!keys.length) options.push(new Option(say("no-control"), ""));
  options.push(new Option(say("source"), "invasion.source"));
  options.push(new Option(say("protected"), "invasion.protected"));
  const chosen = keys.length > controls && !tool ? keys.at(-1) : target.value;
  controls = keys.length;
  target.replaceChildren(...options);
  if (options.some((option) => option.value === chosen)) target.value = chosen;
  $("#tools").hidden = !land;
  $("#untrace").hidden = answers["page.landscape"] !== "traced" || !drawn().length;
  enableTools();
  $("[data-tool=through]").hidden = !land?.cells;
  for (const group of $$(".area")) {
    const area = areas[group.dataset.key];
    $("output", group).value = area?.whole ? say("whole", area) : (area?.extent ?? say("unmarked"));
  }
  outlines.clearLayers();
  drawn().forEach((line, number, lines) =>
    outline(line, answers["page.landscape"] === "block", "#1b1b1b", (moved) =>
      setLand(answers["page.landscape"], lines.with(number, moved), number),
    ),
  );
  for (const [key, area] of Object.entries(areas)) {
    const kind = area.polygon ? "polygon" : "line";
    const save = (moved) => change({ [`${key}.${kind}`]: asText(moved.map(inKm)) });
    const locked = groupOf(key)?.closest("[disabled]");
    if (area[kind] && !locked) outline(area[kind].map(place), Boolean(area.polygon), area.colour, save);
  }
}

// With a handle on each corner, by which it can be moved.
function outline(points, closed, color, save) {
  const corners = points.map((point) => L.latLng(point));
  const style = { color, weight: closed ? 2 : 1, fill: false, interactive: false };
  const shape = (closed ? L.polygon : L.polyline)(corners, style);
  outlines.addLayer(shape);
  corners.slice(0, 60).forEach((corner, index) => {
    const icon = L.divIcon({ className: "handle", iconSize: [9, 9] });
    const handle = L.marker(corner, { icon, draggable: true, keyboard: false });
    handle.on("drag", () => {
      corners[index] = handle.getLatLng();
      shape.setLatLngs(corners);
    });
    handle.on("dragend", () => save(corners));
    outlines.addLayer(handle);
  });
}

// `fresh` is the number of the line that was drawn or moved, if one was.
function setLand(way, lines, fresh) {
  if (way === "traced" && fresh !== undefined) lines = joinedUp(map, lines, fresh);
  const text = JSON.stringify(lines.map((line) => line.map((point) => inDegrees(L.latLng(point)))));
  const unplaced = { "landscape.crs": null, "landscape.south_west": null };
  change({ "page.landscape": way, "page.drawn": text, ...unplaced });
  leaveTheAim();
}

function take(name) {
  [tool, points, dragFrom] = [name, [], null];
  if (name === "through") points = [...(areas[target.value]?.through ?? [])];
  if (isLand(name) && $("#ground").hidden) {
    showEarth(true);
    map.setZoom(3);
  }
  enableTools();
  sketch.clearLayers();
  map.dragging[isArea(name) ? "disable" : "enable"]();
  $("#map").classList.toggle("drawing", Boolean(name));
  $("#hint").hidden = !name;
  $("#hint span").textContent = name ? say(HINTS[name]) : "";
  for (const button of $$("[data-tool]")) button.ariaPressed = button.dataset.tool === name;
}

// It replaces however the area was placed before.
function mark(kind, list) {
  const key = target.value;
  const changes = Object.fromEntries(PLACES.map((name) => [`${key}.${name}`, null]));
  if (kind) changes[`${key}.${kind}`] = asText(list);
  if (kind === "line") changes[`${key}.buffer_km`] = answers[`${key}.buffer_km`] || BARRIER_KM;
  if (kind && key.startsWith("invasion")) changes["page.invasion"] = "yes";
  change(changes);
}

// What a drawing would take the place of, if anything.
function replacedBy(name) {
  const given = (keys) => keys.some((key) => answers[key]);
  if (!isLand(name)) {
    const own = name === "through" ? ["through"] : [];
    const others = PLACES.filter((one) => ![...own, "buffer_km"].includes(one));
    return given(others.map((one) => `${target.value}.${one}`)) && "replace-area";
  }
  const way = answers["page.landscape"];
  if (isLand(way)) return drawn().length && (name === "block" || way === "block") && "replace-land";
  return given([`landscape.${way}`]) && "replace-land";
}

async function mayReplace(name) {
  const asked = replacedBy(name);
  return !asked || question(asked);
}

async function finish() {
  const [name, list] = [tool, points];
  take(null);
  if (name === "through" || list.length < 2 + isArea(name) || !(await mayReplace(name))) return;
  const rivers = name === "traced" && answers["page.landscape"] === name ? drawn() : [];
  if (isLand(name)) setLand(name, [...rivers, list], rivers.length);
  else mark(name, list.map(inKm));
}

function redraw(list) {
  const style = { color: "#000", weight: 2, dashArray: "5", interactive: false };
  sketch.clearLayers().addLayer((isArea(tool) ? L.polygon : L.polyline)(list, style));
  for (const point of points) sketch.addLayer(L.circleMarker(point, { ...style, radius: 3 }));
}

const rectangle = (from, to) => [from, L.latLng(from.lat, to.lng), to, L.latLng(to.lat, from.lng)];

function nearestCell([x, y]) {
  const km = (cell) => Math.hypot(cell[0] - x, cell[1] - y);
  return land.cells.reduce((best, cell) => (km(cell) < km(best) ? cell : best));
}

async function toggleReach(point) {
  const [x, y, reach] = nearestCell(point);
  if (pixelsApart(place(point), place([x, y])) > 3 * NEAR_PIXELS) return;
  if (!(await mayReplace(tool))) return take(null);
  const others = points.filter((one) => nearestCell(one)[2] !== reach);
  points = others.length < points.length ? others : [...points, [x, y]];
  mark("through", points);
}

map.on("mousedown", ({ latlng }) => {
  dragged = false;
  dragFrom = isArea(tool) && !points.length ? latlng : null;
});
map.on("mousemove", ({ latlng }) => {
  if (dragFrom) redraw(rectangle(dragFrom, latlng));
  else if (tool !== "through" && points.length) redraw([...points, latlng]);
});
map.on("mouseup", ({ latlng }) => {
  dragged = Boolean(dragFrom) && pixelsApart(dragFrom, latlng) > NEAR_PIXELS;
  if (dragged) {
    points = rectangle(dragFrom, latlng);
    finish();
  }
  dragFrom = null;
});
map.on("click", ({ latlng: point }) => {
  if (!tool || dragged) return;
  if (tool === "through") return toggleReach(inKm(point));
  // The first corner again, or a double click, ends it.
  const ends = points.length > 1 ? [points[0], points.at(-1)] : [];
  if (ends.some((end) => pixelsApart(end, point) < NEAR_PIXELS / 2)) return finish();
  points.push(point);
  redraw(points);
});
// Turning to anything else ends a drawing, and keeps it.
document.addEventListener("pointerdown", ({ target }) => {
  if (!tool || target.closest("#frame, dialog")) return;
  const whole = tool !== "through" && points.length >= 2 + isArea(tool);
  if (whole || target.closest("[data-remove], #undo, #redo")) finish();
});
window.addEventListener("beforeunload", (event) => {
  if (tool !== "through" && points.length > 1) event.preventDefault();
});
$("#finish").addEventListener("click", finish);
$("#untrace").addEventListener("click", () => setLand("traced", drawn().slice(0, -1)));
$("#clear").addEventListener("click", () => {
  take(null);
  mark(null);
});
target.addEventListener("change", () => take(null));
document.addEventListener("keydown", ({ key }) => key === "Escape" && take(null));
document.addEventListener("click", ({ target: { dataset } }) => {
  if (dataset?.tool) take(dataset.tool === tool ? null : dataset.tool);
  if (!dataset?.mark || !land) return;
  if (![...target.options].some((option) => option.value === dataset.mark)) {
    target.add(new Option(titleOf(dataset.mark), dataset.mark));
  }
  target.value = dataset.mark;
  take(land.cells ? "through" : "polygon");
  $("#land").scrollIntoView({ block: "nearest" });
});
