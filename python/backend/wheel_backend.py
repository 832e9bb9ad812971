"""A build backend (PEP 517 and 660) for one package of pure Python.

pip would have to download any other, and a fresh environment on a cluster often has no network.
"""

from __future__ import annotations

import base64
import email
import hashlib
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
METADATA = ROOT / "backend" / "METADATA"
STEM = "{Name}-{Version}".format_map(email.message_from_bytes(METADATA.read_bytes()))
WHEEL = b"Wheel-Version: 1.0\nGenerator: wheel_backend\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return _write_wheel(wheel_directory, {path.relative_to(ROOT).as_posix(): path.read_bytes() for path in _sources()})


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return _write_wheel(wheel_directory, {"multipref.pth": bytes(ROOT) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"{STEM}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz", format=tarfile.PAX_FORMAT) as archive:
        archive.add(METADATA, f"{STEM}/PKG-INFO")
        for path in [ROOT / "pyproject.toml", METADATA, Path(__file__).resolve(), *_sources()]:
            archive.add(path, f"{STEM}/{path.relative_to(ROOT).as_posix()}")
    return name


def _sources() -> list[Path]:
    return sorted([*ROOT.glob("multipref/*.py"), ROOT / "multipref" / "py.typed"])


def _write_wheel(folder: str, files: dict[str, bytes]) -> str:
    name, info = f"{STEM}-py3-none-any.whl", f"{STEM}.dist-info"
    files = {**files, f"{info}/METADATA": METADATA.read_bytes(), f"{info}/WHEEL": WHEEL}
    record = "".join(f"{path},sha256={_digest(content)},{len(content)}\n" for path, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    with zipfile.ZipFile(Path(folder, name), "w") as archive:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)  # its date is fixed, so every build gives the same bytes
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
