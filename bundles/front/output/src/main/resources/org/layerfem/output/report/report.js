// Makes the plots that the element #data describes, and keeps them in step with the controls.

const SEVERAL_TIMES = 7;
const PRINTED_WIDTH = 700;

const data = JSON.parse(document.getElementById('data').textContent);
const { solution } = data;
const slider = document.getElementById('time');

function remembered(make) {
  const known = new Map();
  return (key) => (known.has(key) ? known : known.set(key, make(key))).get(key);
}

const linesOf = remembered((index) => meshLines(solution.lines[index]));
const functionOf = remembered((samples) => sampledFunction(samples, linesOf));
const now = () => Number(slider?.value ?? 0);
const moment = () => solution.moments[now()];
const timed = (title) => (moment().label ? `${title} at t = ${moment().label}` : title);
const isStretched = () => document.querySelector('#coordinates input:checked').value === 'stretched';
const bareShape = () => ({ ...solution.shape, points: [], lines: [] });
const axes = () => solution.mesh.map((index, k) => (isStretched() ? stretchedAxis : trueAxis)('xy'[k], linesOf(index)));

// Whether u changes by a fifth of its range within a pixel, along more than a corner.
function hasInvisibleLayer() {
  const u = functionOf(solution.moments.at(-1).u);
  const [low, high] = widened(solution.range);
  return solution.mesh.some((_, k) => {
    const [along, other] = [u.lines[k], u.lines[1 - k]];
    const points = d3.range(along.cells + 1).map(along.vertex);
    const reach = minus(points.at(-1), points[0]) / 1000;
    const crossings = other.cells === 0 ? [[0, 0]] : d3.range(0.05, 1, 0.1).map((share) => [d3.interpolate(d3.sum(other.vertex(0)), d3.sum(other.vertex(other.cells)))(share), 0]);
    const steep = crossings.filter((crossing) => {
      const values = k === 0 ? u.on(points, [crossing]) : u.on([crossing], points);
      const isInside = (m) => solution.mesh.length === 1 || solution.shape.blocks.some((block) => [points[m], crossing].every(([anchor, offset], n) => {
        const first = 2 * (n === 0 ? k : 1 - k);
        return anchor + offset >= block[first] && anchor + offset <= block[first + 1];
      }));
      let from = 0;
      return points.some((point, m) => {
        while (minus(point, points[from]) > reach) from++;
        return Math.abs(values[m] - values[from]) > 0.2 * (high - low) && isInside(m) && isInside(from);
      });
    });
    return steep.length > crossings.length / 5;
  });
}

function overX(plot) {
  const { materials, points } = solution.shape;
  return functionPlot({ walls: materials.map(([x]) => [x, 0]), marked: points.map(([x]) => [x, 0]), digits: solution.digits, name: 'u', ...plot }, axes()[0]);
}

const KINDS = {
  list: (plot) => listPlot(plot, plot.series, plot.showsNow && slider ? moment().time : undefined),
  profile: (plot) => listPlot({ ...plot, title: timed(plot.title), series: plot.moments[now()] }, plot.moments.flat()),
  // Any number of a table over any other.
  pair({ columns }, element) {
    const [y, x] = [...element.querySelectorAll('select')].map((select) => columns[select.selectedIndex]);
    const series = [{ name: y.name, x: x.values, y: y.values, bars: y.bars, textsX: x.texts, texts: y.texts, style: 'both' }];
    return listPlot({ title: `${y.name} against ${x.name}`, x, y, series });
  },
  solution() {
    const { u, exact } = moment();
    if (solution.mesh.length === 2) return fieldMap({ ...solution, title: timed('Solution'), of: functionOf(u) }, solution.shape, axes(), !isStretched());
    const series = [{ name: 'computed', of: functionOf(u), width: 2.5 }, ...(exact ? [{ name: 'exact', of: functionOf(exact), style: 'dashed' }] : [])];
    return overX({ title: timed('Solution'), series, range: solution.range });
  },
  error({ title }) {
    const { error } = moment();
    return solution.mesh.length === 2
      ? errorMap({ title: timed(title), of: functionOf(error), greatest: error.low + error.span }, bareShape(), axes(), !isStretched())
      : overX({ title: timed(title), name: 'error', series: [{ of: functionOf(error), width: 1.5 }], marked: [], digits: 3 });
  },
  mesh: (plot) => meshMap({ ...plot, lines: solution.mesh.map(linesOf) }, bareShape(), axes(), !isStretched()),
  times() {
    const count = Math.min(SEVERAL_TIMES, solution.moments.length);
    const chosen = d3.range(count).map((k) => solution.moments[Math.round(k * (solution.moments.length - 1) / (count - 1))]);
    const series = chosen.map(({ label, u }, k) => ({ name: `t = ${label}`, of: functionOf(u), colour: d3.interpolateViridis(0.15 + 0.75 * k / (count - 1)) }));
    return overX({ title: 'Solution at several times', series, range: solution.range, marked: [] });
  },
  history: () => historyMap({
    ...solution, title: 'Solution over x and t', times: solution.moments.map(({ time }) => time), functions: (k) => functionOf(solution.moments[k].u),
  }, axes()[0]),
};

const figures = [...document.querySelectorAll('figure')].map((element, k) => {
  const plot = data.plots[k];
  const figure = liveFigure(element, () => KINDS[plot.type](plot, element), data.title);
  element.addEventListener('change', () => figure.draw());
  return { ...figure, movesInTime: plot.showsNow || ['profile', 'solution', 'error'].includes(plot.type) };
});

function show(some = figures) {
  if (slider) {
    document.querySelectorAll('.now').forEach((place) => { place.textContent = `t = ${moment().label}`; });
    document.querySelectorAll('#numbers dd').forEach((place, k) => { place.textContent = moment().numbers[k]; });
  }
  some.forEach((figure) => figure.draw());
}

if (solution && hasInvisibleLayer()) document.querySelector('#coordinates input[value=stretched]').checked = true;
slider?.addEventListener('input', () => show(figures.filter((figure) => figure.movesInTime)));
document.getElementById('coordinates')?.addEventListener('change', () => show());
// A browser may restore the controls after this script has run.
addEventListener('pageshow', () => show());
addEventListener('resize', () => show());
addEventListener('afterprint', () => show());
addEventListener('beforeprint', () => figures.forEach((figure) => figure.draw(figure.isMain ? PRINTED_WIDTH : PRINTED_WIDTH / 2 - 10)));
