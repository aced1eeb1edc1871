"""`skua setup` and what `skua selftest` says of it, on the stand-in for a stock Red Pitaya. `./check zynq` boots it."""

import os
import subprocess

import pytest
import stock
from fake_board import SYNC_WORD

CHIP = """
/ {
    #address-cells = <1>;
    #size-cells = <1>;
    amba: axi {
        #address-cells = <1>;
        #size-cells = <1>;
        interrupt-parent = <&intc>;
        intc: gic { compatible = "arm,cortex-a9-gic"; interrupt-controller; #interrupt-cells = <3>; };
        gpio0: gpio { compatible = "xlnx,zynq-gpio-1.0"; #gpio-cells = <2>; interrupts = <0 20 4>; };
        clkc: clkc { compatible = "xlnx,ps7-clkc"; #clock-cells = <1>; fclk-enable = <4>; };
        timer { interrupts = <1 29 4>; };
    };
};
"""


class RedPitaya:
    def __init__(self, installation):
        self.installation, self.root = installation, installation.root
        stock.lay_out(self.root, CHIP)
        stock.write(self.root, {"proc/mounts": ""})
        self.source, self.binary = (self.root / stock.TREE_FOLDER / name for name in ("dtraw.dts", "devicetree.dtb"))
        self.settings = self.root / "etc/skua/skua.toml"
        (self.root / "skua.bin").write_bytes(b"\xff" * 16 + SYNC_WORD)
        self.env = {"SKUA_JAVA_OPTS": f"-Dskua.board.root={self.root}"}

    def setup(self, *args, status=0, answer=""):
        done = self.installation.skua("setup", *args, env=self.env, status=status, input=answer)
        assert "\tat " not in done.stderr
        return done.stdout + done.stderr

    def selftest(self):
        return self.installation.skua("selftest", "--config", self.settings, env=self.env, status=1).stdout

    def files(self):
        paths = [path for folder in ("etc", "opt") for path in (self.root / folder).rglob("*")]
        return {
            str(path.relative_to(self.root)): os.readlink(path) if path.is_symlink() else path.read_bytes()
            for path in paths
            if path.is_symlink() or path.is_file()
        }

    def get(self, node, name):
        return subprocess.check_output(["fdtget", "-d", "", self.binary, node, name], text=True).strip()

    def edit_source(self, old, new):
        assert old in self.source.read_text()
        self.source.write_text(self.source.read_text().replace(old, new))
        stock.rebuild_tree(self.root)


@pytest.fixture
def board(empty_root):
    return RedPitaya(empty_root.install())


def assert_has_room_for_skua(board):
    assert board.get("/skua", "interrupt-parent") == board.get("/axi/gic", "phandle")
    assert board.get("/reserved-memory/skua-ring", "reg") == f"{0xC000000} {0x1000000}"
    nodes = "/led-user/led-0", "/led-user/led-1", "/axi/xadc_wiz", "/led-user/led-2", "/axi/timer", "/axi/api"
    assert [board.get(node, "status") for node in nodes] == ["disabled"] * 3 + [""] * 3
    assert board.get("/axi/clkc", "fclk-enable") == "5"


def test_it_says_what_it_would_change_and_asks(board):
    before = board.files()
    listed = board.setup("skua.bin", "--dry-run")
    for change in "skua.toml", "skua.bit", "dtraw.dts", "devicetree.dtb", "line 55", "nginx", "enable skua":
        assert change in listed
    assert "scpi" not in listed
    for answer in "", "n\n":
        assert "nothing was changed" in board.setup("skua.bin", answer=answer, status=2)
    assert board.files() == before


def test_it_can_be_run_twice_and_undone(board):
    before, mode = board.files(), board.settings.stat().st_mode
    board.setup("skua.bin", answer="y\n")
    assert_has_room_for_skua(board)
    after = board.files()
    for name in "etc/skua/skua.toml", f"{stock.TREE_FOLDER}/dtraw.dts", f"{stock.TREE_FOLDER}/devicetree.dtb":
        assert after[f"{name}.before-skua"] == before[name] != after[name]
    assert {name.split("/")[-1] for name in after if ".wants/" in name} == {"skua.service", "redpitaya_startup.service"}
    assert board.settings.stat().st_mode == mode

    assert "nothing to change" in board.setup("skua.bin", "--yes")
    assert board.files() == after

    board.setup("--undo", "--yes")
    assert board.files() == before | {"etc/skua/skua.bit": after["etc/skua/skua.bit"]}
    assert "nothing to undo" in board.setup("--undo")


def test_the_vendors_rebuild_keeps_skua_and_undoing_keeps_the_owners_changes(board):
    board.setup("skua.bin", "--yes")
    board.edit_source("<0x1000000 0x2000000>", "<0x1000000 0x4000000>")
    assert_has_room_for_skua(board)
    board.settings.write_text(board.settings.read_text() + "# mine")
    assert "nothing to change" in board.setup()

    board.setup("--undo", "--yes")
    assert board.get("/reserved-memory/buffer", "reg") == f"{0x1000000} {0x4000000}"
    assert b"skua" not in board.binary.read_bytes().lower() + board.source.read_bytes().lower()
    assert board.settings.with_name("skua.toml.undone").read_text().endswith("# mine")


def test_undoing_never_deletes_the_only_copy_of_an_owners_tree(board):
    subprocess.run(["fdtput", "-ts", board.binary, "/", "owners-own", "yes"], check=True)
    own = board.binary.read_bytes()
    board.setup("skua.bin", "--yes")
    board.edit_source("<0x1000000 0x2000000>", "<0x1000000 0x4000000>")
    board.setup("--undo", "--yes")
    assert board.binary.with_name("devicetree.dtb.before-skua").read_bytes() == own
    assert "nothing to undo" in board.setup("--undo")


def test_a_tree_that_was_given_skuas_node_by_hand_is_kept_for_a_rescue_but_not_taken_for_stock(board):
    subprocess.run(["fdtput", "-c", board.binary, "/skua@40000000"], check=True)
    by_hand = board.binary.read_bytes()
    board.setup("skua.bin", "--yes")
    assert_has_room_for_skua(board)
    assert board.binary.with_name("devicetree.dtb.before-skua").read_bytes() == by_hand
    board.setup("--undo", "--yes")
    assert b"skua" not in board.binary.read_bytes().lower()


def test_selftest_names_what_an_update_of_the_system_has_undone(board):
    board.setup("skua.bin", "--yes")
    (board.root / "sys/firmware").mkdir(parents=True)
    (board.root / "sys/firmware/fdt").write_bytes(board.binary.with_name("devicetree.dtb.before-skua").read_bytes())
    assert "reboot, to add Skua's node" in board.selftest()

    updated = board.source.with_name("dtraw.dts.before-skua").read_text().replace("Stand-in", "Updated stand-in")
    board.source.write_text(updated)
    stock.rebuild_tree(board.root)
    stock.enable(board.root, "redpitaya_scpi")
    failures = board.selftest().splitlines()
    assert [line.split()[0] for line in failures] == ["FAIL"] * 3
    assert "dtraw.dts" in failures[0] and "Skua's interrupt" in failures[1] and "redpitaya_scpi" in failures[2]

    board.setup("--yes")
    assert_has_room_for_skua(board)
    assert board.source.with_name("dtraw.dts.before-skua").read_text() == updated


def test_a_write_that_fails_leaves_the_file_whole_and_a_second_run_finishes(board):
    obstacle = board.binary.with_name("devicetree.dtb.partial")
    (obstacle / "in the way").mkdir(parents=True)
    before = board.binary.read_bytes()
    assert "cannot write" in board.setup("skua.bin", "--yes", status=1)
    assert board.binary.read_bytes() == before
    obstacle.rename(board.root / "elsewhere")
    board.setup("--yes")
    assert_has_room_for_skua(board)


@pytest.mark.parametrize(
    ("spoil", "status", "message"),
    [
        (
            lambda board: board.edit_source("<0xa000000 0x2000000>", "<0xa000000 0x2001000>"),
            1,
            "labuf@a000000 reserves",
        ),
        (lambda board: board.source.write_text("/dts-v1/; / { oops };"), 1, "dtraw.dts does not compile"),
        (lambda board: board.binary.write_bytes(board.binary.read_bytes()[:300]), 1, "is damaged"),
        (lambda board: board.source.unlink(), 2, "--tree FOLDER"),
        (lambda board: (board.root / "opt/redpitaya/bin/monitor").write_text("#!/bin/sh\necho z20_250"), 2, "z20_250"),
        (lambda board: (board.root / "opt/redpitaya/dts").rename(board.root / "dts"), 2, "not Red Pitaya OS"),
        (lambda board: (board.root / "skua.bin").write_text("a note"), 2, "not a bitstream"),
        (lambda board: board.settings.write_text("[fabric]\nknid = 1"), 2, "fabric.knid"),
    ],
)
def test_it_changes_nothing_where_something_is_wrong(board, spoil, status, message):
    spoil(board)
    before = board.files()
    assert message in board.setup("skua.bin", "--yes", status=status)
    assert board.files() == before
