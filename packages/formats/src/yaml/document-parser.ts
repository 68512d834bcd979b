import { FormatError } from '../errors.js';
import { tooLong } from '../input/options.js';
import type { Batch, Parser } from '../input/parser.js';
import { Position } from '../input/position.js';
import { Fault } from '../input/values.js';
import { LineSplitter } from '../lines/line-splitter.js';
import { compose } from './compose.js';
import { ValueBuilder, type YamlPlan } from './to-value.js';

const MARKER = /^(---|\.\.\.)([ \t]|$)/;
const PREAMBLE = /^(%|[ \t]*(#|$))/;

/** Cuts a stream into documents. YAML forbids their markers at the start of any other line, even inside a string. */
export class DocumentParser implements Parser {
  private readonly lines: LineSplitter;
  private text = '';
  private firstLine = 1;
  /** The line of the first thing that is not a comment or directive, or 0. */
  private bodyLine = 0;
  private hasEnded = false;

  constructor(
    private readonly file: string | undefined,
    private readonly plan: YamlPlan,
  ) {
    this.lines = new LineSplitter(file, plan.maxRowLength, (text, line, batch) =>
      this.take(text, line, batch),
    );
  }

  push(text: string, batch: Batch): void {
    this.lines.push(text, batch);
  }

  end(batch: Batch): void {
    this.hasEnded = true;
    this.lines.end(batch);
    this.finish(batch);
  }

  private take(raw: string, line: number, batch: Batch): void {
    // Files that were joined end to end keep their byte-order marks.
    const text = raw.startsWith('\ufeff---') || this.bodyLine === 0 ? raw.replace(/^\ufeff/, '') : raw;
    const marker = MARKER.exec(text)?.[1];
    if (marker === '---' && this.bodyLine !== 0) this.finish(batch);
    if (this.text === '') this.firstLine = line;
    if (this.bodyLine === 0 && !PREAMBLE.test(text)) this.bodyLine = line;
    if (this.text.length + text.length > this.plan.maxRowLength) {
      throw new FormatError(tooLong(this.plan.maxRowLength), { file: this.file, line: this.firstLine });
    }
    // Spaces after the last line break are not a line, which a `|+` block would keep.
    this.text += this.hasEnded && /^ *$/.test(text) ? text : `${text}\n`;
    if (marker === '...') this.finish(batch);
  }

  private finish(batch: Batch): void {
    const { text, firstLine, bodyLine } = this;
    this.text = '';
    this.bodyLine = 0;
    try {
      const root = compose(text, this.plan);
      if (root !== null) batch.add(new ValueBuilder(this.plan).build(root, 0), bodyLine);
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      // A fault at the very end belongs to this document's last line, not to the next one's first.
      const before = text.slice(0, Math.min(fault.offset, text.length - 1));
      const { line, column } = new Position({ line: firstLine, column: 1 }).advance(before);
      batch.addBad(
        text,
        new FormatError(explain(fault.reason, text, before.lastIndexOf('\n') + 1), {
          file: this.file,
          line,
          column,
        }),
      );
    }
  }
}

/** The library's words do not name what pasting from a chat or a web page leaves on the faulty line. */
function explain(reason: string, text: string, lineStart: number): string {
  const line = text.slice(lineStart, text.indexOf('\n', lineStart));
  if (line.startsWith('```')) return 'this is a Markdown fence, not YAML. Remove it';
  return /(^ *-?|:)\u00a0/.test(line)
    ? `${reason}. This line has a no-break space, which YAML takes for text`
    : reason;
}
