// Defects found so far, and the forecast fanning out from them.
let plot;

function drawChart(chart, forecast) {
  const box = byId('chart');
  plot?.destroy();
  plot = null;
  byId('legend').textContent = '';
  if (!chart.found.length) return;
  const origin = chart.start ? Date.parse(chart.start) / 1000 : 0;
  const x = (at) => (chart.start ? origin + at * 86400 : at);
  const now = chart.found.at(-1);
  const future = chart.forecast.slice(1);
  const column = (bound) => [...chart.found.map((point) => (point === now && future.length ? now.count : null)), ...future.map((point) => point[bound])];
  const marks = [
    ['target met', forecast.targetDate?.median && x(now.at + forecast.targetDate.median.ahead), '#17703c'],
    ['shipped', forecast.released && Date.parse(forecast.released) / 1000, '#566273'],
    ['cheapest', forecast.cheapestDate?.median && x(now.at + forecast.cheapestDate.median.ahead), '#8a5a00'],
    ['deadline', forecast.deadline && Date.parse(forecast.deadline) / 1000, '#b3261e'],
  ].filter(([, at]) => at);
  // The target is met once all but that many of the expected defects are found.
  const level = forecast.basis === 'GROWTH_CURVE' && forecast.targetDate && forecast.remaining.median > forecast.target && now.count + forecast.remaining.median - forecast.target;
  const grid = { stroke: '#eef1f5', width: 1 };
  plot = new uPlot({
    width: box.clientWidth,
    height: box.clientWidth < 600 ? 240 : 320,
    legend: { show: false },
    cursor: { show: false },
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
    scales: { x: { time: Boolean(chart.start) } },
    axes: [{ grid, space: 80 }, { grid, size: 56 }],
    series: [{}, { stroke: '#1b2430', width: 2 }, { stroke: '#9dbbea' }, { stroke: '#1f5fbf', width: 2, dash: [7, 5] }, { stroke: '#9dbbea' }]
      .map((series) => ({ ...series, points: { show: false } })),
    bands: [{ series: [4, 2], fill: 'rgba(31, 95, 191, 0.14)' }],
    hooks: { draw: [(drawn) => annotate(drawn, marks, level)] },
  }, [
    [...chart.found, ...future].map((point) => x(point.at)),
    [...chart.found.map((point) => point.count), ...future.map(() => null)],
    column('low'), column('median'), column('high'),
  ], box);
  box.setAttribute('aria-label', `Chart of the ${number(now.count)} defects found so far, and their forecast`);
  byId('legend').textContent = `Solid: defects found so far.${future.length ? ` Dashed: the forecast${forecast.basis === 'PAST_RELEASES' && !forecast.released ? ' if it shipped today' : ''}, inside its 90% range.` : ''}`
    + (level ? ` Green level: all but ${number(forecast.target)} of the expected defects.` : '');
}

function annotate(drawn, marks, level) {
  const { ctx, bbox } = drawn;
  const scale = uPlot.pxRatio;
  const line = (colour, ...ends) => {
    Object.assign(ctx, { strokeStyle: colour, fillStyle: colour, lineWidth: scale });
    ctx.beginPath();
    ctx.moveTo(ends[0], ends[1]);
    ctx.lineTo(ends[2], ends[3]);
    ctx.stroke();
  };
  ctx.save();
  ctx.setLineDash([3 * scale, 3 * scale]);
  Object.assign(ctx, { font: `${12 * scale}px system-ui, sans-serif`, textAlign: 'right', textBaseline: 'bottom' });
  if (level && level <= drawn.scales.y.max) {
    const y = drawn.valToPos(level, 'y', true);
    line('#17703c', bbox.left, y, bbox.left + bbox.width, y);
  }
  marks.filter(([, at]) => at >= drawn.scales.x.min && at <= drawn.scales.x.max).forEach(([label, at, colour], index) => {
    const x = drawn.valToPos(at, 'x', true);
    line(colour, x, bbox.top, x, bbox.top + bbox.height);
    const y = bbox.top + bbox.height - (8 + 17 * index) * scale;
    ctx.clearRect(x - ctx.measureText(label).width - 7 * scale, y - 15 * scale, ctx.measureText(label).width + 5 * scale, 16 * scale);
    ctx.fillText(label, x - 4 * scale, y);
  });
  ctx.restore();
}

addEventListener('resize', () => plot?.setSize({ width: byId('chart').clientWidth, height: plot.height }));
