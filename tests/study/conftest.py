from tests.classroom.fixtures import batch, questions, record, wait  # noqa: F401
