// Paints a chart's SVG on a PDF page. Charts use only groups, four shapes and plain text, so this is
// quicker than a general converter. Any other element is an error, never a gap in a figure.
import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import type { Drawing } from "../page/model.js";
import { font, fontSize } from "./font.js";

type Attributes = Readonly<Partial<Record<string, string>>>;

/** What a group hands down, with the values that `toSvg` starts from. */
const inherited = {
  fill: "currentColor",
  stroke: "none",
  "fill-opacity": "1",
  "stroke-opacity": "1",
  "stroke-width": "1",
  "stroke-dasharray": "none",
  "stroke-linecap": "butt",
  "stroke-linejoin": "miter",
  "text-anchor": "middle",
  "font-size": String(fontSize),
};
type Element = Attributes & typeof inherited;

const tags = /<(\/?)(\w+)((?:\s+[\w-]+="[^"]*")*)\s*(\/?)>([^<]*)/g;
const namedCharacters: Attributes = { amp: "&", lt: "<", gt: ">", quot: '"' };
/** SVG's default. PDF's is 10. */
const miterLimit = 4;

export function toPdf(drawing: Drawing, pointsPerPixel: number): Promise<Buffer> {
  const document = new PDFDocument({
    size: [drawing.width * pointsPerPixel, drawing.height * pointsPerPixel],
    margin: 0,
    // PDFKit takes a parsed font wherever it takes a file name, though its types do not say so.
    font: font as unknown as string,
    // Transparency needs 1.4. The fixed date makes equal figures equal files.
    pdfVersion: "1.4",
    info: { Creator: "metasweep", CreationDate: new Date(0) },
  });
  document.scale(pointsPerPixel).miterLimit(miterLimit);
  const groups: Element[] = [inherited];
  for (const [, closing, name, list, empty, text] of drawing.content.matchAll(tags)) {
    if (closing) {
      if (name === "g" && groups.pop()) document.restore();
      continue;
    }
    if (name === "g" && empty) continue;
    const { transform = "", ...own } = attributesIn(list);
    const element = { ...groups[groups.length - 1], ...own };
    document.save();
    move(document, transform);
    if (name === "g") groups.push(element);
    else {
      if (name === "text") write(document, element, unescaped(text));
      else paint(document, name, element);
      document.restore();
    }
  }
  document.end();
  return buffer(document);
}

function attributesIn(list: string): Attributes {
  return Object.fromEntries(Array.from(list.matchAll(/([\w-]+)="([^"]*)"/g), ([, name, value]) => [name, value]));
}

function unescaped(text: string): string {
  return text.replace(/&(#?)(\w+);/g, (whole, numbered: string, name: string) =>
    numbered ? String.fromCodePoint(Number(`0${name}`)) : (namedCharacters[name] ?? whole),
  );
}

function numbersIn(list: string): number[] {
  return list.split(/[\s,]+/).map(Number);
}

function inkOf(colour: string): string {
  return colour === "currentColor" ? "#000000" : colour;
}

function move(document: PDFKit.PDFDocument, transform: string): void {
  for (const [, kind, list] of transform.matchAll(/(\w+)\(([^)]*)\)/g)) {
    const [first, second = 0] = numbersIn(list);
    if (kind === "translate") document.translate(first, second);
    else if (kind === "rotate") document.rotate(first);
    else throw new Error(`A chart's ${kind} cannot be drawn in a PDF.`);
  }
}

/** Like SVG, it shows a run of spaces as one. */
function write(document: PDFKit.PDFDocument, element: Element, text: string): void {
  const shown = text.replace(/ +/g, " ").trim();
  if (shown === "") return;
  const size = Number(element["font-size"]);
  const pixels = (length = "0"): number => parseFloat(length) * (length.endsWith("em") ? size : 1);
  const share = { start: 0, middle: 0.5, end: 1 }[element["text-anchor"]] ?? 0;
  document.fontSize(size).fillColor(inkOf(element.fill));
  const left = pixels(element.x) - share * document.widthOfString(shown);
  document.text(shown, left, pixels(element.y), { lineBreak: false, baseline: "alphabetic" });
}

function paint(document: PDFKit.PDFDocument, name: string, element: Element): void {
  const [isFilled, isStroked] = [element.fill !== "none" && name !== "line", element.stroke !== "none"];
  if (!isFilled && !isStroked) return;
  const opacity = (text: string): number | undefined => (text === "1" ? undefined : Number(text));
  if (isFilled) document.fillColor(inkOf(element.fill), opacity(element["fill-opacity"]));
  if (isStroked) {
    document.strokeColor(inkOf(element.stroke), opacity(element["stroke-opacity"]));
    document.lineWidth(Number(element["stroke-width"]));
    document.lineCap(element["stroke-linecap"]).lineJoin(element["stroke-linejoin"]);
    const dashes = element["stroke-dasharray"];
    if (dashes !== "none") document.addContent(`[${numbersIn(dashes).join(" ")}] 0 d`);
  }
  trace(document, name, element);
  if (!isStroked) document.fill();
  else if (isFilled) document.fillAndStroke();
  else document.stroke();
}

function trace(document: PDFKit.PDFDocument, name: string, element: Element): void {
  const at = (key: string): number => Number(element[key] ?? 0);
  if (name === "path") document.path(element.d ?? "");
  else if (name === "line") document.moveTo(at("x1"), at("y1")).lineTo(at("x2"), at("y2"));
  else if (name === "rect") document.rect(at("x"), at("y"), at("width"), at("height"));
  else if (name === "circle") document.circle(at("cx"), at("cy"), at("r"));
  else throw new Error(`A chart's <${name}> cannot be drawn in a PDF.`);
}
