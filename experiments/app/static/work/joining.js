// Rivers that are traced near one another meet, whichever was traced first.

const NEAR_PIXELS = 12;
const TOUCHING_PIXELS = 1.5;

/** @typedef {L.LatLngExpression[]} River */

/**
 * The nearest point of those rivers, and how far it is.
 * @param {L.Map} map
 * @param {L.LatLngExpression} point
 * @param {River[]} rivers
 */
function nearest(map, point, rivers) {
  const pixel = (/** @type {L.LatLngExpression} */ one) => map.project(one);
  const from = pixel(point);
  let best = { at: L.latLng(point), pixels: Infinity };
  for (const river of rivers) {
    for (let end = 1; end < river.length; end++) {
      const on = L.LineUtil.closestPointOnSegment(from, pixel(river[end - 1]), pixel(river[end]));
      const pixels = on.distanceTo(from);
      if (pixels < best.pixels) best = { at: map.unproject(on), pixels };
    }
  }
  return best;
}

/**
 * The ends of river `fresh` go to any river near them. So does the nearer loose end of each other.
 * @param {L.Map} map
 * @param {River[]} given
 * @param {number} fresh
 */
export function joinedUp(map, given, fresh) {
  const rivers = given.map((river) => river.map((point) => L.latLng(point)));
  const besides = (/** @type {River} */ own) => rivers.filter((river) => river !== own);
  const own = rivers[fresh];
  for (const end of [0, own.length - 1]) {
    const { at, pixels } = nearest(map, own[end], besides(own));
    if (pixels < NEAR_PIXELS) own[end] = at;
  }
  for (const river of besides(own)) {
    const third = besides(river).filter((other) => other !== own);
    const [first] = [0, river.length - 1]
      .filter((end) => nearest(map, river[end], third).pixels > TOUCHING_PIXELS)
      .map((end) => ({ end, ...nearest(map, river[end], [own]) }))
      .sort((one, other) => one.pixels - other.pixels);
    if (first?.pixels < NEAR_PIXELS) river[first.end] = first.at;
  }
  return rivers;
}
