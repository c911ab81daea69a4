"""Jupyter's own tests of a kernel, and more of the protocol. jupyter.system.test.ts runs this."""

import json
import tempfile
import unittest
from pathlib import Path

import jupyter_kernel_test
from jupyter_client.manager import start_new_kernel
from jupyter_kernel_test.msgspec_v5 import validate_message

jupyter_kernel_test.TIMEOUT = 120
IMPORT = 'import { comb, solve } from "agplab";\n'


class Protocol(jupyter_kernel_test.KernelTests):
    kernel_name = "agplab"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = 'console.log("hello, world")'
    code_stderr = 'console.error("oops")'
    code_generate_error = 'throw new Error("no")'
    code_display_data = [{"code": 'import { show } from "agplab"; show([{ a: 1 }])', "mime": "text/html"}]
    code_inspect_sample = "parseFloat"
    complete_code_samples = ["1", "const a = 1;"]
    incomplete_code_samples = ["function f() {"]
    completion_samples = [
        {"text": "Math.hyp", "matches": ["hypot"]},
        {"text": IMPORT + 'solve(comb(2), { solver: "c-2013.', "matches": ["c-2013.1", "c-2013.2"]},
        {"text": IMPORT + 'solve(comb(2), { guards: "ver', "matches": ["vertex"]},
        {"text": IMPORT + "solve(comb(2), { timeL", "matches": ["timeLimit"]},
        {"text": "import { studentS", "matches": ["studentSeed"]},
        {"text": 'import { solve } from "agp', "matches": ["agplab"]},
    ]

    def reply(self):
        return self.get_non_kernel_info_reply(timeout=jupyter_kernel_test.TIMEOUT)

    def statuses(self, *cells, **options):
        for code in cells:
            self.kc.execute(code, **options)
        return [self.reply()["content"]["status"] for _ in cells]

    def tearDown(self):
        self.flush_channels()

    def test_stop_on_error(self):
        failing = "await new Promise((resume) => setTimeout(resume, 500)); throw 1;"
        self.assertEqual(self.statuses(failing, "1", "2"), ["error", "aborted", "aborted"])
        self.assertEqual(self.statuses(failing, "1", stop_on_error=False), ["error", "ok"])

    def test_comm_info(self):
        request = self.kc.comm_info()
        validate_message(self.reply(), "comm_info_reply", request)

    def test_silent(self):
        self.flush_channels()
        before, _ = self.execute_helper("1")
        after, outputs = self.execute_helper("console.log(2)", silent=True)
        self.assertEqual(outputs, [])
        self.assertEqual(after["content"]["execution_count"], before["content"]["execution_count"])

    def test_interrupt_by_message(self):
        self.assertEqual(self.km.kernel_spec.interrupt_mode, "message")
        self.kc.execute('console.log("begun"); for (;;);', stop_on_error=False)
        self.kc.execute("1")
        while self.kc.get_iopub_msg(timeout=jupyter_kernel_test.TIMEOUT)["msg_type"] != "stream":
            pass
        self.km.interrupt_kernel()
        self.assertEqual([self.reply()["content"]["status"] for _ in range(2)], ["error", "aborted"])

    def test_interrupt_on_either_channel_has_its_own_busy_and_idle(self):
        for channel in [self.kc.shell_channel, self.kc.control_channel]:
            cell = self.kc.execute('console.log("begun"); for (;;);')
            while self.kc.get_iopub_msg(timeout=jupyter_kernel_test.TIMEOUT)["msg_type"] != "stream":
                pass
            request = self.kc.session.msg("interrupt_request", {})
            channel.send(request)
            states = {cell: [], request["msg_id"]: []}
            while not all("idle" in seen for seen in states.values()):
                message = self.kc.get_iopub_msg(timeout=jupyter_kernel_test.TIMEOUT)
                if message["msg_type"] == "status":
                    states[message["parent_header"]["msg_id"]].append(message["content"]["execution_state"])
            self.assertEqual(list(states.values()), [["idle"], ["busy", "idle"]])
            # jupyter_client leaves an earlier test's reply on the control channel.
            while channel.get_msg(timeout=jupyter_kernel_test.TIMEOUT)["parent_header"]["msg_id"] != request["msg_id"]:
                pass
            self.assertEqual(self.reply()["content"]["ename"], "Interrupted")

    def test_cursor_counts_characters(self):
        self.kc.complete('"🙂🙂"; Math.hyp; 1', cursor_pos=14)
        content = self.reply()["content"]
        self.assertEqual((content["matches"], content["cursor_start"], content["cursor_end"]), (["hypot"], 11, 14))

    def test_help_inside_a_call(self):
        for call in ["solve(", "solve(comb(2), ", "solve(comb(2), { seed: 1"]:
            self.kc.inspect(IMPORT + "await " + call)
            self.assertRegex(self.reply()["content"]["data"]["text/plain"], r"(?s)^solve\(gallery.*Options: .*timeLimit")

    def test_completion_and_help_know_earlier_cells(self):
        self.statuses("/** How many. */ const mostWitnesses = { perEdge: 2 };")
        for text, match in [("mostWit", "mostWitnesses"), ("mostWitnesses.", "perEdge")]:
            self.kc.complete(text)
            self.assertEqual(self.reply()["content"]["matches"], [match])
        self.kc.inspect("mostWitnesses", cursor_pos=3)
        self.assertIn("How many.", self.reply()["content"]["data"]["text/plain"])


class Cases(unittest.TestCase):
    def follow(self, steps, client, folder):
        for step in steps:
            for name, text in step.get("write", {}).items():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_text(text)
            if "run" not in step:
                continue
            outputs = []
            reply = client.execute_interactive(step["run"], output_hook=outputs.append, timeout=120)
            self.assertEqual(reply["content"]["status"], "error" if step.get("fails") else "ok", reply["content"])
            if "prints" in step:
                printed = "".join(output["content"]["text"] for output in outputs if output["msg_type"] == "stream")
                self.assertEqual(printed.strip(), step["prints"])

    def test_each_case(self):
        with tempfile.TemporaryDirectory() as root:
            folder = Path(root, "notebook")
            folder.mkdir()
            manager, client = start_new_kernel(kernel_name="agplab", cwd=folder)
            self.addCleanup(manager.shutdown_kernel, now=True)
            self.addCleanup(client.stop_channels)
            for name, steps in json.loads(Path("test/fixtures/cells.json").read_text()).items():
                with self.subTest(name):
                    self.follow(steps, client, folder)


if __name__ == "__main__":
    unittest.main()
