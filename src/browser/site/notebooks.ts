// What a site adds to each open notebook: it saves itself, and an assignment becomes its student's own copy.
import { isStudentId, NOBODY, studentId, withStudent } from "../../classroom/student.js";
import type { AppUtils, NotebookPanel } from "./jupyter.js";

const MILLISECONDS_BEFORE_SAVING = 1000;

/** JupyterLab alone saves every two minutes, and a visitor may close the page at any time. */
function saveAfterChanges(panel: NotebookPanel): void {
  const { context } = panel;
  // Of two saves at once, one would take the other for a change on the disk.
  const save = context.save.bind(context);
  let saving = Promise.resolve();
  context.save = () => {
    saving = saving.then(save, save);
    return saving;
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  context.model.contentChanged.connect(() => {
    clearTimeout(timer);
    timer = setTimeout(() => !panel.isDisposed && context.model.dirty && context.save(), MILLISECONDS_BEFORE_SAVING);
  });
}

/** Returns whether the copy has its student by now. */
async function askForId({ context }: NotebookPanel, { InputDialog }: AppUtils): Promise<boolean> {
  const { model } = context;
  const stamp = model.getMetadata("agplab");
  if (stamp?.student !== NOBODY) return true;
  const label = "It decides your polygons, so type it exactly as your teacher has it.";
  const { value } = await InputDialog.getText({ title: "Your student ID", label, required: true });
  if (!isStudentId(value)) return false;
  const student = studentId(value);
  for (const { type, sharedModel } of model.cells) {
    const source = sharedModel.getSource();
    if (type === "code" && source.includes(NOBODY)) sharedModel.setSource(withStudent(source, student));
  }
  model.setMetadata("agplab", { ...stamp, student });
  await context.save();
  return true;
}

function download({ context: { model } }: NotebookPanel): void {
  const { assignment, student } = model.getMetadata("agplab") ?? {};
  const href = URL.createObjectURL(new Blob([model.toString()], { type: "application/x-ipynb+json" }));
  Object.assign(document.createElement("a"), { href, download: `${assignment}-${student}.ipynb` }).click();
}

export async function prepareNotebook(panel: NotebookPanel, utils: AppUtils): Promise<void> {
  await panel.context.ready;
  saveAfterChanges(panel);
  if (!panel.context.model.getMetadata("agplab")?.assignment) return;
  const onClick = async (): Promise<void> => {
    if (await askForId(panel, utils)) download(panel);
  };
  panel.toolbar.addItem("hand-in", new utils.ToolbarButton({ label: "Download to hand in", onClick }));
  await askForId(panel, utils);
}
