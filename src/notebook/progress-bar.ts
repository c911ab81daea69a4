import { escapeHtml } from "../study/analysis/escape.js";
import { type ProgressListener, progressText } from "../study/experiments/progress.js";
import { liveDisplay, PASSING } from "./display.js";
import { NO_MATH } from "./table-output.js";

/** An experiment's progress as one output that changes in place. It is kept only if something went wrong. */
export function progressBar(): ProgressListener {
  const update = liveDisplay();
  let last = "";
  return (progress) => {
    const { done, total, failed, state } = progress;
    const text = progressText(progress);
    if (text === last && state === "running") return;
    last = text;
    const words = escapeHtml(text.replace(/^\[.*?\] /, ""));
    update({
      "text/html": `<div class="${NO_MATH}"><progress value="${done}" max="${total}"></progress> ${words}</div>`,
      "text/plain": text,
      ...((state === "running" || (state === "done" && failed === 0)) && { [PASSING]: {} }),
    });
  };
}
