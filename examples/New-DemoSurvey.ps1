<#
.SYNOPSIS
Simulates the bundled survey: a van's drive and a drone's flight over the campus in examples/data.
.EXAMPLE
./examples/New-DemoSurvey.ps1 -Path campus.csv
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Path,
    [ValidateRange(1, 200)] [double] $StepM = 12
)
$ErrorActionPreference = 'Stop'
if (-not (Get-Module Spectrum3D)) { Import-Module "$PSScriptRoot/../Spectrum3D.psd1" }

function Get-Leg([double[]] $From, [double[]] $To, [double] $HeightM) {
    $east, $north = ($To[0] - $From[0]), ($To[1] - $From[1])
    $steps = [math]::Floor([math]::Sqrt($east * $east + $north * $north) / $StepM)
    for ($i = 0; $i -lt $steps; $i++) { @{ X = $From[0] + $east * $i / $steps; Y = $From[1] + $north * $i / $steps; Z = $HeightM } }
}

$streets = (30, -415), (480, -415), (480, -228), (30, -228), (30, -98), (480, -98), (480, 10), (195, 10), (195, -415)
$route = @(
    foreach ($i in 1..($streets.Count - 1)) { Get-Leg $streets[$i - 1] $streets[$i] 2 }

    # Each height's lines lie between those of the others.
    foreach ($layer in 0..2) {
        foreach ($line in 0..9) {
            $y = -440 + 16 * $layer + 50 * $line
            $from, $to = if ($line % 2) { 490, 10 } else { 10, 490 }
            Get-Leg ($from, $y) ($to, $y) (40 + 25 * $layer)
        }
    }
)

$invariant = [cultureinfo]::InvariantCulture
New-SpectrumScenario -Source "$PSScriptRoot/data/campus-sources.csv" -Building "$PSScriptRoot/data/campus-buildings.geojson" -Origin 46.5, -100.5 |
    Get-RssSample -Location $route -Duration "$(2 * $route.Count)s" |
    ForEach-Object -Begin { 'time,lat,lon,alt,rss_dbm,frequency_mhz' } -Process {
        [string]::Format($invariant, '{0:s}Z,{1:F6},{2:F6},{3},{4:F1},{5}', $_.Time, $_.Latitude, $_.Longitude, $_.Altitude, $_.RssDbm, $_.FrequencyMHz)
    } |
    Set-Content -LiteralPath $Path
