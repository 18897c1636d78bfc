"""Pack the Python package and a built deppc as a wheel. The Makefile runs this.

usage: build_wheel.py VERSION OS/ARCH PROGRAM NOTICES FOLDER
"""

import base64
import hashlib
import stat
import sys
import zipfile
from pathlib import Path

# The program is static, so it runs with any C library. Go needs macOS 12.
PLATFORM_TAGS = {
    "linux/amd64": ["manylinux_2_17_x86_64", "musllinux_1_1_x86_64"],
    "linux/arm64": ["manylinux_2_17_aarch64", "musllinux_1_1_aarch64"],
    "darwin/amd64": ["macosx_12_0_x86_64"],
    "darwin/arm64": ["macosx_12_0_arm64"],
    "windows/amd64": ["win_amd64"],
}

METADATA = """\
Metadata-Version: 2.4
Name: deppc
Version: {version}
Summary: A fast, rule-based dependency parser for English, Spanish, French, Portuguese and Galician
License: MIT for the code; see NOTICES.txt for the taggers
License-File: NOTICES.txt
Requires-Python: >=3.9
"""


def write_wheel(version: str, platform: str, program: Path, notices: Path, folder: Path) -> Path:
    """Write the wheel in the folder, and return its path."""
    tags, info, executable = PLATFORM_TAGS[platform], f"deppc-{version}.dist-info", f"deppc/bin/{program.name}"
    package = Path(__file__).with_name("deppc")
    files = {f"deppc/{path.name}": path.read_bytes() for path in sorted(package.iterdir()) if path.is_file()}
    files[executable] = program.read_bytes()
    files[f"{info}/licenses/NOTICES.txt"] = notices.read_bytes()
    files[f"{info}/METADATA"] = METADATA.format(version=version).encode()
    files[f"{info}/entry_points.txt"] = b"[console_scripts]\ndeppc = deppc.__main__:main\n"
    header = "Wheel-Version: 1.0\nGenerator: deppc\nRoot-Is-Purelib: false\n"
    files[f"{info}/WHEEL"] = (header + "".join(f"Tag: py3-none-{tag}\n" for tag in tags)).encode()
    record = [f"{name},sha256={digest(data)},{len(data)}\n" for name, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()

    path = folder / f"deppc-{version}-py3-none-{'.'.join(tags)}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | (0o755 if name == executable else 0o644)) << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return path


def digest(data: bytes) -> str:
    """Return a file's hash as RECORD has it."""
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    print(write_wheel(sys.argv[1], sys.argv[2], Path(sys.argv[3]), Path(sys.argv[4]), Path(sys.argv[5])))
