// Figures of galleries and of runs.
//
// A figure is plain plotly.js data, which a user may change before it is shown or saved. Plots of runs count the same runs as solved
// as the tables do. `still` draws a figure without scripts, for notebooks that Jupyter does not trust.
export type { Figure } from "./figure.js";
export { type GalleryMarks, type GalleryPlotOptions, plotGallery } from "./gallery/plot-gallery.js";
export { compareRounds, plotRounds, type RoundsPlotOptions } from "./gallery/rounds.js";
export { plotShareCurve } from "./gallery/share-curve.js";
export { forPaper } from "./print/for-paper.js";
export { plotBathtub } from "./runs/bathtub.js";
export { plotBounds } from "./runs/bounds.js";
export { plotGapOverTime } from "./runs/gap-over-time.js";
export { plotGrowth } from "./runs/growth.js";
export { plotHeadToHead } from "./runs/head-to-head.js";
export type { PlotOptions } from "./runs/panels.js";
export { plotPerformanceProfile } from "./runs/performance-profile.js";
export { plotPhases } from "./runs/phases.js";
export { plotSolvedOverTime } from "./runs/solved-over-time.js";
export { plotSweep } from "./runs/sweep.js";
export { sideBySide } from "./side-by-side.js";
