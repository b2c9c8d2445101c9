from monitoring.urls import events, monitors

app_name = "monitoring"
urlpatterns = [*monitors.urlpatterns, *events.urlpatterns]
