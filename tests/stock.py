"""A stand-in for Red Pitaya OS 2, with the traits that are in Skua's way. It is written from the vendor's sources."""

import subprocess

TREE_FOLDER = "opt/redpitaya/dts/z10_125"

# It goes after a description of the chip that has these labels.
BOARD = """
/ {
    model = "Stand-in for a STEMlab 125-14";
    memory@0 { device_type = "memory"; reg = <0 0x20000000>; };
    reserved-memory {
        #address-cells = <1>;
        #size-cells = <1>;
        ranges;
        buffer@1000000 { reg = <0x1000000 0x2000000>; };
        labuf@a000000 { reg = <0xa000000 0x2000000>; };
    };
    led-user {
        compatible = "gpio-leds";
        led-0 { label = "led0"; gpios = <&gpio0 54 0>; };
        led-1 { label = "led1"; gpios = <&gpio0 55 0>; };
        led-2 { label = "led2"; gpios = <&gpio0 56 0>; };
    };
};
&amba {
    api@40000000 { compatible = "generic-uio"; reg = <0x40000000 0x800000>; };
    xadc_wiz@83c00000 {
        compatible = "xlnx,axi-xadc-1.00.a";
        reg = <0x83c00000 0x10000>;
        interrupts = <0 29 4>;
        clocks = <&clkc 15>;
    };
};
"""


def unit(command):
    return f"[Service]\nType=simple\nExecStart={command}\n[Install]\nWantedBy=multi-user.target\n"


def write(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
        (root / name).chmod(0o755 if text.startswith("#!") else 0o644)


def rebuild_tree(root):
    """The vendor's documented procedure."""
    subprocess.run(["dtc", "-q", "dtraw.dts", "-o", "devicetree.dtb"], cwd=root / TREE_FOLDER, check=True)


def lay_out(root, chip):
    """Like the vendor's, the tree's source is decompiled. It has no labels, which is the harder case."""
    compiled = subprocess.check_output(["dtc", "-q"], input=f"/dts-v1/;\n{chip}{BOARD}".encode())
    write(
        root,
        {
            f"{TREE_FOLDER}/dtraw.dts": subprocess.check_output(
                ["dtc", "-q", "-I", "dtb", "-O", "dts"], input=compiled
            ).decode(),
            "opt/redpitaya/bin/monitor": "#!/bin/sh\necho z10_125\n",
            "etc/systemd/system/redpitaya_startup.service": unit("/bin/sh /opt/redpitaya/sbin/startup.sh"),
            "etc/systemd/system/redpitaya_nginx.service": unit("/bin/sleep infinity"),
            "etc/systemd/system/redpitaya_scpi.service": unit("/bin/sleep infinity"),
        },
    )
    (root / TREE_FOLDER / "devicetree.dtb").write_bytes(compiled)
    for name in "redpitaya_startup", "redpitaya_nginx":
        enable(root, name)


def enable(root, name):
    wants = root / "etc/systemd/system/multi-user.target.wants"
    wants.mkdir(parents=True, exist_ok=True)
    (wants / f"{name}.service").symlink_to(f"/etc/systemd/system/{name}.service")
