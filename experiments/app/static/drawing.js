// Marking an area, a barrier or reaches of river with the mouse.

import { answers, change, groupOf } from "./form.js";
import { land, map, place } from "./map.js";
import { $, $$ } from "./server.js";

const PLACES = "x_km y_km polygon line through reaches cells file layer crs buffer_km".split(" ");
const BARRIER_KM = "5"; // until the user gives its width
const NEAR_PIXELS = 12;
const HINTS = {
  polygon: "Click each corner, or drag a rectangle.",
  line: "Click along the middle of the barrier.",
  through: "Click a reach to take it, and again to leave it.",
};
const outlines = L.layerGroup().addTo(map);
const sketch = L.layerGroup().addTo(map);
const target = $("#target");
let areas = {};
let controls = 0;
let tool = null;
let points = [];
let dragFrom = null;
let dragged = false;

const inKm = ({ lng, lat }) => [lng, lat].map((km) => Number(km.toFixed(2)));
const asText = (list) => list.map((point) => point.join(", ")).join("; ");
const pixelsApart = (one, other) =>
  map.latLngToContainerPoint(place(one)).distanceTo(map.latLngToContainerPoint(place(other)));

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
  const keys = $$(".control > .area").map((area) => area.dataset.key);
  const options = keys.map((key) => new Option(titleOf(key), key));
  if (!keys.length) options.push(new Option("Add a control under Plan, to draw it", ""));
  options.push(new Option("Source of invasion", "invasion.source"));
  options.push(new Option("Land to protect", "invasion.protected"));
  const chosen = keys.length > controls ? keys.at(-1) : target.value;
  controls = keys.length;
  target.replaceChildren(...options);
  if (options.some((option) => option.value === chosen)) target.value = chosen;
  $("#tools").hidden = !land;
  enableTools();
  $("[data-tool=through]").hidden = !land?.cells;
  for (const group of $$(".area")) {
    const area = areas[group.dataset.key];
    $("output", group).value = area ? (area.whole ? "all " : "") + area.extent : "not marked";
  }
  outlines.clearLayers();
  for (const [key, area] of Object.entries(areas)) outline(key, area);
}

// With a handle on each corner, by which it can be moved.
function outline(key, area) {
  const kind = area.polygon ? "polygon" : "line";
  if (!area[kind]) return;
  const style = { color: area.colour, weight: 2, fill: false, interactive: false };
  const shape = (area.polygon ? L.polygon : L.polyline)(area[kind].map(place), style);
  outlines.addLayer(shape);
  area[kind].slice(0, 60).forEach((corner, index) => {
    const icon = L.divIcon({ className: "handle", iconSize: [11, 11] });
    const handle = L.marker(place(corner), { icon, draggable: true, keyboard: false });
    handle.on("drag", () => {
      area[kind][index] = inKm(handle.getLatLng());
      shape.setLatLngs(area[kind].map(place));
    });
    handle.on("dragend", () => change({ [`${key}.${kind}`]: asText(area[kind]) }));
    outlines.addLayer(handle);
  });
}

function take(name) {
  [tool, points, dragFrom] = [name, [], null];
  if (name === "through") points = [...(areas[target.value]?.through ?? [])];
  enableTools();
  sketch.clearLayers();
  map.dragging[name === "polygon" ? "disable" : "enable"]();
  $("#map").classList.toggle("drawing", Boolean(name));
  $("#hint").hidden = !name;
  $("#hint span").textContent = HINTS[name] ?? "";
  for (const button of $$("[data-tool]")) button.ariaPressed = button.dataset.tool === name;
}

// It replaces however the area was placed before.
function mark(kind, list) {
  const key = target.value;
  const changes = Object.fromEntries(PLACES.map((name) => [`${key}.${name}`, ""]));
  if (kind) changes[`${key}.${kind}`] = asText(list);
  if (kind === "line") changes[`${key}.buffer_km`] = answers[`${key}.buffer_km`] || BARRIER_KM;
  if (kind && key.startsWith("invasion")) changes["page.invasion"] = "yes";
  change(changes);
}

function finish() {
  if (points.length >= { polygon: 3, line: 2 }[tool]) mark(tool, points);
  take(null);
}

function redraw(list) {
  const style = { color: "#000", weight: 2, dashArray: "5", interactive: false };
  sketch.clearLayers().addLayer((tool === "line" ? L.polyline : L.polygon)(list.map(place), style));
  for (const point of points) sketch.addLayer(L.circleMarker(place(point), { ...style, radius: 3 }));
}

const rectangle = ([x0, y0], [x1, y1]) => [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];

function nearestCell([x, y]) {
  const km = (cell) => Math.hypot(cell[0] - x, cell[1] - y);
  return land.cells.reduce((best, cell) => (km(cell) < km(best) ? cell : best));
}

function toggleReach(point) {
  const [x, y, reach] = nearestCell(point);
  if (pixelsApart(point, [x, y]) > 3 * NEAR_PIXELS) return;
  const others = points.filter((one) => nearestCell(one)[2] !== reach);
  points = others.length < points.length ? others : [...points, [x, y]];
  mark("through", points);
}

map.on("mousedown", ({ latlng }) => {
  dragged = false;
  dragFrom = tool === "polygon" && !points.length ? inKm(latlng) : null;
});
map.on("mousemove", ({ latlng }) => {
  if (dragFrom) redraw(rectangle(dragFrom, inKm(latlng)));
  else if (tool !== "through" && points.length) redraw([...points, inKm(latlng)]);
});
map.on("mouseup", ({ latlng }) => {
  dragged = Boolean(dragFrom) && pixelsApart(dragFrom, inKm(latlng)) > NEAR_PIXELS;
  if (dragged) {
    points = rectangle(dragFrom, inKm(latlng));
    finish();
  }
  dragFrom = null;
});
map.on("click", ({ latlng }) => {
  const point = inKm(latlng);
  if (!tool || dragged) return;
  if (tool === "through") return toggleReach(point);
  // The first corner again, or a double click, ends it.
  const ends = points.length > 1 ? [points[0], points.at(-1)] : [];
  if (ends.some((end) => pixelsApart(end, point) < NEAR_PIXELS / 2)) return finish();
  points.push(point);
  redraw(points);
});
$("#finish").addEventListener("click", finish);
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
