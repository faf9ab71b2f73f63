// What the scripts in this folder share. Payload.cs writes a Figure.

/** A plotly.js object, such as a trace or a layout, under plotly.js's own attribute names. */
type Attributes = Record<string, any>;

interface Figure {
  panels: Panel[];
  items: Item[];
  slider: Slider | null;
  config: Attributes;
  colours: Colours;
  /** Where plotly.js is published, without the ".js". */
  cdn: string;
}

interface Panel {
  layout: Attributes;
  aspect: number;
  columns: number;
}

interface Item {
  kind: "Trace" | "Annotation" | "Shape" | "Image" | "Title" | "Note" | "View";
  /** -1 for a title over all the panels. */
  panel: number;
  props: Attributes;
  /** The slider position that shows it, unless all do. */
  at?: number;
}

interface Slider {
  name: string;
  labels: string[];
  start: number;
}

interface Colours {
  series: string[];
  ink: string;
  grey: string;
  paper: string;
  dark: Swaps;
}

/** For a colour "#rrggbb", the one to draw in its place. */
type Swaps = Record<string, string>;

interface Theme {
  dark: boolean;
  swaps: Swaps;
}

/** The functions of the scripts that only some figures carry. */
interface Extras {
  recolourPicture?: (uri: string, swaps: Swaps) => string;
  prepareScenes?: (figure: Figure) => Attributes;
}

/** An element that plotly.js has drawn in. */
interface PlotElement extends HTMLElement {
  data: Attributes[];
  layout: Attributes;
  _fullLayout: Attributes;
}

/** The arguments of a plotly.js drawing. */
interface PlotSpec {
  data: Attributes[];
  layout: Attributes;
  config: Attributes;
}

interface PanelView {
  cell: HTMLElement;
  title: HTMLElement;
  plot: PlotElement;
  /** What was drawn last, before the theme was applied. */
  spec?: PlotSpec;
}

/** A figure's elements in the page. */
interface FigureView {
  body: HTMLElement;
  description: string;
  heading: HTMLElement;
  panels: PanelView[];
  readout?: HTMLElement;
  input?: HTMLInputElement;
  notes: HTMLElement;
}

/** What a download needs of the figure's own script. */
interface Painter {
  Plotly: PlotlyLibrary;
  ink: string;
  font: string;
  onWhite(spec: PlotSpec): PlotSpec;
  sharpenHalfFills(root: Element): void;
}

interface PlotlyLibrary {
  react(plot: HTMLElement, spec: PlotSpec): Promise<unknown>;
  toImage(spec: PlotSpec, options: Attributes): Promise<string>;
}

interface Window {
  Plotly: PlotlyLibrary;
  popdynPlotly?: PlotlyLibrary;
  popdynCdn?: Promise<void> | null;
  popdynDownloads?: (view: FigureView, painter: Painter) => void;
  requirejs?: {
    config?(options: Attributes): (names: string[], done: (library: PlotlyLibrary) => void, fail: Function) => void;
  };
}
