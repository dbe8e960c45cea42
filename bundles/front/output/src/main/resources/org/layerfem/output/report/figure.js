// The frame that all plots share: title, key, axes, colour bar, pointer, zoom and saving.
//
// A plot is { title, x, y, paint, read } and perhaps { key, colours, toScale }. `paint` draws into a group for the scales of the
// two axes, and `read` gives the lines of text for a place in pixels.

// Okabe and Ito's colours stay distinct with any colour vision.
const LINES = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', 'currentColor'];
const MARKS = [d3.symbolCircle, d3.symbolSquare, d3.symbolTriangle, d3.symbolDiamond];
const LINE_HEIGHT = 17;

// A picture whose shorter side would have fewer pixels is not drawn to scale, and gets twice as many.
const READABLE = 56;

let clips = 0;

function add(parent, tag, attributes = {}, text) {
  const element = parent.append(tag);
  Object.entries(attributes).forEach(([name, value]) => element.attr(name, value));
  return text === undefined ? element : element.text(text);
}

function clipped(parent, path) {
  const id = `clip${clips++}`;
  add(add(parent, 'clipPath', { id }), 'path', { d: path });
  return add(parent, 'g', { 'clip-path': `url(#${id})` });
}

function wrapped(text, width) {
  const lines = [''];
  for (const word of text.match(new RegExp(`\\S{1,${Math.floor(width / 8)}}\\s*`, 'gu')) ?? []) {
    if (1.15 * textWidth(lines.at(-1) + word.trimEnd()) > width) lines.push('');
    lines[lines.length - 1] += word;
  }
  return lines.filter((line) => line);
}

// Each of the following returns the height at which it ends.
function drawHeading(svg, texts, width) {
  const lines = texts.flatMap((text) => wrapped(text, width));
  const heading = add(svg, 'text', { class: 'title', 'font-size': 14, 'font-weight': 600 });
  lines.forEach((line, k) => add(heading, 'tspan', { x: 2, y: 15 + LINE_HEIGHT * k }, line));
  return 4 + LINE_HEIGHT * lines.length;
}

function drawKey(svg, entries, top, width) {
  let [x, y] = [2, top];
  for (const { name, colour, dash, mark, line = true } of entries) {
    const room = textWidth(name) + 38;
    [x, y] = x > 2 && x + room > width ? [2, y + LINE_HEIGHT] : [x, y];
    const entry = add(svg, 'g', { class: 'key', transform: `translate(${x},${y + 9})` });
    if (line) add(entry, 'path', { d: 'M0 0H22', stroke: colour, 'stroke-width': 2, 'stroke-dasharray': dash });
    if (mark) add(entry, 'path', { d: d3.symbol(mark, 30)(), fill: colour, transform: 'translate(11,0)' });
    add(entry, 'text', { x: 27, y: 4 }, name);
    x += room;
  }
  return entries.length ? y + LINE_HEIGHT : top;
}

function drawColourBar(svg, { name, levels, colour, ticks }, top, centre, width) {
  const length = Math.min(width - 90, 520);
  const bar = add(svg, 'g', { class: 'colours', transform: `translate(${clamp(centre - length / 2, 45, width - 45 - length)},${top})` });
  const X = d3.scaleLinear(d3.extent(levels), [0, length]);
  d3.pairs(levels).forEach(([from, to], k) => add(bar, 'rect', { x: X(from), width: X(to) - X(from) + 0.3, height: 10, fill: colour(k) }));
  for (const { at, text } of ticks(X.domain(), length, (label) => textWidth(label) + 12)) {
    add(bar, 'path', { d: `M${X(at)} 10v4`, stroke: 'currentColor' });
    add(bar, 'text', { x: X(at), y: 26, 'text-anchor': 'middle' }, text);
  }
  add(bar, 'text', { x: length / 2, y: 42, 'text-anchor': 'middle' }, name);
  return top + 48;
}

// The size of the box of the data, and what must be said of it.
function boxSize(plot, view, width, tallest) {
  if (!plot.toScale) return { w: plot.colours || plot.isMap ? Math.min(width, 1.6 * tallest) : width, h: Math.min(tallest, Math.max(170, 0.6 * width)) };
  const ratio = (view.y[1] - view.y[0]) / (view.x[1] - view.x[0]);
  const [w, h] = width * ratio > tallest ? [tallest / ratio, tallest] : [width, width * ratio];
  if (Math.min(w, h) >= READABLE) return { w, h };
  const note = `Not to scale: ${h < w ? 'y' : 'x'} is enlarged ${significant(2 * READABLE / Math.min(w, h), 2)} times`;
  return h < w ? { w, h: 2 * READABLE, note } : { w: 2 * READABLE, h, note };
}

function drawPlot(svg, plot, { width, tallest, zoom, heading = [] }) {
  svg.selectChildren().remove();
  const view = zoom ?? { x: plot.x.domain, y: plot.y.domain };
  const inColumn = () => 24;
  const marginFor = (ticks) => 30 + d3.max([0, ...ticks.map((tick) => textWidth(tick.text))]);
  const right = 8 + d3.max([12, ...plot.x.ticks(view.x, width / 2, textWidth).map((tick) => textWidth(tick.text) / 2)]);
  const sized = (margin) => boxSize(plot, view, width - margin - right, tallest);
  const ticksY = plot.y.ticks(view.y, sized(marginFor(plot.y.ticks(view.y, tallest, inColumn))).h, inColumn);
  const { w, h, note } = sized(marginFor(ticksY));
  const left = Math.round(marginFor(ticksY) + (width - marginFor(ticksY) - right - w) / 2);
  let top = drawKey(svg, plot.key ?? [], drawHeading(svg, [...heading, plot.title], width), width);
  if (note) add(svg, 'text', { class: 'note', x: 2, y: (top += LINE_HEIGHT) - 4 }, note);
  top += 10;

  const X = plot.x.scale(view.x, [0, w]);
  const Y = plot.y.scale(view.y, [h, 0]);
  const box = add(svg, 'g', { transform: `translate(${left},${top})` });
  const rule = { stroke: 'currentColor', fill: 'none' };
  const isMap = plot.colours || plot.isMap;
  for (const { at, text } of plot.x.ticks(view.x, w, (label) => textWidth(label) + 14)) {
    if (!isMap) add(box, 'path', { ...rule, d: `M${X(at)} 0V${h}`, opacity: 0.12 });
    add(box, 'path', { ...rule, d: `M${X(at)} ${h}v5` });
    add(box, 'text', { class: 'tick x', x: X(at), y: h + 18, 'text-anchor': 'middle' }, text);
  }
  for (const { at, text } of ticksY) {
    if (!isMap) add(box, 'path', { ...rule, d: `M0 ${Y(at)}H${w}`, opacity: 0.12 });
    add(box, 'path', { ...rule, d: `M0 ${Y(at)}h-5` });
    add(box, 'text', { class: 'tick y', x: -8, y: Y(at), dy: 4, 'text-anchor': 'end' }, text);
  }
  add(box, 'text', { class: 'name', x: w / 2, y: h + 35, 'text-anchor': 'middle' }, plot.x.name);
  add(box, 'text', { class: 'name', transform: `translate(${13 - marginFor(ticksY)},${h / 2}) rotate(-90)`, 'text-anchor': 'middle' }, plot.y.name);
  add(box, 'rect', { ...rule, class: 'box', width: w, height: h, opacity: 0.4 });
  plot.paint(clipped(box, isMap ? `M-1 -1H${w + 1}V${h + 1}H-1Z` : `M-4 -4H${w + 4}V${h + 4}H-4Z`), X, Y, box);

  const height = Math.ceil(plot.colours ? drawColourBar(svg, plot.colours, top + h + 46, left + w / 2, width) : top + h + 44);
  svg.attr('viewBox', `0 0 ${width} ${height}`).attr('width', width).attr('height', height)
    .attr('font-family', 'Helvetica, Arial, sans-serif').attr('font-size', 12).attr('fill', 'currentColor');
  return { box, X, Y, w, h };
}

// In black on white, and with the case's title, whatever the page looks like.
function savePlot(plot, zoom, title) {
  const svg = d3.create('svg');
  drawPlot(svg, plot, { width: 620, tallest: 380, zoom, heading: [title] });
  add(svg.attr('color', '#000'), 'rect', { width: '100%', height: '100%', fill: '#fff' }).lower();
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg.node())], { type: 'image/svg+xml' }));
  link.download = `${plot.title.replace(/[^\p{L}\d.-]+/gu, '-').slice(0, 80)}.svg`;
  link.click();
  URL.revokeObjectURL(link.href);
}

// Brings a <figure> to life. `make` gives its plot for the present state of the page.
function liveFigure(element, make, title) {
  const svg = add(d3.select(element).select('.chart'), 'svg', { role: 'img' });
  const [reset, tip] = ['.reset', '.tip'].map((part) => element.querySelector(part));
  const isMain = element.classList.contains('main');
  let plot, drawn, zoom, dragged;

  function draw(printedWidth) {
    const before = plot;
    plot = make();
    zoom = before?.x.name === plot.x.name && before?.y.name === plot.y.name ? zoom : undefined;
    reset.hidden = !zoom;
    tip.hidden = true;
    const tallest = !isMain ? 240 : printedWidth ? 330 : clamp(innerHeight - 165, 140, 460);
    drawn = drawPlot(svg.attr('aria-label', plot.title), plot, { width: printedWidth ?? Math.max(240, element.clientWidth), tallest, zoom });
  }

  const pointer = (event) => d3.pointer(event, drawn.box.node());
  const inside = ([x, y]) => [clamp(x, 0, drawn.w), clamp(y, 0, drawn.h)];
  const isNear = (place) => Math.hypot(...inside(place).map((value, k) => value - place[k])) < 6;
  const clear = () => { drawn.box.selectAll('.pointer').remove(); tip.hidden = true; };

  svg.on('pointerleave', clear).on('pointermove pointerdown', (event) => {
    const [x, y] = inside(pointer(event));
    clear();
    if (event.type === 'pointerdown' && event.button === 0 && isNear(pointer(event))) {
      dragged = [x, y];
      svg.node().setPointerCapture(event.pointerId);
    }
    if (dragged) add(drawn.box, 'path', { class: 'pointer', d: `M${dragged}H${x}V${y}H${dragged[0]}Z`, fill: '#8884', stroke: 'currentColor' });
    const found = isNear(pointer(event)) && plot.read(x, y, drawn.X, drawn.Y);
    if (!found) return;
    if (found.at) add(drawn.box, 'circle', { class: 'pointer', cx: found.at[0], cy: found.at[1], r: 4, fill: 'none', stroke: 'currentColor' });
    Object.assign(tip, { textContent: found.lines.join('\n'), hidden: false });
    const [across, down] = d3.pointer(event, element);
    tip.style.translate = `${clamp(across + 14, 0, element.clientWidth - tip.offsetWidth)}px ${down + 18}px`;
  }).on('pointerup pointercancel', (event) => {
    const [from, to] = [dragged, inside(pointer(event))];
    dragged = undefined;
    const isLong = (k) => from && Math.abs(to[k] - from[k]) > 6;
    if (event.type === 'pointercancel' || !(isLong(0) || isLong(1))) return;
    // A flat stroke zooms one axis, and none goes below the digits of a double.
    const part = (scale, k) => {
      const [low, high] = d3.extent([from[k], to[k]].map(scale.invert));
      return isLong(k) && high - low > 1e-12 * Math.abs(high) ? [low, high] : scale.domain();
    };
    zoom = { x: part(drawn.X, 0), y: part(drawn.Y, 1) };
    draw();
  });
  d3.selectAll([svg.node(), reset]).each(function listen() {
    this.addEventListener(this === reset ? 'click' : 'dblclick', () => { zoom = undefined; draw(); });
  });
  element.querySelector('.save').addEventListener('click', () => savePlot(plot, zoom, title));
  return { draw, isMain };
}
