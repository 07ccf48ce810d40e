"""Fails if a function of the program, other than memchr's, calls a vector intrinsic out of line."""
import re
import subprocess
import sys


def callers(program: str) -> set[str]:
    listing: str = subprocess.check_output(
        ["objdump", "--disassemble", "--demangle", "--no-show-raw-insn", program], text=True)
    if "kmp_runtime::prefilter" not in listing:
        sys.exit(f"{program} has no symbols of a prefilter, so nothing can be checked")
    # Most calls go through a slot that the loader fills with the callee's address.
    relocations: str = subprocess.check_output(["objdump", "--dynamic-reloc", program], text=True)
    slots: dict[int, int] = {int(slot, 16): int(target, 16) for slot, target in re.findall(
        r"^(\w+) \w+_RELATIVE +\*ABS\*\+0x(\w+)", relocations, re.MULTILINE)}
    functions: list[tuple[str, str, str]] = re.findall(
        r"^(\w+) <(.*)>:\n((?:.+\n)*)", listing, re.MULTILINE)
    intrinsics: set[int] = {int(address, 16) for address, name, _ in functions
                            if re.match(r"core::core_arch::.*::(_mm|v[a-z0-9]+q?_[usp]\d)", name)}

    def calls_one(body: str) -> bool:
        targets: list[int] = [int(target, 16) for target in re.findall(r"\b([0-9a-f]+) <", body)]
        return any(slots.get(target, target) in intrinsics for target in targets)

    return {name for _, name, body in functions
            if not re.match(r"<?(memchr|core::core_arch)::|.* as memchr::", name) and calls_one(body)}


if found := callers(sys.argv[1]):
    sys.exit(f"{sys.argv[1]} calls an intrinsic from:\n  " + "\n  ".join(sorted(found)))
print(f"{sys.argv[1]}: every intrinsic is inlined")
