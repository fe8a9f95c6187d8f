from training.models import User
from training.spreadsheets import cells
from training.spreadsheets.sheets import Sheet
from training.spreadsheets.writing import write


def export_file(actor: User | None, sheet: Sheet, ending: str, *, empty: bool = False) -> bytes:
    """What the actor may see, in the columns that an import reads. An empty one is the template."""
    dates = [column.name for column in sheet.columns if column.parse in (cells.day, cells.birthday)]
    header = [column.name for column in sheet.columns]
    return write(ending, sheet.kind, header, () if empty else sheet.rows(actor), dates)
