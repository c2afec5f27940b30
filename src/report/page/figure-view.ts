import { drawLegend, withLegend } from "../charts/legend.js";
import { drawsAlike, usualLook } from "../charts/look.js";
import { markerSvg } from "../charts/markers.js";
import { toSvg } from "../charts/svg.js";
import type { Drawing, Figure, LegendEntry, Look, Panel } from "./model.js";

/** A figure whose files have their names, before it is drawn. */
export interface NamedFigure extends Figure {
  /** Of its float in LaTeX. */
  readonly label: string;
  readonly panels: readonly (Panel & { readonly file: string })[];
  readonly legend?: readonly (LegendEntry & { readonly markerSvg: string })[];
  readonly legendFile?: string;
}

export interface FigureView extends NamedFigure {
  readonly environment: "figure" | "figure*";
  /** The lines of the page's text to leave free for the caption. */
  readonly reserved: number;
  readonly panels: readonly PanelView[];
  /** The panels that fit each printed page. */
  readonly sheets: readonly (readonly PlacedPanel[])[];
  /** What goes into `figures/`, by name. */
  readonly drawings: ReadonlyMap<string, Drawing>;
}

interface PanelView extends Panel, Drawing {
  readonly file: string;
  readonly svg: string;
  readonly wide: boolean;
  /** The height in points of the legend at the foot of its file. */
  readonly legendHeight: string;
  /** In points, without the legend. */
  readonly printed: { readonly width: number; readonly height: number };
}

interface PlacedPanel extends PanelView {
  /** The most that it may take of the line's width. */
  readonly share: string;
  readonly endsLine: boolean;
}

// In points, as on a two-column page. The template scales down what does not fit a smaller one.
const lineWidth = 505;
const columnWidth = 255;
const sheetHeight = 600;
const gapBetweenLines = 4;

export function nameFigure(figure: Figure, label: string, look: Look, nameFile: (text: string) => string): NamedFigure {
  const { id, panels, legend } = figure;
  return {
    ...figure,
    label,
    panels: panels.map((panel) => ({ ...panel, file: nameFile(`${id} ${panel.name}`) })),
    legend: legend?.map((entry) => ({ ...entry, markerSvg: look.markers ? markerSvg(entry, 15, 4) : "" })),
    legendFile: legend?.length ? nameFile(`${id} legend`) : undefined,
  };
}

/** The page shows each panel at the size for a screen, and its files have the size that `look` gives. */
export function viewFigure(figure: NamedFigure, look: Look): FigureView {
  const { legend = [], legendFile, title, caption } = figure;
  const { pointsPerPixel, markers } = look;
  const screenLook = { ...usualLook, markers };
  const drawings = new Map<string, Drawing>();
  const panels = figure.panels.map((panel): PanelView => {
    const shown = panel.draw(screenLook);
    const printed = drawsAlike(look, screenLook) ? shown : panel.draw(look);
    const drawing = legend.length > 0 ? withLegend(printed, legend, markers) : printed;
    drawings.set(panel.file, drawing);
    return {
      ...panel,
      ...shown,
      svg: toSvg(shown, panel.name === "" ? title : `${title}: ${panel.name}`),
      wide: shown.width > usualLook.narrow,
      legendHeight: ((drawing.height - printed.height) * pointsPerPixel).toFixed(2),
      printed: { width: printed.width * pointsPerPixel, height: printed.height * pointsPerPixel },
    };
  });
  const lines = fillLines(panels);
  const width = Math.max(...lines.map((line) => line.length * line[0].printed.width));
  const sharedLegend = drawLegend(legend, Math.round(width / pointsPerPixel), markers);
  if (legendFile !== undefined) drawings.set(legendFile, sharedLegend);
  return {
    ...figure,
    environment: width > columnWidth ? "figure*" : "figure",
    reserved: 3 + Math.ceil((title.length + caption.length) / (width > columnWidth ? 70 : 55)),
    panels,
    sheets: fillSheets(lines, sheetHeight - (legendFile === undefined ? 0 : sharedLegend.height * pointsPerPixel)),
    drawings,
  };
}

/** Panels of one width share a line. A short last line keeps the size of those above it. */
function fillLines(panels: readonly PanelView[]): PlacedPanel[][] {
  const lines: PlacedPanel[][] = [];
  for (let start = 0; start < panels.length;) {
    const { width } = panels[start].printed;
    const isAlike = ({ printed }: PanelView): boolean => printed.width === width;
    const across = Math.min(Math.max(1, Math.floor(lineWidth / width)), panels.filter(isAlike).length);
    const next = panels.slice(start, start + across);
    const line = next.every(isAlike)
      ? next
      : next.slice(
          0,
          next.findIndex((panel) => !isAlike(panel)),
        );
    const share = (0.995 / across).toFixed(3);
    lines.push(line.map((panel, index) => ({ ...panel, share, endsLine: index === line.length - 1 })));
    start += line.length;
  }
  return lines;
}

function fillSheets(lines: readonly PlacedPanel[][], room: number): PlacedPanel[][] {
  const sheets: PlacedPanel[][] = [];
  let used = Infinity;
  for (const line of lines) {
    const height = Math.max(...line.map(({ printed }) => printed.height));
    if (used + height > room) {
      sheets.push([]);
      used = 0;
    }
    sheets[sheets.length - 1].push(...line);
    used += height + gapBetweenLines;
  }
  return sheets;
}
