// Draws a monitor's chart. The server has done all the judging, and answers every zoom.
(() => {
  const HEIGHT = 330;
  const SMALLEST_DRAG = 5;
  // For each spacing of ticks in seconds: the label, then what a new year, month or day adds to it.
  const TIME_LABELS = [
    [28 * 86400, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
    [86400, "{MMM} {D}", "\n{YYYY}", null, null, null, null, null, 1],
    [60, "{HH}:{mm}", "\n{MMM} {D}", null, "\n{MMM} {D}", null, null, null, 1],
  ];
  const figure = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 5 });
  let plot = null;

  function zoom(start, end) {
    const stamp = (seconds) => `${new Date(seconds * 1000).toISOString().slice(0, 16)}Z`;
    const form = document.getElementById("chosen");
    form.elements.start.value = stamp(start);
    form.elements.end.value = stamp(end);
    form.requestSubmit();
  }

  function painter(u, color) {
    const { ctx, bbox } = u;
    const x = (seconds) => u.valToPos(seconds, "x", true);
    const px = uPlot.pxRatio;
    const clipped = (paint) => {
      ctx.save();
      ctx.beginPath();
      ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
      ctx.clip();
      paint();
      ctx.restore();
    };
    return {
      // Even a minute in half a year stays visible.
      shade: (spans, name, top = 0, height = bbox.height / px, least = 2) =>
        clipped(() => {
          ctx.fillStyle = color(name);
          for (const [start, end] of spans) {
            const width = Math.max(x(end) - x(start), least * px);
            ctx.fillRect(x(start), bbox.top + top * px, width, height * px);
          }
        }),
      level: (levels, name, width, dash = []) =>
        clipped(() => {
          ctx.strokeStyle = color(name);
          ctx.lineWidth = width * px;
          ctx.setLineDash(dash.map((length) => length * px));
          ctx.beginPath();
          for (const [start, end, value] of levels) {
            const y = u.valToPos(value, "y", true);
            ctx.moveTo(x(start), y);
            ctx.lineTo(Math.max(x(end), x(start) + 2 * px), y);
          }
          ctx.stroke();
        }),
    };
  }

  function draw(box, drawing) {
    const style = getComputedStyle(box);
    const color = (name) => style.getPropertyValue(`--chart-${name}`);
    const shown = (_, value) => (value == null ? "—" : `${figure.format(value)} ${drawing.unit}`);
    const clock = new Intl.DateTimeFormat("en-US", {
      dateStyle: "medium",
      timeStyle: "short",
      hourCycle: "h23",
      timeZone: drawing.timeZone,
    });
    const [low, high] = drawing.range;
    const margin = (high - low || Math.abs(high) || 1) * 0.15;
    const axis = { font: `12px ${style.fontFamily}`, grid: { stroke: "#0000000f", width: 1 } };
    const edge = (label) => ({ label, value: shown, width: 0, points: { show: false } });
    const spread = drawing.single ? [] : [edge("Lowest"), edge("Highest")];

    const behind = (u) => {
      const { shade } = painter(u, color);
      shade(drawing.running, "running", 0, undefined, 0.5);
      shade(drawing.awaited, "awaited");
      shade(drawing.deviations, "deviation");
    };
    const inFront = (u) => {
      const { shade, level } = painter(u, color);
      level(drawing.limits, "limit", 1.5, [6, 4]);
      level(drawing.averages.filter((average) => !average[3]), "average", 2.5);
      level(drawing.averages.filter((average) => average[3]), "limit", 3.5);
      shade(drawing.deviations, "limit", 0, 5, 4);
      shade(drawing.events, "event", u.bbox.height / uPlot.pxRatio - 7, 7, 4);
    };
    const choose = (u) => {
      let from = null;
      const at = (event) => event.clientX - u.over.getBoundingClientRect().left;
      u.over.addEventListener("mousedown", (event) => (from = event.button ? null : at(event)));
      u.over.addEventListener("mouseup", (event) => {
        if (from !== null && Math.abs(at(event) - from) < SMALLEST_DRAG) {
          zoom(u.posToVal(from, "x"), u.posToVal(from, "x"));
        }
        from = null;
      });
    };
    const dragged = (u) => {
      const { left, width } = u.select;
      if (width >= SMALLEST_DRAG) zoom(u.posToVal(left, "x"), u.posToVal(left + width, "x"));
    };

    const options = {
      width: box.clientWidth,
      height: HEIGHT,
      tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), drawing.timeZone),
      scales: { x: { range: drawing.window }, y: { range: [low - margin, high + margin] } },
      axes: [
        { ...axis, space: 70, values: TIME_LABELS },
        { ...axis, size: 64, label: drawing.unit, labelFont: axis.font, labelSize: 16,
          values: (_, ticks) => ticks.map(figure.format) },
      ],
      series: [
        { label: "Time", value: (_, time) => (time == null ? "—" : clock.format(time * 1000)) },
        { label: drawing.single ? "Reading" : "Mean", value: shown, stroke: color("readings"),
          width: 1.25, points: { size: 5, fill: color("readings") } },
        ...spread,
      ],
      bands: drawing.single ? [] : [{ series: [3, 2], fill: color("spread") }],
      cursor: { y: false, drag: { setScale: false } },
      hooks: { drawClear: [behind], draw: [inFront], ready: [choose], setSelect: [dragged] },
    };
    // Without a point, uPlot would draw no axes and call no hooks.
    const points = drawing.points[0].length ? drawing.points : [[drawing.window[0]], [null], [null], [null]];
    return new uPlot(options, points.slice(0, options.series.length), box);
  }

  function start() {
    const box = document.querySelector(".monitor-chart:empty");
    if (!box) return;
    plot?.destroy();
    plot = draw(box, JSON.parse(document.getElementById("chart-data").content.textContent));
  }

  document.addEventListener("htmx:load", start);
  addEventListener("resize", () => plot?.setSize({ width: plot.root.parentNode.clientWidth, height: HEIGHT }));
  start();
})();
