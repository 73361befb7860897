# Maps the bundled survey, prints its sources, and says where the page is.
[CmdletBinding()]
param()

Import-Module "$Root/Spectrum3D.psd1"
[string] $page = Join-Path (New-Item "$Root/out" -ItemType Directory -Force) 'demo.html'
$map = Import-RssSample -LiteralPath "$Root/examples/data/campus.csv" | New-SpectrumMap -Building "$Root/examples/data/campus-buildings.geojson"
$map | Export-SpectrumMap $page -Force
$map.Sources | Format-Table | Out-String -Width 80
"The map is $page. Open it in a browser."
