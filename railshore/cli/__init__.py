"""The command line. Each command imports what it needs when it runs, so that help is instant."""

import atexit
import gc

import click

from railshore.cli import borings, catalogues, designs, page, plan_sets, tables
from railshore.cli.common import Commands
from railshore.version import __version__


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="railshore")
def main() -> None:
    """The lightest sheet pile or soldier pile wall that passes a railroad's shoring rules.

    Exit status: 0 passes; 1 the design fails, or none passes; 2 bad input; 3 the run could not
    finish; 130 interrupted.
    """
    atexit.register(gc.freeze)  # To collect the libraries' objects would only delay the exit.


for _command in (
    page.serve,
    designs.init,
    borings.boring,
    designs.optimize,
    designs.check,
    designs.report,
    plan_sets.drawings,
    tables.sweep,
    tables.batch,
    catalogues.sections,
    catalogues.rules,
    page.schema,
):
    main.add_command(_command)
