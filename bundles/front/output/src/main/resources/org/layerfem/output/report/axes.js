// Numbers as text, and the axes of the plots.

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const decade = (value) => Math.floor(Math.log10(Math.abs(value)) + 1e-9);

// The digits down to a resolution. With the size of its neighbours, all ticks of an axis get one notation.
function numeral(value, resolution, size = value) {
  if (!Number.isFinite(value)) return '—';
  if (value === 0 || Math.abs(value) < 0.5 * 10 ** decade(resolution)) return '0';
  const rounded = Number(value.toPrecision(clamp(decade(value) - decade(resolution) + 1, 1, 16)));
  const isPlain = Math.abs(size) >= 1e-3 && Math.abs(size) < 1e6;
  return (isPlain ? String(rounded) : rounded.toExponential()).replace('e+', 'e').replace(/^-/, '−');
}

const significant = (value, digits) => numeral(value, Math.abs(value) * 10 ** (1 - digits));

// An estimate, as a plot that is being saved is not on the page to be measured.
const textWidth = (text) => 6.7 * text.length;

// A range with room between its ends, even for a constant.
function widened([low, high]) {
  if (!Number.isFinite(low + high)) return [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  return high - low > 1e-13 * size ? [low, high] : [low - (0.1 * size || 1), high + (0.1 * size || 1)];
}

function roundTicks([low, high], count) {
  const step = d3.tickStep(low, high, count);
  const size = Math.max(Math.abs(low), Math.abs(high));
  return d3.ticks(low, high, count).map((at) => ({ at, text: numeral(at, step, size) }));
}

// An axis has a name and a domain. `ticks` gets the part in view, its pixels, and the room that a label needs.
function linearAxis(name, domain) {
  return {
    name, domain, scale: d3.scaleLinear,
    ticks(view, pixels, room) {
      for (let count = Math.max(2, Math.min(10, Math.floor(pixels / 50))); ; count--) {
        const ticks = roundTicks(view, count);
        const gap = ticks.length < 2 ? Infinity : pixels * (ticks[1].at - ticks[0].at) / (view[1] - view[0]);
        if (ticks.length < 2 && count > 1) return roundTicks(view, count + 2).filter((_, k, all) => k === 0 || k === all.length - 1);
        if (count <= 1 || ticks.every((tick) => room(tick.text) <= gap)) return ticks;
      }
    },
  };
}

// Takes the candidates in their order, where each has room.
function spaced(candidates, toPixel, pixels, room) {
  const kept = [];
  for (const tick of candidates) {
    const place = toPixel(tick.at);
    const isFree = (other) => Math.abs(toPixel(other.at) - place) >= (room(other.text) + room(tick.text)) / 2;
    if (place > -0.5 && place < pixels + 0.5 && kept.every(isFree)) kept.push(tick);
  }
  return kept;
}

function logAxis(name, domain, given) {
  return {
    name, domain, scale: d3.scaleLog,
    ticks(view, pixels, room) {
      const decades = Math.log10(view[1]) - Math.log10(view[0]);
      if (decades < 0.7 && !given) return linearAxis().ticks(view, pixels, room);
      const every = Math.ceil(decades * room('1e-10') / pixels);
      const powers = d3.range(decade(view[0]), decade(view[1]) + 1).filter((power) => power % every === 0);
      const values = given ?? (decades < 2 ? [1, 5, 2] : [1]).flatMap((digit) => powers.map((power) => Number(`${digit}e${power}`)));
      const size = view[0] < 1e-3 ? view[0] : view[1];
      return spaced(values.map((at) => ({ at, text: numeral(at, at * 1e-6, given ? at : size) })), d3.scaleLog(view, [0, pixels]), pixels, room);
    },
  };
}

function namedAxis(name, labels) {
  const ticks = (view, pixels, room) => spaced(labels.map((text, at) => ({ at, text })), d3.scaleLinear(view, [0, pixels]), pixels, room);
  return { name, domain: [-0.5, labels.length - 0.5], scale: d3.scaleLinear, ticks };
}

// A point is [anchor, offset], so that a layer far from 0 keeps its digits.
const minus = (a, b) => (a[0] - b[0]) + (a[1] - b[1]);

// An axis in space also turns places on it into points and back. `pick` gives a round point within a pixel of a place.
function trueAxis(name, lines) {
  const domain = [0, lines.cells].map((k) => d3.sum(lines.vertex(k)));
  return {
    ...linearAxis(name, domain),
    point: (place) => [place, 0],
    place: (point) => point[0] + point[1],
    pick(place, pixel) {
      const unit = 10 ** decade(pixel);
      const value = clamp(Math.round(place / unit) * unit, ...domain);
      return { point: [value, 0], text: numeral(value, unit) };
    },
  };
}

// Every cell has the same size on it.
function stretchedAxis(name, lines) {
  const ends = trueAxis(name, lines).domain;
  const anchors = [...new Set([...ends, ...d3.range(lines.cells + 1).map((k) => lines.vertex(k)[0]).slice(0, 2000)])];
  const place = (point) => d3.sum(lines.locate(point));
  const label = ([anchor, offset], resolution) => (offset !== 0 && Math.abs(offset) < 0.01 * Math.abs(anchor)
    ? `${significant(anchor, 12)}${offset < 0 ? '−' : '+'}${numeral(Math.abs(offset), resolution)}`
    : numeral(anchor + offset, resolution));
  return {
    name: `${name}, stretched`, domain: [0, lines.cells], scale: d3.scaleLinear, place, point: lines.at,
    ticks(view, pixels, room) {
      const tick = (point, text) => ({ at: place(point), text, point });
      const round = (count) => roundTicks(view.map((end) => d3.sum(lines.at(end))), count).map(({ at, text }) => tick([at, 0], text));
      const powers = d3.range(decade(ends[1] - ends[0]) - 1, decade(lines.least) - 1, -1).map((power) => Number(`1e${power}`));
      const near = anchors.slice(0, 8).flatMap((anchor) => powers.flatMap((power) => [power, -power].map((offset) => tick([anchor, offset], label([anchor, offset], power)))));
      const candidates = [...ends.map((end) => tick([end, 0], significant(end, 6))), ...round(2), ...round(5), ...near, ...round(10)]
        .filter(({ point }) => minus(point, lines.vertex(0)) >= 0 && minus(point, lines.vertex(lines.cells)) <= 0);
      return spaced(candidates, d3.scaleLinear(view, [0, pixels]), pixels, room);
    },
    pick(at, pixel) {
      const exact = lines.at(at);
      const unit = 10 ** decade(pixel * lines.width(clamp(Math.floor(at), 0, lines.cells - 1)));
      const isNear = Math.abs(exact[1]) < 0.01 * Math.abs(exact[0]);
      const point = isNear ? [exact[0], Math.round(exact[1] / unit) * unit] : [Math.round(d3.sum(exact) / unit) * unit, 0];
      return { point, text: label(point, unit) };
    },
  };
}
