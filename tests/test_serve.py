"""anlcp serve over HTTP: its answers, whom it refuses, its limits and its description."""
import base64
import json
import os
import re
import signal
import socket
import urllib.parse

from support import xlsx
from support.command import EXAMPLES, ROOT, CommandTest
from support.server import EVENTS, Server, finish, form, hard_order, wait_for

ORDER = b"length,quantity,label\n50,3,sill\n30,3,jamb\n15,2,stop\n"
# It would outlast the tests' patience.
LONG_SEARCH = "solve?time-limit=1000&exact=yes&threads=1&format=json"
TOKEN = "0123456789abcdef"


def next_event(response, kind):
    for line in response:
        if line.strip() and (event := json.loads(line))["event"] == kind:
            return event
    raise AssertionError(f"the stream has no event {kind}")


class ServerTest(CommandTest):
    def serve(self, *arguments, **named):
        server = Server(*arguments, **named)
        self.addCleanup(server.close)
        return server

    def assert_refusal(self, response, status, saying):
        self.assertEqual(response.status, status, response.body)
        self.assertIn(saying, response.json["error"])


class Answers(ServerTest):
    @classmethod
    def setUpClass(cls):
        cls.server = Server()
        cls.addClassCleanup(cls.server.close)

    def test_the_address_is_the_first_line(self):
        self.assertRegex(self.server.url, r"^http://127\.0\.0\.1:\d+/$")

    def test_an_answer_is_what_the_command_prints(self):
        self.write("order.csv", ORDER)
        for command, query in (
            ("solve", "stock=100"), ("solve", "stock=100&stock=95:1&exact=yes&c2=5&format=json"),
            ("solve", "stock=100&format=html&title=Tür+%26+Tor"), ("solve", "stock=100&format=csv"),
            ("solve", "stock=100&format=labels"), ("front", "stock=100&exact=yes&format=json"),
            ("front", "stock=100&pick=1&format=pieces"), ("read", "format=json"),
        ):
            with self.subTest(query):
                pairs = urllib.parse.parse_qsl(query)
                flags = [f"--{name}" + ("" if value == "yes" else f"={value}")
                         for name, value in pairs]
                response = self.server.ask(
                    f"{command}?name=order.csv&{urllib.parse.urlencode(pairs)}", ORDER)
                self.assertEqual(response.status, 200)
                self.assertEqual(response.body.decode(),
                                 self.anlcp(command, *flags, "order.csv").stdout)

    def test_a_short_plan_is_200(self):
        response = self.server.ask("solve?stock=100:1&format=json", ORDER)
        self.assertEqual((response.status, response.json["status"]), (200, "short"))
        self.assertEqual(response.headers["Anlcp-Status"], "short")

    def test_a_form_brings_a_stock_file_and_a_plan(self):
        book = xlsx.workbook(Order=[["Length", "Quantity"], [50, 3], [30, 3], [15, 2]])
        parts = [("order", "order.xlsx", book),
                 ("stock-file", "rack.csv", b"length,quantity\n100,5\n")]
        plan = self.server.ask("solve?format=json", *form(parts)).body
        parts.append(("plan", "plan.json", plan))
        self.assertIn(b"100,2", self.server.ask("check?format=stock", *form(parts)).body)
        self.assertEqual(self.server.ask("reduce?format=json", *form(parts)).json["setups"], 1)
        self.assertEqual(self.server.ask("solve?format=xlsx", *form(parts)).body[:2], b"PK")
        rejected = self.server.ask("check?max-pieces=2", *form(parts))
        self.assertEqual(rejected.status, 422)
        self.assertIn("--max-pieces", rejected.json["findings"][0])

    def test_a_refusal_has_the_commands_message(self):
        self.write("bad.csv", "length,quantity\n50,many\n")
        response = self.server.ask("solve?stock=100&name=bad.csv", b"length,quantity\n50,many\n")
        self.assertEqual(response.status, 400)
        self.assertEqual(f"anlcp: {response.json['error']}\n",
                         self.anlcp("--stock", 100, "bad.csv", status=2).stderr)

    def test_bad_requests(self):
        order = ("order", "a.csv", ORDER)
        for route, request, status, saying in (
            ("solve?kref=3", [ORDER], 400, "kerf"),
            ("solve?c2=1&c2=2", [ORDER], 400, "twice"),
            ("solve?c2=%FF", [ORDER], 400, "--c2"),
            ("solve?title=a%00b", [ORDER], 400, "zero byte"),
            ("read?kerf=3", [ORDER], 400, "does not apply to read"),
            ("front?format=labels", [ORDER], 400, "--pick"),
            ("solve?format=xlsx", [ORDER, EVENTS], 400, "stream"),
            ("solve?stock=100", [b""], 400, "empty"),
            ("solve?stock=100&max-objects=1", [ORDER], 422, "--max-objects"),
            ("check?stock=100", [ORDER], 400, "'plan'"),
            ("solve", form([order, ("kerf", "k", b"3")]), 400, "'kerf'"),
            ("solve", form([order, order]), 400, "twice"),
            ("solve", form([("plan", "p", b"1")]), 400, "no part 'order'"),
            ("solve", [ORDER, {"Content-Type": "multipart/form-data"}], 400, "multipart"),
            ("stop?search=0", [], 404, "no such search"),
        ):
            with self.subTest(route=route, saying=saying):
                self.assert_refusal(self.server.ask(route, *request), status, saying)

    def test_a_doubt_comes_with_choices_that_settle_it(self):
        order = b'length,quantity\n"1,200",2\n'
        doubt = self.server.ask("read?format=json", order).json["doubt"]
        lengths = [self.server.ask(f"read?format=json&{choice['option']}={choice['value']}", order)
                   .json["items"][0]["length"] for choice in doubt["choices"]]
        self.assertEqual(lengths, [1200, 1.2])

    def test_no_request_names_a_file(self):
        rack = self.write("rack.csv", "length\n100\n")
        for name in ("stock-file", "plan", "output", "stock-out", "--stock-file", "token-file"):
            with self.subTest(name):
                response = self.server.ask(f"solve?stock=100&{name}={rack}", ORDER)
                self.assertEqual(response.status, 400)
        self.assertEqual(rack.read_text(), "length\n100\n")
        self.assert_refusal(self.server.ask(f"read?name={rack}"), 400, "empty")
        self.assertEqual(self.server.get(f"/../../../..{rack}").status, 404)

    def test_a_stream_ends_with_the_answer_and_a_short_plans_papers(self):
        route = "solve?stock=100:1&format=json"
        events = list(map(json.loads, self.server.ask(route, ORDER, EVENTS).body.splitlines()))
        self.assertEqual(events[-1]["body"], self.server.ask(route, ORDER).body.decode())
        papers = {event["format"]: base64.b64decode(event["base64"], validate=True)
                  for event in events if event["event"] == "paper"}
        for name in ("text", "html", "labels", "pieces", "stock"):
            self.assertEqual(papers[name],
                             self.server.ask(f"solve?stock=100:1&format={name}", ORDER).body)

    def test_a_foreign_host_or_origin_is_refused(self):
        own = f"127.0.0.1:{self.server.port}"
        for headers, status in (
            ({"Origin": f"http://{own}"}, 200), ({"Host": "localhost:80"}, 200),
            ({"Host": "other.example"}, 403), ({"Host": "127.0.0.1.other.example"}, 403),
            ({"Host": "localhost:1@other.example"}, 403), ({"Origin": "null"}, 403),
            ({"Origin": "http://other.example"}, 403), ({"Origin": "http://127.0.0.1:1"}, 403),
            ({"Host": "other.example", "Origin": "http://other.example"}, 403),
        ):
            with self.subTest(headers):
                self.assertEqual(self.server.ask("read", ORDER, headers).status, status)
                self.assertEqual(self.server.get("/", headers).status, status)

    def test_the_page_is_served_whole_under_a_strict_policy(self):
        files = {"/": ROOT / "web/index.html", "/examples/frames.csv": EXAMPLES / "frames.csv",
                 **{f"/js/{path.name}": path for path in (ROOT / "web/js").iterdir()}}
        for route, path in files.items():
            response = self.server.get(route)
            self.assertEqual(response.body, path.read_bytes())
            self.assertIn("default-src 'none'", response.headers["Content-Security-Policy"])
            self.assertNotIn("unsafe", response.headers["Content-Security-Policy"])

    def test_the_catalogue_lists_the_commands_options(self):
        listed = self.anlcp("--help").stdout.partition("\nCosts:")[2].partition("\nFiles:")[0]
        offered = [option["name"] for option in self.server.get("options").json["options"]]
        self.assertEqual(offered, re.findall(r"^  --(?!stock-file)(\S+)", listed, re.M))

    def test_the_description_has_every_route_format_and_status(self):
        paths = self.server.get("openapi.json").json["paths"]
        routes = self.server.get("nothing").json["error"].partition(" are ")[2].split(", ")
        self.assertEqual([f"/{route}" for route in routes], list(paths))
        plan = self.server.ask("solve?stock=100&format=json", ORDER).body
        for path, methods in paths.items():
            [(method, operation)] = methods.items()
            route = path[1:]
            with self.subTest(route):
                wrong = self.server.ask(route, method="PUT")
                self.assertEqual(wrong.status, 405)
                self.assertIn(method.upper(), wrong.headers["Allow"])
                for headers in ({}, {"Origin": "null"}):
                    status = self.server.ask(route, b"", headers, method=method.upper()).status
                    self.assertIn(str(status), operation["responses"])
                if "requestBody" not in operation:
                    continue
                query = f"{route}?stock=100{'&pick=9' * (route == 'front')}&format="
                formats = self.server.ask(f"{query}?").json["error"].partition("one of ")[2]
                self.assertEqual(formats.split(", "), operation["parameters"][-1]["schema"]["enum"])
                parts = [("order", "a", ORDER)]
                parts += [("plan", "b", plan)] * ("Plan" in operation["requestBody"]["$ref"])
                self.assertEqual(self.server.ask(f"{query}json", *form(parts)).status, 200)


class Access(ServerTest):
    def test_with_a_token_every_request_must_carry_it(self):
        def basic(password):
            return "Basic " + base64.b64encode(f"anyone:{password}".encode()).decode()

        server = self.serve("--token-file", self.write("token", TOKEN + "\n"),
                            "--host", "saw.example,mill.example")
        for given, status in ((f"Bearer {TOKEN}", 200), (basic(TOKEN), 200), ("", 401),
                              (f"Bearer {TOKEN[:-1]}", 401), (f"Bearer {TOKEN * 2}", 401),
                              (basic(TOKEN[::-1]), 401), (basic(""), 401)):
            with self.subTest(given):
                headers = {"Authorization": given} if given else {}
                self.assertEqual(server.get("/", headers).status, status)
                self.assertEqual(server.ask("read", ORDER, headers).status, status)
        self.assertIn("Basic", server.get("/").headers["WWW-Authenticate"])
        proxied = {"Authorization": f"Bearer {TOKEN}", "Host": "mill.example",
                   "Origin": "https://mill.example"}
        self.assertEqual(server.ask("read", ORDER, proxied).status, 200)
        self.assertEqual(self.serve(token=TOKEN).get("options").status, 401)

    def test_what_is_refused_before_listening(self):
        """The address is one kept for documentation, which no machine has."""
        bare = {name: value for name, value in os.environ.items() if name != "ANLCP_TOKEN"}
        self.refused("serve", "--listen", "192.0.2.1", env=bare, saying="needs a token")
        self.refused("serve", "--listen", "127.0.0.1:80", saying="--port")
        self.refused("serve", "--token-file", self.write("weak", "secret\n"), saying="16 to")
        self.refused("serve", "--token-file", "absent", saying="No such file")

    def test_a_port_in_use_is_named(self):
        self.refused("serve", "--port", self.serve().port, status=3, saying="another --port")


class Limits(ServerTest):
    @classmethod
    def setUpClass(cls):
        cls.hard = hard_order()

    def patient(self, *arguments):
        return self.serve("--max-time", 1000, *arguments)

    def search(self, server):
        """The stream of a search that has a plan and goes on."""
        connection = server.send(LONG_SEARCH, self.hard, EVENTS)
        self.addCleanup(connection.close)
        response = connection.getresponse()
        self.addCleanup(response.close)
        return response, next_event(response, "plan")

    def test_size_time_and_threads(self):
        server = self.serve("--max-body", 1, "--max-time", 0.1, "--max-threads", 1)
        large = b"1\n" * (4 << 20)
        self.assert_refusal(server.ask("solve", large), 413, "1 MB")
        self.assert_refusal(server.ask("solve", iter([large])), 413, "1 MB")
        self.assert_refusal(server.ask("solve", b"", {"Content-Length": 1 << 40}), 413, "1 MB")
        self.assert_refusal(server.ask("solve?time-limit=1", ORDER), 413, "limit of 0.1")
        self.assert_refusal(server.ask("solve?threads=2", ORDER), 413, "limit of 1")
        cut = self.serve("--max-time", 0).ask("solve?format=json", self.hard)
        self.assertEqual((cut.status, cut.headers["Anlcp-Stopped"]), (200, "max-time"))
        self.assertEqual(cut.json["status"], "feasible")

    def test_memory(self):
        server = self.patient("--max-memory", 1)
        order = "length,quantity\n" + "".join(f"{1000 + i % 3000},7\n" for i in range(30000))
        self.assert_refusal(server.ask(f"{LONG_SEARCH}&stock=9001", order), 413, "--max-memory")

    def test_a_full_queue_refuses_and_a_leaving_client_frees_it(self):
        server = self.patient("--max-searches", 1, "--max-waiting", 1)
        running = server.send(LONG_SEARCH, self.hard)
        [worker] = wait_for(server.workers)
        waiting = server.send("solve?stock=100", ORDER)
        self.assertEqual(server.ask("read", ORDER).status, 200)
        full = server.ask("solve?stock=100", ORDER)
        self.assert_refusal(full, 429, "busy")
        self.assertTrue(full.headers["Retry-After"])
        running.close()
        wait_for(lambda: worker not in server.workers())
        self.assertEqual(finish(waiting).status, 200)

    def test_a_streamed_search_stops_when_its_client_leaves(self):
        server = self.patient()
        response, _ = self.search(server)
        with socket.socket(fileno=os.dup(response.fileno())) as leaving:
            leaving.shutdown(socket.SHUT_RDWR)
        wait_for(lambda: not server.workers())
        self.assertEqual(server.ask("solve?stock=100", ORDER).status, 200)

    def test_stop_keeps_the_best_plan(self):
        server = self.patient()
        response, best = self.search(server)
        self.assertEqual(server.ask(f"stop?search={response.headers['Anlcp-Search']}").status, 200)
        result = next_event(response, "result")
        self.assertEqual(result["stopped"], "asked")
        self.assertLessEqual(json.loads(result["body"])["cost"], best["cost"])

    def test_a_search_that_dies_leaves_the_server(self):
        server = self.patient()
        connection = server.send(LONG_SEARCH, self.hard)
        os.kill(wait_for(server.workers)[0], signal.SIGKILL)
        self.assert_refusal(finish(connection), 500, "died")
        response, _ = self.search(server)
        os.kill(server.workers()[0], signal.SIGKILL)
        self.assertIn("died", json.loads(response.read().splitlines()[-1])["error"])
        self.assertEqual(server.ask("solve?stock=100", ORDER).status, 200)

    def test_sigterm_delivers_the_running_and_refuses_the_waiting(self):
        server = Server("--max-time", 1000, "--max-searches", 1)
        self.addCleanup(server.process.kill)
        response, _ = self.search(server)
        waiting = server.send("solve?stock=100", ORDER)
        server.get("options")
        server.process.terminate()
        self.assertEqual(next_event(response, "result")["stopped"], "shutdown")
        self.assert_refusal(finish(waiting), 503, "shutting down")
        server.close()
