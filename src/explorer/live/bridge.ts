/**
 * The module of the explorer's widget. It runs in Jupyter's page, and passes messages between the kernel and the frames that
 * carry the widget's id. It has no view: the cell's output is the frame itself, which so shows without widgets or a kernel too.
 */
export const BRIDGE = `export default {
  async initialize({ model }) {
    const id = model.get("id");
    const widget = await model.widget_manager.get_model(id);
    const frames = () => [...document.querySelectorAll(\`iframe[data-widget="\${id}"]\`)].map((frame) => frame.contentWindow);
    const tell = (message) => frames().forEach((frame) => frame?.postMessage(message, "*"));

    // anywidget drops every message to a module that took over two seconds to load, as on a busy page. The comm does not.
    widget.comm.on_msg(({ content: { data } }) => data.method === "custom" && tell(data.content));

    function pass({ source, data }) {
      if (!source || !frames().includes(source)) return;
      if (data.kind === "start") return tell({ kind: "link", isLive: true });
      try {
        widget.send(data);
      } catch {
        end();
      }
    }
    function end() {
      clearInterval(watch);
      removeEventListener("message", pass);
      tell({ kind: "link", isLive: false });
    }
    // No event tells of a restart.
    const watch = setInterval(() => widget.comm_live || end(), 500);
    addEventListener("message", pass);
    tell({ kind: "link", isLive: true });
  },
};`;
