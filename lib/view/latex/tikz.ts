import type { Pen, Point, Scene, Shape } from "../pictures/scene.js";
import { escapeLatex, lookLatex } from "./inline.js";

/** Points to a pixel. A picture is made smaller still if it would pass the largest length that TeX can hold. */
const SCALE = 0.7;
const LARGEST = 16_000;

/** Latin Modern's typewriter face is narrower than the screen's, so it is set larger to fill the same room. */
const FONT_SCALE = 0.602 / 0.525;

export function renderTikz(scene: Scene): string {
  const scale = Math.min(SCALE, LARGEST / Math.max(scene.width, scene.height));
  return [
    `\\begin{tikzpicture}[x=${scale.toFixed(3)}pt,y=-${scale.toFixed(3)}pt,line cap=round,line join=round]`,
    ...scene.shapes.map((shape) => shapeTikz(shape, scale)),
    "\\end{tikzpicture}",
  ].join("\n");
}

function at({ x, y }: Point): string {
  return `(${x.toFixed(1)},${y.toFixed(1)})`;
}

function rgb(colour: string): string {
  const [red, green, blue] = [1, 3, 5].map((index) => Number.parseInt(colour.slice(index, index + 2), 16));
  return `{rgb,255:red,${red};green,${green};blue,${blue}}`;
}

function shapeTikz(shape: Shape, scale: number): string {
  const points = (pixels: number): string => `${(pixels * scale).toFixed(2)}pt`;
  const path = ({ stroke, weight = 1, fill, dashed }: Pen, extra?: string): string =>
    `\\path[${[stroke && `draw=${rgb(stroke)},line width=${points(weight)}`, fill && `fill=${rgb(fill)}`, dashed && "dashed", extra].filter(Boolean).join(",")}]`;
  switch (shape.kind) {
    case "box":
      return `${path(shape, `rounded corners=${points(shape.radius ?? 0)}`)} ${at(shape)} rectangle ${at({ x: shape.x + shape.width, y: shape.y + shape.height })};`;
    case "circle":
      return `${path(shape)} ${at(shape)} circle[radius=${points(shape.radius)}];`;
    case "path": {
      const joint = (index: number): string =>
        index === 0 ? "" : shape.curved ? [" .. ", " .. controls ", " and "][index % 3] : " -- ";
      return `${path(shape)} ${shape.points.map((point, index) => joint(index) + at(point)).join("")};`;
    }
    case "text": {
      const size = points(shape.size * FONT_SCALE);
      const text = shape.pieces.map((piece) => lookLatex(escapeLatex(piece.text, true), piece)).join("");
      return `\\node[anchor=mid west,inner sep=0,font=\\fontsize{${size}}{${size}}\\ttfamily] at ${at(shape)} {${text}};`;
    }
  }
}
