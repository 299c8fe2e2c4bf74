// oxlint-disable no-control-regex -- finding them is this file's job
/** A control sequence, a string such as a link or a title, or a short escape. */
const ESCAPE = /\x1b(?:\[([0-?]*)[ -/]*([@-~])|\][^\x07\x1b\n]*(?:\x07|\x1b\\)?|[ -/]*[0-~])?/g;
const CONTROL = /[\0-\x08\x0b-\x1f]/g;
const CONTROL_PICTURES = 0x2400;

interface Style {
  readonly color?: number | undefined;
  readonly weight?: string | undefined;
}

/** What a program printed, in its basic colours. Every other sequence is dropped, and a stray control is shown. */
export function TerminalText({ text }: { text: string }) {
  const pieces: { text: string; style: Style }[] = [];
  let style: Style = {};
  let start = 0;
  for (const { 0: sequence, 1: parameters = "", 2: command, index } of text.matchAll(ESCAPE)) {
    pieces.push({ text: text.slice(start, index), style });
    if (command === "m") style = restyled(style, parameters.split(";").map(Number));
    start = index + sequence.length;
  }
  pieces.push({ text: text.slice(start), style });
  return (
    <>
      {pieces.map(({ text: piece, style: { color, weight = "" } }, index) => (
        <span key={index} class={`${weight} ${color === undefined ? "" : `ansi-${color}`}`}>
          {piece
            .replaceAll("\r\n", "\n")
            .replace(CONTROL, (control) => String.fromCharCode(CONTROL_PICTURES + control.charCodeAt(0)))}
        </span>
      ))}
    </>
  );
}

function restyled({ color, weight }: Style, codes: number[]): Style {
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index]!;
    if (code === 0 || code === 39 || code === 38) color = undefined;
    if (code === 0 || code === 22) weight = undefined;
    if (code === 1 || code === 2) weight = code === 1 ? "bold" : "muted";
    if ((code >= 30 && code <= 37) || (code >= 90 && code <= 97)) color = code % 10;
    // A colour of a larger palette, whose numbers are no codes.
    if (code === 38 || code === 48) index += codes[index + 1] === 2 ? 4 : 2;
  }
  return { color, weight };
}
