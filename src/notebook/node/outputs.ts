// Sends what cells print and show to Jupyter.
import { StringDecoder } from "node:string_decoder";
import { checkpoint } from "../../study/modules/index.js";
import { tslabRequire } from "../../study/modules/node/typescript.js";
import { plotlySource } from "../../study/plots/node/plotly-source.js";
import { type Publish, publishDisplaysBy } from "../display.js";
import { PLOTLY_TYPE } from "../ipynb.js";
import { viewerHasPlotly } from "./spec.js";
import type { Content } from "./wire.js";

type Output = (type: string, content: Content) => void;

function captureStream(name: "stdout" | "stderr", output: Output): void {
  const decoder = new StringDecoder();
  process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    output("stream", { name, text: typeof chunk === "string" ? chunk : decoder.write(Buffer.from(chunk)) });
    const callback = rest.at(-1);
    if (typeof callback === "function") process.nextTick(callback);
    return true;
  };
}

function captureDisplays(output: Output): void {
  let hasPlotly = viewerHasPlotly();
  const publish: Publish = (given, isUpdate) => {
    // A figure may hold what only JSON can carry to another thread, such as an exact number with its `toJSON`.
    const content = JSON.parse(JSON.stringify(given));
    if (!hasPlotly && content.data[PLOTLY_TYPE]) {
      content.data["text/html"] = `<script>${plotlySource()}</script>\n${content.data["text/html"]}`;
      hasPlotly = true;
    }
    output(isUpdate ? "update_display_data" : "display_data", content);
  };
  publishDisplaysBy(publish);
  // The hook behind tslab's `display`.
  tslabRequire()("./jupyter.js").lastWriteDisplayData = publish;
}

export function captureOutputs(output: Output): void {
  const unlessStopped: Output = (type, content) => {
    if (!checkpoint.current()?.isStopped) output(type, content);
  };
  captureStream("stdout", unlessStopped);
  captureStream("stderr", unlessStopped);
  captureDisplays(unlessStopped);
}
