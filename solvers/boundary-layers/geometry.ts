export interface Channel {
  height: number;
  angle: number;
}

/** h = 1 + βy, in floor widths. */
export function widthAt({ angle }: Channel, y: number): number {
  return 1 + angle * y;
}

/** s = ln(1 + βy)/β, the conformal map that turns a wedge into a rectangle. */
export function conformalHeight({ angle }: Channel, y: number): number {
  const opening = angle * y;
  return opening === 0 ? y : y * (Math.log1p(opening) / opening);
}
