<?xml version="1.0"?>
<?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style></Styles>
<Worksheet ss:Name="constituents"><Table>
<Row><Cell><Data ss:Type="String">Material</Data></Cell><Cell><Data ss:Type="String">Effective</Data></Cell><Cell><Data ss:Type="String">Source</Data></Cell><Cell><Data ss:Type="String">CAS No.</Data></Cell><Cell><Data ss:Type="String">Chemical name</Data></Cell><Cell><Data ss:Type="String">% by weight</Data></Cell></Row>
<Row><Cell><Data ss:Type="Number">410</Data></Cell><Cell><Data ss:Type="DateTime">2025-01-01T00:00:00.000</Data></Cell><Cell><Data ss:Type="String">supplier</Data></Cell><Cell><Data ss:Type="DateTime">1975-09-02T00:00:00.000</Data></Cell><Cell><Data ss:Type="String">Methylene chloride</Data></Cell><Cell ss:StyleID="p"><Data ss:Type="Number">0.045</Data></Cell></Row>
<Row><Cell><Data ss:Type="Number">410</Data></Cell><Cell><Data ss:Type="DateTime">2025-01-01T00:00:00.000</Data></Cell><Cell><Data ss:Type="String">supplier</Data></Cell><Cell><Data ss:Type="DateTime">4342-03-04T00:00:00.000</Data></Cell><Cell><Data ss:Type="String">Dacarbazine</Data></Cell><Cell><Data ss:Type="Number">0.045</Data></Cell></Row>
<Row><Cell><Data ss:Type="String">CC-1</Data></Cell><Cell><Data ss:Type="DateTime">2025-01-01T00:00:00.000</Data></Cell><Cell><Data ss:Type="String">supplier</Data></Cell><Cell><Data ss:Type="String">1330-20-7</Data></Cell><Cell><Data ss:Type="String">Xylene</Data></Cell><Cell><Data ss:Type="Number">30</Data></Cell></Row>
</Table></Worksheet>
<Worksheet ss:Name="usage"><Table>
<Row><Cell><Data ss:Type="String">Month</Data></Cell><Cell><Data ss:Type="String">Operation</Data></Cell><Cell><Data ss:Type="String">Material</Data></Cell><Cell><Data ss:Type="String">Quantity</Data></Cell><Cell><Data ss:Type="String">Unit</Data></Cell></Row>
<Row><Cell><Data ss:Type="DateTime">2026-01-01T00:00:00.000</Data></Cell><Cell ss:MergeDown="1"><Data ss:Type="String">Topcoat booth</Data></Cell><Cell><Data ss:Type="String">CC-1</Data></Cell><Cell><Data ss:Type="Number">1.234</Data></Cell><Cell><Data ss:Type="String">L</Data></Cell></Row>
<Row><Cell><Data ss:Type="DateTime">2026-01-01T00:00:00.000</Data></Cell><Cell ss:Index="3"><Data ss:Type="String">TH-1</Data></Cell><Cell><Data ss:Type="Number">0.30000000000000004</Data></Cell><Cell><Data ss:Type="String">gal</Data></Cell></Row>
</Table></Worksheet>
<Worksheet ss:Name="readings"><Table>
<Row><Cell><Data ss:Type="String">Date</Data></Cell><Cell><Data ss:Type="String">Time</Data></Cell><Cell><Data ss:Type="String">T-RTO</Data></Cell></Row>
<Row><Cell><Data ss:Type="DateTime">2026-07-06T00:00:00.000</Data></Cell><Cell><Data ss:Type="DateTime">1899-12-31T00:00:00.000</Data></Cell><Cell><Data ss:Type="Number">1500</Data></Cell></Row>
<Row><Cell><Data ss:Type="DateTime">2026-07-06T00:00:00.000</Data></Cell><Cell><Data ss:Type="DateTime">1899-12-31T00:15:00.000</Data></Cell><Cell><Data ss:Type="Number">1499.5</Data></Cell></Row>
</Table></Worksheet>
<Worksheet ss:Name="formulations"><Table>
<Row><Cell><Data ss:Type="String">material</Data></Cell><Cell><Data ss:Type="String">effective</Data></Cell><Cell><Data ss:Type="String">source</Data></Cell><Cell><Data ss:Type="String">hap_pct</Data></Cell></Row>
<Row><Cell><Data ss:Type="String">CC-1</Data></Cell><Cell><Data ss:Type="String">2026-01-01</Data></Cell><Cell><Data ss:Type="String">supplier</Data></Cell><Cell><Data ss:Type="Error">#N/A</Data></Cell></Row>
</Table></Worksheet>
</Workbook>
