#!/usr/bin/env python3
"""Turns contract.toml into the Java constants, the Verilog header and the tables of docs/contract.md."""

import argparse
import sys
import textwrap
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
JAVA = ROOT / "firmware/src/main/java/org/skua/internal/fabric/Contract.java"
VERILOG = ROOT / "fpga-bitstream/rtl/contract.vh"
MANUAL = ROOT / "docs/contract.md"

NOTICE = "Generated from fpga-bitstream/contract.toml by generate_contract.py. Edit those, not this."
# Each table of words: its Verilog prefix, its Java class, and what it is.
SECTIONS = {
    "registers": ("REG", "Register", "Registers"),
    "header": ("HEADER", "Header", "Frame header"),
    "trailer": ("TRAILER", "Trailer", "Frame trailer"),
}

Table = dict[str, Any]


def number(value: int) -> str:
    return f"0x{value:08X}" if value > 0xFFFF else str(value)


def words_with_fields(contract: Table) -> Iterator[tuple[str, Table]]:
    for section in SECTIONS:
        yield from ((name, word["fields"]) for name, word in contract[section].items() if "fields" in word)


def java_constant(name: str, value: str, meaning: str) -> str:
    lines = textwrap.wrap(f"{meaning}.", 100)
    comment = f"/** {lines[0]} */" if len(lines) == 1 else "\n * ".join(["/**", *lines]) + "\n */"
    return f"{comment}\npublic static final int {name} = {value};"


def java_class(declaration: str, name: str, meaning: str, members: list[str]) -> str:
    body = textwrap.indent("\n\n".join([*members, f"private {name}() {{}}"]), "    ")
    return f"/** {meaning} */\n{declaration} class {name} {{\n{body}\n}}"


def java(contract: Table) -> str:
    members = [java_constant(name, number(c["value"]), c["help"]) for name, c in contract["constants"].items()]
    for section, (_, name, title) in SECTIONS.items():
        words = [java_constant(key, f"0x{w['offset']:02X}", w["help"]) for key, w in contract[section].items()]
        members.append(java_class("public static final", name, f"{title}: offsets in bytes.", words))
    for name, fields in words_with_fields(contract):
        masks = [
            java_constant(key, f"0x{((1 << width) - 1) << lowest:X}", meaning)
            for key, (lowest, width, meaning) in fields.items()
        ]
        members.append(java_class("public static final", name.title(), f"The fields of {name}, as masks.", masks))
    meaning = "The register map and the frame layout, which docs/contract.md explains."
    body = java_class("public final", "Contract", meaning, members)
    return f"// {NOTICE}\npackage org.skua.internal.fabric;\n\n{body}\n"


def verilog(contract: Table) -> str:
    lines = [f"// {NOTICE}", "`ifndef SKUA_CONTRACT_VH", "`define SKUA_CONTRACT_VH", ""]
    for name, constant in contract["constants"].items():
        lines.append(f"`define SKUA_{name} " + number(constant["value"]).replace("0x", "32'h"))
    for section, (prefix, _, title) in SECTIONS.items():
        lines += ["", f"// {title}: offsets in bytes."]
        lines += [f"`define SKUA_{prefix}_{name} 'h{w['offset']:02X}" for name, w in contract[section].items()]
    for name, fields in words_with_fields(contract):
        lines += ["", f"// The fields of {name}: the lowest bit, and the width where it is more than one."]
        for key, (lowest, width, _) in fields.items():
            lines.append(f"`define SKUA_{name}_{key} {lowest}")
            if width > 1:
                lines.append(f"`define SKUA_{name}_{key}_WIDTH {width}")
    return "\n".join([*lines, "", "`endif", ""])


def markdown_table(title: str, rows: list[list[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in rows]
    return "\n".join([f"### {title}", "", lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])


def manual(contract: Table) -> str:
    """The page as it stands, with all that follows the notice made anew."""
    constants = [[f"`{name}`", number(c["value"]), c["help"]] for name, c in contract["constants"].items()]
    tables = [markdown_table("Constants", [["name", "value", "meaning"], *constants])]
    for section, (_, _, title) in SECTIONS.items():
        rows = [["offset", "name", "access", "meaning"]]
        for name, word in contract[section].items():
            rows.append([f"0x{word['offset']:02X}", f"`{name}`", word.get("access", ""), word["help"]])
            for key, (lowest, width, meaning) in word.get("fields", {}).items():
                bits = f"bit {lowest}" if width == 1 else f"bits {lowest + width - 1}:{lowest}"
                rows.append(["", f"`.{key}`, {bits}", "", meaning])
        tables.append(markdown_table(title, rows if section == "registers" else [r[:2] + r[3:] for r in rows]))
    marker = f"<!-- {NOTICE} -->"
    prose = MANUAL.read_text(encoding="utf-8").partition(marker)[0]
    return prose + "\n\n".join([marker, *tables]) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file is out of date")
    check = parser.parse_args().check
    contract = tomllib.loads((ROOT / "fpga-bitstream/contract.toml").read_text(encoding="utf-8"))
    for path, text in {JAVA: java(contract), VERILOG: verilog(contract), MANUAL: manual(contract)}.items():
        if path.exists() and path.read_text(encoding="utf-8") == text:
            continue
        if check:
            sys.exit(f"{path.relative_to(ROOT)} differs from contract.toml. Run fpga-bitstream/generate_contract.py.")
        path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
