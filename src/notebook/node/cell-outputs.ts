import type { Failure, MimeBundle, Output } from "../ipynb.js";
import type { Message } from "./wire.js";

/** A cell that prints in an endless loop must not fill the runner's memory. */
const MOST_CHARACTERS = 50_000_000;

type Display = Extract<Output, { data: MimeBundle }>;

/** Collects a cell's outputs from the kernel's messages, as Jupyter would store them. */
export class CellOutputs {
  readonly list: Output[] = [];
  private readonly displays: Map<string, Display> = new Map();
  private characters: number = 0;

  add({ type, content }: Message): void {
    const id = (content.transient as { display_id?: string } | undefined)?.display_id;
    const data = content.data as MimeBundle;
    if (type === "stream" && this.hasRoomFor(content.text as string)) {
      this.print(content.name as "stdout" | "stderr", content.text as string);
    } else if (type === "display_data" && this.hasRoomFor(JSON.stringify(data))) {
      const display: Display = { output_type: type, data, metadata: content.metadata ?? {} };
      this.list.push(display);
      if (id) this.displays.set(id, display);
    } else if (type === "update_display_data" && id) {
      Object.assign(this.displays.get(id) ?? {}, { data });
    } else if (type === "error") {
      this.list.push({ output_type: type, ...(content as unknown as Failure) });
    }
  }

  print(name: "stdout" | "stderr", text: string): void {
    const last = this.list.at(-1);
    if (last?.output_type === "stream" && last.name === name) last.text += text;
    else this.list.push({ output_type: "stream", name, text });
  }

  /** Records an error in place of any that the kernel has sent. */
  fail(ename: string, evalue: string): void {
    if (this.list.at(-1)?.output_type === "error") this.list.pop();
    this.list.push({ output_type: "error", ename, evalue, traceback: [`${ename}: ${evalue}`] });
  }

  private hasRoomFor(text: string): boolean {
    if (this.characters > MOST_CHARACTERS) return false;
    this.characters += text.length + 20;
    if (this.characters > MOST_CHARACTERS) this.print("stderr", "The rest of this cell's output was left out.\n");
    return this.characters <= MOST_CHARACTERS;
  }
}
