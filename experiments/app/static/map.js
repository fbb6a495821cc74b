// The map, in km from its south-west corner: the habitat, the areas and a run's densities.

import { $ } from "./server.js";

export const map = L.map("map", {
  crs: L.CRS.Simple,
  minZoom: -4,
  maxZoom: 12,
  zoomSnap: 0,
  doubleClickZoom: false,
  attributionControl: false,
  zoomAnimation: false,
});
export const place = ([x, y]) => L.latLng(y, x);
export let land = null;
const painted = L.layerGroup().addTo(map);
const scale = L.control({ position: "bottomleft" });
let areas = {};
let densities = null;
let width = 0;
let zoomed = false; // by the user

scale.onAdd = () => L.DomUtil.create("div", "scale");
map.setView([0, 0], 4).addControl(scale);
map.on("zoomend", () => {
  const perKm = 2 ** map.getZoom();
  const power = 10 ** Math.floor(Math.log10(120 / perKm));
  const km = power * [5, 2, 1].find((step) => step * power * perKm <= 120);
  scale.getContainer().style.width = `${km * perKm}px`;
  scale.getContainer().textContent = `${Number(km.toPrecision(1))} km`;
});
map.on("dragstart zoomstart", () => (zoomed = true));
// During a drawing, a map that moved under the pointer would misplace a corner.
new ResizeObserver(() => {
  const held = zoomed || $("#map").matches(".drawing");
  if (held && width === $("#map").clientWidth) map.invalidateSize({ pan: false });
  else fit();
}).observe($("#map"));

const bounds = () => [place([0, 0]), place(land.size)];

function fit() {
  map.invalidateSize();
  if (land) map.fitBounds(bounds(), { padding: [16, 16], animate: false });
  [width, zoomed] = [$("#map").clientWidth, false];
}

function paint(layer, weight, opacity = 1) {
  if (layer.image) painted.addLayer(L.imageOverlay(layer.image, bounds()));
  for (const [color, courses] of Object.entries(layer.lines ?? {})) {
    const lines = courses.map((course) => course.map(place));
    painted.addLayer(L.polyline(lines, { color, weight, opacity, interactive: false }));
  }
}

// A river's ends and gaps. Pointing at one tells its place, by which a scenario names it.
function paintMark([label, points, color, shape]) {
  const style = { color, radius: shape === "." ? 3 : 6, weight: 1, fillOpacity: 1 };
  for (const point of points) {
    const text = `${label.replace(/ \(.*/, "")}: [${point.map((km) => km.toFixed(1)).join(", ")}]`;
    painted.addLayer(L.circleMarker(place(point), style).bindTooltip(text));
  }
}

function keyEntry([name, colour]) {
  const entry = document.createElement("li");
  if (colour) entry.appendChild(document.createElement("i")).style.background = colour;
  entry.append(name);
  return entry;
}

function repaint() {
  painted.clearLayers();
  $("#key").replaceChildren();
  if (!land) return;
  const fits = densities && "image" in densities === "image" in land;
  const shown = fits ? [] : Object.values(areas);
  for (const area of shown.filter((one) => one.lines)) paint(area, 12, 0.4);
  paint(land, 3);
  for (const area of shown.filter((one) => one.image && !one.whole)) paint(area);
  if (fits) paint(densities, 5);
  else for (const mark of land.marks ?? []) paintMark(mark);
  const marked = shown.map((area) => [
    area.title + (area.whole ? " (everywhere)" : ""),
    area.whole && area.image ? "" : `${area.colour}88`,
  ]);
  $("#key").append(...[...(fits ? densities : land).key, ...marked].map(keyEntry));
}

export function showLand(fresh, freshAreas) {
  const moved = String(fresh?.size) !== String(land?.size);
  [land, areas] = [fresh ?? null, freshAreas];
  repaint();
  $("#map").classList.toggle("empty", !land);
  if (moved) fit();
}

export function showDensities(layer) {
  densities = layer;
  $("#layer-name").textContent = layer?.name ?? "";
  repaint();
}
