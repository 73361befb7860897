# Remakes the README's picture: the page of the bundled survey, as Chromium shows it.
[CmdletBinding()]
param()

. "$PSScriptRoot/Chromium.ps1"
Import-Module "$Root/Spectrum3D.psd1"
[string] $page = Join-Path (New-Item "$Root/out" -ItemType Directory -Force) picture.html
[string] $picture = Join-Path (New-Item "$Root/docs/images" -ItemType Directory -Force) campus.png
Import-RssSample "$Root/examples/data/campus.csv" | Export-SpectrumMap $page -Building "$Root/examples/data/campus-buildings.geojson" -Force

[hashtable] $browser = Start-Chromium
try {
    Open-Page $browser $page 1400 840
    Set-PageControl $browser '[name=north]' 1e6 # A cut along the north edge, as a back wall.
    [System.IO.File]::WriteAllBytes($picture, [Convert]::FromBase64String((Get-PagePicture $browser '.stage')))
}
finally {
    Stop-Chromium $browser
}
"The picture is $picture"
