"""Drives the kernel through jupyter_client. Every message that it sends is checked against the specification's schemas.

Usage: protocol.py TEST_CLASS, in a folder of notebooks, with the kernel registered.
"""
import signal
import subprocess
import unittest

import jupyter_kernel_test
import zmq
from jupyter_client.manager import start_new_kernel
from jupyter_client.session import Session
from jupyter_kernel_test.msgspec_v5 import validate_message

NAME = ".net-popdyn"
PATIENCE = 120
jupyter_kernel_test.TIMEOUT = PATIENCE


class JupytersOwnSuite(jupyter_kernel_test.KernelTests):
    kernel_name = NAME
    language_name = "C#"
    file_extension = ".cs"
    code_hello_world = 'Console.WriteLine("hello, world");'
    code_stderr = 'Console.Error.WriteLine("oops");'
    completion_samples = [{"text": "Math.Sqr", "matches": {"Sqrt"}}]
    complete_code_samples = ["1 + 1", "var n = 1;"]
    incomplete_code_samples = ["for (;;) {", "Math.Sqrt("]
    code_generate_error = 'throw new Exception("no");'
    code_execute_result = [{"code": '"four" + 2', "result": "four2"}]
    code_display_data = [{"code": 'display(HTML("<b>bold</b>"));', "mime": "text/html"}]
    code_inspect_sample = "Math.Sqrt"


class Driven(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.manager, cls.client = start_new_kernel(kernel_name=NAME, startup_timeout=PATIENCE)
        cls.addClassCleanup(cls.manager.shutdown_kernel, now=True)
        cls.addClassCleanup(cls.client.stop_channels)

    def reply(self, request, channel=None):
        message = (channel or self.client.shell_channel).get_msg(timeout=PATIENCE)
        self.assertEqual(request, message["parent_header"]["msg_id"])
        # The schemas predate this status, which the specification now gives for a cell that was dropped.
        if message["content"]["status"] != "aborted":
            validate_message(message)
        return message["content"]

    def broadcasts(self, request, until=lambda message: message["content"].get("execution_state") == "idle"):
        seen = []
        while not seen or not until(seen[-1]):
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            validate_message(message)
            if message["parent_header"].get("msg_id") == request:
                seen.append(message)
        return seen

    def run_cell(self, code, **options):
        request = self.client.execute(code, **options)
        return self.reply(request), self.broadcasts(request)

    def shows(self, code):
        reply, seen = self.run_cell(code)
        self.assertEqual("ok", reply["status"], reply)
        contents = [message["content"] for message in seen]
        return "".join(each.get("text") or each.get("data", {}).get("text/plain", "") for each in contents)

    def start(self, code):
        """Returns once the code is running."""
        request = self.client.execute('Console.Write("go"); ' + code)
        self.broadcasts(request, until=lambda message: message["msg_type"] == "stream")
        return request

    def listening(self):
        """The addresses on which the kernel and its children listen."""
        pid = str(self.manager.provisioner.pid)
        family = [pid] + subprocess.run(["pgrep", "-P", pid], capture_output=True, text=True).stdout.split()
        table = subprocess.check_output(["ss", "--listening", "--tcp", "--udp", "-npH"], text=True)
        return sorted(row.split()[4] for row in table.splitlines() if any(f"pid={each}," in row for each in family))

    def jupyters_ports(self):
        return sorted(f"127.0.0.1:{port}" for port in self.manager.ports)


class Cells(Driven):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.client.execute_interactive("#!import setup.csx", timeout=PATIENCE, output_hook=lambda _: None)
        model = 'var x = new Variable("x"); var r = new Parameter("r", 3.9); var map = new Map { [x] = r * x * (1 - x) };'
        cls.client.execute_interactive(model, timeout=PATIENCE)

    def test_a_cell_is_announced_and_counted(self):
        first, _ = self.run_cell("1")
        second, seen = self.run_cell('Console.Write("a"); 2')
        self.assertEqual(first["execution_count"] + 1, second["execution_count"])
        types = [message["msg_type"] for message in seen]
        self.assertEqual(["status", "execute_input", "stream", "execute_result", "status"], types)

    def test_a_silent_cell_shows_nothing_and_is_not_counted(self):
        before, _ = self.run_cell("1")
        silent, seen = self.run_cell('Console.Write("a"); 2', silent=True)
        self.assertEqual(before["execution_count"], silent["execution_count"])
        self.assertEqual(["status", "status"], [message["msg_type"] for message in seen])

    def test_a_display_can_be_updated(self):
        request = self.client.execute(
            'using Microsoft.DotNet.Interactive; KernelInvocationContext.Current.Display("old").Update("new");'
        )
        self.reply(request)
        shown = []
        while len(shown) < 2:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            shown += [message] if message["msg_type"].endswith("display_data") else []
        self.assertEqual(["display_data", "update_display_data"], [message["msg_type"] for message in shown])
        self.assertEqual(1, len({message["content"]["transient"]["display_id"] for message in shown}))

    def test_stop_ends_a_loop_or_a_call_of_the_library_and_keeps_the_variables(self):
        self.shows('var y = new Variable("y"); var rivals = new Flow { [x] = x * (1 - x - 2 * y), [y] = y * (1 - y - 2 * x) };')
        by_signal = lambda: self.manager.signal_kernel(signal.SIGINT)
        for stop, endless in [
            (self.manager.interrupt_kernel, "while (true) { }"),
            (by_signal, "while (true) { }"),
            (self.manager.interrupt_kernel, "Plot.Basins(rivals, x.In(0, 1), y.In(0, 1), count: 200)"),
            (self.manager.interrupt_kernel, "Console.ReadLine()"),
        ]:
            with self.subTest(endless):
                request = self.start(f"var kept = {len(endless)}; {endless}")
                stop()
                self.assertEqual("Stopped", self.reply(request)["ename"])
                self.assertEqual(str(len(endless)), self.shows("kept"))
        self.client.get_stdin_msg(timeout=PATIENCE)

    def test_stop_with_nothing_running_does_not_stop_the_next_cell(self):
        request = self.client.session.send(self.client.control_channel.socket, "interrupt_request", {})
        self.assertEqual("ok", self.reply(request["msg_id"], self.client.control_channel)["status"])
        self.assertEqual("3", self.shows("var n = 0; while (n < 3) n++; n"))

    def test_the_heart_beats_while_a_cell_is_busy(self):
        request = self.start("while (true) { }")
        with zmq.Context.instance().socket(zmq.REQ) as heart:
            heart.rcvtimeo = PATIENCE * 1000
            heart.connect(f"tcp://127.0.0.1:{self.manager.hb_port}")
            heart.send(b"ping")
            self.assertEqual(b"ping", heart.recv())
        self.manager.interrupt_kernel()
        self.reply(request)

    def test_an_error_drops_the_queued_cells_and_no_later_one(self):
        self.shows("var reached = 0;")
        requests = [self.client.execute(code) for code in ["nowhere", "reached = 1;", "reached = 2;"]]
        self.assertEqual(["error", "aborted", "aborted"], [self.reply(request)["status"] for request in requests])
        self.assertEqual("0", self.shows("reached"))

    def test_a_front_end_may_ask_to_go_on_after_an_error(self):
        requests = [self.client.execute(code, stop_on_error=False) for code in ["nowhere", "1"]]
        self.assertEqual(["error", "ok"], [self.reply(request)["status"] for request in requests])

    def test_read_line_asks_the_user(self):
        request = self.client.execute("var name = Console.ReadLine();", allow_stdin=True)
        question = self.client.get_stdin_msg(timeout=PATIENCE)
        self.assertEqual(("input_request", request), (question["msg_type"], question["parent_header"]["msg_id"]))
        self.assertEqual({"prompt": "", "password": False}, question["content"])
        self.client.input("Åsa")
        self.reply(request)
        self.assertEqual("Åsa", self.shows("name"))

    def test_read_line_gives_null_where_the_front_end_cannot_ask(self):
        self.run_cell("var nobody = Console.ReadLine() is null;", allow_stdin=False)
        self.assertEqual("true", self.shows("nobody").lower())

    def test_the_cursor_is_counted_in_code_points(self):
        code = '"🐇🐇" + map.Sim + "🦊"'
        reply = self.reply(self.client.complete(code, code.index("Sim") + 3))
        self.assertEqual(["Simulate"], reply["matches"])
        self.assertEqual("Sim", code[reply["cursor_start"] : reply["cursor_end"]])

    def test_help_has_the_doc_comment(self):
        reply = self.reply(self.client.inspect("Plot.Cobweb("))
        self.assertRegex(reply["data"]["text/plain"], r"^GenericChart Plot\.Cobweb\(Map map.*\n    \w")

    def test_a_message_with_a_wrong_signature_or_shape_is_ignored(self):
        self.shows("var intruded = false;")
        shell = self.client.shell_channel.socket
        for key in [b"another key", b""]:
            Session(key=key).send(shell, "execute_request", {"code": "intruded = true;"})
        shell.send_multipart([b"no message"])
        parts = [b"{", b"{}", b"{}", b"{}"]
        shell.send_multipart([b"<IDS|MSG>", self.client.session.sign(parts), *parts])
        self.client.session.send(shell, "unheard_of_request", {})
        self.assertEqual("false", self.shows("intruded").lower())

    def test_a_flood_arrives_in_few_messages(self):
        _, seen = self.run_cell("for (var i = 0; i < 100_000; i++) Console.WriteLine(i);")
        self.assertLess(len(seen), 200)
        self.assertIn("is left out", seen[-2]["content"]["text"])

    def test_it_listens_on_jupyters_five_ports_and_no_other(self):
        self.assertEqual(self.jupyters_ports(), self.listening())

    def test_the_small_requests_are_answered(self):
        self.assertEqual({}, self.reply(self.client.comm_info())["comms"])
        self.assertEqual([], self.reply(self.client.history(hist_access_type="tail", n=1))["history"])


class OtherLanguages(Driven):
    def children(self):
        return subprocess.run(["pgrep", "-P", str(self.manager.provisioner.pid)], capture_output=True).stdout.split()

    def test_the_stock_tool_is_started_only_for_them_and_shares_values(self):
        self.shows("var hares = 20;")
        self.assertEqual([], self.children())

        self.shows("#!fsharp\n#!set --name hares --value @csharp:hares\nlet doubled = hares * 2.0")
        self.assertEqual("é", self.shows('#!fsharp\nprintf "é"'))
        self.assertEqual("40", self.shows("#!set --name back --value @fsharp:doubled\nConsole.Write(back);"))
        self.assertEqual("3", self.shows("#!pwsh\n1 + 2").strip())
        self.assertIn("nowhere", self.run_cell("#!fsharp\nnowhere")[0]["evalue"])
        self.assertEqual(self.jupyters_ports(), self.listening())

        named_by_metadata = {"polyglot_notebook": {"kernelName": "fsharp"}}
        endless = {"code": 'printf "go"\nwhile true do ()'}
        request = self.client.session.msg("execute_request", endless, metadata=named_by_metadata)
        self.client.shell_channel.send(request)
        self.broadcasts(request["msg_id"], until=lambda message: message["content"].get("text") == "go")
        self.manager.interrupt_kernel()
        self.assertEqual("Stopped", self.reply(request["msg_id"])["ename"])
        self.assertEqual("20", self.shows("Console.Write(hares);"))
        self.assertEqual("5", self.shows('#!fsharp\nprintf "%d" 5'))


class Ending(Driven):
    def test_it_shuts_down_when_asked_even_while_busy(self):
        self.start("System.Threading.Thread.Sleep(-1);")
        reply = self.reply(self.client.shutdown(restart=True), self.client.control_channel)
        self.assertEqual({"status": "ok", "restart": True}, reply)
        self.assertEqual(0, self.manager.provisioner.process.wait(PATIENCE))


if __name__ == "__main__":
    unittest.main()
