'use strict';
// Draws the plots that Plots.java describes in the element #data.
(() => {
  const data = JSON.parse(document.getElementById('data').textContent);

  // Okabe and Ito's colours and viridis: both stay distinct with any colour vision.
  const LINES = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
  const SCALE = ['#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725'];
  const MARKS = ['circle', 'rect', 'triangle', 'diamond'];
  const LEVELS = 64;
  const PIXELS = 280;
  const ERROR_DECADES = 6;
  const MOST_MESH_LINES = 96;

  const slider = document.getElementById('time');
  const moment = () => Number(slider?.value ?? 0);
  const isStretched = () => document.querySelector('#coordinates input:checked').value === 'stretched';
  const brief = (value, digits = 3) => {
    const rounded = Number(value.toPrecision(digits));
    return rounded !== 0 && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e5) ? rounded.toExponential() : String(rounded);
  };
  const common = { animation: false, backgroundColor: '#fff', color: LINES };
  const named = (name, nameGap) => ({ name, nameGap, nameLocation: 'middle' });

  function convergence(plot) {
    const points = (errors) => plot.n.map((n, k) => [n, errors[k] > 0 ? errors[k] : null]);
    const curves = plot.curves.map((curve, k) => ({
      type: 'line', name: curve.name, data: points(curve.errors), symbol: MARKS[k % MARKS.length], symbolSize: 7,
    }));
    const last = plot.n.length - 1;
    const ends = plot.curves.map((curve) => curve.errors[last]).filter((error) => error > 0);
    const slope = (order, end) => ({
      type: 'line', name: `order ${order}`, symbol: 'none', silent: true, color: '#7a8494',
      lineStyle: { type: 'dashed', width: 1 }, endLabel: { show: true, formatter: '{a}', color: '#5c6675' },
      data: points(plot.scale.map((scale) => end * (scale / plot.scale[last]) ** order)),
    });
    const slopes = last > 0 && ends.length && plot.label === 'n'
      ? [slope(plot.degree, 3 * Math.max(...ends)), slope(plot.degree + 1, Math.min(...ends) / 3)] : [];
    const power = (n, round) => 2 ** round(Math.log2(n));
    return {
      ...common,
      grid: { left: 56, right: 64, top: 30 + 20 * Math.ceil(curves.map((c) => c.name + '       ').join('').length / 75), bottom: 44 },
      legend: { data: curves.map((curve) => curve.name), top: 4 },
      tooltip: { trigger: 'item', renderMode: 'richText', formatter: (p) => `${p.seriesName}\n${plot.label} = ${p.value[0]}: ${brief(p.value[1], 4)}` },
      xAxis: {
        type: 'log', logBase: 2, ...named(plot.label, 26), min: power(plot.n[0], Math.floor),
        max: power(Math.max(plot.n[last], plot.n[0] + 1), Math.ceil), axisLabel: { formatter: (n) => String(Math.round(n)) },
      },
      yAxis: { type: 'log', axisLabel: { formatter: (value) => value.toExponential(0) } },
      series: [...curves, ...slopes],
    };
  }

  function profile(plot) {
    const line = (name, values, style) => ({
      type: 'line', name, symbol: 'none', lineStyle: style, data: plot.distances.map((d, k) => [d, values[k]]),
    });
    // Two points that are not drawn hold the scale still while the time moves.
    const span = plot.low === undefined ? [] : [{ type: 'scatter', symbolSize: 0, silent: true, tooltip: { show: false }, data: [plot.low, plot.high].map((u) => [plot.distances[0], u]) }];
    return {
      ...common,
      grid: { left: 56, right: 20, top: 34, bottom: 48 },
      legend: { top: 4, itemStyle: { opacity: 0 } },
      tooltip: { trigger: 'axis', renderMode: 'richText' },
      xAxis: { type: 'value', ...named(plot.label, 28), max: 'dataMax', axisLine: { onZero: false }, axisLabel: { formatter: (v) => brief(v) } },
      yAxis: { type: 'value', scale: true, axisLabel: { formatter: (v) => brief(v, 5) } },
      series: [line('computed', plot.values, { width: 2.5 }), ...(plot.exact ? [line('exact', plot.exact, { type: 'dashed' })] : []), ...span],
    };
  }

  // One direction of the picture. A position runs from 0 to 1 across it, and a place from 0 to 1 through the cells.
  function direction(name) {
    const { vertices, widths, transitions } = data.mesh[name];
    const cells = vertices.length - 1;
    const low = vertices[0].anchor;
    const length = vertices[cells].anchor - low;
    const stretched = isStretched();
    const positions = vertices.map((v, k) => (stretched ? k / cells : (v.anchor - low + v.offset) / length));
    const label = (position) => {
      if (!stretched) return brief(low + position * length, 6);
      const nearest = Math.round(position * cells);
      const beyond = position * cells - nearest;
      const { anchor } = vertices[nearest];
      const offset = vertices[nearest].offset + beyond * widths[beyond > 0 ? nearest : Math.max(0, nearest - 1)];
      const hidden = offset !== 0 && Math.abs(offset) < 0.01 * Math.abs(anchor);
      return hidden ? `${brief(anchor, 6)}${offset < 0 ? '−' : '+'}${brief(Math.abs(offset), 2)}` : brief(anchor + offset, anchor ? 3 : 2);
    };
    const place = (position) => {
      const cell = Math.max(0, positions.findIndex((p) => p >= position) - 1);
      return (cell + (position - positions[cell]) / (positions[cell + 1] - positions[cell])) / cells;
    };
    const axis = {
      type: 'value', min: 0, max: 1, interval: 0.25, splitLine: { show: false }, axisLabel: { formatter: label, fontSize: 11 },
      ...(name === 'x' ? named(stretched ? 'x (stretched)' : 'x', 26) : { name: stretched ? 'y (stretched)' : 'y', nameGap: 10 }),
    };
    return { axis, place, positions, transitions };
  }

  // The points of a curve lie at equal steps through the cells.
  function curve(plot) {
    const distances = isStretched() ? plot.x.map((_, k) => k / (plot.x.length - 1)) : plot.x;
    const chart = profile({ ...plot, distances, label: 'x' });
    return { ...chart, grid: { ...chart.grid, left: 72, right: 36 }, xAxis: isStretched() ? direction('x').axis : { ...chart.xAxis, min: 'dataMin' } };
  }

  // A picture of SVG paths, which `paths` makes from the two directions and a map from positions to pixels.
  function picture(name, paths, extra = {}) {
    const x = direction('x');
    const y = direction('y');
    const renderItem = ({ coordSys: box }) => {
      const across = (s) => (box.x + s * box.width).toFixed(2);
      const up = (t) => (box.y + (1 - t) * box.height).toFixed(2);
      const holes = data.mesh.holes.map(([x0, x1, y0, y1]) =>
        `M${across(x.positions[x0])} ${up(y.positions[y0])}H${across(x.positions[x1])}V${up(y.positions[y1])}H${across(x.positions[x0])}Z`).join('');
      return {
        type: 'group', silent: true,
        children: [...paths(x, y, across, up), { pathData: holes, style: { fill: '#fff', stroke: '#fff', lineWidth: 1 } }]
          .filter((path) => path.pathData).map(({ pathData, style }) => ({ type: 'path', shape: { pathData }, style })),
      };
    };
    return {
      ...common, grid: { left: 72, right: 56, top: 30, bottom: 46 }, xAxis: x.axis, yAxis: y.axis,
      series: [{ type: 'custom', name, data: [[0.5, 0.5, 0]], renderItem }], ...extra,
    };
  }

  // Each run of one colour in a row is a rectangle, so a saved plot is plain vector graphics.
  function colourMap(name, valueAt, low, high, format) {
    const paths = (x, y, across, up) => {
      const runs = Array(LEVELS).fill('');
      const centres = Array.from({ length: PIXELS }, (_, k) => (k + 0.5) / PIXELS);
      const places = centres.map(x.place);
      centres.map(y.place).forEach((t, j) => {
        const levels = places.map((s) => Math.max(0, Math.min(LEVELS - 1, Math.floor((valueAt(s, t) - low) / (high - low) * LEVELS))));
        for (let start = 0, i = 1; i <= PIXELS; i++) {
          if (levels[i] !== levels[start]) {
            runs[levels[start]] += `M${across(start / PIXELS)} ${up(j / PIXELS)}H${across(i / PIXELS)}V${up((j + 1) / PIXELS)}H${across(start / PIXELS)}Z`;
            start = i;
          }
        }
      });
      return runs.map((pathData, level) => {
        const colour = echarts.color.lerp((level + 0.5) / LEVELS, SCALE);
        return { pathData, style: { fill: colour, stroke: colour, lineWidth: 1 } };
      });
    };
    return picture(name, paths, {
      visualMap: {
        min: low, max: high, dimension: 2, inRange: { color: SCALE }, text: [format(high), format(low)], hoverLink: false,
        right: 0, top: 'middle', itemWidth: 12, itemHeight: 220, textStyle: { fontSize: 11 },
      },
    });
  }

  function field({ name, parts, values, low, high }) {
    const valueAt = (s, t) => {
      const i = Math.min(parts - 1, Math.floor(s * parts));
      const j = Math.min(parts - 1, Math.floor(t * parts));
      const row = (k) => values[k * (parts + 1) + i] * (1 - (s * parts - i)) + values[k * (parts + 1) + i + 1] * (s * parts - i);
      return row(j) * (1 - (t * parts - j)) + row(j + 1) * (t * parts - j);
    };
    const span = high - low || Math.abs(high) || 1;
    return colourMap(name, valueAt, low, low + span, (value) => brief(Math.abs(value) < 1e-4 * span ? 0 : value));
  }

  function error({ name, parts, values }) {
    const top = Math.ceil(Math.log10(values.reduce((a, b) => Math.max(a, b), 1e-16)));
    const patch = (s) => Math.min(parts - 1, Math.floor(s * parts));
    return colourMap(name, (s, t) => Math.log10(values[patch(t) * parts + patch(s)] || 1e-300), top - ERROR_DECADES, top, (power) => `1e${power}`);
  }

  function mesh({ name }) {
    const every = Math.ceil((Math.max(data.mesh.x.vertices.length, data.mesh.y.vertices.length) - 1) / MOST_MESH_LINES);
    const paths = (x, y, across, up) => {
      const lines = (keep) => x.positions.filter((_, k) => keep(x, k)).map((s) => `M${across(s)} ${up(0)}V${up(1)}`).join('')
        + y.positions.filter((_, k) => keep(y, k)).map((t) => `M${across(0)} ${up(t)}H${across(1)}`).join('');
      return [
        { pathData: lines((axis, k) => k % every === 0 || k === axis.positions.length - 1), style: { fill: null, stroke: '#7a8494', lineWidth: 0.5 } },
        { pathData: lines((axis, k) => axis.transitions.includes(k)), style: { fill: null, stroke: LINES[1], lineWidth: 1.6 } },
      ];
    };
    const note = { subtext: every > 1 ? `one line in ${every} is drawn` : '', right: 60, top: -6 };
    return picture(name, paths, { title: note });
  }

  function widths() {
    const line = (name) => ({ type: 'line', name, symbolSize: 4, data: data.mesh[name].widths.map((width, k) => [k + 1, width]) });
    return {
      ...common,
      grid: { left: 56, right: 20, top: 34, bottom: 48 },
      legend: { top: 4 },
      tooltip: { trigger: 'axis', renderMode: 'richText' },
      xAxis: { type: 'value', ...named('cell', 28), min: 1, max: 'dataMax', minInterval: 1 },
      yAxis: { type: 'log', axisLabel: { formatter: (value) => value.toExponential(0) } },
      series: ['x', 'y'].slice(0, data.result.cells.length).map(line),
    };
  }

  function save(element, name) {
    const link = document.createElement('a');
    const svg = new XMLSerializer().serializeToString(element.querySelector('svg'));
    link.href = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
    link.download = `${name.replace(/[^\w.-]+/g, '-')}.svg`;
    link.click();
    URL.revokeObjectURL(link.href);
  }

  function history({ name, times, values, texts }) {
    const chart = profile({ distances: times, values, label: 't' });
    const now = { silent: true, symbol: 'none', label: { show: false }, lineStyle: { color: LINES[1] }, data: [{ xAxis: data.times[moment()] }] };
    return {
      ...chart,
      grid: { ...chart.grid, left: 72 },
      legend: { show: false },
      tooltip: { ...chart.tooltip, formatter: ([p]) => `t = ${brief(times[p.dataIndex], 6)}\n${name} = ${texts[p.dataIndex]}` },
      xAxis: { ...chart.xAxis, min: 'dataMin' },
      series: [{ ...chart.series[0], symbol: times.length > 60 ? 'none' : 'circle', markLine: now }],
    };
  }

  // A plot at the slider's time. The solution keeps one scale for all times.
  function current(plot) {
    if (!plot.frames) return plot;
    const all = plot.frames.map((frame) => ({ ...plot, ...frame }));
    const extreme = (pick, key) => all.reduce((best, one) => (one[key] === undefined ? one.values : [one[key]])
      .reduce((a, b) => (b === null ? a : pick(a, b)), best), pick === Math.min ? Infinity : -Infinity);
    const scale = plot.name === 'error' ? {} : { low: extreme(Math.min, 'low'), high: extreme(Math.max, 'high') };
    return { ...all[moment()], ...scale };
  }

  const KINDS = { convergence, profile, history, curve, field, error, mesh, widths };
  const showTime = () => { document.getElementById('now').textContent = `t = ${brief(data.times[moment()], 6)}`; };
  slider?.addEventListener('input', showTime);
  if (slider) showTime();

  document.querySelectorAll('figure').forEach((figure, k) => {
    const plot = data.plots[k];
    const element = figure.querySelector('.chart');
    const chart = echarts.init(element, null, { renderer: 'svg' });
    const draw = () => chart.setOption(KINDS[plot.type](current(plot)), true);
    draw();
    figure.querySelector('button').addEventListener('click', () => save(element, plot.name));
    document.getElementById('coordinates')?.addEventListener('change', draw);
    if (plot.frames || plot.type === 'history') slider?.addEventListener('input', draw);
    window.addEventListener('resize', () => chart.resize());
  });
})();
