// Draws one figure. Every figure carries this function, so none depends on another cell's output.
function (id, [packed, pool]) {
  const mapValues = (value, change, key) => {
    const changed = change(value, key);
    if (changed !== value || !value || typeof value !== "object") return changed;
    if (Array.isArray(value)) return value.map(one => mapValues(one, change, key));
    return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, mapValues(one, change, name)]));
  };
  const { panels, items, slider, config, colours, cdn } = mapValues(packed, value => value?.$ >= 0 ? pool[value.$] : value);
  const add = (parent, tag, style, name = "") => {
    const element = parent.appendChild(document.createElement(tag));
    element.style.cssText = style;
    element.className = name;
    return element;
  };

  // Text may hold a few of plotly.js's tags, bare. Nothing is ever parsed as HTML.
  const decode = text => text.replace(/&(lt|gt|amp);/g, (_, name) => ({ lt: "<", gt: ">", amp: "&" })[name]);
  function write(element, markup) {
    element.textContent = "";
    let at = element;
    markup.split(/<(\/?(?:sub|sup|br|b|i))>/).forEach((part, index) => {
      if (index % 2 === 0) at.append(decode(part));
      else if (part === "br") add(at, "br", "");
      else if (part[0] !== "/") at = add(at, part, "");
      else if (at !== element) at = at.parentNode;
    });
  }

  // Light text means a dark page, whichever program shows it.
  const channels = colour => colour.match(/[\d.]+/g).map(Number);
  const hex = bytes => "#" + Array.from(bytes, byte => Math.round(byte).toString(16).padStart(2, "0")).join("");
  function readTheme(root) {
    const [red, green, blue] = channels(getComputedStyle(root).color);
    const dark = 0.3 * red + 0.6 * green + 0.1 * blue > 140;
    let paper = dark ? "#1e1e1e" : "#ffffff";
    for (let element = root; element; element = element.parentElement) {
      const colour = getComputedStyle(element).backgroundColor;
      if (colour.startsWith("rgb(")) { paper = hex(channels(colour)); break; }
    }
    return { dark, swaps: { ...(dark ? colours.dark : {}), [colours.paper]: paper } };
  }

  // Rewrites the palette of one of our PNGs, which starts at byte 41, and its checksum.
  function recolourPicture(uri, swaps) {
    const [head, body] = uri.split(","), file = atob(body);
    if (file.slice(37, 41) !== "PLTE") return uri;
    const length = file.charCodeAt(35) * 256 + file.charCodeAt(36);
    const bytes = Array.from(file.slice(37, 41 + length), letter => letter.charCodeAt(0));
    for (let i = 4; i < bytes.length; i += 3) {
      const swap = swaps[hex(bytes.slice(i, i + 3))];
      if (swap) bytes.splice(i, 3, ...swap.match(/\w\w/g).map(pair => parseInt(pair, 16)));
    }
    let crc = -1;
    for (const byte of bytes) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
    }
    bytes.push(...[24, 16, 8, 0].map(shift => (~crc >>> shift) & 255));
    return head + "," + btoa(file.slice(0, 37) + String.fromCharCode(...bytes) + file.slice(45 + length));
  }

  const themed = (value, { dark, swaps }) => mapValues(value, (one, key) =>
    typeof one !== "string" ? one
      : /color/.test(key) && swaps[one.slice(0, 7)] ? swaps[one.slice(0, 7)] + one.slice(7)
      : dark && key === "source" && one.startsWith("data:image/png;base64,") ? recolourPicture(one, swaps) : one);

  function houseStyle(narrow, titled) {
    const { ink, grey, paper, series } = colours, clear = "rgba(0,0,0,0)";
    const axis = {
      automargin: true, showline: true, linecolor: grey, ticks: "outside", ticklen: 4, tickcolor: grey, gridcolor: grey + "2b", zerolinecolor: grey + "80",
      exponentformat: "power", minexponent: 5, title: { standoff: 8, font: { size: narrow ? 13 : 14 } }
    };
    return {
      data: { scatter: [{ line: { simplify: false } }] },
      layout: {
        font: { family: "system-ui, -apple-system, 'Segoe UI', Lato, Helvetica, Arial, sans-serif", size: narrow ? 12 : 13, color: ink },
        paper_bgcolor: clear, plot_bgcolor: clear, colorway: series, xaxis: axis, yaxis: axis, separators: ".\u202f",
        margin: { l: narrow ? 48 : 60, r: 22, t: titled ? 70 : 12, b: 48 }, hovermode: "closest", hoverlabel: { bgcolor: paper, bordercolor: grey, font: { color: ink }, namelength: -1 },
        legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", bgcolor: clear, traceorder: "normal" },
        modebar: { orientation: "v", bgcolor: clear, color: grey, activecolor: ink },
        // On a touch screen a drag must scroll the page.
        dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom"
      }
    };
  }

  // Each name is in the legend once. While names are few, those of a slider's other positions stay too, so that the legend keeps still.
  function withLegend(traces, panel) {
    const keyOf = trace => trace.showlegend && trace.name ? JSON.stringify([trace.name, trace.line?.color ?? trace.marker?.color, trace.mode === "lines"]) : null;
    const entries = new Map();
    for (const { kind, panel: own, props } of items) {
      if (kind === "Trace" && own === panel && keyOf(props) && !entries.has(keyOf(props))) entries.set(keyOf(props), props);
    }
    const order = [...entries.keys()], place = (trace, key) => ({ legendgroup: key, legendrank: 1000 + order.indexOf(key), ...trace });
    const listed = traces.map(trace => keyOf(trace) ? { ...place(trace, keyOf(trace)), showlegend: entries.delete(keyOf(trace)) } : trace);
    const elsewhere = order.length <= 10 ? [...entries] : [];
    return [...listed, ...elsewhere.map(([key, trace]) => ({ ...place(trace, key), x: [null], y: [null] }))];
  }

  function mount(root, Plotly) {
    const fallback = root.querySelector(".popdyn-fallback");
    const body = add(root, "div", `max-width:${panels.some(panel => panel.columns > 1) ? 980 : panels[0].layout.width ?? (panels[0].aspect > 0.8 ? 560 : 740)}px;margin:0 auto`);
    const titleStyle = "font-weight:600;text-align:center;line-height:1.3;padding:2px 8px";
    const heading = add(body, "div", titleStyle, "popdyn-title");
    const grid = add(body, "div", "display:flex;flex-wrap:wrap;align-items:flex-end;justify-content:center;row-gap:10px");
    grid.setAttribute("role", "img");
    grid.setAttribute("aria-label", fallback.firstElementChild.textContent);
    const views = panels.map(() => {
      const cell = add(grid, "div", "min-width:0");
      return { cell, title: add(cell, "div", titleStyle + ";font-size:0.95em", "popdyn-title"), plot: add(cell, "div", "", "popdyn-panel") };
    });
    let input, readout, shown, busy = false, lastWidth = 0, tops = [];
    if (slider) {
      const row = add(body, "label", "display:flex;align-items:center;gap:12px;max-width:560px;margin:6px auto 0;padding:0 12px");
      const longest = Math.max(...slider.labels.map(label => label.length)) + slider.name.replace(/<.*?>/g, "").length + 3;
      readout = add(row, "span", `flex:none;width:${longest}ch;max-width:55%;font-variant-numeric:tabular-nums`, "popdyn-value");
      input = Object.assign(add(row, "input", `flex:1;min-width:0;height:28px;accent-color:${colours.series[0]}`), { type: "range", min: 0, max: slider.labels.length - 1 });
      input.value = slider.start;
      input.setAttribute("aria-label", decode(slider.name.replace(/<.*?>/g, "")));
      input.addEventListener("input", update);
      // Notebooks use the arrow keys to move between cells.
      input.setAttribute("data-lm-suppress-shortcuts", "true");
      input.addEventListener("keydown", event => /^(Arrow|Page|Home|End)/.test(event.key) && event.stopPropagation());
    }
    const notes = add(body, "div", "font-size:0.9em;font-style:italic;text-align:center;padding:2px 8px", "popdyn-note");
    notes.setAttribute("aria-live", "polite");

    async function draw(position, theme, width) {
      const pick = (kind, panel) => items.filter(item => item.kind === kind && (panel ?? item.panel) === item.panel && (item.at ?? position) === position).map(item => item.props);
      const writeAll = (element, texts) => { write(element, [...new Set(texts.map(one => one.text))].join(" ")); element.style.display = texts.length ? "" : "none"; };
      writeAll(heading, pick("Title", -1));
      writeAll(notes, pick("Note"));
      if (slider) {
        write(readout, `${slider.name} = ${slider.labels[position]}`);
        input.setAttribute("aria-valuetext", decode(slider.labels[position]));
      }
      if (width !== lastWidth) tops = [];
      lastWidth = width;
      const columnsOf = panel => Math.max(1, Math.min(panel.columns, Math.floor(width / 235)));
      await Promise.all(panels.map((panel, index) => {
        const { cell, title, plot } = views[index], across = Math.floor(width / columnsOf(panel)), narrow = across < 420;
        cell.style.width = across + "px";
        writeAll(title, pick("Title", index));
        const data = withLegend(pick("Trace", index), index), legend = data.some(trace => trace.showlegend);
        const height = Math.round(Math.min(540, Math.max(panel.aspect * across, Math.min(250, panel.aspect * 520))) + (legend ? (narrow ? 44 : 24) : 0));
        const layout = {
          template: houseStyle(narrow, panel.layout.title), height, uirevision: id, ...panel.layout, width: across,
          annotations: pick("Annotation", index), shapes: pick("Shape", index), images: pick("Image", index)
        };
        if (tops[index]) Object.assign(layout, { height: tops[index].height, margin: { ...tops[index].margin, ...layout.margin } });
        const options = { displaylogo: false, typesetMath: false, modeBarButtons: [["toImage", "zoom2d", "pan2d", "resetScale2d"]], ...config, responsive: false };
        if (panel.layout.scene || data.some(trace => /3d|surface/.test(trace.type))) delete options.modeBarButtons;
        return Plotly.react(plot, themed(data, theme), themed(layout, theme), options);
      }));
      if (panels.length > 1 && !tops.length) {
        // Panels in a row share their top margin and height, and a stack its left margin, so that their axes line up.
        const sizes = views.map(({ cell, plot }) => ({ ...plot._fullLayout._size, height: plot._fullLayout.height, box: cell.getBoundingClientRect() }));
        const most = (own, edge, key) => Math.max(...sizes.filter(other => Math.abs(other.box[edge] - own.box[edge]) < 2).map(other => other[key]));
        tops = sizes.map(own => ({ height: most(own, "bottom", "height"), margin: { t: most(own, "bottom", "t"), l: most(own, "left", "l") } }));
        return draw(position, theme, width);
      }
      // A semi-stable point is half filled, which plotly.js can only approach with a gradient.
      for (const stop of root.querySelectorAll("linearGradient[id*='-'] stop:first-child:nth-last-child(2)")) {
        if (!/cb/.test(stop.parentNode.id.split("-").pop().slice(0, 2))) [stop, stop.nextSibling].forEach(one => one.setAttribute("offset", "50%"));
      }
    }

    async function update() {
      if (busy) return;
      busy = true;
      try {
        // The slider or the page may move on while a drawing is under way.
        for (;;) {
          const wanted = [Number(input?.value ?? 0), readTheme(root), body.clientWidth], key = JSON.stringify(wanted);
          if (key === shown || wanted[2] < 50) break;
          shown = key;
          await draw(...wanted);
          fallback.style.display = "none";
          Object.assign(root.dataset, { drawn: "true", position: wanted[0], shade: wanted[1].dark ? "dark" : "light" });
        }
      } catch (error) {
        fallback.lastElementChild.textContent = "This figure could not be drawn: " + error.message;
        throw error;
      } finally {
        busy = false;
      }
    }

    // A change of theme, however it is made, changes the inherited text colour and so ends a transition.
    root.style.setProperty("transition", "color 1ms", "important");
    root.addEventListener("transitionend", () => root.isConnected && update());
    new ResizeObserver(() => requestAnimationFrame(() => root.isConnected && update())).observe(root);
    update();
  }

  function loadFromCdn() {
    return window.popdynCdn ??= new Promise((resolve, reject) => {
      // Under require.js a plain script tag would fail with "Mismatched anonymous define".
      if (window.requirejs?.config) return window.requirejs.config({ context: "popdyn" + Date.now(), paths: { plotly: cdn } })(["plotly"], resolve, reject);
      document.head.appendChild(Object.assign(document.createElement("script"), { src: cdn + ".js", onload: () => resolve(window.Plotly), onerror: reject }));
    }).then(Plotly => { window.popdynPlotly ??= Plotly; window.dispatchEvent(new Event("popdyn-plotly")); }, error => { window.popdynCdn = null; throw error; });
  }

  const roots = () => [...document.querySelectorAll(`[data-popdyn-figure="${id}"]`)].filter(root => !root.popdynMounted);
  function start(tries = 0) {
    const found = roots();
    if (!found.length && tries < 50) setTimeout(start, 100, tries + 1);
    for (const root of found) {
      root.popdynMounted = true;
      mount(root, window.popdynPlotly);
    }
  }

  if (window.popdynPlotly) return start();
  window.addEventListener("popdyn-plotly", () => start(), { once: true });
  // The output that holds plotly.js may be shown a moment after this one.
  const fallBack = () => setTimeout(() => window.popdynPlotly || loadFromCdn().catch(() => roots().forEach(root => {
    root.querySelector(".popdyn-fallback").lastElementChild.textContent = "To see this figure, run the notebook's first cell again: it brings the drawing library.";
  })), 600);
  if (document.readyState === "complete") fallBack(); else window.addEventListener("load", fallBack);
}
