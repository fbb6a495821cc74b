// Africa beneath the plan: a plain map that needs no network, and tiles if the user asks.

import { $, say as sentence } from "./work/dom.js";
import { ask } from "./work/server.js";

const MOST_TOWNS = 30;
const SLOW_MS = 10_000;
const STYLES = {
  land: { color: "#8fa9b8", weight: 1, fillColor: "#f7f5ee", fillOpacity: 1 },
  lakes: { color: "#8fa9b8", weight: 0.5, fillColor: "#cfe3ee", fillOpacity: 1 },
  islands: { color: "#8fa9b8", weight: 0.5, fillColor: "#f7f5ee", fillOpacity: 1 },
  rivers: { color: "#9cc3dc", weight: 1.2 },
  borders: { color: "#9a8f86", weight: 1, dashArray: "4 3" },
};

export function addAtlas(map) {
  map.createPane("atlas").style.zIndex = 150; // under the tiles, so it shows where they fail
  const renderer = L.canvas({ pane: "atlas" });
  const names = L.layerGroup();
  const atlas = L.layerGroup([names], { attribution: sentence("credit") });
  const sources = JSON.parse($("#ground").dataset.tiles);
  let towns = [];
  let tiles = null;
  let timer;

  // The largest in view, as far as their names do not overlap.
  function nameTowns() {
    names.clearLayers();
    const [view, taken] = [map.getBounds(), []];
    for (const [name, , north, east] of towns) {
      if (taken.length === MOST_TOWNS) break;
      if (!view.contains([north, east])) continue;
      const at = map.latLngToContainerPoint([north, east]);
      if (taken.some(({ x, y }) => Math.abs(x - at.x) < 95 && Math.abs(y - at.y) < 20)) continue;
      taken.push(at);
      const html = Object.assign(document.createElement("span"), { textContent: name });
      const icon = L.divIcon({ className: "town", html, iconSize: [6, 6] });
      names.addLayer(L.marker([north, east], { icon, interactive: false, keyboard: false }));
    }
  }

  function say(text) {
    clearTimeout(timer);
    Object.assign($("#no-tiles"), { hidden: !text, textContent: text });
  }

  function showTiles() {
    if (tiles) atlas.removeLayer(tiles);
    say("");
    const source = sources[$("#ground").value];
    tiles = source && L.tileLayer(source.url, { ...source, maxZoom: 22, updateWhenIdle: true });
    if (!tiles) return;
    let failed = false;
    let blocked = "";
    const own = tiles;
    ask("ground", { name: $("#ground").value }, "POST").then(({ fault }) => {
      if (own === tiles && fault?.code === "page.tiles_blocked") say((blocked = fault.message));
    });
    tiles.on("loading", () => {
      failed = false;
      clearTimeout(timer);
      timer = setTimeout(say, SLOW_MS, blocked || sentence("slow-tiles"));
    });
    tiles.on("tileerror", () => (failed = true));
    tiles.on("load", () => say(blocked || (failed ? sentence("no-tiles") : "")));
    atlas.addLayer(tiles);
  }

  ask("atlas").then((found) => {
    if (found.fault) return;
    for (const [name, style] of Object.entries(STYLES)) {
      const options = { ...style, renderer, interactive: false };
      const rings = found[name].map((ring) => [ring]);
      atlas.addLayer(style.fillColor ? L.polygon(rings, options) : L.polyline(found[name], options));
    }
    towns = found.towns;
    nameTowns();
  });
  map.on("moveend", nameTowns);
  $("#ground").addEventListener("change", showTiles);
  return atlas;
}
