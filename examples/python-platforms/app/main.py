import sys

import click

from app.badge import Badge


@click.command()
@click.argument("text")
def main(text: str) -> None:
    """Prints TEXT as an HTML badge."""
    click.echo(f"{Badge(text)} from Python {sys.version_info.major}.{sys.version_info.minor}")


if __name__ == "__main__":
    main()
