from django.urls import path

from materials.views import data, grid, haps

app_name = "materials"

# Pages that stand in for a table's own lie below its list, which the navigation goes by.
urlpatterns = [
    path("month/", grid.this_month, name="this_month"),
    path("month/<month:month>/", grid.grid, name="grid"),
    path("month/<month:month>/template/", grid.month_template, name="month_template"),
    path("records/materials/<int:pk>/data/", data.material, name="material"),
    path("records/materials/<int:pk>/data/new/", data.new_formulation, name="new_formulation"),
    path("records/formulations/<int:pk>/data/", data.formulation, name="formulation"),
    path(
        "records/formulations/<int:pk>/data/edit/", data.edit_formulation, name="edit_formulation"
    ),
    path("hap-list/", haps.hap_list, name="hap_list"),
    path("hap-list/mark/", haps.mark, name="mark_hap"),
]
