from django.urls import include, path

from records.views import attachments, editing, exports, history, reading, verifying

app_name = "records"

record_pages = [
    path("", reading.detail, name="detail"),
    path("edit/", editing.edit, name="edit"),
    path("remove/", editing.remove, name="remove"),
    path("history/", history.record_history, name="history"),
    path("attachments/", attachments.attachments, name="attachments"),
]

urlpatterns = [
    path("history/", history.plant_history, name="plant_history"),
    path("history/deleted/", history.deleted, name="deleted"),
    path("history/deleted/<int:pk>/restore/", history.restore, name="restore"),
    path("history/verify/", verifying.verify, name="verify"),
    path("attachments/<int:pk>/", attachments.download, name="download"),
    path("export/", exports.whole_plant, name="export"),
    path("records/<slug:name>/", reading.table_list, name="list"),
    path("records/<slug:name>/add/", editing.edit, name="add"),
    path("records/<slug:name>/<int:pk>/", include(record_pages)),
]
