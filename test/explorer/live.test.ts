// The kernel's half of the live explorer, with this test in the place of Jupyter and the page.
import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { openExplorer } from "../../src/explorer/live/open.js";
import { Answers } from "../../src/explorer/model/answers.js";
import { moveVertex } from "../../src/explorer/model/edits.js";
import { openScene, packGallery } from "../../src/explorer/model/scene.js";
import { packScene } from "../../src/explorer/model/work.js";
import { comb, defineSolver, explore, generate, midpoint, point, polygon, solve } from "../../src/index.js";
import { Widgets } from "../../src/notebook/widgets.js";

const square = polygon([
  [0, 0],
  [9, 0],
  [9, 9],
  [0, 9],
]);

/** A fresh kernel in a folder with these files. */
function kernel(files = new Map<string, string>()) {
  const published = [];
  const widgets = new Widgets(
    (type, content) => published.push({ type, ...JSON.parse(JSON.stringify(content)) }),
    true,
  );
  function open(gallery, options = {}) {
    let opening: Parameters<typeof openScene>[0];
    const frame = (framed) => {
      opening = framed;
      return "";
    };
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    const host = {
      widgets,
      frame,
      files: { read: (path) => files.get(path), write: (path, text) => files.set(path, text) },
    };
    try {
      const explorer = openExplorer(gallery, options, host);
      const { comm_id } = published.at(-1);
      const send = (content) =>
        widgets.answer("comm_msg", JSON.parse(JSON.stringify({ comm_id, data: { method: "custom", content } })));
      const heard = (kind) =>
        published
          .filter((one) => one.comm_id === comm_id && one.data.content?.kind === kind)
          .map((one) => one.data.content);
      const first = openScene(opening);
      const drag = (vertex, to) =>
        send({ kind: "edit", id: "e", scene: packScene(moveVertex(first, vertex, to), first, new Answers()) });
      const result = async (id) => {
        const last = () => heard("reply").findLast((one) => one.id === id)?.reply;
        await vi.waitUntil(() => last() && last().kind !== "progress", { timeout: 60_000 });
        return last();
      };
      return { explorer, send, heard, drag, result, comm_id };
    } finally {
      log.mockRestore();
    }
  }
  return { open, files, widgets, published };
}

describe("edits", () => {
  test("reach the next cell exactly, and a rerun with another strategy, but no other gallery or title", () => {
    const { open, files } = kernel();
    const { explorer, drag } = open(square, { guards: [[1, 1]] });
    expect(explorer.gallery).toBe(square);
    drag(2, point("22/3", 8));
    const edited = "(0, 0),(9, 0),(22/3, 8),(0, 9)";
    expect(`${explorer.gallery.vertices}`).toBe(edited);

    const again = kernel(files).open(square, { guards: [[1, 1]], witnesses: "all-vertices" });
    expect([`${again.explorer.gallery.vertices}`, `${again.explorer.guards}`]).toEqual([edited, "(1, 1)"]);
    expect(kernel(files).open(square, { guards: [[1, 1]], title: "Other" }).explorer.gallery).toBe(square);
    again.send({ kind: "edit", id: "start again" });
    expect(kernel(files).open(square, { guards: [[1, 1]] }).explorer.gallery).toBe(square);
  });

  test("show in every explorer that starts alike, so none writes over another's", () => {
    const { open } = kernel();
    const [one, other] = [open(square), open(square)];
    one.drag(2, point(7, 7));
    expect(`${other.explorer.gallery.vertices[2]}`).toBe("(7, 7)");
    expect(other.heard("scene")).toHaveLength(1);
  });

  test("that were stored are found and opened, and a file that cannot be is refused", () => {
    const path = "explorer-edits/Gallery-d5b2e407fd41.json";
    const stored = new Map([[path, readFileSync("test/fixtures/stored/explorer.json", "utf8")]]);
    expect(`${kernel(stored).open(square).explorer.gallery.vertices}`).toBe("(0, 0),(10, 0),(0, 25/3)");
    for (const text of ['{"format":"agplab-explorer/2"}', "{", "{}"]) {
      expect(() => kernel(new Map([[path, text]])).open(square)).toThrow(`${path}: these edits cannot be opened`);
    }
  });

  test("that cannot be saved still reach the cells, and the page is told", () => {
    const { open, files } = kernel();
    files.set = () => expect.unreachable("the disk is full");
    const { explorer, drag, heard } = open(square);
    drag(2, point(7, 7));
    expect(`${explorer.gallery.vertices[2]}`).toBe("(7, 7)");
    expect(heard("scene").at(-1).fault).toContain("the disk is full");
  });
});

test("a cell sets the gallery, the guards and the problem, which is checked, shown and not saved", () => {
  const { open, files } = kernel();
  const { explorer, heard } = open(square);
  explorer.guards = [
    [1, 1],
    [8, 8],
  ];
  explorer.problem = { range: 3, fov: 90 };
  explorer.headings = [45, 200];
  explorer.gallery = polygon([
    [0, 0],
    [4, 0],
    [0, 4],
  ]);
  expect(() => Object.assign(explorer, { guards: [[8, 8]] })).toThrow("the guard (8, 8)");
  expect(() => Object.assign(explorer, { problem: { range: -1 } })).toThrow("range");
  expect(() => Object.assign(explorer, { problem: { rnage: 1 } })).toThrow("rnage");
  expect(() => explorer.use({ update: "none" })).toThrow("one of dark-interior");
  expect(heard("scene").at(-1).scene).toMatchObject({ guards: [["1", "1"]], headings: [45], problem: { range: 3 } });
  expect(files.size).toBe(0);
});

describe("the page's jobs", () => {
  const gallery = generate("simple-simple", { vertices: 24, seed: 2 });
  const rooms = [packGallery(gallery)];

  test("solve with the user's witnesses, update and placement as a cell does", async () => {
    const own = {
      witnesses: (room) => room.edges.slice(0, 2).map(midpoint),
      update: vi.fn((dark) => [dark.point]),
      placement: vi.fn((avp) => avp.corners),
    };
    const { send, result } = kernel().open(gallery, own);
    const options = {
      solver: "c+bs-2013",
      workLimit: 2e7,
      witnesses: "your own",
      update: "your own",
      placement: "your own",
    };
    send({ kind: "job", id: "1", job: "solveRooms", request: { rooms, options } });
    const { guards, work } = JSON.parse((await result("1")).value);
    expect([own.update, own.placement].map(({ mock }) => mock.calls.length > 0)).toEqual([true, true]);
    const direct = JSON.parse(JSON.stringify(await solve(gallery, { ...own, solver: "c+bs-2013", workLimit: 2e7 })));
    expect({ guards, work }).toEqual({ guards: direct.guards, work: direct.work });
  });

  test("hear Stop, and tell of the user's error", async () => {
    const endless = defineSolver("endless", async (run) => {
      while (!run.isSolved) await run.endRound();
    });
    const { explorer, send, result } = kernel().open(comb(3), { solver: endless });
    const request = { rooms, options: { solver: "your own" } };
    send({ kind: "job", id: "1", job: "solveRooms", request });
    send({ kind: "stop", id: "1" });
    expect(JSON.parse((await result("1")).value).ended).toBe("interrupted");
    explorer.use({ solver: defineSolver("broken", () => [][0].x) });
    send({ kind: "job", id: "2", job: "solveRooms", request });
    expect(await result("2")).toMatchObject({ kind: "refusal", value: expect.stringContaining("reading 'x'") });
  });
});

test("a viewer finds the widgets again after a reload, in both of Jupyter's ways", () => {
  const { open, widgets, published } = kernel();
  const { comm_id } = open(square);
  const { state } = published[0].data;
  widgets.answer("comm_open", { comm_id: "control", target_name: "jupyter.widget.control" });
  widgets.answer("comm_msg", { comm_id: "control", data: { method: "request_states" } });
  expect(published.at(-1).data.states).toMatchObject({ [comm_id]: { model_name: "AnyModel", state } });
  expect(Object.keys(widgets.answer("comm_info_request", { target_name: "jupyter.widget" }).comms)).toEqual([comm_id]);
  widgets.answer("comm_msg", { comm_id, data: { method: "request_state" } });
  expect(published.at(-1).data).toMatchObject({ method: "update", state });
});

test("code that only a kernel can run is refused for a file", () => {
  expect(() => explore(square, { update: (dark) => [dark.point], out: "page.html" })).toThrow("cannot go into a file");
});
