from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        # These import models, which must wait until the apps are loaded.
        from compliance.closing import signed  # noqa: PLC0415
        from compliance.todo import CONTRIBUTORS  # noqa: PLC0415
        from reports.due import dashboard  # noqa: PLC0415
        from reports.signing.reading import signed_periods  # noqa: PLC0415
        from reports.signing.todo import signed_reports_to_see_to  # noqa: PLC0415

        CONTRIBUTORS.extend((dashboard.tasks, signed_reports_to_see_to))
        signed.SOURCES.append(signed_periods)
