"""Where the shipped configs and instances are."""

from pathlib import Path


def shipped_folder(name: str) -> Path:
    """Inside the package when it came from a wheel, else at the top of the checkout."""
    package = Path(__file__).resolve().parent.parent
    packed = package / "_shipped" / name
    return packed if packed.is_dir() else package.parent / name


def shipped_configs() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped_folder("configs").glob("*.yaml"))}
