/* exported prepareScenes */

/**
 * Readies the panels that have three dimensions, and gives their house style. Without WebGL, plotly.js cannot draw
 * them, so their points and curves are shown from above instead.
 * @param {Figure} figure
 * @returns {Attributes}
 */
function prepareScenes({ panels, items, colours }) {
  function hasWebGl() {
    const context = document.createElement("canvas").getContext("webgl");
    // A page may hold only a few at once.
    context?.getExtension("WEBGL_lose_context")?.loseContext();
    return Boolean(context);
  }

  /**
   * @param {Panel} panel
   * @param {number} index
   */
  function flatten(panel, index) {
    const traces = items.filter(item => item.kind === "Trace" && item.panel === index).map(item => item.props);
    if (!traces.every(trace => trace.type === "scatter3d")) return;
    for (const trace of traces) {
      trace.type = "scatter";
      // WebGL draws lines thinner, and points larger, than their size.
      if (trace.line?.width) trace.line.width /= 2;
      if (typeof trace.marker?.size === "number") trace.marker.size *= 1.5;
    }
    const { scene, ...rest } = panel.layout;
    panel.layout = { ...rest, xaxis: scene.xaxis, yaxis: scene.yaxis };
    const text = "This browser has no WebGL, which three dimensions need, so the figure is seen from above, without " +
      `${scene.zaxis?.title?.text ?? "z"}. For another side, draw two of the three; or try another browser.`;
    items.push({ kind: "Note", panel: index, props: { text } });
  }

  if (!hasWebGl()) panels.forEach((panel, index) => panel.layout.scene && flatten(panel, index));
  for (const { layout } of panels.filter(panel => panel.layout.scene)) {
    layout.margin = { l: 0, r: 0, b: 0, ...layout.margin };
  }

  // See-through grid lines would be lost from a download.
  const { grey } = colours;
  const axis = {
    gridcolor: grey, linecolor: grey, showline: true, zeroline: false, spikecolor: grey, nticks: 6,
    exponentformat: "power", tickfont: { size: 11 }, title: { font: { size: 14 } },
  };
  return { scene: { xaxis: axis, yaxis: axis, zaxis: axis, dragmode: "turntable" } };
}
