"""A running `skua receive` for system tests: on free loopback ports, and always stopped."""

import signal
import subprocess
import urllib.request

from archives import positions
from harness import SKUA
from prometheus_client.parser import text_string_to_metric_families
from running import PATIENCE_SECONDS, Logging, eventually


class Receiver(Logging):
    """Use it in a `with`. It stores in `out`, which is `sky` in the folder unless given."""

    def __init__(self, folder, *arguments, out=None, prefix=()):
        self.out = out or folder / "sky"
        self.log_file = folder / "receive.log"
        # A shell that runs the tests in the background hands down an ignored SIGINT.
        command = [*prefix, "env", "--default-signal=INT", SKUA, "receive", "127.0.0.1:0", "--out", self.out]
        with self.log_file.open("w") as log:
            self.process = subprocess.Popen(
                [*command, "--metrics", "127.0.0.1:0", *arguments], stdout=subprocess.PIPE, stderr=log, text=True
            )

    @property
    def port(self):
        return int(self.logged(r"listening on \S+:(\d+)\n"))

    @property
    def url(self):
        return self.logged(r"metrics on (\S+)\n")

    def samples(self, name):
        """The samples of one metric, as Prometheus's own client parses them."""
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(self.url, timeout=PATIENCE_SECONDS) as reply:
            families = text_string_to_metric_families(reply.read().decode())
        return [sample for family in families for sample in family.samples if sample.name == f"skua_receiver_{name}"]

    def metric(self, name, **labels):
        """The sum over all instruments, or over those that have these labels."""
        return sum(sample.value for sample in self.samples(name) if labels.items() <= sample.labels.items())

    def await_total(self, name, goal, **labels):
        eventually(lambda: self.metric(name, **labels) >= goal, f"{name} {labels} to reach {goal}")

    def await_more(self, name, more, **labels):
        self.await_total(name, self.metric(name, **labels) + more, **labels)

    def held(self):
        """The run and sequence number of every record, repeats included."""
        return [position for folder in self.out.glob("*/") for position in positions(folder)]

    def await_all_of(self, *storages):
        """Waits until the host has all that these instruments have stored so far."""
        wanted = {position for storage in storages for position in positions(storage / "archive")}
        assert wanted
        eventually(lambda: wanted <= set(self.held()), "the host to have all that is stored")

    def interrupt(self):
        """Ctrl-C; gives the summary."""
        self.process.send_signal(signal.SIGINT)
        summary = self.process.communicate(timeout=PATIENCE_SECONDS)[0]
        assert self.process.returncode == 0 and "\tat " not in self.log, self.log
        return summary
