import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import type { Drawing } from "../page/model.js";
import { escapeMarkup } from "../text.js";
import { font, fontFamily, fontSize } from "./font.js";

/** It takes its ink from the page around it, and is black on its own. With a scale, its size is stated in points. */
export function toSvg({ width, height, content }: Drawing, description: string, pointsPerPixel?: number): string {
  const length = (pixels: number): string =>
    pointsPerPixel ? `${(pixels * pointsPerPixel).toFixed(2)}pt` : `${pixels}`;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${length(width)}" height="${length(height)}" ` +
    `viewBox="0 0 ${width} ${height}" role="img" aria-label="${escapeMarkup(description)}" fill="currentColor" ` +
    `font-family="${fontFamily}" font-size="${fontSize}" text-anchor="middle">${content}</svg>`
  );
}

export function toPdf(drawing: Drawing, pointsPerPixel: number): Promise<Buffer> {
  const [width, height] = [drawing.width * pointsPerPixel, drawing.height * pointsPerPixel];
  // PDFKit takes a parsed font wherever it takes a file name, though its types do not say so.
  const parsedFont = font as unknown as string;
  const document = new PDFDocument({
    size: [width, height],
    margin: 0,
    font: parsedFont,
    // Transparency needs 1.4. The fixed date makes equal figures equal files.
    pdfVersion: "1.4",
    info: { Creator: "metasweep", CreationDate: new Date(0) },
  });
  document.registerFont("chart", parsedFont);
  document.scale(pointsPerPixel);
  // The converter leaves out strokes whose colour is inherited.
  const svg = toSvg(drawing, "").replace(/(<[^<>]* stroke=)"currentColor"/g, '$1"#000000"');
  drawSvg(document, svg, 0, 0, {
    width: drawing.width,
    height: drawing.height,
    assumePt: true,
    fontCallback: () => "chart",
  });
  document.end();
  return buffer(document);
}
