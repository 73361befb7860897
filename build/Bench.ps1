# Prints the speed table. Each ratio is of two medians that were taken turn about, in this one run.
# -Path names a folder whose subfolders each hold a samples.csv (x,y,z,rss_dbm) on the campus's grid, and may hold a buildings.geojson.
[CmdletBinding()]
param([string] $Path, [string[]] $Name = '*')

[int] $rounds = 3
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module "$Root/Spectrum3D.psd1"
[string] $scratch = (New-Item "$Root/out/bench" -ItemType Directory -Force).FullName
[double[]] $region = 0, 500, -450, 50, 0, 100
$campus = New-SpectrumScenario -Preset Campus4

function New-Survey([int] $Count) {
    [string] $file = "$scratch/n$Count.csv"
    $writer = [IO.StreamWriter]::new($file)
    try {
        $writer.WriteLine('x,y,z,rss_dbm')
        $campus | Get-RssSample -Count $Count -NoiseDb 1 | & { process { $writer.WriteLine([string]::Format([cultureinfo]::InvariantCulture, '{0:F2},{1:F2},{2:F2},{3:F2}', $_.X, $_.Y, $_.Z, $_.RssDbm)) } }
    }
    finally { $writer.Dispose() }
    [pscustomobject]@{ Name = "n$Count"; File = $file; Buildings = $campus }
}

function Invoke-Job([string] $File, [double[]] $CellSize = (5, 5, 10), [hashtable] $Options = @{}) {
    Import-RssSample -LiteralPath $File -FrequencyMHz 100 | New-SpectrumMap -Region $region -CellSize $CellSize @Options | Export-SpectrumMap "$scratch/m.s3d" -Force
}

# The job in a new process, which prints its peak memory in bytes.
function Invoke-ColdJob([string] $File, [string] $CellSize = '5,5,10') {
    [string[]] $pwsh = [IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet' ? [Environment]::ProcessPath, "$PSHOME/pwsh.dll" : [Environment]::ProcessPath
    [string[]] $arguments = @($pwsh | Select-Object -Skip 1) + '-NoProfile', '-CommandWithArgs', {
        $ErrorActionPreference, $WarningPreference, $ProgressPreference = 'Stop', 'SilentlyContinue', 'SilentlyContinue'
        Import-Module $args[0]
        Import-RssSample -LiteralPath $args[1] -FrequencyMHz 100 | New-SpectrumMap -Region $args[2] -CellSize $args[3] | Export-SpectrumMap $args[4] -Force
        [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64
    }, "$Root/Spectrum3D.psd1", $File, ($region -join ','), $CellSize, "$scratch/m.s3d"
    & $pwsh[0] @arguments
    if ($LASTEXITCODE) { throw 'The job failed in a new pwsh.' }
}

# What an operator would write without the module: each transmitter at the centre of its readings, weighted by their power.
function Get-WeightedCentre([object[]] $Rows) {
    foreach ($group in $Rows | Group-Object Transmitter) {
        [double] $x = [double] $y = [double] $total = 0
        foreach ($row in $group.Group) {
            [double] $weight = [math]::Pow(10, $row.RssDbm / 10)
            $x += $weight * $row.X
            $y += $weight * $row.Y
            $total += $weight
        }
        [pscustomobject]@{ Transmitter = $group.Name; X = $x / $total; Y = $y / $total }
    }
}

function Measure-Second([scriptblock] $Work) {
    [GC]::Collect()
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $null = & $Work
    $clock.Elapsed.TotalSeconds
}

function Measure-Gstat([string] $File) {
    if (-not $hasGstat) { return [double]::NaN }
    [double](Rscript "$PSScriptRoot/gstat.R" $File)
    if ($LASTEXITCODE) { throw 'gstat failed.' }
}

# Runs the timers in turn, round after round, so that a change in the machine's load falls on all alike.
function Get-Median([Collections.IDictionary] $Timers) {
    [hashtable] $seconds = @{}
    foreach ($round in 1..$rounds) { foreach ($key in $Timers.Keys) { $seconds[$key] += @(& $Timers[$key]) } }
    foreach ($key in $Timers.Keys) { $seconds[$key] = ($seconds[$key] | Sort-Object)[[math]::Floor($rounds / 2)] }
    $seconds
}

function Write-Row([string] $Work, [string] $Ours, [string] $Against, [double] $Figure, [double] $Target, [switch] $AtLeast) {
    [string] $verdict = [double]::IsNaN($Figure) ? 'no gstat' : ($AtLeast ? $Figure -ge $Target : $Figure -le $Target) ? 'met' : 'SHORT'
    '| {0,-40} | {1,8} | {2,8} | {3,6:F2} | {4,-7} | {5,-5} |' -f $Work, $Ours, $Against, $Figure, "$($AtLeast ? '>=' : '<=') $Target", $verdict
}

function Write-Ratio([string] $Work, [double] $OursS, [double] $AgainstS, [double] $Target, [switch] $AtLeast) {
    Write-Row $Work ('{0:F2} s' -f $OursS) ('{0:F2} s' -f $AgainstS) ($AtLeast ? $AgainstS / $OursS : $OursS / $AgainstS) $Target -AtLeast:$AtLeast
}

function Test-Wanted([string] $Part) { [bool]($Name -split ',').Where({ $Part -like $_ }) }

[bool] $hasGstat = (Get-Command Rscript -ErrorAction Ignore) -and (Rscript -e 'cat(requireNamespace(''gstat'', quietly = TRUE))') -eq 'TRUE'
$surveys = if ($Path) {
    Get-ChildItem -LiteralPath $Path -Recurse -Filter samples.csv | Sort-Object Length | ForEach-Object {
        [string] $buildings = Join-Path $_.Directory buildings.geojson
        [pscustomobject]@{ Name = $_.Directory.Name; File = $_.FullName; Buildings = (Test-Path -LiteralPath $buildings) ? $buildings : $campus }
    }
}
else { 1000, 5000, 20000 | ForEach-Object { New-Survey $_ } }
if (-not $surveys) { throw "There is no samples.csv under $Path." }
$largest = @($surveys)[-1]

"PowerShell $($PSVersionTable.PSVersion), $([Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier), $([Environment]::ProcessorCount) cores; medians of $rounds`n"
'| {0,-40} | {1,8} | {2,8} | {3,6} | {4,-7} | {5,-5} |' -f 'Work', 'Ours', 'Against', 'Figure', 'Target', ''
'|---|---:|---:|---:|---|---|'
if ('Job', 'Scale', 'Cores', 'Paper' | Where-Object { Test-Wanted $_ }) {
    1..2 | ForEach-Object { Invoke-Job $largest.File; Invoke-Job $largest.File -Options @{ Building = $largest.Buildings } }
}

foreach ($survey in $surveys.Where({ Test-Wanted Job })) {
    $median = Get-Median ([ordered]@{
            Gstat = { Measure-Gstat $survey.File }
            Warm  = { Measure-Second { Invoke-Job $survey.File } }
            Cold  = { Measure-Second { Invoke-ColdJob $survey.File } }
            Town  = { Measure-Second { Invoke-Job $survey.File -Options @{ Building = $survey.Buildings } } }
        })
    Write-Ratio "$($survey.Name): warm job / gstat" $median.Warm $median.Gstat 0.15
    Write-Ratio "$($survey.Name): job in a new pwsh / gstat" $median.Cold $median.Gstat 1
    Write-Ratio "$($survey.Name): with buildings / without" $median.Town $median.Warm 3
}

if ((Test-Wanted Scale) -or (Test-Wanted Import)) { $million = New-Survey 1000000 }
if (Test-Wanted Scale) {
    $tenth = New-Survey 100000
    $median = Get-Median ([ordered]@{
            FewSamples  = { Measure-Second { Invoke-Job $tenth.File } }
            ManySamples = { Measure-Second { Invoke-Job $million.File } }
            FewCells    = { Measure-Second { Invoke-Job $largest.File 2.5, 2.5, 4 } }
            ManyCells   = { Measure-Second { Invoke-Job $largest.File 1, 1, 2.5 } }
        })
    Write-Ratio '1,000,000 samples / 100,000' $median.ManySamples $median.FewSamples 12
    Write-Ratio '10 million cells / 1 million' $median.ManyCells $median.FewCells 12
    [double] $peakGB = [double](Invoke-ColdJob $million.File '1,1,2.5') / 1e9
    Write-Row 'Peak GB: 1,000,000 samples, 10M cells' ('{0:F2} GB' -f $peakGB) '' $peakGB 2
}

if (Test-Wanted Import) {
    $median = Get-Median ([ordered]@{
            Ours = { Measure-Second { Import-RssSample -LiteralPath $million.File -FrequencyMHz 100 } }
            Csv  = { Measure-Second { Import-Csv -LiteralPath $million.File } }
        })
    Write-Ratio 'Import of 1,000,000 rows / Import-Csv' $median.Ours $median.Csv 0.5
}

$samples = Import-RssSample -LiteralPath $largest.File -FrequencyMHz 100
[hashtable] $grid = @{ Region = $region; CellSize = 5, 5, 10 }
if (Test-Wanted Cores) {
    $median = Get-Median ([ordered]@{
            One = { Measure-Second { New-SpectrumMap -InputObject $samples @grid -ThrottleLimit 1 } }
            Two = { Measure-Second { New-SpectrumMap -InputObject $samples @grid -ThrottleLimit 2 } }
        })
    Write-Ratio "$($largest.Name): speed on two cores / on one" $median.Two $median.One 1.7 -AtLeast
}

if (Test-Wanted Paper) {
    $centres = $samples | Find-RadiationSource -Method Mmpld -Count 4
    $median = Get-Median ([ordered]@{
            Gstat  = { Measure-Gstat $largest.File }
            Sfla   = { Measure-Second { $centres | Optimize-SourceParameter -Method Sfla } }
            HaLrtc = { Measure-Second { $samples | New-SpectrumMap @grid -Method HaLrtc } }
        })
    Write-Ratio "$($largest.Name): SFLA / gstat" $median.Sfla $median.Gstat 5
    Write-Ratio "$($largest.Name): HaLRTC / gstat" $median.HaLrtc $median.Gstat 5
}

if (Test-Wanted Log) {
    [object[]] $log = New-SpectrumScenario Wardrive -SourceCount 3500 | Get-RssSample
    [object[]] $quarter = New-SpectrumScenario Wardrive -SourceCount 875 | Get-RssSample
    $null = ($quarter | Find-RadiationSource), (Get-WeightedCentre $quarter)
    $median = Get-Median ([ordered]@{
            Ours    = { Measure-Second { $log | Find-RadiationSource } }
            Script  = { Measure-Second { Get-WeightedCentre $log } }
            Quarter = { Measure-Second { $quarter | Find-RadiationSource } }
        })
    Write-Ratio '3,500 transmitters / weighted centres' $median.Ours $median.Script 5
    # In step with the rows, with the same fifth to spare as the rows of Scale.
    Write-Ratio "Log of $($log.Count) rows / $($quarter.Count)" $median.Ours $median.Quarter ([math]::Round(1.2 * $log.Count / $quarter.Count, 1))
}

if (Test-Wanted Terrain) {
    $hills = New-SpectrumScenario Hills
    [string] $drive = "$scratch/hills.csv"
    $hills | Get-RssSample | Select-Object X, Y, Z, RssDbm | Export-Csv -LiteralPath $drive
    [scriptblock] $job = {
        param([hashtable] $Site)
        Import-RssSample -LiteralPath $drive -FrequencyMHz $hills.FrequencyMHz | New-SpectrumMap @Site | Export-SpectrumMap "$scratch/m.s3d" -Force
    }
    $null = (& $job @{}), (& $job @{ Terrain = $hills })
    $median = Get-Median ([ordered]@{
            Flat    = { Measure-Second { & $job @{} } }
            Terrain = { Measure-Second { & $job @{ Terrain = $hills } } }
        })
    Write-Ratio 'Hills: with terrain / without' $median.Terrain $median.Flat 5
}
