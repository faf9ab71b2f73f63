/* exported addDownloads */

/**
 * Gives a figure buttons that download it as it is shown, on white. This comes once a page, with plotly.js.
 * @param {FigureView} view
 * @param {Painter} painter
 */
function addDownloads(view, painter) {
  const svgNamespace = "http://www.w3.org/2000/svg";
  const margin = 10;

  // About 300 dots to the inch, within what a browser's canvas can hold.
  const pngScale = 3;
  const longestPngSide = 16000;
  const longestName = 60;

  /** @typedef {{ text: string, shift?: "sub" | "super" }} TextRun */
  /** @typedef {{ size: number, weight?: number, italic?: boolean }} TextStyle */

  /** @type {(parent: Element, tag: string, attributes?: Attributes) => Element} */
  const addSvg = (parent, tag, attributes = {}) => {
    const element = parent.appendChild(document.createElementNS(svgNamespace, tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  };

  /**
   * The words of an element, each with the space before it. A line break is "\n".
   * @param {Node} node
   * @param {TextRun["shift"]} [shift]
   * @returns {TextRun[]}
   */
  function runsOf(node, shift) {
    if (node instanceof Text) return node.data.split(/(?= )/).filter(Boolean).map(text => ({ text, shift }));
    if (node.nodeName === "BR") return [{ text: "\n" }];
    if (node.nodeName === "SUB") shift = "sub";
    if (node.nodeName === "SUP") shift = "super";
    return [...node.childNodes].flatMap(child => runsOf(child, shift));
  }

  /**
   * SVG does not wrap text by itself.
   * @param {Element | undefined} element
   * @param {number} width
   * @param {TextStyle} style
   */
  function linesOf(element, width, { size, weight = 400 }) {
    const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
    ruler.font = `${weight} ${size}px ${painter.font}`;
    /** @type {TextRun[][]} */
    const lines = [[]];
    let used = 0;
    for (const run of element ? runsOf(element) : []) {
      const length = ruler.measureText(run.text).width;
      // The file may be opened where the fonts are wider.
      if (run.text === "\n" || (run.text[0] === " " && used + length > 0.92 * width)) {
        lines.push([]);
        used = 0;
      }
      if (run.text !== "\n") lines[lines.length - 1].push(run);
      used += length;
    }
    return lines.filter(line => line.length);
  }

  /** @param {TextStyle} style */
  const lineHeight = style => Math.round(1.4 * style.size);

  /**
   * Writes an element's words in centred lines, and gives the height that they take.
   * @param {Element} svg
   * @param {Element | undefined} element
   * @param {{ left: number, top: number, width: number }} place
   * @param {TextStyle} style
   */
  function addText(svg, element, { left, top, width }, style) {
    const lines = linesOf(element, width, style);
    lines.forEach((line, index) => {
      const text = addSvg(svg, "text", {
        x: left + width / 2, y: top + index * lineHeight(style) + style.size, "text-anchor": "middle",
        fill: painter.ink, "font-family": painter.font, "font-size": style.size, "font-weight": style.weight ?? 400,
        "font-style": style.italic ? "italic" : "normal",
      });
      for (const run of line) {
        const shifted = run.shift && addSvg(text, "tspan", { "baseline-shift": run.shift, "font-size": "70%" });
        (shifted || text).append(run.text);
      }
    });
    return lines.length * lineHeight(style);
  }

  /**
   * A panel's drawing in the light theme, with the reader's zoom, turn and hidden series.
   * @param {PanelView} panel
   */
  function asShown({ spec, plot }) {
    if (!spec) throw new Error("It is not drawn yet.");
    const shown = painter.onWhite(spec);
    const drawn = plot._fullLayout;
    for (const axis of ["xaxis", "yaxis"].filter(name => drawn[name])) {
      shown.layout[axis] = { ...shown.layout[axis], range: [...drawn[axis].range], autorange: false };
    }
    if (drawn.scene?._scene) shown.layout.scene = { ...shown.layout.scene, camera: drawn.scene._scene.getCamera() };
    shown.data.forEach((trace, index) => { trace.visible = plot.data[index]?.visible ?? true; });
    return shown;
  }

  /** @param {PanelView} panel */
  async function pictureOf(panel) {
    const spec = asShown(panel);
    const { width, height } = spec.layout;
    const { left, bottom } = panel.cell.getBoundingClientRect();
    const text = await painter.Plotly.toImage(spec, { format: "svg", width, height, imageDataOnly: true });
    const picture = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    if (picture.querySelector("parsererror")) throw new Error("Its text holds a character that SVG does not allow.");
    painter.sharpenHalfFills(picture);
    return { title: panel.title, picture, width, height, left, row: Math.round(bottom) };
  }

  /**
   * Adds one row of panels under their titles, and gives its height.
   * @param {Element} svg
   * @param {Awaited<ReturnType<typeof pictureOf>>[]} row
   * @param {number} top
   */
  function addRow(svg, row, top) {
    const style = { size: 14, weight: 600 };
    const titleHeights = row.map(panel => linesOf(panel.title, panel.width, style).length * lineHeight(style));
    const axesTop = top + Math.max(...titleHeights);
    const bodyLeft = view.body.getBoundingClientRect().left;
    row.forEach(({ title, picture, width, left: leftInPage }, index) => {
      const left = margin + Math.round(leftInPage - bodyLeft);
      addText(svg, title, { left, top: axesTop - titleHeights[index], width }, style);
      addSvg(svg, "g", { transform: `translate(${left} ${axesTop})` }).append(...picture.childNodes);
    });
    return axesTop - top + Math.max(...row.map(panel => panel.height));
  }

  /** The whole figure: its title, panels, slider's value and notes. */
  async function compose() {
    // All are asked for at once, so that they show one position even if the slider moves on.
    const [heading, readout, notes] = [view.heading, view.readout, view.notes]
      .map(element => /** @type {Element | undefined} */ (element?.cloneNode(true)));
    const panels = await Promise.all(view.panels.map(pictureOf));
    const inner = view.body.clientWidth;
    const svg = document.createElementNS(svgNamespace, "svg");
    addSvg(svg, "desc").append(view.description);
    const background = addSvg(svg, "rect", { fill: "#ffffff" });

    let top = margin;
    const across = () => ({ left: margin, top, width: inner });
    top += addText(svg, heading, across(), { size: 16, weight: 600 });
    for (const row of new Set(panels.map(panel => panel.row))) {
      top += addRow(svg, panels.filter(panel => panel.row === row), top) + 6;
    }
    top += addText(svg, readout, across(), { size: 14 });
    top += addText(svg, notes, across(), { size: 13, italic: true });

    const width = inner + 2 * margin;
    const height = top + margin;
    for (const element of [svg, background]) {
      element.setAttribute("width", String(width));
      element.setAttribute("height", String(height));
    }
    svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    return { text: new XMLSerializer().serializeToString(svg), width, height };
  }

  /**
   * @param {Awaited<ReturnType<typeof compose>>} svg
   * @returns {Promise<Blob>}
   */
  async function toPng({ text, width, height }) {
    const image = new Image();
    image.src = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(text);
    await image.decode();
    const scale = Math.min(pngScale, longestPngSide / Math.max(width, height));
    const canvas = document.createElement("canvas");
    canvas.width = Math.floor(width * scale);
    canvas.height = Math.floor(height * scale);
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return new Promise((resolve, reject) =>
      canvas.toBlob(png => png ? resolve(png) : reject(new Error("It is too large for this browser. Try SVG."))));
  }

  /** From the figure's title, or else its axes; and the slider's value. */
  function fileName() {
    const { layout } = view.panels[0].plot;
    /** @param {Attributes} [holder] */
    const titleOf = holder => holder?.title?.text?.replace(/<.*?>|&\w+;|: .*/g, "");
    const axes = layout.scene
      ? ["xaxis", "yaxis", "zaxis"].map(axis => titleOf(layout.scene[axis])).filter(Boolean).join(" ")
      : [titleOf(layout.yaxis), titleOf(layout.xaxis)].filter(Boolean).join(" against ");
    const panelTitles = view.panels.map(panel => panel.title.textContent).join(" ").trim();
    const title = view.heading.textContent || panelTitles || titleOf(layout) || axes;
    /** @param {string} text */
    const slug = text => (text.replace(/[-−](?=\d)(?<!\w.)/g, "minus ").match(/[\p{L}\p{N}]+(\.\d+)?/gu) ?? [])
      .join("-").slice(0, longestName);
    return [slug(title) || "figure", slug(view.readout?.textContent ?? "")].filter(Boolean).join("-");
  }

  /** @param {"PNG" | "SVG"} format */
  async function download(format) {
    const name = `${fileName()}.${format.toLowerCase()}`;
    const svg = await compose();
    const file = format === "PNG" ? await toPng(svg) : new Blob([svg.text], { type: "image/svg+xml" });
    // VS Code saves only from a link that is in the page, and reads the file some time after the click.
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name });
    document.body.appendChild(link).click();
    link.remove();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  function addStyleOnce() {
    if (document.getElementById("popdyn-downloads-style")) return;
    const textContent = `
      .popdyn-downloads { display: flex; justify-content: flex-end; align-items: center; gap: 6px; font-size: 0.8em }
      .popdyn-downloads button { font: inherit; color: inherit; background: none; cursor: pointer; min-height: 24px;
        padding: 0 8px; border: 1px solid #858d98; border-radius: 4px }
      .popdyn-downloads button:focus-visible { outline: 2px solid; outline-offset: 1px }
      @media print { .popdyn-downloads { display: none } }`;
    document.head.append(Object.assign(document.createElement("style"), { id: "popdyn-downloads-style", textContent }));
  }

  addStyleOnce();
  const row = view.body.appendChild(Object.assign(document.createElement("div"), { className: "popdyn-downloads" }));
  const failure = row.appendChild(Object.assign(document.createElement("span"), { ariaLive: "polite" }));
  row.append("Download");
  for (const format of /** @type {const} */ (["PNG", "SVG"])) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: format });
    button.setAttribute("aria-label", `Download this figure as ${format}`);
    // Notebooks use Enter and the space bar themselves.
    button.setAttribute("data-lm-suppress-shortcuts", "true");
    button.addEventListener("keydown", event => ["Enter", " "].includes(event.key) && event.stopPropagation());
    button.addEventListener("click", () => {
      failure.textContent = "";
      download(format).catch(error => { failure.textContent = "The figure could not be saved. " + error.message; });
    });
    row.append(button);
  }
}
