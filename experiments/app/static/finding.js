// Finding a place on the map, and fetching its climate.

import { showFaults } from "./form.js";
import { land, map, place, showEarth } from "./map.js";
import { $, say } from "./work/dom.js";
import { change } from "./work/edits.js";
import { ask } from "./work/server.js";

const DISTRICT_ZOOM = 11; // about 45 km across
const pin = L.circleMarker([0, 0], { color: "#d55e00", radius: 6, interactive: false });

function goTo([, north, east]) {
  showEarth(true);
  map.setView([north, east], DISTRICT_ZOOM, { animate: false });
  pin.setLatLng([north, east]).addTo(map);
}

$("#finding").addEventListener("submit", async (event) => {
  event.preventDefault();
  if (!$("#town").value.trim()) return;
  const { places = [], fault } = await ask("places", { name: $("#town").value });
  const others = places.slice(1, 4).map((one) => {
    const button = Object.assign(document.createElement("button"), { textContent: one[0] });
    button.addEventListener("click", () => goTo(one));
    return button;
  });
  const text = fault?.message ?? say(others.length ? "found-more" : "found", { place: places[0][0] });
  $("#found").replaceChildren(text, ...others);
  $("#found").hidden = false;
  $("#found").classList.toggle("warning", Boolean(fault));
  map.invalidateSize({ pan: false });
  if (!fault) goTo(places[0]);
});

$("#form").addEventListener("click", async ({ target }) => {
  if (target.id !== "climate") return;
  const refuse = (message) => showFaults([{ key: "page.weather", message }]);
  const at = land?.corners ? place(land.size.map((km) => km / 2)) : map.hasLayer(pin) && pin.getLatLng();
  if (!at) return refuse(say("no-place"));
  const label = target.textContent;
  Object.assign(target, { disabled: true, textContent: say("asking") });
  const { monthly, source, fault } = await ask("climate", { at: `${at.lat.toFixed(3)},${at.lng.toFixed(3)}` }, "POST");
  Object.assign(target, { disabled: false, textContent: label });
  if (fault) refuse(fault.message);
  else change({ "page.weather": "monthly", "weather.monthly": monthly.join(", "), "weather.source": source });
});
