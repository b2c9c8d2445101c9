import pytest

from paintledger.runtime.home import Home
from paintledger.runtime.process import Daemon
from tests.support.servers import Installation

COUNT_USERS = "from records.models import User; print(User.objects.count())"


@pytest.mark.parametrize("arguments", [["--help"], ["serve", "--help"], ["migrate", "--help"]])
def test_help_needs_no_database(installation, arguments):
    assert "usage: paintledger" in installation.run(*arguments).stdout
    assert not (installation.home / "postgres").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["paint"], "Unknown command: 'paint'"),
        (["serve", "--port", "70000"], "'70000' is not a port"),
        (["check", "--colour"], "unrecognized arguments: --colour"),
    ],
)
def test_bad_arguments_exit_1_with_only_a_message(installation, arguments, message):
    result = installation.run(*arguments, check=False)

    assert (result.returncode, result.stdout) == (1, "")
    assert message in result.stderr


def test_a_home_that_is_a_file_is_named(installation):
    installation.home.write_text("")

    result = installation.run("showmigrations", check=False)

    assert result.returncode == 1
    assert f"Cannot keep data in {installation.home}" in result.stderr


def test_a_database_that_is_not_there_is_reported(scratch):
    url = f"postgresql:///paint?host={scratch}"

    result = Installation(scratch, DATABASE_URL=url).run("shell", "-c", "", check=False)

    assert (result.returncode, result.stdout) == (1, "")
    assert "Cannot use the database" in result.stderr


def test_simultaneous_first_commands_share_one_database_and_leave_nothing_running(scratch):
    installation = Installation(scratch, home=f"paint shop's/{'long ' * 30}home")

    commands = [installation.start("shell", "--no-imports", "-c", COUNT_USERS) for _ in range(3)]

    assert [command.communicate() for command in commands] == [("0\n", "")] * 3
    assert not Daemon(Home(installation.home), "postgres").is_running()
    assert not Home(installation.home).sockets.exists()


def test_schema_commands_find_the_database_unmigrated(installation):
    installation.run("makemigrations", "--dry-run")
    query = "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'"

    assert installation.run("dbshell", "--", "-Atc", query).stdout == "0\n"
