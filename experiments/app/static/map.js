// The map: the habitat, the areas and a run's densities. They come in km from the land's corner.

import { addAtlas } from "./atlas.js";
import { $, say } from "./work/dom.js";

const AFRICA = [[-35, -18], [37, 52]];
const KM_PER_DEGREE = 111.195; // on the equator, where land with no place is laid
export const map = L.map("map", {
  minZoom: 2,
  maxZoom: 20,
  zoomSnap: 0,
  doubleClickZoom: false,
  zoomAnimation: false,
  zoomControl: false,
});
export let land = null;
const atlas = addAtlas(map);
const painted = L.layerGroup().addTo(map);
let areas = {};
let densities = null;
let width = 0;
let zoomed = false; // by the user
let seen = null; // the last land, which a fault takes away for a while

map.attributionControl.setPrefix(false);
map.addControl(L.control.zoom({ zoomInTitle: say("zoom-in"), zoomOutTitle: say("zoom-out") }));
map.fitBounds(AFRICA).addControl(L.control.scale({ imperial: false })).addLayer(atlas);
map.on("dragstart zoomstart", () => (zoomed = true));
// During a drawing, a map that moved under the pointer would misplace a corner.
new ResizeObserver(() => {
  const held = zoomed || $("#map").matches(".drawing") || (seen && !land);
  if (held && (!land || width === $("#map").clientWidth)) map.invalidateSize({ pan: false });
  else fit();
}).observe($("#map"));

// Between the land's four corners.
export function place([x, y]) {
  if (!land?.corners) return L.latLng(y / KM_PER_DEGREE, x / KM_PER_DEGREE);
  const [u, v] = [x / land.size[0], y / land.size[1]];
  const weights = [(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v];
  const along = (axis) => land.corners.reduce((sum, one, n) => sum + weights[n] * one[axis], 0);
  return L.latLng(along(0), along(1));
}

// The inverse of `place`. The land's axes are nearly the map's, so a few corrections find it.
export function inKm({ lat, lng }) {
  const km = [0, 0];
  for (let step = 0; step < 12; step++) {
    const at = place(km);
    km[0] += (lng - at.lng) * KM_PER_DEGREE * Math.cos((lat * Math.PI) / 180);
    km[1] += (lat - at.lat) * KM_PER_DEGREE;
  }
  return km.map((one) => Number(one.toFixed(2)));
}

const bounds = () => land.corners ?? [place([0, 0]), place(land.size)];

function fit() {
  map.invalidateSize();
  const margin = land?.corners ? 60 : 16;
  map.fitBounds(land ? bounds() : AFRICA, { padding: [margin, margin], animate: false });
  [width, zoomed] = [$("#map").clientWidth, false];
}

// To look for a place, even while land that has none is in the form.
export function showEarth(shown) {
  if (shown) map.addLayer(atlas);
  else map.removeLayer(atlas);
  $("#ground").hidden = !shown;
  $("#map").classList.toggle("earth", shown);
}

function paint(layer, weight, opacity = 1) {
  if (layer.image) {
    painted.addLayer(L.imageOverlay(layer.image, layer.bounds ?? bounds(), { opacity: layer.bounds ? 0.7 : 1 }));
  }
  for (const [color, courses] of Object.entries(layer.lines ?? {})) {
    const lines = courses.map((course) => course.map(place));
    painted.addLayer(L.polyline(lines, { color, weight, opacity, interactive: false }));
  }
}

// A river's ends and gaps. Pointing at one tells its place, by which a scenario names it.
function paintMark([label, points, color, shape]) {
  const style = { color, radius: shape === "." ? 3 : 9, weight: 1, fillOpacity: 1 };
  for (const point of points) {
    const value = `[${point.map((km) => km.toFixed(1)).join(", ")}]`;
    const text = say("labelled", { name: label.replace(/ \(.*/, ""), value });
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
    area.whole ? say("everywhere", { area: area.title }) : area.title,
    area.whole && area.image ? "" : `${area.colour}88`,
  ]);
  $("#key").append(...[...(fits ? densities : land).key, ...marked].map(keyEntry));
}

// The view that the user chose is kept, unless the land has another `source` or has left it.
export function showLand(fresh, freshAreas, source) {
  [land, areas] = [fresh ?? null, freshAreas];
  repaint();
  if (!land && (!seen || source === "drawn")) showEarth(true);
  if (!land && source === "drawn" && seen && !seen.placed) {
    seen = null;
    if (!zoomed) fit();
  }
  if (!land) return;
  const now = { source, placed: Boolean(land.corners), frame: String([land.size, land.corners]) };
  if (now.frame !== seen?.frame) {
    const chosen = zoomed && (source === "drawn" || source === seen?.source);
    showEarth(Boolean(land.corners));
    if (!(chosen && map.getBounds().intersects(bounds()))) fit();
  }
  seen = now;
}

export function showDensities(layer) {
  densities = layer;
  $("#layer-name").textContent = layer?.name ?? "";
  repaint();
}
