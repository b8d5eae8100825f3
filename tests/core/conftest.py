import pytest


@pytest.fixture
def isolated():
    """In place of the fixture that starts Qt: the mathematics needs neither it nor settings."""
