/* exported drawFigure */

/**
 * Draws one figure. Every figure carries this function, so none depends on another cell's output.
 * @param {string} id
 * @param {[unknown, unknown[]]} payload A Figure, in which {"$": i} stands for entry i of the pool; and that pool.
 * @param {Extras} extras
 */
function drawFigure(id, [packed, pool], extras) {
  /** @type {Figure} */
  const figure = mapValues(packed, value => value?.$ >= 0 ? pool[value.$] : value);
  const sceneStyle = extras.prepareScenes?.(figure);
  const { panels, items, slider, colours, cdn } = figure;
  const font = "system-ui, -apple-system, 'Segoe UI', Lato, Helvetica, Arial, sans-serif";

  /**
   * A deep copy, in which every part that `change` replaces is replaced.
   * @param {any} value
   * @param {(value: any, key: string) => unknown} change
   * @returns {any}
   */
  function mapValues(value, change, key = "") {
    const changed = change(value, key);
    if (changed !== value || !value || typeof value !== "object") return changed;
    if (Array.isArray(value)) return value.map(one => mapValues(one, change, key));
    return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, mapValues(one, change, name)]));
  }

  /** @type {(parent: Element, tag: string, style?: string, name?: string) => HTMLElement} */
  const add = (parent, tag, style = "", name = "") => {
    const element = parent.appendChild(document.createElement(tag));
    element.style.cssText = style;
    element.className = name;
    return element;
  };

  /** @param {string} text */
  const decode = text => text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

  /**
   * Text may hold a few of plotly.js's tags, bare. Nothing is ever parsed as HTML.
   * @param {Element} element
   * @param {string} markup
   */
  function write(element, markup) {
    element.textContent = "";
    let at = element;
    markup.split(/<(\/?(?:sub|sup|br|b|i))>/).forEach((part, index) => {
      if (index % 2 === 0) at.append(decode(part));
      else if (part === "br") add(at, "br");
      else if (part[0] !== "/") at = add(at, part);
      else if (at !== element) at = at.parentElement ?? element;
    });
  }

  /**
   * Light text means a dark page, whichever program shows it.
   * @param {Element} root
   * @returns {Theme}
   */
  function readTheme(root) {
    /** @param {string} colour */
    const channels = colour => (colour.match(/[\d.]+/g) ?? []).map(Number);
    const [red, green, blue] = channels(getComputedStyle(root).color);
    const dark = 0.3 * red + 0.6 * green + 0.1 * blue > 140;
    let paper = dark ? "#1e1e1e" : "#ffffff";
    for (let /** @type {Element?} */ element = root; element; element = element.parentElement) {
      const colour = getComputedStyle(element).backgroundColor;
      if (colour.startsWith("rgb(")) {
        paper = "#" + channels(colour).map(byte => Math.round(byte).toString(16).padStart(2, "0")).join("");
        break;
      }
    }
    return { dark, swaps: { ...(dark ? colours.dark : {}), [colours.paper]: paper } };
  }

  /** @type {(spec: PlotSpec, theme: Theme) => PlotSpec} */
  const themed = (spec, { dark, swaps }) => mapValues(spec, (value, key) => {
    if (typeof value !== "string") return value;
    if (dark && key === "source") return extras.recolourPicture?.(value, swaps) ?? value;
    const swap = /color/.test(key) && swaps[value.slice(0, 7)];
    return swap ? swap + value.slice(7) : value;
  });

  /** @type {(narrow: boolean, titled: boolean) => Attributes} */
  const houseStyle = (narrow, titled) => {
    const { ink, grey, paper, series } = colours;
    const clear = "rgba(0,0,0,0)";
    const axis = {
      automargin: true, showline: true, linecolor: grey, ticks: "outside", ticklen: 4, tickcolor: grey,
      gridcolor: grey + "2b", zerolinecolor: grey + "80", exponentformat: "power", minexponent: 5,
      title: { standoff: 8, font: { size: narrow ? 13 : 14 } },
    };
    return {
      data: { scatter: [{ line: { simplify: false } }] },
      layout: {
        font: { family: font, size: narrow ? 12 : 13, color: ink }, separators: ".\u202f",
        paper_bgcolor: clear, plot_bgcolor: clear, colorway: series, xaxis: axis, yaxis: axis, ...sceneStyle,
        margin: { l: narrow ? 48 : 60, r: 22, t: titled ? 70 : 12, b: 48 },
        hovermode: "closest", hoverlabel: { bgcolor: paper, bordercolor: grey, font: { color: ink }, namelength: -1 },
        legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", bgcolor: clear, traceorder: "normal" },
        modebar: { orientation: "v", bgcolor: clear, color: grey, activecolor: ink },
        // On a touch screen a drag must scroll the page.
        dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
      },
    };
  };

  /**
   * Each name is in the legend once. While names are few, those of a slider's other positions stay too, so that the
   * legend keeps still.
   * @param {Attributes[]} traces
   * @param {number} panel
   * @returns {Attributes[]}
   */
  function withLegend(traces, panel) {
    /** @param {Attributes} trace */
    const keyOf = ({ showlegend, name, line, marker, mode }) =>
      showlegend && name ? JSON.stringify([name, line?.color ?? marker?.color, mode === "lines"]) : "";
    /** @type {Map<string, Attributes>} */
    const unlisted = new Map();
    for (const item of items) {
      const key = item.kind === "Trace" && item.panel === panel && keyOf(item.props);
      if (key && !unlisted.has(key)) unlisted.set(key, item.props);
    }
    const order = [...unlisted.keys()];
    /** @param {Attributes} trace */
    const ranked = trace => ({ legendgroup: keyOf(trace), legendrank: 1000 + order.indexOf(keyOf(trace)), ...trace });
    const listed = traces.map(one => keyOf(one) ? { ...ranked(one), showlegend: unlisted.delete(keyOf(one)) } : one);
    const elsewhere = order.length <= 10 ? [...unlisted.values()] : [];
    return [...listed, ...elsewhere.map(trace => ({ ...ranked(trace), x: [null], y: [null] }))];
  }

  /**
   * What a slider position shows of one kind: in one panel, or in all.
   * @type {(kind: Item["kind"], position: number, panel?: number) => Attributes[]}
   */
  const pick = (kind, position, panel) => items
    .filter(item => item.kind === kind && (panel ?? item.panel) === item.panel && (item.at ?? position) === position)
    .map(item => item.props);

  /** @type {(element: HTMLElement, texts: Attributes[]) => void} */
  const writeAll = (element, texts) => {
    write(element, [...new Set(texts.map(one => one.text))].join(" "));
    element.style.display = texts.length ? "" : "none";
  };

  /**
   * @param {number} index
   * @param {number} position
   * @param {number} figureWidth
   * @returns {PlotSpec}
   */
  function specOf(index, position, figureWidth) {
    const { layout: own, aspect, columns } = panels[index];
    const width = Math.floor(figureWidth / Math.max(1, Math.min(columns, Math.floor(figureWidth / 235))));
    const narrow = width < 420;
    const data = withLegend(pick("Trace", position, index), index);
    const legendHeight = data.some(trace => trace.showlegend) ? (narrow ? 44 : 24) : 0;
    const height = Math.round(Math.min(540, Math.max(aspect * width, Math.min(250, aspect * 520))) + legendHeight);
    const layout = {
      template: houseStyle(narrow, own.title), height, uirevision: id, ...own, width,
      annotations: pick("Annotation", position, index),
      shapes: pick("Shape", position, index),
      images: pick("Image", position, index),
    };
    const inSpace = own.scene || data.some(trace => /3d|surface/.test(trace.type));
    const tools = inSpace
      ? ["zoom3d", "pan3d", "tableRotation", "resetCameraLastSave3d"]
      : ["zoom2d", "pan2d", "resetScale2d"];
    const modeBarButtons = [window.popdynDownloads ? tools : ["toImage", ...tools]];
    const config = { displaylogo: false, typesetMath: false, scrollZoom: "geo+mapbox", modeBarButtons };
    return { data, layout, config: { ...config, ...figure.config, responsive: false } };
  }

  /**
   * Panels in a row share their top margin and height, and a stack its left margin, so that their axes line up.
   * @param {PanelView[]} views
   */
  function alignments(views) {
    /** @type {Attributes[]} */
    const sizes = views.map(({ cell, plot: { _fullLayout: drawn } }) =>
      ({ ...drawn._size, height: drawn.height, box: cell.getBoundingClientRect() }));
    return sizes.map(own => {
      /** @type {(edge: string, key: string) => number} */
      const most = (edge, key) =>
        Math.max(...sizes.filter(other => Math.abs(other.box[edge] - own.box[edge]) < 2).map(other => other[key]));
      return { height: most("bottom", "height"), margin: { t: most("bottom", "t"), l: most("left", "l") } };
    });
  }

  /**
   * A semi-stable point is half filled, which plotly.js can only approach with a gradient. Colour bars keep theirs.
   * @param {Element} root
   */
  function sharpenHalfFills(root) {
    for (const gradient of root.querySelectorAll("linearGradient")) {
      if (gradient.children.length === 2 && !/-cb[^-]*$/.test(gradient.id)) {
        for (const stop of gradient.children) stop.setAttribute("offset", "50%");
      }
    }
  }

  /** @type {(body: Element, slider: Slider) => { readout: HTMLElement, input: HTMLInputElement }} */
  const addSlider = (body, { name, labels, start }) => {
    const plainName = decode(name.replace(/<.*?>/g, ""));
    const letters = Math.max(...labels.map(label => label.length)) + plainName.length + 3;
    const row = add(body, "label",
      "display:flex;align-items:center;gap:12px;max-width:560px;margin:6px auto 0;padding:0 12px");
    const readout = add(row, "span",
      `flex:none;width:${letters}ch;max-width:55%;font-variant-numeric:tabular-nums`, "popdyn-value");
    const input = /** @type {HTMLInputElement} */ (
      add(row, "input", `flex:1;min-width:0;height:28px;accent-color:${colours.series[0]}`));
    Object.assign(input, { type: "range", min: 0, max: labels.length - 1, value: start });
    input.setAttribute("aria-label", plainName);
    // Notebooks use the arrow keys to move between cells.
    input.setAttribute("data-lm-suppress-shortcuts", "true");
    input.addEventListener("keydown", event => /^(Arrow|Page|Home|End)/.test(event.key) && event.stopPropagation());
    return { readout, input };
  };

  /** @type {(root: Element, description: string) => FigureView} */
  const addElements = (root, description) => {
    const singleWidth = panels[0].layout.width ?? (panels[0].aspect > 0.8 ? 560 : 740);
    const widest = panels.some(panel => panel.columns > 1) ? 980 : singleWidth;
    const body = add(root, "div", `max-width:${widest}px;margin:0 auto`);
    const titleStyle = "font-weight:600;text-align:center;line-height:1.3;padding:2px 8px";
    const heading = add(body, "div", titleStyle, "popdyn-title");
    const grid = add(body, "div",
      "display:flex;flex-wrap:wrap;align-items:flex-end;justify-content:center;row-gap:10px");
    grid.setAttribute("role", "img");
    grid.setAttribute("aria-label", description);
    const views = panels.map(() => {
      const cell = add(grid, "div", "min-width:0");
      const title = add(cell, "div", titleStyle + ";font-size:0.95em", "popdyn-title");
      return { cell, title, plot: /** @type {PlotElement} */ (add(cell, "div", "", "popdyn-panel")) };
    });
    const controls = slider && addSlider(body, slider);
    const notes = add(body, "div",
      "font-size:0.9em;font-style:italic;text-align:center;padding:2px 8px", "popdyn-note");
    notes.setAttribute("aria-live", "polite");
    return { body, description, heading, panels: views, notes, ...controls };
  };

  /**
   * The words that stand in for a figure: its description, and why it is not drawn.
   * @param {Element} root
   */
  const fallbackOf = root => /** @type {HTMLElement} */ (root.querySelector(".popdyn-fallback"));

  /**
   * @param {HTMLElement} root
   * @param {PlotlyLibrary} Plotly
   */
  function mount(root, Plotly) {
    const fallback = fallbackOf(root);
    const view = addElements(root, fallback.children[0].textContent);
    /** @type {Attributes[]} */
    let aligned = [];
    let alignedAt = 0;
    let shown = "";
    let busy = false;

    /** @type {(position: number, theme: Theme, width: number) => Promise<unknown>} */
    const drawPanels = (position, theme, width) => Promise.all(view.panels.map((panel, index) => {
      const { layout } = panel.spec = specOf(index, position, width);
      if (width === alignedAt) {
        layout.height = aligned[index].height;
        layout.margin = { ...aligned[index].margin, ...layout.margin };
      }
      panel.cell.style.width = layout.width + "px";
      writeAll(panel.title, pick("Title", position, index));
      return Plotly.react(panel.plot, themed(panel.spec, theme));
    }));

    /** @type {typeof drawPanels} */
    const draw = async (position, theme, width) => {
      writeAll(view.heading, pick("Title", position, -1));
      writeAll(view.notes, pick("Note", position));
      if (slider && view.readout) {
        write(view.readout, `${slider.name} = ${slider.labels[position]}`);
        view.input?.setAttribute("aria-valuetext", decode(slider.labels[position]));
      }
      await drawPanels(position, theme, width);
      if (panels.length > 1 && width !== alignedAt) {
        aligned = alignments(view.panels);
        alignedAt = width;
        await drawPanels(position, theme, width);
      }
      sharpenHalfFills(root);
    };

    async function update() {
      if (busy || !root.isConnected) return;
      busy = true;
      try {
        // The slider or the page may move on while a drawing is under way.
        for (;;) {
          const position = Number(view.input?.value ?? 0);
          const theme = readTheme(root);
          const width = view.body.clientWidth;
          const wanted = JSON.stringify([position, theme, width]);
          if (wanted === shown || width < 50) break;
          shown = wanted;
          await draw(position, theme, width);
          fallback.style.display = "none";
          Object.assign(root.dataset, { drawn: "true", position, shade: theme.dark ? "dark" : "light" });
        }
      } catch (error) {
        fallback.children[1].textContent = "This figure could not be drawn: " + /** @type {Error} */ (error).message;
        throw error;
      } finally {
        busy = false;
      }
    }

    /** @param {PlotSpec} spec */
    const onWhite = spec => themed(spec, { dark: false, swaps: { [colours.paper]: "#ffffff" } });
    window.popdynDownloads?.(view, { Plotly, ink: colours.ink, font, onWhite, sharpenHalfFills });
    view.input?.addEventListener("input", update);
    // A change of theme, however it is made, changes the inherited text colour and so ends a transition.
    root.style.setProperty("transition", "color 1ms", "important");
    root.addEventListener("transitionend", update);
    new ResizeObserver(() => requestAnimationFrame(update)).observe(root);
    update();
  }

  function loadFromCdn() {
    return window.popdynCdn ??= new Promise((resolve, onerror) => {
      // Under require.js a plain script tag would fail with "Mismatched anonymous define".
      const require = window.requirejs?.config?.({ context: "popdyn" + Date.now(), paths: { plotly: cdn } });
      if (require) return require(["plotly"], resolve, onerror);
      const onload = () => resolve(window.Plotly);
      document.head.append(Object.assign(document.createElement("script"), { src: cdn + ".js", onload, onerror }));
    }).then(Plotly => {
      window.popdynPlotly ??= Plotly;
      dispatchEvent(new Event("popdyn-plotly"));
    }, error => {
      window.popdynCdn = null;
      throw error;
    });
  }

  // A mounted figure is marked by a property, which a copy of its HTML does not have.
  const unmounted = () => /** @type {(HTMLElement & { popdynMounted?: boolean })[]} */ (
    [...document.querySelectorAll(`[data-popdyn-figure="${id}"]`)]).filter(root => !root.popdynMounted);

  /**
   * Some notebooks run the script a moment before they put its element in the page.
   * @param {number} tries
   */
  function start(tries) {
    const roots = unmounted();
    if (!roots.length && tries < 50) setTimeout(start, 100, tries + 1);
    for (const root of roots) {
      root.popdynMounted = true;
      mount(root, /** @type {PlotlyLibrary} */ (window.popdynPlotly));
    }
  }

  if (window.popdynPlotly) return start(0);
  addEventListener("popdyn-plotly", () => start(0), { once: true });
  const explain = () => unmounted().forEach(root => {
    fallbackOf(root).children[1].textContent =
      "To see this figure, run the notebook's first cell again: it brings the drawing library.";
  });
  // The output that holds plotly.js may be shown a moment after this one.
  const fallBack = () => setTimeout(() => window.popdynPlotly || loadFromCdn().catch(explain), 600);
  if (document.readyState === "complete") fallBack();
  else addEventListener("load", fallBack);
}
