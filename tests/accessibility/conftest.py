from tests.classroom.fixtures import questions  # noqa: F401
