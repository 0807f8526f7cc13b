// The JSON in a page, as page.go defines it.
interface PageData {
  after: View;
  before: View | null;
  aligned: boolean;
  summary?: string[];
  findings?: Finding[];
  changes?: Finding[];
  steps?: Step[];
  proof: View | null;
  step: number | null;
}

interface View {
  elements: { kind: string; id?: string; name?: string; ends?: number[]; steps?: [number, number] }[];
}

interface Finding {
  text: string;
  place: number[];
  elements: number[];
}

interface Step {
  title: string;
  text: string;
}

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

// The point of the picture in the middle of the window, and the pixels a point.
interface Camera {
  x: number;
  y: number;
  scale: number;
}

// A view in the document.
interface Picture extends View {
  svg: SVGSVGElement;
  groups: SVGGElement[];
  page: Box;
}
